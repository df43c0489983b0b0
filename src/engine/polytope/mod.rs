//! Proofs of irreducibility from the Newton polytope, whose cost does not grow with the degree.

mod polygon;
mod shadow;
mod summands;
#[cfg(test)]
mod tests;

pub(super) use polygon::{Pattern, divisor_degrees, possible_degrees};
pub(super) use shadow::Shadow;

use super::Factors;
use super::lacunary::{is_lacunary, tries};
use super::problem::{Problem, Step};
use crate::arith::{Field, Integer, Ring, WordField, gcd};
use crate::base::{Context, Result, Rng, limits};
use crate::dense::matrix;
use crate::sparse::Poly;

/// With more terms, an image is as cheap and decides more, unless the degree is high.
const MOST_TERMS: usize = 64;
/// Below this degree it is as cheap as the shadows.
const LEAST_DEGREE: u64 = 16;

/// The exponents alone, and a few shadows.
pub(super) const NEWTON_POLYTOPE: Step = Step {
    name: "newton-polytope",
    suits: |problem| problem.f.len() <= MOST_TERMS || is_lacunary(problem),
    run: by_exponents,
};

/// More shadows, with the factors of the polynomials on their edges.
pub(super) const EDGE_POLYNOMIALS: Step =
    Step { name: "edge-polynomials", suits: is_lacunary, run: by_edges };

fn by_exponents(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let shadows = if problem.f.len() <= MOST_TERMS { 8 } else { 2 };
    let is_high = || problem.live().any(|variable| problem.range(variable) >= LEAST_DEGREE);
    let is_proved = is_low_pyramid(problem)
        || is_simplex(problem.field, problem)
        || is_high() && some_shadow_proves(problem, shadows, false, rng, context)?;
    Ok(is_proved.then(|| vec![(problem.f.clone().into_normal(problem.field), 1)]))
}

/// True only if `f`, which no variable divides, stays irreducible over every extension. The tests
/// of this step look at the exponents and the characteristic alone.
pub(crate) fn is_absolutely_irreducible_by_exponents(
    field: &Field,
    f: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let (low, high) = &f.degree_ranges_in(context);
    let problem =
        Problem { field, f, low, high, limit: limits::TERMS, plan: &[], is_inflated: false };
    Ok((NEWTON_POLYTOPE.suits)(&problem) && by_exponents(&problem, rng, context)?.is_some())
}

fn by_edges(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let is_proved = some_shadow_proves(problem, tries(problem), true, rng, context)?;
    Ok(is_proved.then(|| vec![(problem.f.clone().into_normal(problem.field), 1)]))
}

fn some_shadow_proves(
    problem: &Problem,
    shadows: usize,
    with_edges: bool,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    for _ in 0..if Shadow::is_unique(problem) { 1 } else { shadows } {
        context.check()?;
        if let Some(shadow) = Shadow::cast(problem, rng)
            && polygon::is_irreducible(problem, &shadow, with_edges, rng, context)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the input is linear in a variable, with one term as one of its two coefficients. Of two
/// factors one lacks that variable, so it divides that term.
fn is_low_pyramid(problem: &Problem) -> bool {
    let f = problem.f;
    problem.live().filter(|&variable| problem.range(variable) == 1).any(|variable| {
        let upper =
            (0..f.len()).filter(|&term| f.exponent(term, variable) > problem.low[variable]).count();
        upper == 1 || upper == f.len() - 1
    })
}

/// Whether three or more exponents are affinely independent, and the input is no p-th power.
///
/// Its zeros in the torus are then the preimage of a hyperplane `c_0 + c_1 u_1 + c_2 u_2 + ...`
/// under monomials `u_i`. Each `u_i = 0` is a prime divisor of its own there, so no product of
/// the `u_i` is a power that it is not already, and by Kummer theory the preimage is irreducible.
/// Only the inseparable part of the map can make it multiple, which gives a p-th power.
fn is_simplex(field: &Field, problem: &Problem) -> bool {
    if !(3..=MOST_TERMS.min(problem.live().count() + 1)).contains(&problem.f.len()) {
        return false;
    }
    let (f, prime) = (problem.f, &WordField::new(65521));
    let edge =
        |term| f.exponents(term).zip(f.exponents(0)).map(|(a, b)| i64::from(a) - i64::from(b));
    let entries = (1..f.len()).flat_map(edge);
    let common = entries.fold(0, |common, entry| gcd(common, entry.unsigned_abs()));
    let is_power = field.characteristic().to_u64().is_some_and(|p| common.is_multiple_of(p));
    let mut rows = (1..f.len()).map(|term| edge(term).map(|e| prime.int(e)).collect()).collect();
    // What is independent modulo a prime is independent.
    !is_power && matrix::row_reduce(prime, &mut rows).len() == f.len() - 1
}
