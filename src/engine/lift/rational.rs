//! The engine over Q: factors modulo primes, and their coefficients as fractions.

use super::hensel::LocalFactor;
use super::image::Image;
use super::{Attempt, Attempted, Failure, Problem, split, verify};
use crate::arith::modular::{Crt, reconstruct_rational};
use crate::arith::primes::random_prime;
use crate::arith::{FiniteField, Integer, Integers, Ring, WordField};
use crate::base::Rng;
use crate::dense;
use crate::engine::Factors;
use crate::engine::base_point::integer_base_point;
use crate::sparse::Poly;

/// The primes have as many bits as the vector kernels allow.
const PRIME_BITS: usize = 50;

/// Its many roots of unity speed up root finding and the NTT. It generates the units modulo 5, 7,
/// 9, 11 and 13, so those cyclotomic polynomials stay irreducible modulo it.
const FIRST_PRIME: u64 = (67_108_801 << 24) + 1;

/// Factors the image modulo one prime. That suffices when the factors' coefficients are small
/// and no factor splits further modulo the prime.
pub(super) fn by_one_prime(attempt: &Attempt, rng: &mut Rng) -> Attempted<Factors> {
    let field = if attempt.retries == 0 {
        WordField::new(FIRST_PRIME)
    } else {
        random_prime(PRIME_BITS, rng)
    };
    let image = Image::at_random_point(&field, attempt, rng)?;
    let lift = |g: &Poly<u64>| {
        let residues: Vec<Integer> =
            g.coefficients().iter().map(|&c| field.signed(c).into()).collect();
        cleared(attempt, g, &residues, &field.characteristic())
    };
    let parts = split::split(&image, None, &|g| lift(g).is_some(), rng)?;
    let candidate = |part: split::Part<u64>| {
        let factor = part.factor.map(|g| lift(&g).ok_or(Failure::Irrational));
        Ok((factor.transpose()?, part.local.1))
    };
    let candidates = parts.into_iter().map(candidate).collect::<Attempted<_>>()?;
    match verify::factors(attempt, candidates) {
        // Large coefficients can pass for small ones.
        Err(Failure::Unlucky) if attempt.retries > 0 => Err(Failure::Irrational),
        outcome => outcome,
    }
}

/// Factors the image over the integers, which gives local factors for any number of primes and
/// keeps together what only splits modulo them.
pub(super) fn by_many_primes(attempt: &Attempt, rng: &mut Rng) -> Attempted<Factors> {
    let Attempt { problem, context, .. } = attempt;
    let point = small_point(attempt, rng)?;
    let integer_locals = dense::integers::factor(&integer_image(attempt, &point)?, rng, context)?;
    let mut field = random_prime(PRIME_BITS, rng);
    let reduced = |field: &WordField| point.iter().map(|a| field.reduce(a)).collect();
    let locals = modular_locals(&field, &integer_locals)?;
    let parts =
        split::split(&Image::new(&field, attempt, reduced(&field))?, Some(locals), &|_| true, rng)?;
    let skipped = parts.iter().position(|part| part.factor.is_none());
    let supports: Vec<Option<Poly<u64>>> = parts.iter().map(|part| part.factor.clone()).collect();
    let mut residues: Vec<Crt> =
        supports.iter().map(|g| Crt::new(g.as_ref().map_or(0, Poly::len))).collect();
    let mut images = supports.clone();
    let (most, mut next_try) = (most_primes(problem), 0);
    for primes in 1..=most {
        for ((support, image), crt) in supports.iter().zip(&images).zip(&mut residues) {
            let (Some(support), Some(image)) = (support, image) else { continue };
            if support.monomials() != image.monomials() {
                return Err(Failure::Unlucky);
            }
            crt.push(&field, image.coefficients());
        }
        // With long coefficients, a try costs as much as many primes.
        if primes >= next_try {
            next_try = most.min(primes + primes / 8);
            let candidate = |(part, crt): (&split::Part<u64>, &Crt)| match &part.factor {
                Some(g) => {
                    Some((Some(cleared(attempt, g, crt.values(), crt.modulus())?), part.local.1))
                }
                None => Some((None, 1)),
            };
            if let Some(candidates) = parts.iter().zip(&residues).map(candidate).collect() {
                match verify::factors(attempt, candidates) {
                    Err(Failure::Unlucky) => {}
                    outcome => return outcome,
                }
            }
        }
        field = random_prime(PRIME_BITS, rng);
        let locals = modular_locals(&field, &integer_locals)?;
        let join = |part: &split::Part<u64>| {
            let members = part.members.iter().map(|&member| &locals[member].0);
            (
                members.fold(vec![1], |product, local| dense::mul(&field, &product, local)),
                part.local.1,
            )
        };
        let joined: Vec<_> = parts.iter().map(join).collect();
        images =
            split::repeat(&Image::new(&field, attempt, reduced(&field))?, &joined, skipped, rng)?;
    }
    Err(Failure::Unlucky)
}

/// Small coordinates keep the image's coefficients short; they grow with each retry.
fn small_point(attempt: &Attempt, rng: &mut Rng) -> Attempted<Vec<Integer>> {
    const MOST_BITS: u64 = 1 << 31;
    let problem = attempt.problem;
    let bound = (8 + 2 * problem.live().count().min(28) as u64) << (3 * attempt.retries);
    let bits = problem.f.total_degree().saturating_mul(u64::from(bound.ilog2() + 1));
    if bits > 1 << 20 || bits * problem.f.len() as u64 > MOST_BITS {
        return Err(Failure::Unsuited);
    }
    let sizes = integer_base_point(bound, problem.low.len(), rng).into_iter();
    Ok(sizes.map(|size| ((size as i64 + 1) * (2 * rng.below(2) as i64 - 1)).into()).collect())
}

fn integer_image(attempt: &Attempt, point: &[Integer]) -> Attempted<Vec<Integer>> {
    let (f, curve) = (attempt.problem.f, &attempt.curve);
    let mut image = vec![Integer::ZERO; curve.slices.degree + 1];
    let values = f.monomial_values(&Integers, point);
    for ((coefficient, value), &height) in
        f.coefficients().iter().zip(&values).zip(&curve.slices.heights)
    {
        Integers.add_product(&mut image[height as usize], coefficient, value);
    }
    if image[0].is_zero() { Err(Failure::Unlucky) } else { Ok(image) }
}

fn modular_locals(
    field: &WordField,
    locals: &[LocalFactor<Integer>],
) -> Attempted<Vec<LocalFactor<u64>>> {
    let reduce = |(local, multiplicity): &LocalFactor<Integer>| {
        let reduced: Vec<u64> = local.iter().map(|c| field.reduce(c)).collect();
        let keeps_degree = reduced.last() != Some(&0);
        keeps_degree.then(|| (dense::monic(field, &reduced), *multiplicity)).ok_or(Failure::Unlucky)
    };
    locals.iter().map(reduce).collect()
}

/// Enough for fractions of coefficients within Gelfond's bound: `e^(sum of degrees)` times those
/// of the input.
fn most_primes(problem: &Problem) -> u64 {
    let largest = Integer::largest_bits(problem.f.coefficients()) as u64;
    let growth = 3 * problem.live().map(|variable| problem.range(variable)).sum::<u64>() / 2;
    2 * (largest + growth) / (PRIME_BITS as u64 - 1) + 2
}

/// The integer polynomial on `support` whose coefficients, over that of its heaviest term, have
/// these balanced residues. That coefficient divides the input's heaviest, which few wrong
/// fractions survive.
fn cleared(
    attempt: &Attempt,
    support: &Poly<u64>,
    residues: &[Integer],
    modulus: &Integer,
) -> Option<Poly<Integer>> {
    let top = attempt.problem.f.coefficients()[attempt.curve.top].abs();
    let mut denominator = Integer::ONE;
    for residue in residues {
        let scaled = (residue * &denominator).balanced(modulus);
        // While the denominator may still grow, a numerator gets only half the bits.
        let room = (top.bits() - denominator.bits() + 6).min(modulus.bits() / 2);
        if scaled.bits() + room > modulus.bits() {
            denominator *= reconstruct_rational(&scaled, modulus)?.denominator();
            top.div_exact(&denominator)?;
        }
    }
    let mut coefficients =
        residues.iter().map(|residue| (residue * &denominator).balanced(modulus));
    Some(support.map(&Integers, |_| coefficients.next().unwrap_or(Integer::ZERO)))
}
