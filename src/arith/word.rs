//! GF(p) for a prime below 2^64.

use std::borrow::Cow;

use super::kernels::lanes::{PRIME_BOUND, Prime};
use super::kernels::{Simd, modular};
use super::{FiniteField, Integer, Ring, scalar};
use crate::base::Rng;

/// Elements are the residues `0..p`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    p: u64,
    /// How far `p` must move left to fill a word.
    shift: u32,
    /// Möller and Granlund's reciprocal of `p << shift`.
    reciprocal: u64,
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
        Self { p, shift, reciprocal, simd: simd.filter(|_| p < PRIME_BOUND), lanes: Prime::new(p) }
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

    fn encode_words<'a>(&self, elements: &'a [u64]) -> Cow<'a, [u64]> {
        Cow::Borrowed(elements)
    }

    fn decode_words(&self, codes: Vec<u64>) -> Vec<u64> {
        codes
    }

    fn order(&self) -> Integer {
        self.p.into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.below(self.p)
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match self.simd_for(a.len().min(b.len()) / 8) {
            Some(simd) => modular::dot(simd, &self.lanes, a, b),
            None => self.sum_products(a.iter().copied().zip(b.iter().copied())),
        }
    }

    #[inline]
    fn add_scaled(&self, out: &mut [u64], factor: &u64, row: &[u64]) {
        match self.simd_for(out.len().min(row.len())) {
            Some(simd) => modular::add_scaled(simd, &self.lanes, out, *factor, row),
            None => scalar::add_scaled(self, out, factor, row),
        }
    }

    fn scale(&self, out: &mut [u64], factor: &u64) {
        match self.simd_for(out.len()) {
            Some(simd) => modular::scale(simd, &self.lanes, out, *factor),
            None => scalar::scale(self, out, factor),
        }
    }

    fn mul_each(&self, out: &mut [u64], row: &[u64]) {
        match self.simd_for(out.len()) {
            Some(simd) => modular::mul_each(simd, &self.lanes, out, row),
            None => scalar::mul_each(self, out, row),
        }
    }

    fn add_products(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match self.simd_for(out.len()) {
            Some(simd) => modular::add_products(simd, &self.lanes, out, a, b),
            None => scalar::add_products(self, out, a, b),
        }
    }

    fn add_rows(&self, out: &mut [u64], factors: &[u64], rows: &[u64], stride: usize) {
        if let Some(simd) = self.simd_for(out.len() * factors.len() / 2) {
            return modular::add_rows(simd, &self.lanes, out, factors, rows, stride);
        }
        for (i, out) in out.iter_mut().enumerate() {
            let products = factors.iter().enumerate().map(|(j, &c)| (c, rows[j * stride + i]));
            *out = self.add(out, &self.sum_products(products));
        }
    }

    fn add_convolution(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Some(simd) = self.simd_for(a.len()) {
            return modular::add_convolution(simd, &self.lanes, out, a, b);
        }
        let width = out.len();
        for (i, out) in out.iter_mut().enumerate() {
            let rows = a.chunks_exact(width).zip(b.rchunks_exact(width));
            *out = self.add(out, &self.sum_products(rows.map(|(a, b)| (a[i], b[i]))));
        }
    }

    fn add_power_sums(&self, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
        match self.simd_for(values.len() / 2) {
            Some(simd) => modular::add_power_sums(simd, &self.lanes, sums, values, nodes),
            None => scalar::add_power_sums(self, sums, values, nodes),
        }
    }

    fn horner(&self, coefficients: &[u64], points: &[u64]) -> Vec<u64> {
        let Some(simd) = self.simd_for(points.len()) else {
            return scalar::horner(self, coefficients, points);
        };
        let mut values = vec![0; points.len()];
        modular::horner(simd, &self.lanes, &mut values, coefficients, points);
        values
    }
}
