//! Polynomials in high powers of their variables, factored at the low degree first.

use std::collections::BTreeSet;

use super::Factors;
use super::problem::{Problem, Step};
use crate::arith::primes::prime_divisors;
use crate::arith::{Integer, gcd};
use crate::base::{Context, Result, Rng};
use crate::sparse::Poly;

/// Below this degree, factoring twice costs more than it saves.
const LEAST_DEGREE: u64 = 24;
/// What splits more often is mostly cyclotomic or a power by Frobenius, and has its own methods.
const MOST_SPLITS: u32 = 4;

pub(super) const DEFLATION: Step = Step { name: "deflation", suits, run };

fn suits(problem: &Problem) -> bool {
    !problem.is_inflated && problem.live().any(|variable| stride(problem, variable) > 1)
}

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let (field, f, variables) = (problem.field, problem.f, problem.low.len());
    let strides: Vec<u32> = (0..variables).map(|variable| stride(problem, variable)).collect();
    let deflated = f.map_exponents(field, variables, |old, new| {
        (0..variables).for_each(|v| new[v] = (old[v] - problem.low[v]) / strides[v]);
    })?;
    let mut factors = Vec::new();
    // Coprime polynomials stay coprime under the substitution, so no factor is found twice.
    for (g, outer) in problem.solve_for(&deflated, problem.limit, rng, context)? {
        let parts = match by_primes(problem, &g, &strides, &mut { MOST_SPLITS }, rng, context)? {
            Some(parts) => parts,
            None => factor_inflated(problem, &g, &strides, rng, context)?,
        };
        factors.extend(parts.into_iter().map(|(h, inner)| (h, inner * outer)));
    }
    Ok(Some(factors))
}

fn inflated(problem: &Problem, g: &Poly<Integer>, strides: &[u32]) -> Result<Poly<Integer>> {
    g.map_exponents(problem.field, strides.len(), |old, new| {
        (0..strides.len()).for_each(|v| new[v] = old[v] * strides[v]);
    })
}

fn factor_inflated(
    problem: &Problem,
    g: &Poly<Integer>,
    strides: &[u32],
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let f = &inflated(problem, g, strides)?;
    let (low, high) = &f.degree_ranges();
    Problem { f, low, high, is_inflated: true, ..*problem }.solve(rng, context)
}

/// The factors of the irreducible `g` at the `strides`, which are put in one prime at a time.
/// `None` if that takes more than so many `splits`.
///
/// Inflating adjoins roots of the variables to the function field of `g`. By the theorems of Capelli
/// and Kneser these have full degree if the p-th roots do for each odd prime p, and the fourth roots.
fn by_primes(
    problem: &Problem,
    g: &Poly<Integer>,
    strides: &[u32],
    splits: &mut u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Factors>> {
    const LEAST_SAVING: u32 = 8;
    let primes = strides.iter().flat_map(|&stride| prime_divisors(stride as usize));
    let orders: BTreeSet<u32> = primes.map(|p| if p == 2 { 4 } else { p as u32 }).collect();
    if g.len() == 1 || orders.last().copied() > strides.iter().max().map(|s| s / LEAST_SAVING) {
        return factor_inflated(problem, g, strides, rng, context).map(Some);
    }
    for order in orders {
        let part: Vec<u32> = strides.iter().map(|&s| gcd(s.into(), order.into()) as u32).collect();
        let pieces = factor_inflated(problem, g, &part, rng, context)?;
        if matches!(pieces[..], [(_, 1)]) {
            continue;
        }
        let Some(left) = splits.checked_sub(1) else { return Ok(None) };
        *splits = left;
        let rest: Vec<u32> = strides.iter().zip(part).map(|(whole, part)| whole / part).collect();
        let mut factors = Vec::new();
        for (h, outer) in pieces {
            let Some(parts) = by_primes(problem, &h, &rest, splits, rng, context)? else {
                return Ok(None);
            };
            factors.extend(parts.into_iter().map(|(part, inner)| (part, inner * outer)));
        }
        return Ok(Some(factors));
    }
    Ok(Some(vec![(inflated(problem, g, strides)?, 1)]))
}

/// The greatest common divisor of the gaps between the exponents of `variable`; 1 if it is low.
fn stride(problem: &Problem, variable: usize) -> u32 {
    let (f, mut stride) = (problem.f, problem.range(variable));
    if stride < LEAST_DEGREE {
        return 1;
    }
    // Neighbouring terms share exponents, so some distant ones go first.
    for term in (0..f.len()).step_by(f.len() / 16 + 1).chain(0..f.len()) {
        stride = gcd(u64::from(f.exponent(term, variable) - problem.low[variable]), stride);
        if stride == 1 {
            break;
        }
    }
    stride as u32
}
