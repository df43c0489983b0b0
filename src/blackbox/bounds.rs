//! Bounds that can be read off an expression without expanding it.

use std::convert::Infallible;

use crate::arith::Integer;
use crate::expression::{Expression, Node};
use crate::sparse::{Poly, Polynomial};

/// Upper bounds on a polynomial, with integer coefficients if the field is Q. They saturate.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Size {
    pub degrees: Vec<u64>,
    pub total: u64,
    /// A lower bound on the total degree of every term.
    lowest: u64,
    /// The logarithm of the sum of the coefficients' absolute values. It has meaning only over Q.
    pub bits: f64,
    pub terms: f64,
}

impl Size {
    fn one(variables: usize) -> Self {
        Self { degrees: vec![0; variables], total: 0, lowest: 0, bits: 0.0, terms: 1.0 }
    }

    /// For at most `degree` in each variable.
    pub fn within(variables: usize, degree: u64, terms: f64, bits: f64) -> Self {
        let total = degree.saturating_mul(variables as u64);
        Self { degrees: vec![degree; variables], total, lowest: 0, bits, terms }.capped()
    }

    pub fn of(poly: &Poly<Integer>) -> Self {
        let totals = poly.weights(&vec![1; poly.variables()]);
        let mut norm = Integer::ZERO;
        poly.coefficients().iter().for_each(|c| norm += &c.abs());
        Self {
            degrees: poly.degrees().into_iter().map(u64::from).collect(),
            total: totals.iter().copied().max().unwrap_or(0),
            lowest: totals.iter().copied().min().unwrap_or(u64::MAX),
            bits: log2(&norm),
            terms: poly.len() as f64,
        }
    }

    pub fn times(mut self, other: &Self) -> Self {
        self.degrees.iter_mut().zip(&other.degrees).for_each(|(a, b)| *a = a.saturating_add(*b));
        self.total = self.total.saturating_add(other.total);
        self.lowest = self.lowest.saturating_add(other.lowest);
        self.bits += other.bits;
        self.terms *= other.terms;
        self.capped()
    }

    pub fn plus(mut self, other: &Self) -> Self {
        self.degrees.iter_mut().zip(&other.degrees).for_each(|(a, b)| *a = *b.max(a));
        self.total = self.total.max(other.total);
        self.lowest = self.lowest.min(other.lowest);
        let (small, large) = (self.bits.min(other.bits), self.bits.max(other.bits));
        self.bits = large + (1.0 + (small - large).exp2()).log2();
        self.terms += other.terms;
        self.capped()
    }

    pub fn pow(&self, exponent: u64) -> Self {
        Self {
            degrees: self.degrees.iter().map(|degree| degree.saturating_mul(exponent)).collect(),
            total: self.total.saturating_mul(exponent),
            lowest: self.lowest.saturating_mul(exponent),
            bits: self.bits * exponent as f64,
            terms: multisets(self.terms, exponent as f64),
        }
        .capped()
    }

    /// For a product of `count` polynomials within these bounds, which may all differ.
    pub fn product_of(&self, count: u64) -> Self {
        Self { terms: self.terms.powf(count as f64), ..self.pow(count) }.capped()
    }

    /// Cuts the terms down to the monomials that the degrees allow.
    fn capped(mut self) -> Self {
        const HUGE: f64 = 1e100;
        let used = self.degrees.iter().filter(|&&degree| degree > 0).count() as f64;
        let in_box: f64 = self.degrees.iter().map(|&degree| degree as f64 + 1.0).product();
        let slack = if self.lowest >= self.total { 0.0 } else { 1.0 };
        let in_simplex = multisets(used + slack, self.total as f64);
        self.terms = self.terms.min(in_box).min(in_simplex).min(HUGE);
        self.bits = self.bits.min(HUGE);
        self
    }

    /// The bounds that hold for a polynomial within both.
    fn meet(mut self, other: &Self) -> Self {
        self.degrees.iter_mut().zip(&other.degrees).for_each(|(a, b)| *a = *b.min(a));
        self.total = self.total.min(other.total);
        self.lowest = self.lowest.max(other.lowest);
        self.bits = self.bits.min(other.bits);
        self.terms = self.terms.min(other.terms);
        self.capped()
    }

    /// Bounds on all the coefficients of the powers of `variable` together.
    fn without(mut self, variable: usize) -> Self {
        self.lowest = self.lowest.saturating_sub(std::mem::take(&mut self.degrees[variable]));
        self
    }

    /// Bounds on any divisor. The norm is bounded through Mahler's measure.
    fn of_divisor(mut self) -> Self {
        self.bits += self.degrees.iter().map(|&degree| degree as f64).sum::<f64>();
        Self { lowest: 0, terms: f64::INFINITY, ..self }.capped()
    }
}

/// An upper bound on the logarithm of the absolute value; zero for zero.
pub(crate) fn log2(n: &Integer) -> f64 {
    n.to_i64().map_or(n.bits() as f64, |small| (small.unsigned_abs().max(1) as f64).log2())
}

/// The ways to draw `count` times from `kinds`, in any order; infinite if huge.
pub(super) fn multisets(kinds: f64, count: f64) -> f64 {
    let (few, many) = ((kinds - 1.0).min(count), (kinds - 1.0).max(count));
    if few > 400.0 {
        return f64::INFINITY;
    }
    (1..=few as u32).map(f64::from).fold(1.0, |ways, i| ways * (many + i) / i).round()
}

/// Bounds on the two parts of one way to write a rational function as a quotient of polynomials.
/// If the function is a polynomial, the numerator's degrees bound its degrees.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub numerator: Size,
    pub denominator: Size,
}

impl Bounds {
    pub fn of(polynomial: &Polynomial) -> Self {
        let one = Size::one(polynomial.variables().len());
        let denominator = Size { bits: log2(polynomial.denominator()), ..one };
        Self { numerator: Size::of(polynomial.numerator()), denominator }
    }

    /// For a polynomial with integer coefficients.
    pub fn within(numerator: Size) -> Self {
        Self { denominator: Size::one(numerator.degrees.len()), numerator }
    }

    fn one(variables: usize) -> Self {
        Self { numerator: Size::one(variables), denominator: Size::one(variables) }
    }

    /// Whether no variable can occur in a denominator.
    pub fn is_polynomial(&self) -> bool {
        self.denominator.total == 0
    }

    pub fn times(self, other: &Self) -> Self {
        Self {
            numerator: self.numerator.times(&other.numerator),
            denominator: self.denominator.times(&other.denominator),
        }
    }

    pub fn plus(self, other: &Self) -> Self {
        let crossed = other.numerator.clone().times(&self.denominator);
        Self {
            numerator: self.numerator.times(&other.denominator).plus(&crossed),
            denominator: self.denominator.times(&other.denominator),
        }
    }

    pub fn pow(&self, exponent: u64) -> Self {
        Self {
            numerator: self.numerator.pow(exponent),
            denominator: self.denominator.pow(exponent),
        }
    }

    pub fn inverse(&self) -> Self {
        Self { numerator: self.denominator.clone(), denominator: self.numerator.clone() }
    }

    /// Bounds on a sum of products of `most` or fewer coefficients in `variable`, as many as the
    /// rows that this operand gives to Sylvester's matrix.
    fn sylvester_rows(&self, variable: usize, most: u64) -> Self {
        let mut rows = self.clone();
        if self.denominator.degrees[variable] > 0 {
            rows.numerator = rows.numerator.of_divisor();
            rows.denominator = rows.denominator.of_divisor();
        }
        // The true degrees may be lower than their bounds, so nothing is known from below.
        let part = |size: Size| {
            let size = Size { terms: size.terms + 1.0, lowest: 0, ..size.without(variable) };
            size.pow(most.max(1))
        };
        Self { numerator: part(rows.numerator), denominator: part(rows.denominator) }
    }
}

/// Every term of a determinant is a term of the product of the row sums, and of the column sums.
fn determinant(variables: usize, size: usize, entries: &[&Bounds]) -> Bounds {
    let by = |entry: &dyn Fn(usize, usize) -> usize| {
        let line = |i| {
            (1..size).fold(entries[entry(i, 0)].clone(), |sum, j| sum.plus(entries[entry(i, j)]))
        };
        (0..size).fold(Bounds::one(variables), |product, i| product.times(&line(i)))
    };
    let (rows, columns) = (by(&|i, j| i * size + j), by(&|i, j| j * size + i));
    // Both have the product of all denominators below, so they bound the same numerator.
    Bounds { numerator: rows.numerator.meet(&columns.numerator), ..rows }
}

impl Expression {
    pub fn bounds(&self) -> Bounds {
        let one = || Bounds::one(self.variables.len());
        let Ok(bounds) = self.fold::<Bounds, Infallible>(|node, operands| {
            let degree = |operand: usize, of: usize| operands[operand].numerator.degrees[of];
            Ok(match *node {
                Node::Leaf(ref polynomial) => Bounds::of(polynomial),
                Node::Sum(_) => operands.split_first().map_or_else(one, |(&first, rest)| {
                    rest.iter().fold(first.clone(), |sum, next| sum.plus(next))
                }),
                Node::Product(_) => operands.iter().fold(one(), |all, next| all.times(next)),
                Node::Quotient(..) => operands[1].inverse().times(operands[0]),
                Node::Power(_, exponent) => operands[0].pow(exponent),
                Node::Determinant { size, .. } => determinant(self.variables.len(), size, operands),
                Node::Resultant { variable, .. } => {
                    let rows =
                        |i: usize| operands[i].sylvester_rows(variable, degree(1 - i, variable));
                    rows(0).times(&rows(1))
                }
                Node::Discriminant { variable, .. } => {
                    // Sylvester's matrix of f and f', with one column divided by the leading
                    // coefficient. Differentiating multiplies a row's norm by at most the degree.
                    let m = degree(0, variable).max(1);
                    let mut rows = operands[0].sylvester_rows(variable, m.saturating_mul(2) - 2);
                    rows.numerator.bits += (m as f64 + 1.0) * (m as f64 + 1.0).log2();
                    rows
                }
            })
        });
        bounds
    }
}
