//! Numbers, one for each p-adic factor, that add up to something small over a true factor.
//!
//! They are the coefficients of `f g' / g` (Belabas, van Hoeij, Klüners and Steel), which is
//! additive in `g`. Column `j` is the coefficient `j` places below the leading one.

use super::arithmetic::bit_length;
use crate::arith::Integer;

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

/// Works out the columns in turn, from the power sums of each factor's roots.
pub(super) struct Traces<'a> {
    f: &'a [Integer],
    factors: Vec<&'a [Integer]>,
    modulus: &'a Integer,
    bounds: std::vec::IntoIter<usize>,
    power_sums: Vec<Vec<Integer>>,
}

impl<'a> Traces<'a> {
    pub fn new(f: &'a [Integer], factors: Vec<&'a [Integer]>, modulus: &'a Integer) -> Self {
        let mut bounds = column_bounds(f).into_iter();
        // Column 0 only counts the degree.
        bounds.next();
        let power_sums = factors.iter().map(|factor| vec![(factor.len() - 1).into()]).collect();
        Self { f, factors, modulus, bounds, power_sums }
    }
}

/// Ends at the first column whose bound leaves too little of the modulus.
impl<'a> Iterator for Traces<'a> {
    type Item = Column<'a>;

    fn next(&mut self) -> Option<Column<'a>> {
        let spare = self.modulus.bits().saturating_sub(self.bounds.next()? + 1);
        if spare < Column::LEAST_BITS {
            return None;
        }
        let value = |(factor, sums): (&&[Integer], &mut Vec<Integer>)| {
            // Newton's identity.
            let (order, lower) = (sums.len(), factor.iter().rev().skip(1));
            let mut sum = dot(lower.clone(), sums[1..].iter().rev());
            if let Some(c) = lower.clone().nth(order - 1) {
                sum += &(c * &order.into());
            }
            sums.push((-&sum).modulo(self.modulus));
            dot(self.f.iter().rev(), sums.iter().rev()).modulo(self.modulus)
        };
        let values = self.factors.iter().zip(&mut self.power_sums).map(value).collect();
        Some(Column { values, modulus: self.modulus, spare })
    }
}

fn dot<'a>(a: impl Iterator<Item = &'a Integer>, b: impl Iterator<Item = &'a Integer>) -> Integer {
    let mut sum = Integer::ZERO;
    a.zip(b).filter(|(a, _)| !a.is_zero()).for_each(|(a, b)| sum += &(a * b));
    sum
}

pub(super) struct Column<'a> {
    values: Vec<Integer>,
    modulus: &'a Integer,
    /// Over a true factor, the values add up to within `2^-spare` moduli of a multiple of it.
    spare: usize,
}

impl Column<'_> {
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
            let round = |value: &Integer| {
                let doubled = (&(value << (shift + 1)) / self.modulus).with_words(|words| words[0]);
                (doubled.wrapping_add(1) >> 1) as i32
            };
            self.values.iter().map(round).collect()
        })
    }
}
