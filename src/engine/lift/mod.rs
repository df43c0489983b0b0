//! The one-lift engine, for expanded input.
//!
//! Substituting `x_i = a_i * x^w_i * exp(k_i * eps)` turns `f` into a monic polynomial in `x` over
//! power series in `eps`. Its *local factors*, those at `eps = 0`, are recombined, lifted once, and
//! read back as sparse polynomials by Prony's method. `docs/design.md` works through an example.

mod exponents;
mod finite;
mod hensel;
mod image;
mod lifting;
mod nodes;
mod rational;
mod recombination;
mod split;
#[cfg(test)]
mod tests;
mod verify;

use std::sync::atomic::{AtomicBool, Ordering};

use super::curve::{self, Curve};
use super::problem::{Problem, Step};
use super::{Factors, content};
use crate::arith::Field;
use crate::base::{Context, Error, Result, Rng};
use crate::dense::Extension;

/// Beyond this degree the image costs more than the general engine.
const MOST_DEGREE: usize = 4096;

/// Then the general engine takes over, which is slower and never gives up.
const ATTEMPTS: usize = 8;

/// In a smaller characteristic, the field may need an extension.
const LARGE_PRIME: u64 = 1 << 28;

/// There, a choice that fails again and again points to a cause that no choice removes.
const RETRIES_IN_SMALL_CHARACTERISTIC: usize = 2;

/// Why an attempt has no answer, which says how to choose the next.
#[derive(Debug)]
enum Failure {
    /// Some choice was not generic enough.
    Unlucky,
    /// The slices of the factors are so thick that wider weights would be cheaper.
    Thick,
    /// The coefficients of a factor modulo the prime are not small fractions.
    Irrational,
    /// Some factor seems to lack this variable, which opens a cheaper way.
    Lacking(usize),
    /// The series would not fit in memory, or the characteristic divides a multiplicity.
    Unsuited,
    Stop(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Stop(error)
    }
}

type Attempted<T> = std::result::Result<T, Failure>;

/// One try at one input.
struct Attempt<'a> {
    problem: &'a Problem<'a>,
    curve: Curve,
    /// How many tries were unlucky. The first uses cheap choices; later ones are more generic.
    retries: usize,
    /// Whether this try or an earlier one has looked for a lacking variable.
    has_looked: &'a AtomicBool,
    field: &'a Field,
    /// Where images are taken, in a small characteristic.
    extension: Option<Extension>,
    context: &'a Context,
}

impl Attempt<'_> {
    /// Takes a pass for each variable, so it is for inputs that have proved costly.
    fn look_for_content(&self, rng: &mut Rng) -> Attempted<()> {
        if self.has_looked.swap(true, Ordering::Relaxed) {
            return Ok(());
        }
        let found = content::lacking_variable(self.field, self.problem.f, rng, self.context)?;
        found.map_or(Ok(()), |variable| Err(Failure::Lacking(variable)))
    }
}

pub(super) const ONE_LIFT: Step = Step { name: "one-lift", suits, run };

fn suits(problem: &Problem) -> bool {
    finite::small_characteristic(problem).is_none_or(|p| finite::suits(problem, p))
}

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let field = problem.field;
    context.stage("lifting the factors of an image");
    let mut spread = curve::spread_for(problem.f.len());
    let (mut retries, mut over_integers) = (0, false);
    let most_retries =
        finite::small_characteristic(problem).map_or(ATTEMPTS, |_| RETRIES_IN_SMALL_CHARACTERISTIC);
    let has_looked = &AtomicBool::new(false);
    for _ in 0..ATTEMPTS {
        let Some(curve) = Curve::choose(problem, spread, MOST_DEGREE, rng, context)? else { break };
        let extension = finite::extension(problem, retries, context)?;
        let attempt = Attempt { problem, curve, retries, has_looked, field, extension, context };
        let outcome = match field.finite() {
            // Every factor but a monomial has positive degree in x: see `Curve`.
            _ if attempt.curve.slices.degree == 1 => verify::factors(&attempt, vec![(None, 1)]),
            Some(_) => finite::factor(&attempt, rng),
            None if over_integers => rational::by_many_primes(&attempt, rng),
            None => rational::by_one_prime(&attempt, rng),
        };
        match outcome {
            Ok(factors) => return Ok(Some(factors)),
            Err(Failure::Unlucky) if retries == most_retries => break,
            Err(Failure::Unlucky) => retries += 1,
            Err(Failure::Thick) => {
                spread = 3.0 * spread.max(attempt.curve.slices.degree as f64 / 8.0)
            }
            Err(Failure::Irrational) => over_integers = true,
            Err(Failure::Lacking(variable)) => {
                if let Some(factors) = content::factor(problem, variable, rng, context)? {
                    return Ok(Some(factors));
                }
            }
            Err(Failure::Unsuited) => break,
            Err(Failure::Stop(error)) => return Err(error),
        }
    }
    Ok(None)
}
