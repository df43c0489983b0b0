//! The engine over a finite field, which is extended if it has too few elements.

use super::image::Image;
use super::{Attempt, Attempted, Failure, LARGE_PRIME, MOST_DEGREE, Problem, split, verify};
use crate::arith::{FiniteField, with_field};
use crate::base::{Context, Result, Rng};
use crate::dense::Extension;
use crate::engine::Factors;
use crate::interpolation::projected;

/// With fewer elements than this power of two, too many terms would share their nodes.
const LEAST_BITS: usize = 13;

/// The characteristic, if it is small enough to matter.
pub(super) fn small_characteristic(problem: &Problem) -> Option<u64> {
    problem.field.characteristic().to_u64().filter(|p| (1..LARGE_PRIME).contains(p))
}

/// Whether the lift is likely to beat the stepwise engine in a small characteristic `p`.
pub(super) fn suits(problem: &Problem, p: u64) -> bool {
    const FEWEST_VARIABLES: usize = 5;
    const FEWEST_TERMS: usize = 1000;
    let radices = || problem.live().map(|variable| problem.range(variable) + 1);
    let widest = radices().max().unwrap_or(0);
    let repays_extension = radices().count() >= FEWEST_VARIABLES && problem.f.len() >= FEWEST_TERMS;
    if widest > MOST_DEGREE as u64 || p >> LEAST_BITS == 0 && !repays_extension {
        return false;
    }
    // If nodes show exponents only modulo p, they must still tell most terms apart. And the terms of
    // the factors must be found among those of the input, so few products of terms may merge.
    let bits = |most: u64| radices().map(|radix| (radix.min(most) as f64).log2()).sum::<f64>();
    let terms = (problem.f.len() as f64).log2();
    widest <= p || bits(p) >= terms - 5.0 && bits(widest) >= 1.5 * terms + 2.0
}

/// The field to work in: at first a small one, whose arithmetic is fast.
pub(super) fn extension(
    problem: &Problem,
    retries: usize,
    context: &Context,
) -> Result<Option<Extension>> {
    let bits = if retries == 0 { LEAST_BITS } else { 16 + 12 * (retries - 1) };
    small_characteristic(problem).map(|_| Extension::new(problem.field, bits, context)).transpose()
}

pub(super) fn factor(attempt: &Attempt, rng: &mut Rng) -> Attempted<Factors> {
    let field = attempt.extension.as_ref().map(Extension::field).or(attempt.field.finite());
    with_field!(field.ok_or(Failure::Unsuited)?, field => factor_in(field, attempt, rng))
}

/// What is irreducible over the extension is so over the field itself. A factor that splits there
/// is left to the stepwise engine.
fn factor_in<F: FiniteField>(field: &F, attempt: &Attempt, rng: &mut Rng) -> Attempted<Factors> {
    let image = Image::at_random_point(field, attempt, rng)?;
    let parts = split::split(&image, None, &|_| true, rng)?;
    let candidate = |part: split::Part<F::Elem>| {
        let factor = part.factor.map(|g| match &attempt.extension {
            Some(extension) => projected(extension, field, &g).ok_or(Failure::Unlucky),
            None => Ok(g.map(attempt.field, |c| field.encode(c))),
        });
        Ok((factor.transpose()?, part.local.1))
    };
    verify::factors(attempt, parts.into_iter().map(candidate).collect::<Attempted<_>>()?)
}
