//! The constant of a black box that is a constant times a power, from one exact value.
//!
//! Residues of values would not do over Q: 16 is an eighth power modulo every odd prime.

use super::constant::{Constant, is_power_in, primes_with_roots_of_unity};
use crate::arith::modular::{Crt, reconstruct_rational};
use crate::arith::{FiniteField, Integer, Rational, Ring, WordField, gcd, primes, with_field};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::Source;
use crate::blackbox::trial::{CONFIDENCE, Extent, POLE_LOSS, Trial, off_poles, random_point};
use crate::dense::Extension;

/// The constant up to an `exponent`-th power. `source` is not zero.
pub(super) fn constant(
    source: &Source,
    exponent: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<Rational> {
    context.stage("finding the constant");
    if source.field().finite().is_some() {
        let code = off_poles(|| in_finite_field(source, exponent.max(1), rng, context))?;
        return Ok(Rational::new(code, Integer::ONE));
    }
    // Small coordinates keep the value short, and wider ones miss the zeros and the poles.
    for bits in (2..40).step_by(2) {
        let point: Vec<u64> = source.variables().iter().map(|_| rng.below(1 << bits)).collect();
        if let Some(value) = rational_value(source, &point, bits, rng, context)? {
            return Ok(value);
        }
    }
    Err(Error::black_box("the black box has a zero or a pole at every integer point tried"))
}

/// Whether one of a few fixed points proves that `source` is no `exponent`-th power, as the values
/// of a power, their norms and their residues are all powers.
pub(super) fn has_a_value_that_is_no_power(
    source: &Source,
    exponent: u64,
    context: &Context,
) -> Result<bool> {
    const PRIMES: usize = 12;
    let (base, sequence) = (source.field(), &mut Rng::new(0));
    if base.finite().is_some() {
        let Some(norm) = in_finite_field(source, exponent, sequence, context)? else {
            return Ok(false);
        };
        let constant = Constant::new(base, &[(Rational::new(norm, Integer::ONE), 1)]);
        return Ok(constant.largest_exponent(exponent, context)? < exponent);
    }
    for field in primes_with_roots_of_unity(exponent, 0).take(PRIMES) {
        let Some(probe) = source.over(&field, &|c| field.reduce(c))? else { continue };
        let point = random_point(&field, source.variables().len(), sequence);
        let value = probe.values(&point, context)?.pop().flatten();
        if value.is_some_and(|value| !is_power_in(&field, &value, exponent)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The norm of a value in an extension of degree r is c^r times a power, which gives c if r is
/// prime to the exponent. `None` at a zero or a pole.
fn in_finite_field(
    source: &Source,
    exponent: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Integer>> {
    let base = source.field();
    let mut degree =
        Trial::draw(base, Extent::of(source), rng, context)?.field.degree() / base.degree();
    while gcd(degree as u64, exponent) > 1 {
        degree += 1;
    }
    let extension = Extension::of_degree(base, degree, context)?;
    let trial = Trial::within(extension.clone());
    let base_order = base.characteristic().pow(base.degree());
    let to_norm = &(&trial.field.order() - &Integer::ONE) / &(&base_order - &Integer::ONE);
    let inverse = Integer::from(degree).inverse_modulo(&exponent.into()).unwrap_or(Integer::ONE);
    with_field!(&trial.field, field => {
        let Some(probe) = trial.bind(source, field)? else { return Ok(None) };
        let point = random_point(field, source.variables().len(), rng);
        let value = probe.values(&point, context)?.pop().flatten().filter(|v| !field.is_zero(v));
        let norm = value.map(|value| field.pow_big(&value, &(&to_norm * &inverse)));
        Ok(norm.and_then(|norm| extension.project(&field.encode(&norm))))
    })
}

/// The value at a point with coordinates below `2^bits`. `None` at a zero or a pole.
fn rational_value(
    source: &Source,
    point: &[u64],
    bits: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Rational>> {
    let residue = |field: &WordField| -> Result<Option<u64>> {
        let Some(probe) = source.over(field, &|c| field.reduce(c))? else { return Ok(None) };
        Ok(probe.values(point, context)?.pop().flatten())
    };
    let extent = Extent::of(source);
    let value_bits = extent.bits + extent.degree * f64::from(bits);
    let (mut known, mut guess, mut confidence, mut next_guess) =
        (Crt::new(1), None::<Rational>, 0.0, 0);
    while confidence < CONFIDENCE {
        let field = primes::random_prime(62, &mut context.test_rng(rng)?);
        if field.reduce(known.modulus()) == 0 {
            continue;
        }
        let Some(value) = residue(&field)?.filter(|&value| value != 0 || next_guess > 0) else {
            return Ok(None);
        };
        known.push(&field, &[value]);
        let length = known.modulus().bits();
        limits::VALUE_BITS.check(length as u64)?;
        guess.take_if(|guess| {
            field.reduce(guess.numerator()) != field.mul(&value, &field.reduce(guess.denominator()))
        });
        if guess.is_some() {
            // A wrong guess differs from the value by a number that few primes divide.
            let difference = Extent { degree: 0.0, bits: value_bits + length as f64 };
            confidence += (Trial::modulo(field).gain(difference) - POLE_LOSS).max(1.0);
        } else if length >= next_guess {
            guess = reconstruct_rational(&known.values()[0], known.modulus());
            (confidence, next_guess) = (0.0, length + length / 2);
        }
    }
    Ok(guess)
}
