//! Lanes for 64-bit ARM and WebAssembly: plain code on pairs of doubles, which compiles to their
//! vector instructions. Only ARM has a fused multiply-add.

use super::lanes::{Lanes, Modulus, ROUNDER, TWO_52};

#[derive(Clone, Copy)]
pub(crate) struct Pair<const FUSED: bool>([f64; 2]);

impl<const FUSED: bool> Pair<FUSED> {
    #[inline(always)]
    fn each(lane: impl Fn(usize) -> f64) -> Self {
        Self([lane(0), lane(1)])
    }
}

/// The integer nearest to `x`, modulo 2^64, for `|x| < 2^51`.
#[inline(always)]
fn word(x: f64) -> u64 {
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits())
}

impl<const FUSED: bool> Lanes for Pair<FUSED> {
    const WIDTH: usize = 2;
    const FUSED: bool = FUSED;
    const SUM_CAPACITY: usize = if FUSED { 7 } else { 64 };

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; 2])
    }

    #[inline(always)]
    fn load_bits(words: &[u64]) -> Self {
        match words.first_chunk::<2>() {
            Some(pair) => Self(pair.map(f64::from_bits)),
            None => Self([words.first().map_or(0.0, |&word| f64::from_bits(word)), 0.0]),
        }
    }

    #[inline(always)]
    fn store_bits(self, words: &mut [u64]) {
        words.iter_mut().zip(self.0).for_each(|(word, lane)| *word = lane.to_bits());
    }

    #[inline(always)]
    fn bits_to_doubles(self) -> Self {
        Self::each(|i| f64::from_bits(self.0[i].to_bits() | TWO_52.to_bits()) - TWO_52)
    }

    #[inline(always)]
    fn doubles_to_bits(self) -> Self {
        Self::each(|i| f64::from_bits((self.0[i] + TWO_52).to_bits() ^ TWO_52.to_bits()))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::each(|i| self.0[i] + other.0[i])
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::each(|i| self.0[i] - other.0[i])
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::each(|i| self.0[i] * other.0[i])
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        if FUSED { Self::each(|i| self.0[i].mul_add(b.0[i], c.0[i])) } else { self.mul(b).add(c) }
    }

    #[inline(always)]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_add(b, Self::each(|i| -c.0[i]))
    }

    #[inline(always)]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        Self::each(|i| -self.0[i]).mul_add(b, c)
    }

    /// Without a fused operation the products are taken on words. What they lose cancels.
    #[inline(always)]
    fn remainder(self, b: Self, high: Self, quotient: Self, p: Self) -> Self {
        if FUSED {
            return quotient.neg_mul_add(p, high).add(self.mul_sub(b, high));
        }
        Self::each(|i| {
            let product = word(self.0[i]).wrapping_mul(word(b.0[i]));
            let rest = product.wrapping_sub(word(quotient.0[i]).wrapping_mul(word(p.0[i])));
            f64::from_bits(rest.wrapping_add(ROUNDER.to_bits())) - ROUNDER
        })
    }

    /// Without a fused operation the sum is kept twice: rounded, and exactly modulo 2^64.
    #[inline(always)]
    fn accumulate([sum, low]: [Self; 2], a: Self, b: Self, modulus: &Modulus<Self>) -> [Self; 2] {
        let (x, y) = (a.bits_to_doubles(), b.bits_to_doubles());
        if FUSED {
            return [sum.add(modulus.mul(x, y)), low];
        }
        let product = |i: usize| a.0[i].to_bits().wrapping_mul(b.0[i].to_bits());
        let low = Self::each(|i| f64::from_bits(low.0[i].to_bits().wrapping_add(product(i))));
        [sum.add(x.mul(y)), low]
    }

    /// The sum is below `64 p^2`, and 67 roundings move it by less than `540p`. So the first
    /// remainder is below 2^60 in size, and its low word is all of it.
    #[inline(always)]
    fn fold([sum, low]: [Self; 2], modulus: &Modulus<Self>) -> Self {
        if FUSED {
            return sum;
        }
        let (p, inverse) = (word(modulus.p.0[0]), modulus.inverse.0[0]);
        Self::each(|i| {
            let quotient = word(sum.0[i] * (inverse / 64.0)) << 6;
            let rest = low.0[i].to_bits().wrapping_sub(quotient.wrapping_mul(p));
            rest.wrapping_sub(word(rest as i64 as f64 * inverse).wrapping_mul(p)) as i64 as f64
        })
    }

    #[inline(always)]
    fn add_narrow_product(self, a: Self, b: Self) -> Self {
        let low = |x: f64| u64::from(x.to_bits() as u32);
        Self::each(|i| f64::from_bits(self.0[i].to_bits().wrapping_add(low(a.0[i]) * low(b.0[i]))))
    }

    #[inline(always)]
    fn add_if_negative(self, p: Self) -> Self {
        Self::each(|i| self.0[i] + if self.0[i] < 0.0 { p.0[i] } else { 0.0 })
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        [Self([self.0[0], other.0[0]]), Self([self.0[1], other.0[1]])]
    }

    #[inline(always)]
    fn deinterleave(self, other: Self) -> [Self; 2] {
        self.interleave(other)
    }

    #[inline(always)]
    fn total(self) -> f64 {
        self.0[0] + self.0[1]
    }

    #[inline(always)]
    fn add_field_times(self, words: Self, shift: u32, mask: u64, weight: u64) -> Self {
        let product = |i: usize| (words.0[i].to_bits() >> shift & mask).wrapping_mul(weight);
        Self::each(|i| f64::from_bits(self.0[i].to_bits().wrapping_add(product(i))))
    }
}
