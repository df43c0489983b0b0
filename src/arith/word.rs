//! GF(p) for a prime below 2^64.

use super::{FiniteField, Integer, Ring};
use crate::base::Rng;

/// Elements are the residues `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordField {
    p: u64,
    /// How far `p` must move left to fill a word.
    shift: u32,
    /// Möller and Granlund's reciprocal of `p << shift`.
    reciprocal: u64,
}

impl WordField {
    /// `p` must be prime for division; the ring operations need only `p >= 2`.
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64 }
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        self.p
    }

    /// The residue of `wide >> shift`, for a multiple of `2^shift` below `p << (64 + shift)`.
    #[inline]
    fn reduce_shifted(&self, wide: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (wide >> 64)).wrapping_add(wide);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (wide as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(
            rest > estimate as u64,
            rest.wrapping_add(divisor),
            rest,
        );
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of `high * 2^64 + low`, for `high < p`.
    #[inline]
    fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.reduce_shifted((u128::from(high) << 64 | u128::from(low)) << (self.shift & 63))
    }

    #[inline]
    pub fn reduce_word(&self, word: u64) -> u64 {
        self.reduce_pair(0, word)
    }

    #[inline]
    pub fn reduce_wide(&self, wide: u128) -> u64 {
        let high = (wide >> 64) as u64;
        self.reduce_pair(if high < self.p { high } else { self.reduce_word(high) }, wide as u64)
    }

    /// The representative of least absolute value.
    #[inline]
    pub fn signed(&self, a: u64) -> i64 {
        (if a > self.p / 2 { a.wrapping_sub(self.p) } else { a }) as i64
    }

    /// The residue of a sum of products, with one reduction at the end.
    #[inline]
    pub(super) fn sum_products(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut sum, mut carries) = (0u128, 0u64);
        for (a, b) in pairs {
            let (next, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (next, carries + u64::from(carry));
        }
        if carries == 0 {
            return self.reduce_wide(sum);
        }
        self.reduce_pair(self.reduce_wide(u128::from(carries) << 64 | sum >> 64), sum as u64)
    }
}

impl Ring for WordField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.p - b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_shifted(u128::from(*a) * u128::from(b << self.shift))
    }

    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(b)))
    }

    #[inline]
    fn reduce(&self, n: &Integer) -> u64 {
        if let Some(small) = n.to_i64().filter(|small| small.unsigned_abs() < self.p) {
            return (small as u64).wrapping_add((small >> 63) as u64 & self.p);
        }
        let size =
            n.with_words(|words| words.iter().rfold(0, |rest, &w| self.reduce_pair(rest, w)));
        if n.is_negative() { self.neg(&size) } else { size }
    }
}

impl FiniteField for WordField {
    fn characteristic(&self) -> Integer {
        self.p.into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn inv(&self, a: &u64) -> u64 {
        // The cofactors alternate in sign, so their sizes are tracked and the sign is put back.
        let (mut r0, mut r1, mut t0, mut t1, mut negative) = (self.p, *a, 0u64, 1u64, true);
        while r1 != 0 {
            (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
        }
        if negative { self.neg(&t0) } else { t0 }
    }

    #[inline]
    fn encode(&self, a: &u64) -> Integer {
        (*a).into()
    }

    #[inline]
    fn decode(&self, code: &Integer) -> u64 {
        self.reduce(code)
    }

    fn order(&self) -> Integer {
        self.p.into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.below(self.p)
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_products(a.iter().copied().zip(b.iter().copied()))
    }
}
