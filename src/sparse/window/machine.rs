//! Integers in machine words.
//!
//! No sum of n bits overflows if it starts below 2^(n - 2) and its products add up to less than
//! that. A sum has at most one product for each term of the outer polynomial, which bounds the
//! inner factors.

use std::borrow::Cow;

use super::Arithmetic;
use crate::arith::Integer;

/// The bits of the largest of `integers`.
pub(in crate::sparse) fn largest_bits(integers: &[Integer]) -> usize {
    let (mut sizes, mut bits) = (0, 0);
    for integer in integers {
        match integer.to_i64() {
            Some(small) => sizes |= small.unsigned_abs(),
            None => bits = bits.max(integer.bits()),
        }
    }
    bits.max(64 - sizes.leading_zeros() as usize)
}

/// The most bits of an inner factor, if that is at least `inner_bits` and `outer` fits too.
fn room(outer: &[Integer], inner_bits: usize, factor_bits: u32, sum_bits: u32) -> Option<u32> {
    let add_size = |size: u128, c: &Integer| size.checked_add(c.to_i128()?.unsigned_abs());
    let outer_bits = outer.iter().try_fold(0, add_size)?.checked_ilog2()? + 1;
    let room = sum_bits.checked_sub(outer_bits)?.min(factor_bits);
    (outer_bits <= factor_bits && inner_bits <= room as usize).then_some(room)
}

/// The quotient of `-sum` by `lead`, if it is exact and has at most `room` bits.
#[inline]
fn cancelling(sum: i128, lead: i128, room: u32) -> Option<i128> {
    let quotient = match (i64::try_from(-sum), i64::try_from(lead)) {
        (Ok(sum), Ok(lead)) => sum.checked_div(lead)?.into(),
        _ => -sum / lead,
    };
    (quotient.unsigned_abs() >> room == 0 && quotient * lead == -sum).then_some(quotient)
}

/// Factors of one word, and sums of two.
pub(in crate::sparse) struct SingleWord {
    lead: i128,
    room: u32,
}

impl SingleWord {
    /// No coefficient of a dividend may have more.
    pub const SUM_BITS: usize = 126;

    /// `None` unless products of `outer` with factors of `inner_bits` bits fit.
    pub fn new(outer: &[Integer], inner_bits: usize) -> Option<Self> {
        let room = room(outer, inner_bits, 63, Self::SUM_BITS as u32)?;
        Some(Self { lead: outer[0].to_i128()?, room })
    }
}

impl Arithmetic for SingleWord {
    type Elem = Integer;
    type Factor = i64;
    type Sum = i128;

    const PRODUCTS_BETWEEN_CHECKS: usize = 1 << 20;

    fn factors<'a>(&self, elements: &'a [Integer]) -> Cow<'a, [i64]> {
        elements.iter().map(|c| c.to_i64().unwrap_or_default()).collect()
    }

    fn zero(&self) -> i128 {
        0
    }

    #[inline]
    fn is_zero(&self, sum: &i128) -> bool {
        *sum == 0
    }

    #[inline]
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }

    #[inline]
    fn negative(&self, element: &Integer) -> i128 {
        -element.to_i128().unwrap_or_default()
    }

    #[inline]
    fn cancelling(&self, sum: &i128) -> Option<i64> {
        cancelling(*sum, self.lead, self.room).map(|quotient| quotient as i64)
    }

    #[inline]
    fn sum_to_element(&self, sum: i128) -> Integer {
        sum.into()
    }

    #[inline]
    fn factor_to_element(&self, factor: i64) -> Integer {
        factor.into()
    }

    fn bytes(&self, _: &i64) -> usize {
        size_of::<Integer>()
    }
}

/// Factors of two words, and sums of four.
pub(in crate::sparse) struct DoubleWord {
    lead: i128,
    room: u32,
}

impl DoubleWord {
    /// No coefficient of a dividend may have more.
    pub const SUM_BITS: usize = 254;

    /// `None` unless products of `outer` with factors of `inner_bits` bits fit.
    pub fn new(outer: &[Integer], inner_bits: usize) -> Option<Self> {
        let room = room(outer, inner_bits, 126, Self::SUM_BITS as u32)?;
        Some(Self { lead: outer[0].to_i128()?, room })
    }
}

/// `low + 2^64 high`, both signed.
#[derive(Clone, Copy)]
pub(in crate::sparse) struct Halves {
    low: i64,
    high: i64,
}

impl From<i128> for Halves {
    fn from(n: i128) -> Self {
        Self { low: n as i64, high: ((n - i128::from(n as i64)) >> 64) as i64 }
    }
}

/// 256 bits in two's complement.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::sparse) struct Wide {
    low: u128,
    high: i128,
}

impl Wide {
    fn negated(self) -> Self {
        Self { low: self.low.wrapping_neg(), high: !self.high + i128::from(self.low == 0) }
    }

    /// Its value, if that has at most 126 bits.
    fn narrow(self) -> Option<i128> {
        let low = self.low as i128;
        (low >> 126 == self.high && low >> 127 == self.high).then_some(low)
    }
}

impl Arithmetic for DoubleWord {
    type Elem = Integer;
    type Factor = Halves;
    type Sum = Wide;

    const PRODUCTS_BETWEEN_CHECKS: usize = 1 << 20;

    fn factors<'a>(&self, elements: &'a [Integer]) -> Cow<'a, [Halves]> {
        elements.iter().map(|c| c.to_i128().unwrap_or_default().into()).collect()
    }

    fn zero(&self) -> Wide {
        Wide::default()
    }

    #[inline]
    fn is_zero(&self, sum: &Wide) -> bool {
        *sum == Wide::default()
    }

    #[inline]
    fn add_product(&self, sum: &mut Wide, a: &Halves, b: &Halves) {
        let times = |a: i64, b: i64| i128::from(a) * i128::from(b);
        let lowest = times(a.low, b.low);
        let middle = times(a.low, b.high) + times(a.high, b.low) + (lowest >> 64);
        let (low, carry) =
            sum.low.overflowing_add((middle << 64) as u128 | u128::from(lowest as u64));
        *sum = Wide {
            low,
            high: sum.high + times(a.high, b.high) + (middle >> 64) + i128::from(carry),
        };
    }

    #[inline]
    fn negative(&self, element: &Integer) -> Wide {
        let size = element.with_words(|words| {
            let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
            Wide { low: word(1) << 64 | word(0), high: (word(3) << 64 | word(2)) as i128 }
        });
        if element.is_negative() { size } else { size.negated() }
    }

    fn cancelling(&self, sum: &Wide) -> Option<Halves> {
        if let Some(sum) = sum.narrow() {
            return cancelling(sum, self.lead, self.room).map(Halves::from);
        }
        let quotient = self.sum_to_element(sum.negated()).div_exact(&self.lead.into())?;
        quotient.to_i128().filter(|_| quotient.bits() <= self.room as usize).map(Halves::from)
    }

    fn sum_to_element(&self, sum: Wide) -> Integer {
        if let Some(sum) = sum.narrow() {
            return sum.into();
        }
        let Wide { low, high } = if sum.high < 0 { sum.negated() } else { sum };
        let words = [low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64];
        if sum.high < 0 { -&Integer::from_words(&words) } else { Integer::from_words(&words) }
    }

    #[inline]
    fn factor_to_element(&self, Halves { low, high }: Halves) -> Integer {
        ((i128::from(high) << 64) + i128::from(low)).into()
    }

    fn bytes(&self, _: &Halves) -> usize {
        2 * size_of::<Integer>()
    }
}
