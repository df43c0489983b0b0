//! Polynomials in high powers of their variables, factored at the low degree first.

use super::Factors;
use super::problem::{Problem, Step};
use crate::arith::gcd;
use crate::base::{Context, Result, Rng};

/// Below this degree, factoring twice costs more than it saves.
const LEAST_DEGREE: u64 = 24;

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
        let g = g.map_exponents(field, variables, |old, new| {
            (0..variables).for_each(|v| new[v] = old[v] * strides[v]);
        })?;
        let (low, high) = g.degree_ranges();
        let inflated = Problem { f: &g, low: &low, high: &high, is_inflated: true, ..*problem };
        let parts = inflated.solve(rng, context)?;
        factors.extend(parts.into_iter().map(|(h, inner)| (h, inner * outer)));
    }
    Ok(Some(factors))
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
