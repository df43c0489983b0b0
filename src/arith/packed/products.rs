//! What each way of multiplying must offer, and the slice methods that follow from it.

use super::layout::Layout;

pub(super) trait Products {
    fn layout(&self) -> &Layout;

    /// The sum of the products of the pairs, reduced once.
    fn sum_products(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64;

    fn inv(&self, a: u64) -> u64;

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.sum_products([(a, b)].into_iter())
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_products(a.iter().copied().zip(b.iter().copied()))
    }

    /// `out[i] *= factors[i]`, as long as both last.
    #[inline]
    fn mul_each(&self, out: &mut [u64], factors: impl Iterator<Item = u64>) {
        out.iter_mut().zip(factors).for_each(|(out, factor)| *out = self.mul(*out, factor));
    }

    /// `out[i] +=` the product of the i-th pair, as long as both last.
    #[inline]
    fn add_products(&self, out: &mut [u64], pairs: impl Iterator<Item = (u64, u64)>) {
        let layout = *self.layout();
        out.iter_mut().zip(pairs).for_each(|(out, (a, b))| *out = layout.add(*out, self.mul(a, b)));
    }

    /// `out[i] +=` the sum of the products of `pairs(i)`.
    #[inline]
    fn add_sums<I: Iterator<Item = (u64, u64)>>(
        &self,
        out: &mut [u64],
        pairs: impl Fn(usize) -> I,
    ) {
        for (i, out) in out.iter_mut().enumerate() {
            *out = self.layout().add(*out, self.sum_products(pairs(i)));
        }
    }
}
