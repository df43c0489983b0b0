//! Interpolation by the paper's theorem on rational interpolation.

use super::Quotient;
use crate::arith::Integer;
use crate::base::{Error, Result};
use crate::blackbox::Source;
use crate::engine::generator;
use crate::questions::answer::Inquiry;
use crate::questions::pieces::is_zero;
use crate::sparse::Poly;

impl Inquiry<'_> {
    /// A quotient is the first multiple of f = 1.
    pub(super) fn quotient_on_generator(
        &mut self,
        source: &Source,
        candidates: &[Source],
    ) -> Result<Quotient> {
        let one = Poly::constant(source.field(), source.variables().len(), Integer::ONE);
        let (one, multiples) =
            (Source::Expanded(source.polynomial(one)), std::slice::from_ref(source));
        Ok(self.multiples_on_generator(multiples, &one, candidates)?.remove(0))
    }

    pub(super) fn multiples_on_generator(
        &mut self,
        multiples: &[Source],
        f: &Source,
        candidates: &[Source],
    ) -> Result<Vec<Quotient>> {
        if is_zero(f) {
            return Err(Error::input("there is a division by zero"));
        }
        // As by the default method, an expression offers whatever it divides by.
        let mut candidates = candidates.to_vec();
        for multiple in multiples {
            if let Source::Expression(quotient) = multiple.times(&[], &[(f.clone(), 1)]) {
                candidates.extend(self.own_denominators(&quotient)?);
            }
        }
        let factors = self.distinct_factors(&candidates)?;
        let generator::Quotients { numerators, denominator, bound } =
            generator::interpolate_multiples(multiples, f, &factors, self.rng, self.context)?;
        let over = |numerator| Quotient { numerator, denominator: denominator.clone() };
        Ok(self.rely_on((numerators.into_iter().map(over).collect(), bound)))
    }
}
