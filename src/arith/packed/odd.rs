//! GF(p^k) for odd p: single elements by their coordinates, long slices by planes.

use super::layout::Layout;
use super::planes::Planes;
use super::products::Products;

/// Slices this long repay the move to planes.
const LONG: usize = 12;

/// For degrees up to `N`. Degrees 2 and 3 have their own `N`, so that their loops unroll.
pub(super) struct Odd<'a, const N: usize>(pub &'a Planes);

impl<const N: usize> Odd<'_, N> {
    #[inline]
    fn degree(&self) -> usize {
        if N <= 3 { N } else { self.layout().degree.min(N) }
    }

    #[inline]
    fn unpack(&self, a: u64) -> [u64; N] {
        let mut coordinates = [0; N];
        (0..self.degree()).for_each(|i| coordinates[i] = self.layout().coordinate(a, i));
        coordinates
    }
}

impl<const N: usize> Products for Odd<'_, N> {
    #[inline]
    fn layout(&self) -> &Layout {
        &self.0.layout
    }

    #[inline]
    fn sum_products(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (degree, mut sums) = (self.degree(), [[0u64; N]; 2]);
        let sums = &mut sums.as_flattened_mut()[..2 * degree - 1];
        let mut room = self.0.capacity;
        for (a, b) in pairs {
            let (a, b) = (self.unpack(a), self.unpack(b));
            for i in 0..degree {
                if room == 0 {
                    sums.iter_mut().for_each(|sum| *sum = self.0.residue(*sum));
                    room = self.0.capacity;
                }
                room -= 1;
                (0..degree).for_each(|j| sums[i + j] += a[i] * b[j]);
            }
        }
        if room < degree as u64 {
            sums.iter_mut().for_each(|sum| *sum = self.0.residue(*sum));
        }
        self.0.fold(sums)
    }

    fn inv(&self, a: u64) -> u64 {
        self.layout().pack(&self.0.ring.inv(&self.unpack(a)[..self.degree()]))
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if N > 3 && a.len().min(b.len()) >= LONG {
            return self.0.dot(a, b);
        }
        self.sum_products(a.iter().copied().zip(b.iter().copied()))
    }

    fn mul_each(&self, out: &mut [u64], factors: impl Iterator<Item = u64>) {
        if out.len() < LONG {
            return out.iter_mut().zip(factors).for_each(|(out, b)| *out = self.mul(*out, b));
        }
        let factors: Vec<u64> = factors.take(out.len()).collect();
        self.0.mul_each(&mut out[..factors.len()], &factors);
    }

    fn add_products(&self, out: &mut [u64], pairs: impl Iterator<Item = (u64, u64)>) {
        let add = |(out, product): (&mut u64, u64)| *out = self.layout().add(*out, product);
        if out.len() < LONG {
            return out.iter_mut().zip(pairs.map(|(a, b)| self.mul(a, b))).for_each(add);
        }
        let (mut a, b): (Vec<u64>, Vec<u64>) = pairs.take(out.len()).unzip();
        self.0.mul_each(&mut a, &b);
        out.iter_mut().zip(a).for_each(add);
    }
}
