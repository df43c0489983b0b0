//! The answer of an interpolation.

use std::fmt;

use crate::questions::pieces::Powers;
use crate::sparse::{Format, Polynomial};

/// An expanded numerator over a factored denominator. It prints as one expression.
/// See [`Solver::interpolate_quotient`](crate::Solver::interpolate_quotient) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    pub(super) numerator: Polynomial,
    pub(super) denominator: Powers,
}

impl Quotient {
    /// It carries the constant factor.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// Irreducible factors as in a [`Factorization`](crate::Factorization); none for a polynomial.
    pub fn denominator(&self) -> &[(Polynomial, u64)] {
        &self.denominator
    }

    /// One expression in the given syntax.
    pub fn to_string_in(&self, format: Format) -> String {
        let (above, below) =
            (format.polynomial(&self.numerator), format.product(None, &self.denominator));
        match format {
            _ if self.denominator.is_empty() => above,
            Format::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            _ => format!("({above})/({below})"),
        }
    }
}

impl fmt::Display for Quotient {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_string_in(Format::Plain))
    }
}
