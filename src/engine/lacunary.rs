//! When the degree is so high for the terms that methods on the terms beat those on dense images.

use super::lift::ONE_LIFT;
use super::problem::Problem;

/// Whether the input has few terms for its degree, and fills little of its box.
pub(super) fn is_lacunary(problem: &Problem) -> bool {
    let sides = problem.live().map(|variable| problem.range(variable) + 1);
    passes(problem) > 0 && sides.fold(1, u64::saturating_mul) / 4 >= problem.f.len() as u64
}

/// How often a method on the terms may start anew.
pub(super) fn tries(problem: &Problem) -> usize {
    passes(problem).clamp(4, 48) as usize
}

/// How many passes over the terms cost as much as dense images, which take about the cube of the
/// degree. In small characteristic the images are many.
fn passes(problem: &Problem) -> u64 {
    const LEAST_DEGREE: u64 = 16;
    let degree = problem.live().map(|variable| problem.range(variable)).max().unwrap_or(0);
    if degree < LEAST_DEGREE {
        return 0;
    }
    let cost_of_a_term = if (ONE_LIFT.suits)(problem) { 128 } else { 16 };
    degree.saturating_pow(3) / cost_of_a_term / problem.f.len() as u64
}
