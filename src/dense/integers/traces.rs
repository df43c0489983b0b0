//! Numbers, one for each p-adic factor, that add up to something small over a true factor.
//!
//! They are the coefficients of `f g' / g` (Belabas, van Hoeij, Klüners and Steel), which is
//! additive in `g`. Column `j` is the coefficient `j` places below the leading one.

use super::arithmetic::bit_length;
use crate::arith::{Integer, Integers};
use crate::dense;

/// For each column, bits enough for its value at any divisor of `f` over the integers.
///
/// `f g' / g` is the sum of `f / (x - a)` over the roots of `g`. The coefficient of `x^(m-1)` in that
/// is the sum of `f[i] a^(i-m)` over `i >= m`, and also minus the sum over `i < m`. Take a line
/// that touches the upper hull of the points `(i, bits of f[i])` at `m`: whatever the size of `a`,
/// in one of the two sums no term exceeds the height of the hull there.
pub(super) fn column_bounds(f: &[Integer]) -> Vec<usize> {
    let mut hull: Vec<(usize, usize)> = Vec::new();
    for (x, y) in f.iter().rev().map(Integer::bits).enumerate().filter(|&(_, bits)| bits > 0) {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && y1 * (x - x0) <= y0 * (x - x1) + y * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let heights = hull.iter().zip(&hull[1..]).flat_map(|(&(x0, y0), &(x1, y1))| {
        (x0..x1).map(move |x| (y0 * (x1 - x) + y1 * (x - x0)).div_ceil(x1 - x0))
    });
    heights.map(|height| height + 2 * bit_length(f.len())).collect()
}

/// Works out the columns in turn, dividing `f` by each factor from the top.
pub(super) struct Traces<'a> {
    f: &'a [Integer],
    parts: Vec<Part<'a>>,
    modulus: &'a Integer,
    bounds: std::vec::IntoIter<usize>,
}

struct Part<'a> {
    factor: &'a [Integer],
    derivative: Vec<Integer>,
    /// The coefficients so far of `f / factor`, highest first.
    quotient: Vec<Integer>,
}

impl<'a> Traces<'a> {
    pub fn new(f: &'a [Integer], factors: Vec<&'a [Integer]>, modulus: &'a Integer) -> Self {
        let mut bounds = column_bounds(f).into_iter();
        // Column 0 only counts the degree.
        bounds.next();
        let part = |factor| {
            let quotient = vec![f[f.len() - 1].clone()];
            Part { factor, derivative: dense::derivative(&Integers, factor), quotient }
        };
        Self { f, parts: factors.into_iter().map(part).collect(), modulus, bounds }
    }
}

/// Ends at the first column whose bound leaves too little of the modulus.
impl Iterator for Traces<'_> {
    type Item = Column;

    fn next(&mut self) -> Option<Column> {
        let spare = self.modulus.bits().saturating_sub(self.bounds.next()? + 1);
        if spare < Column::LEAST_BITS {
            return None;
        }
        let fraction = |Part { factor, derivative, quotient }: &mut Part| {
            if factor.is_empty() {
                return Integer::ZERO;
            }
            let known = Integer::dot(factor.iter().rev().skip(1).zip(quotient.iter().rev()));
            quotient
                .push((&self.f[self.f.len() - 1 - quotient.len()] - &known).modulo(self.modulus));
            let value = Integer::dot(derivative.iter().rev().zip(quotient.iter().rev()));
            &(&value.modulo(self.modulus) << (spare + 1)) / self.modulus
        };
        Some(Column { fractions: self.parts.iter_mut().map(fraction).collect(), spare })
    }
}

pub(super) struct Column {
    /// The first `spare + 1` bits of each `value / modulus`.
    fractions: Vec<Integer>,
    /// Over a true factor, the values add up to within `2^-spare` moduli of a multiple of it.
    spare: usize,
}

impl Column {
    pub const LEAST_BITS: usize = 32;

    pub const STEP_BITS: usize = 22;

    pub fn spare(&self) -> usize {
        self.spare
    }

    /// The last `LEAST_BITS` bits of the fractions `value / modulus`, rounded to `STEP_BITS` more
    /// places each time. Over a true factor with s parts, each adds up to at most `s / 2 + 1`.
    pub fn windows(&self) -> impl DoubleEndedIterator<Item = Vec<i32>> {
        let first = Self::LEAST_BITS + (self.spare - Self::LEAST_BITS) % Self::STEP_BITS;
        (first..self.spare + 1).step_by(Self::STEP_BITS).map(|shift| {
            let round = |fraction: &Integer| {
                let doubled = (fraction >> (self.spare - shift)).with_words(|words| words[0]);
                (doubled.wrapping_add(1) >> 1) as i32
            };
            self.fractions.iter().map(round).collect()
        })
    }
}
