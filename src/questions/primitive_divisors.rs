//! The primitive divisors of a finite family.

use std::collections::BTreeMap;

use super::answer::Inquiry;
use super::{Answer, Input, Solver};
use crate::arith::{Integer, gcd};
use crate::base::{Error, Result};
use crate::blackbox::Source;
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

impl Inquiry<'_> {
    /// Irreducible factors belong together exactly when their multiplicities are proportional.
    fn primitive_divisors(&mut self, family: &[Source]) -> Result<PrimitiveDivisors> {
        let mut columns: BTreeMap<Poly<Integer>, Vec<u64>> = BTreeMap::new();
        for (member, source) in family.iter().enumerate() {
            let zero = || Error::input(format!("member {} of the family is zero", member + 1));
            for (factor, multiplicity) in self.factors(source)?.ok_or_else(zero)? {
                let column = columns.entry(factor.numerator().clone());
                column.or_insert_with(|| vec![0; family.len()])[member] = multiplicity;
            }
        }
        let mut classes: BTreeMap<Vec<u64>, Vec<(Polynomial, u64)>> = BTreeMap::new();
        for (factor, column) in columns {
            let common = column.iter().copied().fold(0, gcd);
            let direction = column.iter().map(|multiplicity| multiplicity / common).collect();
            classes.entry(direction).or_default().push((family[0].polynomial(factor), common));
        }
        let mut found = Vec::new();
        for (direction, powers) in classes {
            found.push((self.multiplied(&powers)?, direction));
        }
        found.sort_by(|a, b| a.0.numerator().cmp(b.0.numerator()));
        let row = |member: usize| found.iter().map(|(_, direction)| direction[member]).collect();
        let exponents = (0..family.len()).map(row).collect();
        Ok(PrimitiveDivisors { divisors: found.into_iter().map(|(g, _)| g).collect(), exponents })
    }
}
