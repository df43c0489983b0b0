//! Rational numbers from their residues, each with the evidence for it.

use crate::arith::modular::reconstruct_rational;
use crate::arith::{Integer, Rational};
use crate::base::{Context, Result};

/// So many residues are searched for a denominator before any has been explained.
const TRIES: usize = 16;
/// Euclid's algorithm looks for a lopsided fraction up to a denominator of this size.
const DENOMINATOR_BITS: usize = 1024;

pub(super) struct Guess {
    pub numerator: Integer,
    pub denominator: Integer,
    /// A random residue has so small a fraction with a chance of about 2^-spare_bits.
    pub spare_bits: usize,
}

/// A guess for each residue. Coefficients tend to share a denominator, and one that is known costs
/// no bits, so the search for a new one is made only where fewer than `sure` bits are spare.
pub(super) fn fractions(
    residues: &[Integer],
    modulus: &Integer,
    sure: usize,
    context: &Context,
) -> Result<Vec<Guess>> {
    let over = |residue: &Integer, denominator: &Integer| {
        let numerator = (residue * denominator).balanced(modulus);
        let spare_bits = modulus.bits().saturating_sub(numerator.bits() + 2);
        Guess { numerator, denominator: denominator.clone(), spare_bits }
    };
    let mut guesses: Vec<Option<Guess>> = residues.iter().map(|_| None).collect();
    let (mut denominator, mut credit) = (Integer::ONE, TRIES * TRIES);
    // The terms at the two ends tend to have the smallest coefficients.
    for step in 0..residues.len() {
        context.check()?;
        let index = if step % 2 == 0 { step / 2 } else { residues.len() - 1 - step / 2 };
        let guess = over(&residues[index], &denominator);
        if guess.spare_bits >= sure {
            (guesses[index], credit) = (Some(guess), credit + 1);
        } else if credit >= TRIES {
            let further = small_fraction(&guess.numerator, modulus, sure);
            let further =
                further.map(|g| Guess { denominator: &g.denominator * &denominator, ..g });
            let afresh = || small_fraction(&residues[index], modulus, sure);
            guesses[index] = further.or_else(|| (!denominator.is_one()).then(afresh)?);
            match &guesses[index] {
                Some(found) => (denominator, credit) = (found.denominator.clone(), credit + TRIES),
                None => credit -= TRIES,
            }
        }
        // A denominator that has grown past the modulus would explain nothing.
        if denominator.bits() + sure > modulus.bits() {
            denominator = Integer::ONE;
        }
    }
    let guesses = guesses.into_iter().zip(residues);
    Ok(guesses
        .map(|(guess, residue)| guess.unwrap_or_else(|| over(residue, &denominator)))
        .collect())
}

/// A fraction that leaves `sure` bits spare, however they are divided between its two parts: see
/// Monagan, *Maximal quotient rational reconstruction*.
fn small_fraction(residue: &Integer, modulus: &Integer, sure: usize) -> Option<Guess> {
    // Each step of Euclid's algorithm is a further chance for a coincidence.
    let room = modulus.bits().checked_sub(modulus.bits().ilog2() as usize)?;
    let guess = |numerator: &Integer, denominator: &Integer| {
        let spare_bits = room.checked_sub(numerator.bits() + denominator.bits())?;
        let is_sure = spare_bits >= sure && denominator.gcd(modulus).is_one();
        is_sure.then(|| Rational::new(numerator.clone(), denominator.clone())).map(|found| {
            let (numerator, denominator) = (found.numerator().clone(), found.denominator().clone());
            Guess { numerator, denominator, spare_bits }
        })
    };
    let (mut r, mut t) =
        ([modulus.clone(), residue.modulo(modulus)], [Integer::ZERO, Integer::ONE]);
    while !r[1].is_zero() && t[1].bits() <= DENOMINATOR_BITS {
        if let Some(found) = guess(&r[1], &t[1]) {
            return Some(found);
        }
        let quotient = &r[0] / &r[1];
        for pair in [&mut r, &mut t] {
            pair[0] -= &(&quotient * &pair[1]);
            pair.swap(0, 1);
        }
    }
    let balanced = (!r[1].is_zero()).then(|| reconstruct_rational(residue, modulus))??;
    guess(balanced.numerator(), balanced.denominator())
}

/// The numerators over one common denominator, and that denominator.
pub(super) fn cleared(guesses: &[Guess]) -> (Vec<Integer>, Integer) {
    let mut common = Integer::ONE;
    for Guess { denominator, .. } in guesses {
        if !(&common % denominator).is_zero() {
            common = &common * &(denominator / &common.gcd(denominator));
        }
    }
    let numerator = |guess: &Guess| &guess.numerator * &(&common / &guess.denominator);
    (guesses.iter().map(numerator).collect(), common)
}
