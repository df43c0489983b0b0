//! The primitive divisors of a finite family.

use std::collections::BTreeMap;

use super::answer::Inquiry;
use super::pieces::Powers;
use super::{Answer, Input, Method, Solver};
use crate::arith::{Integer, gcd};
use crate::base::{Error, Result, Rng, StableSort, within_limits};
use crate::blackbox::Source;
use crate::blackbox::lines::UNBOUNDED;
use crate::engine::{coprime_base, generator};
use crate::sparse::{Poly, Polynomial};

/// The coarsest coprime polynomials of which every member of a family is a product of powers.
/// See [`Solver::primitive_divisors`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimitiveDivisors {
    divisors: Vec<Polynomial>,
    exponents: Vec<Vec<u64>>,
}

impl PrimitiveDivisors {
    /// Normalized and ordered as the factors of a [`Factorization`](super::Factorization) are.
    pub fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }

    /// A row for each member, which is a constant times the divisors to these exponents.
    pub fn exponents(&self) -> &[Vec<u64>] {
        &self.exponents
    }
}

impl Solver {
    /// The primitive divisors of `family`, as Chuyoon and Shpilka define them: g is one if each
    /// member is a power of g times something prime to g, and no proper multiple of g does as much.
    ///
    /// ```
    /// use sparsefactor::{Input, Solver};
    /// let family: [Input; 2] = ["x^2*(y + 1)^4".parse()?, "x^3*(y + 1)^6*z^2".parse()?];
    /// let found = Solver::new().primitive_divisors(family)?.into_value();
    /// let listed: Vec<String> = found.divisors().iter().map(|g| g.to_string()).collect();
    /// assert_eq!(listed, ["z^2", "x*y^2 + 2*x*y + x"]);
    /// assert_eq!(found.exponents(), [[0, 2], [1, 3]]);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A member is zero, the fields differ, or as for [`factor`](Self::factor).
    pub fn primitive_divisors(
        &self,
        family: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Answer<PrimitiveDivisors>> {
        self.inquire(family.into_iter().map(Into::into).collect(), |family, inquiry| {
            inquiry.primitive_divisors(family)
        })
    }
}

/// Pairwise coprime polynomials, each with its exponent in each member of a family.
type CoprimeBase = Vec<(Poly<Integer>, Vec<u64>)>;

impl Inquiry<'_> {
    /// Elements of a coprime base belong together exactly when their exponents are proportional:
    /// an irreducible factor of one has a multiple of that one's exponents.
    fn primitive_divisors(&mut self, family: &[Source]) -> Result<PrimitiveDivisors> {
        let base = match self.method {
            Method::Auto => self.irreducible_base(family)?,
            Method::Generator => self.base_by_gcds(family)?,
        };
        let mut classes: BTreeMap<Vec<u64>, Powers> = BTreeMap::new();
        for (element, column) in base {
            let common = column.iter().copied().fold(0, gcd);
            let direction = column.iter().map(|multiplicity| multiplicity / common).collect();
            classes.entry(direction).or_default().push((family[0].polynomial(element), common));
        }
        let mut found = Vec::new();
        for (mut direction, powers) in classes {
            let divisor = match self.algebra(&family[0]) {
                Some(algebra) => algebra
                    .monic(&algebra.product(powers.iter().map(|(g, e)| (g.numerator(), *e)))?)?,
                None => self.multiplied(&powers)?,
            };
            if self.method == Method::Generator {
                for (member, exponent) in family.iter().zip(&mut direction) {
                    *exponent = self.exponent_on_generator(&divisor, member, *exponent)?;
                }
            }
            found.push((divisor, direction));
        }
        found.stable_sort_by(|a, b| a.0.numerator().cmp(b.0.numerator()));
        let row = |member: usize| found.iter().map(|(_, direction)| direction[member]).collect();
        let exponents = (0..family.len()).map(row).collect();
        Ok(PrimitiveDivisors { divisors: found.into_iter().map(|(g, _)| g).collect(), exponents })
    }

    fn irreducible_base(&mut self, family: &[Source]) -> Result<CoprimeBase> {
        let mut columns: BTreeMap<Poly<Integer>, Vec<u64>> = BTreeMap::new();
        for (member, source) in family.iter().enumerate() {
            for (factor, multiplicity) in self.factors(source)?.ok_or_else(|| zero(member))? {
                let column = columns.entry(factor.numerator().clone());
                column.or_insert_with(|| vec![0; family.len()])[member] = multiplicity;
            }
        }
        Ok(columns.into_iter().collect())
    }

    /// Only the pieces that cannot be expanded are factored.
    fn base_by_gcds(&mut self, family: &[Source]) -> Result<CoprimeBase> {
        let mut products = vec![Vec::new(); family.len()];
        for (member, source) in family.iter().enumerate() {
            for (piece, power) in source.expanded_pieces(self.context)? {
                let parts = match &piece {
                    Source::Expanded(f) => (!f.is_zero()).then(|| vec![(f.clone(), 1)]),
                    black_box => self.factors(black_box)?,
                };
                for (g, times) in parts.ok_or_else(|| zero(member))? {
                    products[member].push((g.numerator().clone(), times.saturating_mul(power)));
                }
            }
        }
        let Some(first) = family.first() else { return Ok(Vec::new()) };
        coprime_base(first.field(), &products, &mut Rng::new(0), self.context)
    }

    /// The paper's lemma on the multiplicity of a primitive divisor, which holds in any
    /// characteristic. The exponent `by_base` verifies it, and stands in where no image fits.
    fn exponent_on_generator(
        &self,
        divisor: &Polynomial,
        member: &Source,
        by_base: u64,
    ) -> Result<u64> {
        let (divisor, context) = (Source::Expanded(divisor.clone()), self.context);
        let mut verify = |_: &Source, _: &Source, most: u64| Ok(by_base.min(most));
        let found = generator::multiplicity(&divisor, member, UNBOUNDED, &mut verify, context);
        match context.generator_size() {
            Some(_) => found,
            None => Ok(within_limits(found)?.unwrap_or(by_base)),
        }
    }
}

fn zero(member: usize) -> Error {
    Error::input(format!("member {} of the family is zero", member + 1))
}
