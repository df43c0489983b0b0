//! Fractions in lowest terms.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::Integer;

/// The denominator is positive and prime to the numerator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// `denominator` must not be zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Self {
        if denominator.is_one() {
            return numerator.into();
        }
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -&common } else { common };
        Self { numerator: &numerator / &common, denominator: &denominator / &common }
    }

    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        (!self.numerator.is_zero())
            .then(|| Self::new(self.denominator.clone(), self.numerator.clone()))
    }

    pub fn pow(&self, exponent: usize) -> Self {
        let (numerator, denominator) = (&self.numerator, &self.denominator);
        Self { numerator: numerator.pow(exponent), denominator: denominator.pow(exponent) }
    }
}

impl From<Integer> for Rational {
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: Integer::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: Self) -> Rational {
        if self.denominator == other.denominator {
            return Rational::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let sum = &(&self.numerator * &other.denominator) + &(&other.numerator * &self.denominator);
        Rational::new(sum, &self.denominator * &other.denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: Self) -> Rational {
        self.add(&-other)
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: Self) -> Rational {
        Rational::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.numerator)?;
        if self.denominator.is_one() { Ok(()) } else { write!(out, "/{}", self.denominator) }
    }
}
