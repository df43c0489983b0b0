//! The one-lift engine, for expanded input in zero or large characteristic.
//!
//! Substituting `x_i = a_i * x^w_i * exp(k_i * eps)` turns `f` into a monic polynomial in `x` over
//! power series in `eps`. Its factors at `eps = 0` are grouped, lifted once, and read back as sparse
//! polynomials by Prony's method. `docs/design.md` works through an example.

mod exponents;
mod grouping;
mod hensel;
mod image;
mod rational;
mod settle;
mod split;
mod verify;

use std::sync::atomic::{AtomicBool, Ordering};

use super::curve::{self, Curve};
use super::problem::{Problem, Step};
use super::{Factors, content};
use crate::arith::{Field, FiniteField, with_field};
use crate::base::{Context, Error, Result, Rng};
use crate::sparse::Poly;
use image::Image;

/// Beyond this degree the image costs more than the general engine.
const MOST_DEGREE: usize = 4096;

/// Then the general engine takes over, which is slower and never gives up.
const ATTEMPTS: usize = 8;

/// Why an attempt has no answer, which says how to choose the next.
#[derive(Debug)]
enum Setback {
    /// Some choice was not generic enough.
    Unlucky,
    /// The slices of the factors are so thick that wider weights would be cheaper.
    Thick,
    /// The coefficients of a factor modulo the prime are not small fractions.
    Irrational,
    /// Some factor seems to lack this variable, which opens a cheaper way.
    Lacking(usize),
    /// The series would not fit in memory.
    TooLarge,
    Stop(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Stop(error)
    }
}

type Attempted<T> = std::result::Result<T, Setback>;

/// One try at one input.
struct Attempt<'a> {
    problem: &'a Problem<'a>,
    curve: Curve,
    /// How many tries were unlucky. The first uses cheap choices; later ones are more generic.
    setbacks: usize,
    /// Whether this try or an earlier one has looked for a lacking variable.
    has_looked: &'a AtomicBool,
    field: &'a Field,
    context: &'a Context,
}

impl Attempt<'_> {
    /// Takes a pass for each variable, so it is for inputs that have proved costly.
    fn look_for_content(&self, rng: &mut Rng) -> Attempted<()> {
        if self.has_looked.swap(true, Ordering::Relaxed) {
            return Ok(());
        }
        let found = content::lacking_variable(self.field, self.problem.f, rng, self.context)?;
        found.map_or(Ok(()), |variable| Err(Setback::Lacking(variable)))
    }
}

pub(super) const ONE_LIFT: Step = Step { name: "one-lift", suits, run };

/// The series need `j!` to be a unit, and Prony's nodes need room in the prime field.
fn suits(problem: &Problem) -> bool {
    problem.field.finite().is_none() || problem.field.characteristic().bits() > 28
}

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let field = problem.field;
    context.stage("lifting the factors of an image");
    let mut spread = curve::spread_for(problem.f.len());
    let (mut setbacks, mut over_integers) = (0, false);
    let has_looked = &AtomicBool::new(false);
    for _ in 0..ATTEMPTS {
        let Some(curve) = Curve::choose(problem, spread, MOST_DEGREE, rng, context)? else { break };
        let attempt = Attempt { problem, curve, setbacks, has_looked, field, context };
        let outcome = match field.finite() {
            // Every factor but a monomial has positive degree in x: see `Curve`.
            _ if attempt.curve.slices.degree == 1 => verify::factors(&attempt, vec![(None, 1)]),
            Some(any) => {
                with_field!(any, finite => over_finite_field(finite, &attempt, rng))
            }
            None if over_integers => rational::by_many_primes(&attempt, rng),
            None => rational::by_one_prime(&attempt, rng),
        };
        match outcome {
            Ok(factors) => return Ok(Some(factors)),
            Err(Setback::Unlucky) => setbacks += 1,
            Err(Setback::Thick) => {
                spread = 3.0 * spread.max(attempt.curve.slices.degree as f64 / 8.0)
            }
            Err(Setback::Irrational) => over_integers = true,
            Err(Setback::Lacking(variable)) => {
                if let Some(factors) = content::factor(problem, variable, rng, context)? {
                    return Ok(Some(factors));
                }
            }
            Err(Setback::TooLarge) => break,
            Err(Setback::Stop(error)) => return Err(error),
        }
    }
    Ok(None)
}

fn over_finite_field<F: FiniteField>(
    field: &F,
    attempt: &Attempt,
    rng: &mut Rng,
) -> Attempted<Factors> {
    let image = Image::at_random_point(field, attempt, rng)?;
    let parts = split::split(&image, None, &|_| true, rng)?;
    let encode = |g: Poly<F::Elem>| g.map(attempt.field, |c| field.encode(c));
    let candidates = parts.into_iter().map(|part| (part.factor.map(encode), part.seed.1));
    verify::factors(attempt, candidates.collect())
}
