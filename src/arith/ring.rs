//! Rings are objects that act on plain elements, so that an algorithm is written once for all.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;

use super::{Integer, scalar};
use crate::base::Rng;

/// An integral domain. Equal elements have equal representations.
pub(crate) trait Ring: Clone + Debug + Send + Sync {
    type Elem: Clone + Debug + Eq + Hash + Send + Sync;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The quotient, if the ring has one.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// The image of `n` under the map from the integers.
    fn reduce(&self, n: &Integer) -> Self::Elem;

    /// The elements as integers, if this ring is the integers; they then get machine arithmetic.
    fn as_integers<'a>(&self, _elements: &'a [Self::Elem]) -> Option<&'a [Integer]> {
        None
    }

    /// The prime and the elements as its residues, if this ring is a prime field of one word whose
    /// elements are integers. Sums of their products can then be reduced late.
    #[allow(dead_code)]
    fn as_residues<'a>(&self, _elements: &'a [Self::Elem]) -> Option<(u64, &'a [Integer])> {
        None
    }

    /// Integers as elements, in the same allocation where they fit it.
    fn adopt_integers(&self, integers: Vec<Integer>) -> Vec<Self::Elem> {
        integers.into_iter().map(|n| self.reduce(&n)).collect()
    }

    #[inline]
    fn int(&self, n: i64) -> Self::Elem {
        self.reduce(&n.into())
    }

    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// `sum += a * b`
    #[inline]
    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn pow(&self, base: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// `out[i] *= row[i]` over the shorter slice.
    fn mul_each(&self, out: &mut [Self::Elem], row: &[Self::Elem]) {
        scalar::mul_each(self, out, row);
    }

    /// `1, base, base^2, ...`
    fn powers(&self, base: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        let mut powers = Vec::with_capacity(count);
        powers.extend([self.one(), base.clone()].into_iter().take(count));
        for i in 2..count {
            // Halving the index leaves the products independent, so they overlap in the CPU.
            powers.push(self.mul(&powers[i / 2], &powers[i - i / 2]));
        }
        powers
    }
}

/// What a product costs in a long sum, which moves every crossover between algorithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProductCost {
    /// Two vector instructions for many products.
    Lazy,
    /// A reduction for each vector of products.
    Vector,
    /// Each product on its own.
    Scalar,
}

/// A finite field. The methods on slices are the hot loops, which a field may vectorise.
pub(crate) trait FiniteField: Ring {
    fn characteristic(&self) -> Integer;

    /// The degree over the prime field.
    fn degree(&self) -> usize;

    /// The inverse; zero gives zero.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    /// The element's code in `0..order`: its coordinates over the prime field, as digits in base p.
    fn encode(&self, a: &Self::Elem) -> Integer;

    /// Writes the element's [`degree`](Self::degree) coordinates, if the characteristic fits a word.
    fn write_coordinates(&self, a: &Self::Elem, coordinates: &mut [u64]);

    /// The inverse of [`write_coordinates`](Self::write_coordinates).
    fn read_coordinates(&self, coordinates: &[u64]) -> Self::Elem;

    #[inline]
    fn product_cost(&self) -> ProductCost {
        ProductCost::Scalar
    }

    /// The codes of `elements`, in a field of fewer than 2^64 elements.
    fn encode_words<'a>(&self, elements: &'a [Self::Elem]) -> Cow<'a, [u64]> {
        elements.iter().map(|a| self.encode(a).to_u64().unwrap_or(0)).collect()
    }

    /// The inverse of [`encode_words`](Self::encode_words).
    fn decode_words(&self, codes: Vec<u64>) -> Vec<Self::Elem> {
        codes.into_iter().map(|code| self.decode(&code.into())).collect()
    }

    /// The inverse of [`encode`](Self::encode).
    fn decode(&self, code: &Integer) -> Self::Elem;

    fn order(&self) -> Integer {
        self.characteristic().pow(self.degree())
    }

    fn random(&self, rng: &mut Rng) -> Self::Elem {
        self.decode(&Integer::random_below(&self.order(), rng))
    }

    fn random_unit(&self, rng: &mut Rng) -> Self::Elem {
        loop {
            let drawn = self.random(rng);
            if !self.is_zero(&drawn) {
                return drawn;
            }
        }
    }

    /// A power whose exponent is not negative.
    fn pow_big(&self, base: &Self::Elem, exponent: &Integer) -> Self::Elem {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// Inverts every element at the cost of one inverse; zeros stay.
    fn invert_all(&self, values: &mut [Self::Elem]) {
        let mut product = self.one();
        let mut before = Vec::with_capacity(values.len());
        for value in values.iter().filter(|value| !self.is_zero(value)) {
            let next = self.mul(&product, value);
            before.push(std::mem::replace(&mut product, next));
        }
        let mut inverse = self.inv(&product);
        let units = values.iter_mut().rev().filter(|value| !self.is_zero(value));
        for (value, before) in units.zip(before.iter().rev()) {
            let next = self.mul(&inverse, value);
            *value = self.mul(&inverse, before);
            inverse = next;
        }
    }

    /// The sum of `a[i] * b[i]` over the shorter slice.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    /// `out[i] += row[i]` over the shorter slice.
    fn add_each(&self, out: &mut [Self::Elem], row: &[Self::Elem]) {
        scalar::add_each(self, out, row);
    }

    /// `out[i] -= row[i]` over the shorter slice.
    fn sub_each(&self, out: &mut [Self::Elem], row: &[Self::Elem]) {
        scalar::sub_each(self, out, row);
    }

    /// `out[i] += factor * row[i]` over the shorter slice.
    fn add_scaled(&self, out: &mut [Self::Elem], factor: &Self::Elem, row: &[Self::Elem]) {
        scalar::add_scaled(self, out, factor, row);
    }

    /// `out[i] *= factor`
    fn scale(&self, out: &mut [Self::Elem], factor: &Self::Elem) {
        scalar::scale(self, out, factor);
    }

    /// `out[i] += a[i] * b[i]` over the shortest slice.
    fn add_products(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        scalar::add_products(self, out, a, b);
    }

    /// `out[i] += sum of factors[j] * rows[j * stride + i]`: a vector times a matrix.
    /// Rows may overlap: with stride 1 this is a convolution.
    fn add_rows(
        &self,
        out: &mut [Self::Elem],
        factors: &[Self::Elem],
        rows: &[Self::Elem],
        stride: usize,
    ) {
        for (j, factor) in factors.iter().enumerate() {
            self.add_scaled(out, factor, &rows[j * stride..][..out.len()]);
        }
    }

    /// Cuts `a` and `b`, of equal length, into rows as long as `out`, and adds to `out` the
    /// products of the first row of `a` with the last of `b`, the second with the last but one, ...
    fn add_convolution(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        let width = out.len().max(1);
        a.chunks(width).zip(b.rchunks(width)).for_each(|(a, b)| self.add_products(out, a, b));
    }

    /// `sums[j] += sum of values[i] * nodes[i]^j`. Leaves `values[i] * nodes[i]^sums.len()`
    /// in `values`, so that the next call continues the sequence.
    fn add_power_sums(
        &self,
        sums: &mut [Self::Elem],
        values: &mut [Self::Elem],
        nodes: &[Self::Elem],
    ) {
        scalar::add_power_sums(self, sums, values, nodes);
    }

    /// The values at `points` of the polynomial with `coefficients`, lowest first.
    fn horner(&self, coefficients: &[Self::Elem], points: &[Self::Elem]) -> Vec<Self::Elem> {
        scalar::horner(self, coefficients, points)
    }
}
