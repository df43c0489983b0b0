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
    // If nodes show exponents only modulo p, they must still tell most terms apart. And the terms
    // of the factors must be found among those of the input, so few products of terms may merge.
    let volume: f64 = radices().map(|radix| (radix as f64).log2()).sum();
    widest <= p
        || volume >= 1.5 * (problem.f.len() as f64).log2() + 2.0 && residues_differ(problem, p)
}

/// Whether few terms have the same exponents modulo `p` as a given one, judged by a sample.
fn residues_differ(problem: &Problem, p: u64) -> bool {
    const MOST_ALIKE: usize = 16;
    let (f, mut rng) = (problem.f, Rng::new(0));
    let form: Vec<u64> = problem.low.iter().map(|_| rng.word()).collect();
    let hash = |term| Problem::weigh(&form, f.exponents(term).map(|e| e % p as u32));
    // Such a sample has as many pairs as there are terms.
    let sample = (0..(2 * f.len()).isqrt()).map(|_| rng.index(f.len()));
    let mut hashes: Vec<u64> = sample.map(hash).collect();
    hashes.sort_unstable();
    let pairs = hashes.chunk_by(|a, b| a == b).map(|run| run.len() * (run.len() - 1) / 2);
    pairs.sum::<usize>() <= MOST_ALIKE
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
    // An image over an extension costs as much as passes over this many terms.
    const FEW_TERMS: usize = 20_000;
    let is_extended = attempt.extension.as_ref().is_some_and(|extension| extension.degree() > 1);
    if is_extended && attempt.problem.f.len() < FEW_TERMS {
        attempt.look_for_content(rng)?;
    }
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
