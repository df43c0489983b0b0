//! A further prime for outputs of which only the coefficients of one polynomial are missing.
//!
//! It takes a probe for each coefficient that is not yet clear, and one that tests all the others.

use super::output::Output;
use crate::arith::{FiniteField, Integer, Ring, WordField};
use crate::base::Rng;
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::interpolation::{Progression, power_sums, solve_vandermonde};
use crate::reconstruct::oracle::Oracle;

/// If every guess has so many spare bits, one probe is spent on the hope that all are right.
const PLAUSIBLE: usize = 2;

/// `outputs` are those that `oracle` wants.
pub(super) fn add_prime(
    outputs: Vec<&mut Output>,
    oracle: &Oracle<WordField>,
    rng: &mut Rng,
) -> Attempt<()> {
    let (start, moving) = (oracle.random_point(rng), 0..oracle.variables);
    let points = Progression::random(oracle.field, start, moving, rng);
    // Each has the spare bits from which a guess is trusted, in the order in which they are tried.
    let mut open: Vec<_> =
        (0..).zip(outputs).map(|(i, output)| (i, levels(output), output)).collect();
    let mut sums = vec![Vec::new(); open.len()];
    while !open.is_empty() {
        let needs = open.iter().map(|(_, levels, output)| unknown(output, levels[0]).len() + 1);
        let (done, needed) = (sums[0].len(), needs.max().unwrap_or(0));
        if needed > done {
            oracle.context.expect_probes((needed - done) as u64);
            sums.iter_mut()
                .zip(oracle.along(&points, done..needed)?)
                .for_each(|(all, new)| all.extend(new));
        }
        for (index, mut levels, output) in std::mem::take(&mut open) {
            oracle.context.check()?;
            if !solve(output, levels.remove(0), oracle.field, &points, &sums[index])? {
                require(!levels.is_empty())?;
                open.push((index, levels, output));
            }
        }
    }
    Ok(())
}

fn levels(output: &Output) -> Vec<usize> {
    let hope = unknown(output, PLAUSIBLE).is_empty().then_some(PLAUSIBLE);
    hope.into_iter().chain([output.sure_bits(), usize::MAX]).collect()
}

/// The terms whose guesses have fewer spare bits than are `trusted`.
fn unknown(output: &Output, trusted: usize) -> Vec<usize> {
    let terms = output.main.as_ref().map_or(0, |main| main.support.len());
    let is_unknown =
        |&term: &usize| output.guesses.get(term).is_none_or(|g| g.spare_bits < trusted);
    (0..terms).filter(is_unknown).collect()
}

/// Whether the `sums` bear out the trusted guesses. If so, the output takes the new residues.
fn solve(
    output: &mut Output,
    trusted: usize,
    prime: &WordField,
    points: &Progression<u64>,
    sums: &[u64],
) -> Attempt<bool> {
    let (unknown, unit) = (unknown(output, trusted), &output.known.unit);
    let main = output.main.as_mut().ok_or(Unlucky)?;
    let times = |a: &Integer, b: &Integer| prime.mul(&prime.reduce(a), &prime.reduce(b));
    let (mut residues, mut inverses) = (vec![0; main.support.len()], vec![1; main.support.len()]);
    for (term, guess) in output.guesses.iter().enumerate().filter(|(_, g)| g.spare_bits >= trusted)
    {
        residues[term] = times(&guess.numerator, unit.denominator());
        inverses[term] = times(&guess.denominator, unit.numerator());
    }
    prime.invert_all(&mut inverses);
    prime.mul_each(&mut residues, &inverses);

    let mut starts = main.support.monomial_values(prime, &points.start);
    let nodes = main.support.monomial_values(prime, &points.ratios);
    let mut rest = sums[..=unknown.len()].to_vec();
    if unknown.len() < residues.len() {
        let mut values = residues.clone();
        prime.mul_each(&mut values, &starts);
        let known = power_sums(prime, &values, &nodes, rest.len());
        prime.add_scaled(&mut rest, &prime.int(-1), &known);
    }
    if unknown.is_empty() {
        if rest == [0] {
            output.finish();
        }
        return Ok(rest == [0]);
    }
    let nodes: Vec<u64> = unknown.iter().map(|&term| nodes[term]).collect();
    let Some(values) = solve_vandermonde(prime, &nodes, &rest) else { return Ok(false) };
    prime.invert_all(&mut starts);
    for (term, value) in unknown.into_iter().zip(values) {
        residues[term] = prime.mul(&value, &starts[term]);
    }
    main.residues.push(prime, &residues);
    Ok(true)
}
