//! Proofs of irreducibility from one Newton polygon.

use std::collections::BTreeSet;

use super::shadow::{Point, Shadow, cross_product, difference, wide_gcd};
use super::summands::{self, Side};
use crate::arith::{Integer, Ring};
use crate::base::{Context, Result, Rng};
use crate::engine::line;
use crate::engine::problem::Problem;

/// The polynomial on a longer edge is not factored.
const MOST_EDGE_DEGREE: u64 = 256;

/// The degrees and multiplicities of the irreducible factors of a polynomial in one variable.
pub(in crate::engine) type Pattern = Vec<(u64, u64)>;

/// True only if the polynomial that casts `shadow` is irreducible, up to a monomial.
///
/// The polygon of a product is the sum of those of its factors (Ostrowski), and the polynomial on
/// each edge is the product of theirs. Those are factored only `with_edges`.
pub(super) fn is_irreducible(
    problem: &Problem,
    shadow: &Shadow,
    with_edges: bool,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let is_zero = |n: i128| problem.field.reduce(&n.into()).is_zero();
    let mut offsets = shadow.points.iter().map(|&point| difference(point, shadow.points[0]));
    let is_frobenius_power = offsets.all(|(x, y)| is_zero(x) && is_zero(y));
    let coarse = shadow.in_own_lattice().filter(|_| !is_frobenius_power);
    let coarse = coarse.as_ref().map(|(shadow, index)| (shadow, *index));
    for (shadow, index) in coarse.into_iter().chain([(shadow, 1)]) {
        let (sides, simple) = sides(problem, shadow, with_edges, rng, context)?;
        // What is irreducible in a coarse lattice stays so in the whole, unless it becomes a power by
        // Frobenius, or for a prime p of the index some monomial is a constant times a p-th power on
        // its curve (Capelli, Kneser). A simple factor on an edge gives a place where the order of a
        // monomial is its height over that edge. If two such edges are independent modulo p, only
        // the p-th powers of monomials have orders that p divides.
        let areas = simple.iter().flat_map(|&a| simple.iter().map(move |&b| cross_product(a, b)));
        if areas.fold(index, wide_gcd) == 1 && summands::sizes(&sides, &|_| 0, 2).is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The degrees in `variable` that the polygon allows a factor, rising, if it can tell.
pub(in crate::engine) fn possible_degrees(
    problem: &Problem,
    variable: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<u64>>> {
    const MOST_SUMMANDS: usize = 1 << 12;
    let shadow = Shadow::is_unique(problem).then(|| Shadow::cast(problem, rng));
    let Some(shadow) = shadow.flatten() else { return Ok(None) };
    let is_first = problem.live().next() == Some(variable);
    let rise = |(x, y): Point| if is_first { x.max(0) } else { y.max(0) };
    let sides = sides(problem, &shadow, true, rng, context)?.0;
    let degrees = summands::sizes(&sides, &rise, MOST_SUMMANDS);
    let degrees = degrees.map(|all| all.into_iter().map(|d| d as u64).collect::<BTreeSet<_>>());
    Ok(degrees.map(Vec::from_iter))
}

/// The sides of the polygon, and the steps of those whose polynomials have a simple factor.
fn sides(
    problem: &Problem,
    shadow: &Shadow,
    with_edges: bool,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Vec<Side>, Vec<Point>)> {
    let (mut sides, mut simple) = (Vec::new(), Vec::new());
    for edge in &shadow.edges {
        let (step, length) = shadow.step(edge);
        let pattern = match length {
            1 => Some(vec![(1, 1)]),
            _ if with_edges => pattern(problem, shadow, edge, rng, context)?,
            _ => None,
        };
        if pattern.iter().flatten().any(|&(_, multiplicity)| multiplicity == 1) {
            simple.push(step);
        }
        let shares = pattern.map(|pattern| divisor_degrees(ramified(pattern, shadow, edge)));
        sides.push(Side { step, length, shares });
    }
    Ok((sides, simple))
}

/// `None` if the edge is too long to tell.
fn pattern(
    problem: &Problem,
    shadow: &Shadow,
    edge: &[usize],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Pattern>> {
    let (field, coefficients) = (problem.field, problem.f.coefficients());
    let (step, length) = shadow.step(edge);
    if let [a, b] = *edge
        && line::is_irreducible_binomial(field, &coefficients[a], &coefficients[b], length)
    {
        return Ok(Some(vec![(length, 1)]));
    }
    if length > MOST_EDGE_DEGREE {
        return Ok(None);
    }
    let mut dense = vec![Integer::ZERO; length as usize + 1];
    for &term in edge {
        let (x, y) = difference(shadow.points[term], shadow.points[edge[0]]);
        let position = x.checked_div(step.0).unwrap_or_else(|| y / step.1);
        dense[position as usize] = coefficients[term].clone();
    }
    let factors = line::factor_dense(field, &dense, rng, context)?;
    Ok(Some(factors.into_iter().map(|(g, times)| (g.len() as u64 - 1, times)).collect()))
}

/// Joins the copies of a repeated factor on an edge that cannot go to different factors.
///
/// If one term is nearest to the edge, at height h, a root of multiplicity m unfolds as the h/m-th
/// power of the distance. So the copies come in groups of m / gcd(m, h) (Dumas, Ore).
fn ramified(pattern: Pattern, shadow: &Shadow, edge: &[usize]) -> Pattern {
    if pattern.iter().all(|&(_, times)| times == 1) {
        return pattern;
    }
    let heights = shadow.heights(edge);
    let nearest = heights.iter().copied().filter(|&height| height > 0).min().unwrap_or(0);
    if heights.iter().filter(|&&height| height == nearest).count() > 1 {
        return pattern;
    }
    let joined = |(degree, times): (u64, u64)| {
        let groups = wide_gcd(times.into(), nearest) as u64;
        (degree * (times / groups), groups)
    };
    pattern.into_iter().map(joined).collect()
}

/// The degrees of the divisors, rising.
pub(in crate::engine) fn divisor_degrees(pattern: Pattern) -> Vec<u64> {
    let mut sums = vec![0];
    for degree in pattern.into_iter().flat_map(|(degree, times)| (0..times).map(move |_| degree)) {
        sums.extend(sums.iter().map(|sum| sum + degree).collect::<Vec<_>>());
        sums.sort();
        sums.dedup();
    }
    sums
}
