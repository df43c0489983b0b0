//! The integer coefficients of a part whose monomials are known from one prime.

use std::collections::BTreeMap;

use super::images::Images;
use super::interpolate::Candidate;
use super::restriction::{Part, Restriction, Shared};
use crate::arith::modular::Crt;
use crate::arith::{FiniteField, Integer, Ring, WordField};
use crate::base::{Result, Rng, limits};
use crate::engine::problem::Problem;
use crate::interpolation::{solve_vandermonde, with_coefficients, working_prime};

/// Coefficients are tried once they are all this much shorter than their modulus.
const SPARE_BITS: usize = 8;

/// The GCD and the cofactors, from a candidate modulo `prime`. `None` if a choice was unlucky.
pub(super) fn complete(
    restriction: &Restriction,
    candidate: &Candidate,
    prime: &WordField,
    rng: &mut Rng,
) -> Result<Shared> {
    let &Candidate { part, degree, ref poly, ref matches } = candidate;
    let verify = |values| restriction.verify(part, with_coefficients(poly, values), degree);
    let mut residues: Vec<u64> = poly.coefficients().iter().map(|c| prime.reduce(c)).collect();
    // Where no products of terms merge, the operand has the coefficients themselves.
    let given = restriction.operands[part.operand()].coefficients();
    if matches.iter().map(|&term| prime.reduce(&given[term])).eq(residues.iter().copied())
        && let Some(found) = verify(matches.iter().map(|&term| given[term].clone()).collect())?
    {
        return Ok(Some(found));
    }
    let (excess, slices) = (excess(restriction, part)?, slices_of(restriction, candidate));
    let (mut known, mut prime) = (Crt::new(poly.len()), *prime);
    loop {
        prime.scale(&mut residues, &prime.inv(&prime.reduce(&excess)));
        let has_changed = known.push(&prime, &residues);
        let bits = known.modulus().bits();
        if known.values().iter().all(|value| value.bits() + SPARE_BITS <= bits) {
            let found = verify(known.values().to_vec())?;
            if found.is_some() || !has_changed {
                return Ok(found);
            }
        }
        // A candidate is a divisor times a coefficient of an operand.
        limits::INTEGER_BITS.check(bits as u64 / 2)?;
        let top = &restriction.operands[0].coefficients()[restriction.curve.top];
        while prime.reduce(known.modulus()) == 0 || prime.reduce(top) == 0 {
            prime = working_prime(rng);
        }
        let next =
            slices.as_ref().map(|slices| residues_of(restriction, candidate, slices, &prime, rng));
        let Some(next) = next.transpose()?.flatten() else { return Ok(None) };
        residues = next;
    }
}

/// A factor of all coefficients of `part`. The GCD is read with the first operand's heaviest
/// coefficient in place of its own, which also divides the heaviest slice of the second.
fn excess(restriction: &Restriction, part: Part) -> Result<Integer> {
    if part != Part::Divisor {
        return Ok(Integer::ONE);
    }
    let ([a, b], second) = (restriction.operands, restriction.slices()[1]);
    let top = &a.coefficients()[restriction.curve.top];
    let heaviest = b.coefficients().iter().zip(&second.heights);
    let mut heaviest = heaviest.filter(|(_, height)| **height as usize == second.degree);
    Ok(top
        / &heaviest
            .try_fold(top.clone(), |common, (c, _)| common.gcd_in(c, restriction.context))?)
}

/// The terms of the candidate at each power of its image. `None` if one lies outside the image.
fn slices_of(
    restriction: &Restriction,
    candidate: &Candidate,
) -> Option<BTreeMap<usize, Vec<usize>>> {
    let (index, form) = (candidate.part.operand(), &restriction.curve.form);
    let (slices, offset) =
        (restriction.slices()[index], restriction.offset(candidate.part, candidate.degree));
    let first = Problem::weigh(form, restriction.operands[index].exponents(0));
    let lowest = first.wrapping_sub(slices.heights[0].into()).wrapping_add(offset as u64);
    let mut found = BTreeMap::<_, Vec<_>>::new();
    for (term, weight) in candidate.poly.weights(form).into_iter().enumerate() {
        let power = Some(weight.wrapping_sub(lowest));
        let power = power.filter(|&power| power <= (slices.degree - offset) as u64)?;
        found.entry(power as usize).or_default().push(term);
    }
    Some(found)
}

/// The coefficients modulo another prime: a Vandermonde system for each slice, with one equation
/// to spare, which shows if the first prime hid a term.
fn residues_of(
    restriction: &Restriction,
    candidate: &Candidate,
    slices: &BTreeMap<usize, Vec<usize>>,
    prime: &WordField,
    rng: &mut Rng,
) -> Result<Option<Vec<u64>>> {
    let Restriction { operands, context, .. } = *restriction;
    let ratios: Vec<u64> = restriction.degrees.iter().map(|_| prime.random_unit(rng)).collect();
    let nodes = operands.map(|f| f.monomial_values(prime, &ratios));
    let values = [0, 1].map(|i| {
        let mut values: Vec<_> =
            operands[i].coefficients().iter().map(|c| prime.reduce(c)).collect();
        prime.mul_each(&mut values, &nodes[i]);
        values
    });
    let powers: Vec<usize> = slices.keys().copied().collect();
    let count = slices.values().map(Vec::len).max().unwrap_or(0) + 1;
    let mut images = Images::new(prime, restriction, &values, &nodes, candidate.degree);
    let Some(sequences) = images.sequences(candidate.part, &powers, count, context)? else {
        return Ok(None);
    };
    let mut residues = candidate.poly.monomial_values(prime, &ratios);
    let mut inverses = residues.clone();
    prime.invert_all(&mut inverses);
    for (terms, sequence) in slices.values().zip(&sequences) {
        let nodes: Vec<u64> = terms.iter().map(|&term| residues[term]).collect();
        let Some(values) = solve_vandermonde(prime, &nodes, &sequence[..=nodes.len()]) else {
            return Ok(None);
        };
        terms.iter().zip(values).for_each(|(&term, value)| residues[term] = value);
    }
    prime.mul_each(&mut residues, &inverses);
    Ok(Some(residues))
}
