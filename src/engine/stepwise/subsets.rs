//! The products of factors that could be sparse.
//!
//! The Newton polytope of a product is the sum of those of its factors. Its vertices are terms, and
//! a further factor never lessens their number, so too many vertices rule out all larger products.

use super::Wanted;
use crate::arith::Integer;
use crate::base::{Context, Error, Result, Rng, limits};
use crate::sparse::Poly;

/// An irreducible factor, whose terms may be unknown.
pub(super) struct Part<'a> {
    pub terms: Option<&'a Poly<Integer>>,
    pub degrees: Vec<u32>,
    pub multiplicity: u64,
}

/// Places in the list of parts, each with its exponent.
pub(crate) type Subset = Vec<(usize, u64)>;

/// A product on the way, with a fingerprint of its vertex in each direction.
struct Node {
    subset: Subset,
    degrees: Vec<u32>,
    vertices: Vec<u64>,
}

/// The [`candidates`] among the products of polynomials with these monomials, over any field.
pub(crate) fn divisor_candidates(
    factors: &[(Poly<Integer>, u64)],
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Subset>> {
    let parts = factors.iter().map(|(g, e)| Part {
        terms: Some(g),
        degrees: g.degrees(),
        multiplicity: *e,
    });
    let parts: Vec<Part> = parts.collect();
    let subsets = candidates(&parts, wanted, rng, context)?;
    let steps: f64 = subsets.iter().map(|subset| cost(&parts, subset)).sum();
    check(&parts, limits::PRODUCT_WORK, steps as u64).map(|()| subsets)
}

/// Every product that degrees and vertices do not rule out, but the empty one.
pub(super) fn candidates(
    parts: &[Part],
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Subset>> {
    let variables = parts.first().map_or(0, |part| part.degrees.len());
    let max_terms = wanted.max_terms.unwrap_or(usize::MAX);
    let directions = if max_terms < 1000 && parts.len() > 2 { 4 * max_terms + 32 } else { 0 };
    if directions == 0 && wanted.max_degree.is_none() {
        // Nothing will be ruled out.
        let all = parts.iter().fold(1u64, |all, part| all.saturating_mul(part.multiplicity + 1));
        check(parts, limits::DIVISOR_CANDIDATES, all - 1)?;
    }
    let vertices = vertices(parts, variables, directions, rng, context)?;
    let root =
        Node { subset: Vec::new(), degrees: vec![0; variables], vertices: vec![0; directions] };
    let (mut stack, mut found, mut tried) = (vec![(root, 0)], Vec::new(), 0);
    while let Some((node, index)) = stack.pop() {
        let Some(part) = parts.get(index) else { continue };
        context.check()?;
        tried += 1;
        check(parts, limits::DIVISOR_CANDIDATES, tried)?;
        check(parts, limits::DIVISOR_VERTICES, tried * directions as u64)?;
        let mut subset = node.subset.clone();
        match subset.last_mut() {
            Some((last, exponent)) if *last == index => *exponent += 1,
            _ => subset.push((index, 1)),
        }
        let exhausted = subset.last().is_some_and(|last| last.1 == part.multiplicity);
        let degrees =
            node.degrees.iter().zip(&part.degrees).map(|(a, b)| a.saturating_add(*b)).collect();
        let sums = node.vertices.iter().zip(&vertices[index]).map(|(a, b)| a.wrapping_add(*b));
        let larger = Node { subset, degrees, vertices: sums.collect() };
        stack.push((node, index + 1));
        if wanted.allows_degrees(&larger.degrees) && distinct(&larger.vertices) <= max_terms {
            found.push(larger.subset.clone());
            stack.push((larger, index + usize::from(exhausted)));
        }
    }
    Ok(found)
}

/// For each part and direction, a fingerprint of the farthest term that adds up under products.
/// A part without terms counts as a point, which only weakens the bound.
fn vertices(
    parts: &[Part],
    variables: usize,
    directions: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<u64>>> {
    let fingerprint: Vec<u64> = (0..variables).map(|_| rng.word()).collect();
    // Sums of these weights stay within 63 bits for all degrees and numbers of variables.
    let mut direction = |_| (0..variables).map(|_| (rng.word() as i64 >> 48) as u64).collect();
    let forms: Vec<Vec<u64>> = (0..directions).map(&mut direction).collect();
    let of_part = |part: &Part| {
        let Some(g) = part.terms else { return Ok(vec![0; directions]) };
        let prints = g.weights(&fingerprint);
        let farthest = |form: &Vec<u64>| {
            // Ties go to the lexicographically least term, which is again a monomial order.
            let terms = g.weights(form).into_iter().zip(&prints);
            let print = terms.max_by_key(|(weight, _)| *weight as i64).map_or(0, |term| *term.1);
            context.check().map(|()| print)
        };
        forms.iter().map(farthest).collect()
    };
    parts.iter().map(of_part).collect()
}

fn distinct(values: &[u64]) -> usize {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(u64::eq).count()
}

pub(super) fn degrees(parts: &[Part], subset: &Subset) -> Vec<u32> {
    let degree = |v: usize| {
        let degrees = subset
            .iter()
            .map(|&(i, e)| parts[i].degrees[v].saturating_mul(e.min(u32::MAX.into()) as u32));
        degrees.fold(0, u32::saturating_add)
    };
    (0..parts[0].degrees.len()).map(degree).collect()
}

/// About the steps that multiplying out would take; infinite if a part has no terms.
pub(super) fn cost(parts: &[Part], subset: &Subset) -> f64 {
    let terms = |i: usize| parts[i].terms.map_or(f64::INFINITY, |g| g.len() as f64);
    let dense: f64 = degrees(parts, subset).iter().map(|&degree| f64::from(degree) + 1.0).product();
    let all: f64 = subset.iter().map(|&(i, e)| terms(i).powf(e as f64)).product();
    all.min(dense * subset.iter().map(|&(i, e)| terms(i) * e as f64).sum::<f64>())
}

/// The terms of a product of distinct parts that share no variable; `None` for any other.
pub(super) fn exact_terms(parts: &[Part], subset: &Subset) -> Option<u64> {
    let mut used = vec![false; parts[0].degrees.len()];
    subset.iter().try_fold(1u64, |terms, &(i, exponent)| {
        let mut held = used.iter_mut().zip(&parts[i].degrees).filter(|(_, degree)| **degree > 0);
        let is_apart = exponent == 1 && held.all(|(used, _)| !std::mem::replace(used, true));
        parts[i].terms.filter(|_| is_apart).map(|g| terms.saturating_mul(g.len() as u64))
    })
}

/// Refuses `amount` past `limit`, and says how many divisors there are to choose from.
pub(super) fn check(parts: &[Part], limit: limits::Limit, amount: u64) -> Result<()> {
    let Err(refusal) = limit.check(amount) else { return Ok(()) };
    let choices = parts.iter().map(|part| Integer::from(part.multiplicity + 1));
    let all = &choices.fold(Integer::ONE, |product, choices| &product * &choices) - &Integer::ONE;
    Err(Error::limit(format!("{refusal} ({} factors make {all} divisors in all)", parts.len())))
}
