//! Factors with few terms, at any degree, lifted from an edge of the Newton polytope.
//!
//! The polynomial on an edge is the product of those of the factors. From a coprime split of it,
//! Hensel lifting finds the factors line by line, parallel to the edge (Abu Salem, Gao and Lauder,
//! *Factoring polynomials via polytopes*). Only the lines that hold a term are visited. Where
//! edges are too long to split, the same lift starts from a vertex and goes term by term. It
//! guesses where a line leaves a choice, so exact division has the last word.

mod choice;
mod edge;
mod layer;
mod lifting;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use super::Factors;
use super::lacunary::{is_lacunary, tries};
use super::polytope::Shadow;
use super::problem::{Problem, Step};
use crate::arith::primes::random_prime;
use crate::arith::{Field, FiniteField, Integer, Integers, Ring};
use crate::base::limits::Limit;
use crate::base::{Context, Result, Rng, StableSort, within_limits};
use crate::sparse::Poly;
use edge::Edge;

pub(super) const EDGE_LIFT: Step = Step { name: "edge-lift", suits: is_lacunary, run };

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    context.stage("lifting factors from an edge");
    let Some([g, h]) = split(problem, rng, context)? else { return Ok(None) };
    let mut factors = problem.solve_for(&g, problem.limit, rng, context)?;
    for (factor, times) in problem.solve_for(&h, problem.limit, rng, context)? {
        match factors.iter_mut().find(|known| known.0 == factor) {
            Some(known) => known.1 += times,
            None => factors.push((factor, times)),
        }
    }
    Ok(Some(factors))
}

/// Two normalized polynomials that are not constant, whose product is the input up to a term.
fn split(
    problem: &Problem,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<[Poly<Integer>; 2]>> {
    /// Of a shadow, before the next is cast.
    const EDGES: usize = 8;
    let (field, mut left, mut tried) = (problem.field, tries(problem), HashSet::new());
    for round in 0..tries(problem) {
        let Some(shadow) = Shadow::cast(problem, rng) else { continue };
        let mut edges: Vec<usize> = (0..shadow.edges.len()).collect();
        rng.shuffle(&mut edges);
        if round == 0 {
            // An edge with two terms nearly always belongs to one factor.
            edges.stable_sort_by_key(|&index| shadow.edges[index].len());
        }
        for index in edges.into_iter().take(EDGES) {
            context.check()?;
            let terms = &shadow.edges[index];
            let Some(edge) = Edge::new(problem, terms, round > 0)? else { continue };
            let seed = edge.draw_seed(field, rng, context)?;
            let is_new = tried.insert((terms.clone(), seed.clone()));
            // An edge too long to split may still be a factor as it stands.
            if is_new
                && seed.is_none()
                && let Some(pair) = with_cofactor(problem, edge.polynomial.clone(), context)?
            {
                return Ok(Some(pair));
            }
            let (start, heights, seed) = match seed.filter(|_| is_new) {
                Some(seed) => (edge, shadow.heights(terms), seed),
                None => {
                    let heights = shadow.heights_over_vertex(index, rng);
                    (Edge::vertex(problem, terms[0])?, heights, vec![Integer::ONE])
                }
            };
            if let Some(g) = lifted(problem, &start, &heights, &seed, rng, context)?
                && let Some(pair) = with_cofactor(problem, g, context)?
            {
                return Ok(Some(pair));
            }
            left -= 1;
            if left == 0 {
                return Ok(None);
            }
        }
    }
    Ok(None)
}

/// `g` and the quotient by it, normalized, if that is exact and short and neither is a term.
fn with_cofactor(
    problem: &Problem,
    g: Poly<Integer>,
    context: &Context,
) -> Result<Option<[Poly<Integer>; 2]>> {
    let (Problem { field, f, limit, .. }, g) = (*problem, g.into_normal(problem.field));
    let short = Limit { most: limit.most.min(lifting::budget(f) as u64), ..limit };
    let quotient = within_limits(f.div_within(field, &g, short, context))?.flatten();
    Ok(quotient.filter(|h| g.len() > 1 && h.len() > 1).map(|h| [g, h.into_normal(field)]))
}

/// A candidate for the factor that has `seed` on the edge. Over Q it is joined from several primes.
fn lifted(
    problem: &Problem,
    edge: &Edge,
    heights: &[i128],
    seed: &[Integer],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Poly<Integer>>> {
    const PRIME_BITS: usize = 62;
    /// Digits this much below their prime are taken for the last.
    const SPARE_BITS: usize = 12;
    if problem.field.finite().is_some() {
        return lifting::lift(problem, problem.field, edge, heights, seed, rng, context);
    }
    // With the content of the whole edge on it, the factor has integer coefficients.
    let content = edge.polynomial.normalized(problem.field).0;
    let seed: Vec<Integer> = seed.iter().map(|c| c * &content).collect();
    let bits = Integer::largest_bits(problem.f.coefficients());
    let (mut g, mut modulus) = (Poly::zero(problem.low.len()), Integer::ONE);
    while modulus.bits() < 2 * (bits + PRIME_BITS) {
        let p = random_prime(PRIME_BITS, rng).characteristic();
        let prime = &Field::prime(&p);
        let image = lifting::lift(problem, prime, edge, heights, &seed, rng, context)?;
        let Some((image, inverse)) = image.zip(modulus.inverse_modulo(&p)) else { break };
        let missing = image.sub(prime, &g.map(prime, |c| prime.reduce(c))).scale(prime, &inverse);
        let digits = missing.map(&Integers, |c| c.balanced(&p));
        g = g.add(&Integers, &digits.scale(&Integers, &modulus));
        if digits.coefficients().iter().all(|c| c.bits() + SPARE_BITS < PRIME_BITS) {
            return Ok(Some(g));
        }
        modulus *= &p;
    }
    Ok(None)
}
