//! GF(2^k) by carry-less multiplication.

use super::layout::Layout;
use super::products::Products;
use crate::arith::kernels::carryless::Carryless;

#[derive(Debug)]
pub(super) struct Binary {
    layout: Layout,
    carryless: Carryless,
    modulus: u64,
    /// The quotient of `x^(k + 63)` by the modulus.
    reciprocal: u64,
}

impl Binary {
    pub fn new(layout: Layout, modulus: u64, carryless: Carryless) -> Self {
        let (mut rest, mut reciprocal) = (1u64 << layout.degree, 0);
        for _ in 0..64 {
            let bit = rest >> layout.degree;
            (rest, reciprocal) = ((rest ^ (bit * modulus)) << 1, reciprocal << 1 | bit);
        }
        Self { layout, carryless, modulus, reciprocal }
    }

    /// Barrett's reduction, whose quotient is exact for polynomials.
    #[inline]
    fn reduce(&self, wide: u128) -> u64 {
        let high = (wide >> ((self.layout.degree - 1) & 63)) as u64;
        let quotient = (self.carryless.mul(high, self.reciprocal) >> 64) as u64;
        wide as u64 ^ self.carryless.mul(quotient, self.modulus) as u64
    }
}

impl Products for Binary {
    #[inline]
    fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline]
    fn sum_products(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        self.reduce(pairs.fold(0, |sum, (a, b)| sum ^ self.carryless.mul(a, b)))
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce(self.carryless.dot(a, b))
    }

    fn inv(&self, a: u64) -> u64 {
        let (mut r0, mut r1, mut t0, mut t1) = (a, self.modulus, a.min(1), 0);
        while r0 > 1 {
            if r0 < r1 {
                (r0, r1, t0, t1) = (r1, r0, t1, t0);
            }
            let shift = r1.leading_zeros() - r0.leading_zeros();
            (r0, t0) = (r0 ^ r1 << shift, t0 ^ t1 << shift);
        }
        t0
    }
}
