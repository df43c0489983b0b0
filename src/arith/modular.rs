//! From residues back to integers and fractions.

use super::integer::lehmer_steps;
use super::{FiniteField, Integer, Rational, Ring, WordField, gcd};

/// A list of integers known modulo a growing product of primes.
#[derive(Clone, Debug)]
pub(crate) struct Crt {
    modulus: Integer,
    values: Vec<Integer>,
}

impl Crt {
    /// `len` integers of which nothing is known yet.
    pub fn new(len: usize) -> Self {
        Self { modulus: Integer::ONE, values: vec![Integer::ZERO; len] }
    }

    /// Adds the residues modulo an odd prime not used before. Tells whether any value changed.
    pub fn push(&mut self, field: &WordField, residues: &[u64]) -> bool {
        let inverse = field.inv(&field.reduce(&self.modulus));
        let mut changed = false;
        for (value, residue) in self.values.iter_mut().zip(residues) {
            let digit = field.mul(&field.sub(residue, &field.reduce(value)), &inverse);
            if digit != 0 {
                *value += &(&self.modulus * &field.signed(digit).into());
                changed = true;
            }
        }
        self.modulus *= &field.characteristic();
        changed
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The representatives of least absolute value.
    pub fn values(&self) -> &[Integer] {
        &self.values
    }
}

/// The one fraction congruent to `residue` whose two parts are below `sqrt(modulus / 2)`, if any.
pub(crate) fn reconstruct_rational(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let residue = residue.modulo(modulus);
    if let (Some(residue), Some(modulus)) = (residue.to_u64(), modulus.to_u64()) {
        let (numerator, denominator) = reconstruct_word(residue, modulus)?;
        return Some(Rational::new(numerator.into(), denominator.into()));
    }
    let bound = (&(modulus - &Integer::ONE) >> 1).root(2);
    let (mut r, mut t) = ([modulus.clone(), residue], [Integer::ZERO, Integer::ONE]);
    while r[1] > bound {
        if let Some(steps) = lehmer_steps(&r, bound.bits()) {
            let apply =
                |[a, b]: &[Integer; 2]| steps.map(|[u, v]| &(a * &u.into()) + &(b * &v.into()));
            (r, t) = (apply(&r), apply(&t));
            continue;
        }
        let quotient = &r[0] / &r[1];
        for pair in [&mut r, &mut t] {
            pair[0] -= &(&quotient * &pair[1]);
            pair.swap(0, 1);
        }
    }
    let ([_, numerator], [_, denominator]) = (r, t);
    (denominator.abs() <= bound && numerator.gcd(&denominator).is_one())
        .then(|| Rational::new(numerator, denominator))
}

/// [`reconstruct_rational`] for a residue below a modulus of one word.
pub(crate) fn reconstruct_word(residue: u64, modulus: u64) -> Option<(i64, u64)> {
    let bound = ((modulus - 1) / 2).isqrt();
    let (mut r0, mut r1, mut t0, mut t1, mut sign) = (modulus, residue, 0, 1, 1);
    while r1 > bound {
        (r0, r1, t0, t1, sign) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, -sign);
    }
    (t1 <= bound && gcd(r1, t1) == 1).then_some((sign * r1 as i64, t1))
}
