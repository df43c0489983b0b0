//! Which powers a constant is.

use crate::arith::{
    AnyField, Field, FiniteField, Integer, Rational, Ring, WordField, coprime_powers, gcd, primes,
    with_field,
};
use crate::base::{Context, Result, limits};

/// Not zero.
pub(super) enum Constant<'a> {
    Finite {
        field: &'a AnyField,
        code: Integer,
    },
    /// The bases exceed one and are pairwise coprime, so each can be looked at alone.
    Rational {
        negative: bool,
        powers: Vec<(Integer, Integer)>,
    },
}

impl<'a> Constant<'a> {
    /// A product of powers, which over Q is never multiplied out.
    pub fn new(field: &'a Field, factors: &[(Rational, u64)]) -> Self {
        if let Some(finite) = field.finite() {
            let powers = factors.iter().map(|(base, power)| field.pow(base.numerator(), *power));
            let code = powers.fold(field.one(), |product, power| field.mul(&product, &power));
            return Self::Finite { field: finite, code };
        }
        let (mut negative, mut pending) = (false, Vec::new());
        for (base, power) in factors {
            negative ^= base.numerator().is_negative() && power % 2 == 1;
            pending.push((base.numerator().abs(), Integer::from(*power)));
            pending.push((base.denominator().clone(), -&Integer::from(*power)));
        }
        Self::Rational { negative, powers: coprime_powers(pending) }
    }

    /// The largest divisor of `multiple` that is an exponent. Every number divides zero, and zero
    /// stands for an exponent without bound.
    pub fn largest_exponent(&self, multiple: u64, context: &Context) -> Result<u64> {
        let mut rest = if multiple > 0 { multiple } else { self.exponent_multiple(context)? };
        if rest == 0 || self.is_power(rest) {
            return Ok(rest);
        }
        // A power with two coprime exponents is one with their product.
        let (mut exponent, mut trial) = (1, 2);
        while rest > 1 {
            let prime = if primes::is_prime_word(rest) {
                rest
            } else {
                least_factor(rest, trial, context)?
            };
            let mut power = 1;
            while rest % prime == 0 {
                rest /= prime;
                power *= if self.is_power(power * prime) { prime } else { 1 };
            }
            (exponent, trial) = (exponent * power, prime + 1);
        }
        Ok(exponent)
    }

    fn is_power(&self, exponent: u64) -> bool {
        match self {
            Self::Finite { field, code } => {
                with_field!(field, field => is_power_in(field, &field.decode(code), exponent))
            }
            Self::Rational { negative, powers } => {
                let exponent_of =
                    |power: &Integer| power.modulo(&exponent.into()).to_u64().unwrap_or(0);
                let fits = |(base, power): &(Integer, Integer)| {
                    exact_root(base, exponent / gcd(exponent, exponent_of(power))).is_some()
                };
                (!negative || exponent % 2 == 1) && powers.iter().all(fits)
            }
        }
    }

    /// A number that every exponent divides.
    fn exponent_multiple(&self, context: &Context) -> Result<u64> {
        let Self::Rational { powers, .. } = self else { return Ok(0) };
        let Some((mut base, mut power)) = powers.iter().min().cloned() else { return Ok(0) };
        for prime in (2..base.bits() as u64).filter(|&n| primes::is_prime_word(n)) {
            context.check()?;
            while let Some(root) = exact_root(&base, prime) {
                (base, power) = (root, &power * &prime.into());
            }
        }
        power.abs().to_u64().ok_or_else(|| limits::MULTIPLICITY.refusal())
    }
}

/// The powers of a unit form the subgroup whose index is the gcd of `exponent` and the group's order.
pub(super) fn is_power_in<F: FiniteField>(field: &F, value: &F::Elem, exponent: u64) -> bool {
    let units = &field.order() - &Integer::ONE;
    let subgroup = &units / &units.gcd(&exponent.into());
    field.is_zero(value) || field.pow_big(value, &subgroup) == field.one()
}

/// Primes of 62 bits that are one modulo `order`, so that few residues are powers.
pub(super) fn primes_with_roots_of_unity(
    order: u64,
    skipped: u64,
) -> impl Iterator<Item = WordField> {
    let multiples =
        ((1 << 61) / order + 1 + skipped..(1 << 62) / order).map(move |k| k * order + 1);
    multiples.filter(|&p| primes::is_prime_word(p)).map(WordField::new)
}

/// For a `base` above one.
fn exact_root(base: &Integer, exponent: u64) -> Option<Integer> {
    let exponent = usize::try_from(exponent).ok().filter(|&exponent| exponent < base.bits())?;
    Some(base.root(exponent)).filter(|root| root.pow(exponent) == *base)
}

fn least_factor(n: u64, mut trial: u64, context: &Context) -> Result<u64> {
    while !n.is_multiple_of(trial) {
        trial += 1;
        if trial.is_multiple_of(1 << 20) {
            context.check()?;
        }
    }
    Ok(trial)
}
