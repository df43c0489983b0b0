//! All sparse divisors.

use super::answer::Inquiry;
use super::pieces::{all_expanded, is_zero};
use super::{Answer, Input, Method, Solver};
use crate::base::{Error, Result, StableSort};
use crate::blackbox::{EXPANSION_BUDGET, Source};
use crate::engine::generator;
use crate::engine::stepwise::{self, Wanted};
use crate::sparse::{Poly, Polynomial};

/// The sparse divisors of a polynomial. See [`Solver::divisors`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisors {
    divisors: Vec<Polynomial>,
    monomial: Polynomial,
}

impl Divisors {
    /// The divisors that are not constant and that no variable divides. They are normalized and
    /// ordered as the factors of a [`Factorization`](super::Factorization) are.
    pub fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }

    /// The largest monomial that divides.
    pub fn monomial(&self) -> &Polynomial {
        &self.monomial
    }
}

impl Solver {
    /// Every divisor of `f`, reducible or not, within [`max_terms`](Self::max_terms) and
    /// [`max_degree`](Self::max_degree). The limit on terms defaults to the terms of `f`.
    ///
    /// ```
    /// let f: sparsefactor::Input = "x^7*y - x*y".parse()?;
    /// let found = sparsefactor::Solver::new().divisors(f)?.into_value();
    /// let listed: Vec<String> = found.divisors().iter().map(|g| g.to_string()).collect();
    /// assert_eq!(listed, ["x^6 - 1", "x^3 - 1", "x^3 + 1", "x^2 - 1", "x - 1", "x + 1"]);
    /// assert_eq!(found.monomial().to_string(), "x*y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `f` is zero; it is too large to expand and no limit is given; there are too many candidates
    /// to search; or as for [`factor`](Self::factor).
    pub fn divisors(&self, f: impl Into<Input>) -> Result<Answer<Divisors>> {
        self.inquire(vec![f.into()], |sources, inquiry| inquiry.divisors(&sources[0], self.wanted))
    }
}

impl Inquiry<'_> {
    fn divisors(&mut self, given: &Source, mut wanted: Wanted) -> Result<Divisors> {
        if let Some(mut algebra) = self.algebra(given) {
            let (divisors, monomial) = algebra.divisors(given, wanted)?;
            return Ok(Divisors { divisors, monomial });
        }
        let context = self.context;
        let expanded = || -> Result<Source> {
            let Source::Expression(f) = given else { return Ok(given.clone()) };
            Ok(f.expand(EXPANSION_BUDGET, context)?.map_or_else(|| given.clone(), Source::Expanded))
        };
        let mut whole = None;
        if wanted.max_terms.is_none() {
            if let Source::Expanded(f) = whole.insert(expanded()?) {
                wanted.max_terms = Some(f.numerator().len());
            } else if !wanted.is_limited() {
                return Err(Error::input(
                    "the divisors of what is not expanded need a limit on their terms (--max-terms)",
                ));
            }
        }
        let pieces = given.expanded_pieces(self.context)?;
        if pieces.iter().any(|(piece, _)| is_zero(piece)) {
            return Err(Error::input("every polynomial divides zero"));
        }
        let in_pieces = !matches!(pieces[..], [(_, 1)]) && all_expanded(&pieces);
        if in_pieces
            && self.method == Method::Auto
            && let Some(factors) = self.modest_factors(given)?
        {
            let (field, variables) = (given.field(), given.variables());
            let factors: Vec<_> =
                factors.iter().map(|(g, e)| (g.numerator().clone(), *e)).collect();
            let mut divisors =
                stepwise::divisors_among(field, &factors, &wanted, self.rng, self.context)?;
            divisors.stable_sort();
            let monomials: Vec<_> = factors.into_iter().filter(|(g, _)| g.len() == 1).collect();
            let monomial = Poly::product(field, variables.len(), &monomials, self.context)?;
            let divisors = divisors.into_iter().map(|g| given.polynomial(g)).collect();
            return Ok(Divisors { divisors, monomial: given.polynomial(monomial) });
        }
        let source = &whole.map_or_else(expanded, Ok)?;
        let found = match self.method {
            Method::Auto => stepwise::divisors(source, &wanted, self.rng, self.context)?,
            Method::Generator => generator::divisors(source, &wanted, self.rng, self.context)?,
        };
        Ok(self.rely_on((
            Divisors { divisors: found.divisors, monomial: found.monomial },
            found.bound,
        )))
    }
}
