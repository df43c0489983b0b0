//! A slice over GF(p^k) as k slices over GF(p), one for each coordinate, so that it vectorises.

use super::layout::Layout;
use crate::arith::kernels::{Simd, narrow};
use crate::arith::quotient::Quotient;
use crate::arith::{FiniteField, WordField};

/// The elements in planes at one time.
pub(super) const BLOCK: usize = 256;

#[derive(Debug)]
pub(super) struct Planes {
    pub layout: Layout,
    pub ring: Quotient<WordField>,
    /// How many products of residues can be added to a residue within a word.
    pub capacity: u64,
    /// 2^64 / p, rounded down.
    reciprocal: u64,
    simd: Option<Simd>,
}

impl Planes {
    pub fn new(layout: Layout, ring: Quotient<WordField>, simd: Option<Simd>) -> Self {
        let p = layout.p;
        Self {
            layout,
            ring,
            capacity: (u64::MAX - p) / (p - 1).pow(2),
            reciprocal: u64::MAX / p,
            simd,
        }
    }

    #[inline]
    pub fn residue(&self, word: u64) -> u64 {
        let quotient = ((u128::from(word) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = word - quotient * self.layout.p;
        rest.min(rest.wrapping_sub(self.layout.p))
    }

    /// The element with these 2k - 1 coefficients, which each have room for k - 1 more products.
    #[inline(always)]
    pub fn fold(&self, sums: &mut [u64]) -> u64 {
        let degree = sums.len().div_ceil(2);
        for top in (degree..sums.len()).rev() {
            let factor = self.residue(sums[top]);
            let lower = sums[top - degree..top].iter_mut().zip(&self.ring.tail);
            lower.for_each(|(sum, c)| *sum += factor * c);
        }
        sums[..degree].iter().rfold(0, |word, &sum| word << self.layout.width | self.residue(sum))
    }

    /// Whether a block's sums of products fit 31 bits.
    pub fn is_narrow(&self) -> bool {
        self.capacity >> 33 > (BLOCK * self.layout.degree) as u64
    }

    /// Writes the planes of `elements` into k equal parts of `planes`, the top one first if
    /// `reversed`. A part that is longer than `elements` keeps its end.
    #[inline]
    pub fn spread<T: Coordinate>(&self, elements: &[u64], reversed: bool, planes: &mut [T]) {
        let layout = self.layout;
        for (i, plane) in planes.chunks_mut(planes.len() / layout.degree).enumerate() {
            let index = if reversed { layout.degree - 1 - i } else { i };
            let pairs = plane.iter_mut().zip(elements);
            pairs.for_each(|(to, &a)| *to = T::from_word(layout.coordinate(a, index)));
        }
    }

    /// The dot product of two spread blocks, the second reversed. The pairs of planes that make one
    /// coefficient of a product then lie next to each other.
    pub fn dot_spread<T: Coordinate>(&self, a: &[T], reversed: &[T]) -> u64 {
        let (degree, mut sums) = (self.layout.degree, [0; 64]);
        let (len, sums) = (a.len() / degree, &mut sums[..2 * degree - 1]);
        for (m, sum) in sums.iter_mut().enumerate() {
            let (skip_a, skip_b) = (m.saturating_sub(degree - 1), (degree - 1).saturating_sub(m));
            *sum = T::dot(self, &a[skip_a * len..], &reversed[skip_b * len..]);
        }
        self.fold(sums)
    }

    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let mut planes = Vec::<u64>::new();
        a.chunks(BLOCK).zip(b.chunks(BLOCK)).fold(0, |sum, (a, b)| {
            let size = a.len().min(b.len()) * self.layout.degree;
            planes.resize(2 * size, 0);
            let (left, right) = planes.split_at_mut(size);
            self.spread(a, false, left);
            self.spread(b, true, right);
            self.layout.add(sum, self.dot_spread(left, right))
        })
    }

    /// `out[i] *= factors[i]`, for slices of one length.
    pub fn mul_each(&self, out: &mut [u64], factors: &[u64]) {
        let (base, degree, mut planes) = (&self.ring.base, self.layout.degree, Vec::new());
        for (out, factors) in out.chunks_mut(BLOCK / 2).zip(factors.chunks(BLOCK / 2)) {
            let len = out.len();
            planes.clear();
            planes.resize((4 * degree - 1) * len, 0);
            let (a, rest) = planes.split_at_mut(degree * len);
            let (b, product) = rest.split_at_mut(degree * len);
            self.spread(out, false, a);
            self.spread(factors, false, b);
            for (m, plane) in product.chunks_mut(len).enumerate() {
                let used = m.saturating_sub(degree - 1) * len..(m + 1).min(degree) * len;
                base.add_convolution(plane, &a[used.clone()], &b[used]);
            }
            for top in (degree..2 * degree - 1).rev() {
                let (lower, upper) = product.split_at_mut(top * len);
                let terms = lower[(top - degree) * len..].chunks_mut(len).zip(&self.ring.tail);
                for (plane, c) in terms.filter(|(_, c)| **c != 0) {
                    base.add_scaled(plane, c, &upper[..len]);
                }
            }
            out.fill(0);
            for plane in product[..degree * len].rchunks(len) {
                out.iter_mut().zip(plane).for_each(|(out, c)| *out = *out << self.layout.width | c);
            }
        }
    }
}

/// A machine type that holds the planes.
pub(super) trait Coordinate: Copy + Default {
    fn from_word(word: u64) -> Self;

    /// A number congruent to the dot product over the shorter slice; a residue, or below 2^31.
    fn dot(planes: &Planes, a: &[Self], b: &[Self]) -> u64;
}

impl Coordinate for u64 {
    #[inline]
    fn from_word(word: u64) -> Self {
        word
    }

    #[inline]
    fn dot(planes: &Planes, a: &[u64], b: &[u64]) -> u64 {
        planes.ring.base.dot(a, b)
    }
}

/// Only for fields that are [narrow](Planes::is_narrow).
impl Coordinate for i16 {
    #[inline]
    fn from_word(word: u64) -> Self {
        word as i16
    }

    #[inline]
    fn dot(planes: &Planes, a: &[i16], b: &[i16]) -> u64 {
        narrow::dot(planes.simd, a, b) as u64
    }
}
