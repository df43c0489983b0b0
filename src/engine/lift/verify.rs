//! The exact check that turns candidates into a proved factorization.

use super::{Attempt, Attempted, Failure};
use crate::arith::{Integer, Ring};
use crate::base::StableSort;
use crate::engine::Factors;
use crate::sparse::Poly;

/// Checks that the candidates multiply to the input, up to a term. One of multiplicity 1 may be
/// missing, and is then found by division.
///
/// Each candidate stands for a part of the image, and is irreducible if the check holds. The image
/// is monic with a constant term, so each factor other than a monomial has an image of positive
/// degree (see `Curve`). The product being right, a candidate's image is its part: a product of
/// distinct local factors, coprime to the other parts. So every divisor of the input has a set of
/// local factors as its image, the lifts of the local factors are exact, and that set solves the
/// equations of `recombination`. But no solution separates the local factors of one part, so a
/// divisor of a candidate has all its local factors or none.
pub(super) fn factors(
    attempt: &Attempt,
    candidates: Vec<(Option<Poly<Integer>>, u64)>,
) -> Attempted<Factors> {
    let (f, &Attempt { field, context, .. }) = (attempt.problem.f, attempt);
    let is_whole = candidates.iter().all(|(factor, _)| factor.is_some());
    let normal = |(factor, multiplicity): (Option<Poly<Integer>>, u64)| {
        Some((factor?.into_normal(field), multiplicity))
    };
    let mut known: Factors = candidates.into_iter().filter_map(normal).collect();
    // Small factors first keep the work low where terms overlap, and at worst double it elsewhere.
    // Among equals this order takes one variable after another, which suits structured input.
    known.stable_sort();
    if is_whole {
        return if is_product(attempt, &known)? { Ok(known) } else { Err(Failure::Unlucky) };
    }
    let rest =
        f.div_by_powers(field, &known, attempt.problem.limit, context)?.ok_or(Failure::Unlucky)?;
    if rest.len() == 1 {
        return Err(Failure::Unlucky);
    }
    known.push((rest.into_normal(field), 1));
    Ok(known)
}

/// The last and largest product is only compared with the input, and never built.
fn is_product(attempt: &Attempt, factors: &Factors) -> Attempted<bool> {
    let &Attempt { problem, field, context, .. } = attempt;
    let variables = problem.f.variables();
    let mut others: Factors = factors.iter().rev().cloned().collect();
    let smallest = others.len() - 1;
    let spared = if smallest == 0 { 1 } else { others[smallest].1 };
    others[smallest].1 -= spared;
    let first = factors[0].0.pow(field, spared, context)?;
    others.retain(|(_, multiplicity)| *multiplicity > 0);
    let rest = Poly::product(field, variables, &others, context)?;
    let lead = field.mul(&first.coefficients()[0], &rest.coefficients()[0]);
    let Some(unit) = field.div_exact(&problem.f.coefficients()[0], &lead) else { return Ok(false) };
    let first =
        first.mul(field, &Poly::from_terms(field, variables, [(problem.low, unit)])?, context)?;
    Ok(problem.f.is_product(field, &first, &rest, context)?)
}
