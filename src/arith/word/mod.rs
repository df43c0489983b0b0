//! GF(p) for a prime below 2^64.

mod slices;

use super::kernels::lanes::{PRIME_BOUND, Prime};
use super::kernels::{Simd, modular};
use super::{FiniteField, Integer, Ring, scalar};

/// Elements are the residues `0..p`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    p: u64,
    /// How far `p` must move left to fill a word.
    shift: u32,
    /// Möller and Granlund's reciprocal of `p << shift`.
    reciprocal: u64,
    /// The first powers of 2^64, which reduce a long integer with independent products.
    radices: [u64; 9],
    simd: Option<Simd>,
    lanes: Prime,
}

impl PartialEq for WordField {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl Eq for WordField {}

impl WordField {
    /// `p` must be prime for division; the ring operations need only `p >= 2`.
    pub fn new(p: u64) -> Self {
        Self::with_kernels(p, Simd::chosen())
    }

    pub(super) fn with_kernels(p: u64, simd: Option<Simd>) -> Self {
        let shift = p.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(p << shift)) as u64;
        let (simd, lanes) = (simd.filter(|_| p < PRIME_BOUND), Prime::new(p));
        let mut field = Self { p, shift, reciprocal, radices: [1; 9], simd, lanes };
        (1..9).for_each(|k| field.radices[k] = field.reduce_pair(field.radices[k - 1], 0));
        field
    }

    /// The kernels, if they repay their call for so many products.
    #[inline]
    fn simd_for(&self, products: usize) -> Option<Simd> {
        self.simd.filter(|_| products >= 6)
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        self.p
    }

    #[inline]
    pub(super) fn lanes(&self) -> &Prime {
        &self.lanes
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

    #[inline(never)]
    fn reduce_large(&self, n: &Integer) -> u64 {
        let size = n.with_words(|words| match *words {
            [low] => self.reduce_word(low),
            [low, high] => self.reduce_wide(u128::from(high) << 64 | u128::from(low)),
            _ => words.chunks(self.radices.len() - 1).rfold(0, |rest, chunk| {
                let digits = chunk.iter().copied().chain([rest]);
                self.sum_products(digits.zip(self.radices))
            }),
        });
        std::hint::select_unpredictable(n.is_negative(), self.neg(&size), size)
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

    fn mul_each(&self, out: &mut [u64], row: &[u64]) {
        match self.simd_for(out.len()) {
            Some(simd) => modular::mul_each(simd, &self.lanes, out, row),
            None => scalar::mul_each(self, out, row),
        }
    }

    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(b)))
    }

    #[inline(always)]
    fn reduce(&self, n: &Integer) -> u64 {
        n.to_i64().map_or_else(|| self.reduce_large(n), |small| self.int(small))
    }

    #[inline(always)]
    fn int(&self, n: i64) -> u64 {
        if n.unsigned_abs() >= self.p {
            return self.reduce_large(&n.into());
        }
        (n as u64).wrapping_add((n >> 63) as u64 & self.p)
    }
}
