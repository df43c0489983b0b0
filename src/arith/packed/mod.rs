//! GF(p^k) with all the coordinates of an element in one word.

use std::sync::Arc;

use super::quotient::Quotient;
use super::{FiniteField, Integer, Ring, WordField};

/// Coordinate `i` lies in the `i`-th lane of the word.
#[derive(Clone, Debug)]
pub(crate) struct PackedField {
    coordinates: Arc<Quotient<WordField>>,
    width: usize,
}

impl PackedField {
    /// `None` if the coordinates do not fit. `modulus` must be reduced, monic and irreducible.
    pub fn new(p: &Integer, modulus: &[Integer]) -> Option<Self> {
        let (p, width) = (p.to_u64()?, 64 / (modulus.len() - 1).max(2));
        let coordinates = Arc::new(Quotient::new(WordField::new(p), modulus));
        (p <= 1 << width).then_some(Self { coordinates, width })
    }

    fn unpack(&self, a: &u64) -> Vec<u64> {
        (0..self.degree()).map(|i| a >> (i * self.width) & ((1 << self.width) - 1)).collect()
    }

    fn pack(&self, coordinates: &[u64]) -> u64 {
        coordinates.iter().rfold(0, |word, c| word << self.width | c)
    }
}

impl Ring for PackedField {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.pack(&self.coordinates.zip(&self.unpack(a), &self.unpack(b), Ring::add))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.pack(&self.coordinates.zip(&self.unpack(a), &self.unpack(b), Ring::sub))
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.pack(&self.coordinates.mul(&self.unpack(a), &self.unpack(b)))
    }

    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(b)))
    }

    fn reduce(&self, n: &Integer) -> u64 {
        self.coordinates.base.reduce(n)
    }
}

impl FiniteField for PackedField {
    fn characteristic(&self) -> Integer {
        self.coordinates.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.coordinates.degree
    }

    fn inv(&self, a: &u64) -> u64 {
        self.pack(&self.coordinates.inv(&self.unpack(a)))
    }

    fn encode(&self, a: &u64) -> Integer {
        self.coordinates.encode(&self.unpack(a))
    }

    fn decode(&self, code: &Integer) -> u64 {
        self.pack(&self.coordinates.decode(code))
    }
}
