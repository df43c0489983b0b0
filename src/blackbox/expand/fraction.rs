//! Rational functions whose denominators stay factored as they were written.

use std::collections::BTreeMap;

use super::Meter;
use crate::arith::{Integer, Ring};
use crate::base::{Error, Result, limits};
use crate::sparse::{Poly, Polynomial};

type P = Poly<Integer>;

/// `numerator / (scale * product of denominator)`. It need not be in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub numerator: P,
    /// Positive over Q, and one over a finite field.
    pub scale: Integer,
    /// Normalized polynomials that are not constant, with positive exponents.
    pub denominator: BTreeMap<P, u64>,
}

impl From<P> for Fraction {
    fn from(numerator: P) -> Self {
        Self { numerator, scale: Integer::ONE, denominator: BTreeMap::new() }
    }
}

impl From<&Polynomial> for Fraction {
    fn from(polynomial: &Polynomial) -> Self {
        Self { scale: polynomial.denominator().clone(), ..polynomial.numerator().clone().into() }
    }
}

impl Fraction {
    /// The numerators of `fractions` over a common denominator, and the reciprocal of that.
    pub(super) fn common(fractions: &[&Self], meter: &Meter) -> Result<(Vec<P>, Self)> {
        let mut common = Self::from(meter.constant(Integer::ONE));
        for fraction in fractions {
            common.scale *= &(&fraction.scale / &fraction.scale.gcd(&common.scale));
            for (factor, &exponent) in &fraction.denominator {
                let most = common.denominator.entry(factor.clone()).or_insert(0);
                *most = exponent.max(*most);
            }
        }
        let raise = |fraction: &&Self| {
            let missing = &common.scale / &fraction.scale;
            if missing.is_one() && common.denominator == fraction.denominator {
                return Ok(fraction.numerator.clone());
            }
            let mut factors = vec![meter.constant(missing)];
            for (factor, &most) in &common.denominator {
                let present = fraction.denominator.get(factor).unwrap_or(&0);
                factors.push(meter.pow(factor, most - present)?);
            }
            meter.product(&factors.iter().chain([&fraction.numerator]).collect::<Vec<_>>())
        };
        Ok((fractions.iter().map(raise).collect::<Result<_>>()?, common))
    }

    pub(super) fn sum(summands: &[(&Self, bool)], meter: &Meter) -> Result<Self> {
        let (fractions, signs): (Vec<&Self>, Vec<bool>) = summands.iter().copied().unzip();
        if fractions.len() > 2 && fractions.iter().any(|term| !term.denominator.is_empty()) {
            // Cancelling at each step keeps a telescoping sum small.
            return summands.iter().try_fold(Self::from(meter.zero()), |sum, &next| {
                Self::sum(&[(&sum, false), next], meter)?.cancelled(meter)
            });
        }
        let (numerators, common) = Self::common(&fractions, meter)?;
        let signed = numerators.into_iter().zip(signs).map(|(poly, sign)| meter.signed(poly, sign));
        Ok(Self { numerator: meter.sum(signed.collect())?, ..common })
    }

    pub(super) fn product(factors: &[&Self], meter: &Meter) -> Result<Self> {
        let numerators: Vec<&P> = factors.iter().map(|factor| &factor.numerator).collect();
        let mut product = Self::from(meter.product(&numerators)?);
        for factor in factors {
            limits::INTEGER_BITS.check((product.scale.bits() + factor.scale.bits()) as u64)?;
            product.scale *= &factor.scale;
            for (below, &exponent) in &factor.denominator {
                product.put_below(below.clone(), exponent)?;
            }
        }
        Ok(product)
    }

    fn put_below(&mut self, factor: P, exponent: u64) -> Result<()> {
        if exponent == 0 || factor.is_constant() {
            return Ok(());
        }
        let total = self.denominator.entry(factor).or_insert(0);
        *total = total.saturating_add(exponent);
        limits::DEGREE.check(*total)
    }

    pub(super) fn pow(&self, exponent: u64, meter: &Meter) -> Result<Self> {
        let mut power = Self::from(meter.pow(&self.numerator, exponent)?);
        power.scale =
            meter.pow(&meter.constant(self.scale.clone()), exponent)?.coefficients()[0].clone();
        for (factor, times) in &self.denominator {
            power.put_below(factor.clone(), times.saturating_mul(exponent))?;
        }
        Ok(power)
    }

    pub(super) fn over(&self, divisor: &Self, meter: &Meter) -> Result<Self> {
        if divisor.numerator.is_zero() {
            return Err(Error::input("the expression divides by zero"));
        }
        let field = meter.field;
        let (unit, normal) = divisor.numerator.normalized(field);
        let mut above = vec![meter.constant(divisor.scale.clone())];
        for (factor, &exponent) in &divisor.denominator {
            above.push(meter.pow(factor, exponent)?);
        }
        let inverse = field.div_exact(&Integer::ONE, &unit);
        let scale = if inverse.is_some() { Integer::ONE } else { unit.abs() };
        above.push(meter.constant(inverse.unwrap_or_else(|| &unit / &scale)));
        let above = meter.product(&above.iter().collect::<Vec<_>>())?;
        let mut reciprocal = Self { scale, ..above.into() };
        let (monomial, rest) = normal.strip_monomial();
        for (variable, &exponent) in monomial.iter().enumerate().filter(|(_, e)| **e > 0) {
            reciprocal
                .put_below(Poly::variable(field, monomial.len(), variable), exponent.into())?;
        }
        reciprocal.put_below(rest.into_owned(), 1)?;
        Self::product(&[self, &reciprocal], meter)?.cancelled(meter)
    }

    /// Divides by each factor of the denominator as often as that is exact. Nothing is left below
    /// exactly when this is a polynomial, because the factors are primitive (Gauss's lemma).
    pub fn cancelled(mut self, meter: &Meter) -> Result<Self> {
        for (factor, exponent) in &mut self.denominator {
            while *exponent > 0 && !self.numerator.is_zero() {
                let Some(quotient) = meter.div(&self.numerator, factor)? else { break };
                (self.numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        self.denominator.retain(|_, exponent| *exponent > 0 && !self.numerator.is_zero());
        Ok(self)
    }

    /// `self` with `numerator` in place of its own.
    pub(super) fn with_numerator(&self, numerator: P) -> Self {
        Self { numerator, scale: self.scale.clone(), denominator: self.denominator.clone() }
    }
}
