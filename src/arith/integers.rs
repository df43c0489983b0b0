//! The integers as a ring.

use super::{Integer, Ring};

/// The ring of integers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Integers;

impl Ring for Integers {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        *sum += &(a * b);
    }

    fn div_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.div_exact(b)
    }

    fn reduce(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn as_integers<'a>(&self, elements: &'a [Integer]) -> Option<&'a [Integer]> {
        Some(elements)
    }
}
