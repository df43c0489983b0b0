//! Lanes for 64-bit ARM. NEON and FMA belong to its baseline, so plain code on pairs of doubles
//! compiles to them.

use super::lanes::Lanes;

#[derive(Clone, Copy)]
pub(crate) struct Neon([f64; 2]);

impl Neon {
    #[inline(always)]
    fn each(lane: impl Fn(usize) -> f64) -> Self {
        Self([lane(0), lane(1)])
    }
}

impl Lanes for Neon {
    const WIDTH: usize = 2;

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
        Self::each(|i| self.0[i].to_bits() as f64)
    }

    #[inline(always)]
    fn doubles_to_bits(self) -> Self {
        Self::each(|i| f64::from_bits(self.0[i] as u64))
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
        Self::each(|i| self.0[i].mul_add(b.0[i], c.0[i]))
    }

    #[inline(always)]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        Self::each(|i| self.0[i].mul_add(b.0[i], -c.0[i]))
    }

    #[inline(always)]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        Self::each(|i| (-self.0[i]).mul_add(b.0[i], c.0[i]))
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
