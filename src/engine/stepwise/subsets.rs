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
pub(super) type Subset = Vec<(usize, u64)>;

/// A product on the way, with a fingerprint of its vertex in each direction.
struct Node {
    subset: Subset,
    degrees: Vec<u32>,
    vertices: Vec<u64>,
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

/// Refuses `amount` past `limit`, and says how many divisors there are to choose from.
pub(super) fn check(parts: &[Part], limit: limits::Limit, amount: u64) -> Result<()> {
    let Err(refusal) = limit.check(amount) else { return Ok(()) };
    let choices = parts.iter().map(|part| Integer::from(part.multiplicity + 1));
    let all = &choices.fold(Integer::ONE, |product, choices| &product * &choices) - &Integer::ONE;
    Err(Error::limit(format!("{refusal} ({} factors make {all} divisors in all)", parts.len())))
}
