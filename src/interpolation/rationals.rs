//! Lists of rational numbers of unknown size, from their residues.

use crate::arith::modular::{Crt, reconstruct_rational};
use crate::arith::primes::is_prime_word;
use crate::arith::{Integer, Ring, WordField};
use crate::base::{Context, Result, Rng, limits};

/// Numerators and their common denominator.
pub(crate) type Fractions = (Vec<Integer>, Integer);

/// The residues modulo one prime, or `None` if it will not do.
type Residues<'a> = dyn FnMut(&WordField, &mut Rng) -> Result<Option<Vec<u64>>> + 'a;

/// One of some two million primes of the largest size that the vector kernels take.
/// They have many roots of unity, which make long products and root finding fast.
pub(crate) fn working_prime(rng: &mut Rng) -> WordField {
    loop {
        let candidate = ((1 << 25) + rng.below(1 << 25)) << 24 | 1;
        if is_prime_word(candidate) {
            return WordField::new(candidate);
        }
    }
}

/// The fractions with these residues, if they are so small that the modulus has `spare_bits` left.
pub(crate) fn reconstruct(residues: &Crt, spare_bits: usize) -> Option<Fractions> {
    let modulus = residues.modulus();
    let room = modulus.bits().checked_sub(spare_bits)?;
    let mut denominator = Integer::ONE;
    let fits =
        |numerator: &Integer, denominator: &Integer| numerator.bits() + denominator.bits() <= room;
    for residue in residues.values() {
        let numerator = (residue * &denominator).balanced(modulus);
        if !fits(&numerator, &denominator) {
            denominator *= reconstruct_rational(&numerator, modulus)?.denominator();
            if !fits(&Integer::ONE, &denominator) {
                return None;
            }
        }
    }
    let numerator = |residue: &Integer| {
        Some((residue * &denominator).balanced(modulus)).filter(|n| fits(n, &denominator))
    };
    Some((residues.values().iter().map(numerator).collect::<Option<_>>()?, denominator))
}

/// Adds primes to `known` until the fractions are clear. `None` if several in a row will not do.
pub(crate) fn from_primes(
    mut known: Option<Crt>,
    residues: &mut Residues,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Fractions>> {
    const SPARE_BITS: usize = 28;
    let (mut failures, mut next_try) = (0, 0);
    while failures < 3 {
        context.check()?;
        if let Some(known) = known.as_ref().filter(|known| known.modulus().bits() >= next_try) {
            let bits = known.modulus().bits();
            if let Some(fractions) = reconstruct(known, SPARE_BITS) {
                return Ok(Some(fractions));
            }
            limits::INTERPOLATED_BITS.check(bits as u64)?;
            next_try = bits + bits / 8;
        }
        let field = working_prime(rng);
        let fresh = known.as_ref().is_none_or(|known| field.reduce(known.modulus()) != 0);
        match residues(&field, rng)?.filter(|_| fresh) {
            Some(residues) => {
                known.get_or_insert_with(|| Crt::new(residues.len())).push(&field, &residues);
                failures = 0;
            }
            None => failures += 1,
        }
    }
    Ok(None)
}
