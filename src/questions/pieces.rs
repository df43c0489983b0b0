//! What several questions need to know about the pieces and the factors of an input.

use super::Method;
use super::answer::Inquiry;
use super::factor::factors_of;
use crate::base::{Result, limits, within_limits};
use crate::blackbox::Source;
use crate::engine::stepwise::Wanted;
use crate::expression::Expression;
use crate::sparse::Polynomial;

pub(super) type Powers = Vec<(Polynomial, u64)>;

pub(super) fn is_zero(source: &Source) -> bool {
    matches!(source, Source::Expanded(f) if f.is_zero())
}

pub(super) fn is_constant(source: &Source) -> bool {
    matches!(source, Source::Expanded(f) if f.numerator().is_constant())
}

pub(super) fn all_expanded(pieces: &[(Source, u64)]) -> bool {
    pieces.iter().all(|(piece, _)| matches!(piece, Source::Expanded(_)))
}

impl Inquiry<'_> {
    /// All irreducible factors, or `None` for zero.
    pub fn factors(&mut self, source: &Source) -> Result<Option<Powers>> {
        if let Some(mut algebra) = self.algebra(source) {
            let f = algebra.evaluate_polynomial(source)?;
            let factors = algebra.factor(&f)?;
            return (!f.unit.is_zero()).then(|| algebra.monic_side(&factors, 1)).transpose();
        }
        let found = factors_of(source, Wanted::default(), self.method, self.rng, self.context)?;
        let is_zero = found.unit.is_some_and(|unit| unit.is_zero());
        Ok(self.rely_on(((!is_zero).then_some(found.factors), found.bound)))
    }

    /// All irreducible factors of a source that is not zero, unless one is too large to be worth it.
    pub fn modest_factors(&mut self, source: &Source) -> Result<Option<Powers>> {
        const MODEST_TERMS: usize = 5000;
        // With a limit on terms, the generator would list every divisor within it.
        let max_terms = (self.method == Method::Auto).then_some(MODEST_TERMS);
        let wanted = Wanted { max_terms, max_degree: None };
        let found = within_limits(factors_of(source, wanted, self.method, self.rng, self.context))?;
        Ok(found
            .filter(|found| found.unit.is_some())
            .map(|found| self.rely_on((found.factors, found.bound))))
    }

    /// The product of one or more powers. One that is vast is refused before it is built.
    pub fn multiplied(&self, powers: &[(Polynomial, u64)]) -> Result<Polynomial> {
        let product =
            Expression::product(powers).expand(limits::PRODUCT_WORK.most, self.context)?;
        product.ok_or_else(|| limits::PRODUCT_WORK.refusal())
    }
}
