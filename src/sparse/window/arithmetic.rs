//! The coefficient arithmetic of products and division.

use std::borrow::Cow;

use crate::arith::{FiniteField, Integer, Ring, WordField};

/// Sums of products, where a sum may be wider than its factors.
pub(in crate::sparse) trait Arithmetic: Sync {
    /// The coefficients of the polynomials.
    type Elem: Clone + Send + Sync;
    type Factor: Clone + Send + Sync;
    type Sum: Clone + Send;

    const PRODUCTS_BETWEEN_CHECKS: usize;

    fn factors<'a>(&self, elements: &'a [Self::Elem]) -> Cow<'a, [Self::Factor]>;
    fn zero(&self) -> Self::Sum;
    fn is_zero(&self, sum: &Self::Sum) -> bool;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    fn negative(&self, element: &Self::Elem) -> Self::Sum;
    /// The factor whose product with the divisor's lead cancels `sum`, if this arithmetic has one.
    fn cancelling(&self, sum: &Self::Sum) -> Option<Self::Factor>;
    fn sum_to_element(&self, sum: Self::Sum) -> Self::Elem;
    fn factor_to_element(&self, factor: Self::Factor) -> Self::Elem;
    fn bytes(&self, factor: &Self::Factor) -> usize;
}

/// A ring's own arithmetic.
pub(in crate::sparse) struct Plain<'a, R: Ring> {
    ring: &'a R,
    minus_lead: R::Elem,
    inverse: Option<R::Elem>,
}

impl<'a, R: Ring> Plain<'a, R> {
    pub fn new(ring: &'a R) -> Self {
        Self { ring, minus_lead: ring.one(), inverse: None }
    }

    pub fn dividing_by(ring: &'a R, lead: &R::Elem) -> Self {
        let minus_lead = ring.neg(lead);
        Self { ring, inverse: ring.div_exact(&ring.one(), &minus_lead), minus_lead }
    }
}

impl<R: Ring> Arithmetic for Plain<'_, R> {
    type Elem = R::Elem;
    type Factor = R::Elem;
    type Sum = R::Elem;

    const PRODUCTS_BETWEEN_CHECKS: usize = 2048;

    fn factors<'a>(&self, elements: &'a [R::Elem]) -> Cow<'a, [R::Elem]> {
        Cow::Borrowed(elements)
    }

    fn zero(&self) -> R::Elem {
        self.ring.zero()
    }

    #[inline]
    fn is_zero(&self, sum: &R::Elem) -> bool {
        self.ring.is_zero(sum)
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem) {
        self.ring.add_product(sum, a, b);
    }

    #[inline]
    fn negative(&self, element: &R::Elem) -> R::Elem {
        self.ring.neg(element)
    }

    fn cancelling(&self, sum: &R::Elem) -> Option<R::Elem> {
        match &self.inverse {
            Some(inverse) => Some(self.ring.mul(sum, inverse)),
            None => self.ring.div_exact(sum, &self.minus_lead),
        }
    }

    fn sum_to_element(&self, sum: R::Elem) -> R::Elem {
        sum
    }

    fn factor_to_element(&self, factor: R::Elem) -> R::Elem {
        factor
    }

    fn bytes(&self, factor: &R::Elem) -> usize {
        let integers = self.ring.as_integers(std::slice::from_ref(factor));
        size_of::<R::Elem>() + integers.map_or(0, |integers| integers[0].bits() / 8)
    }
}

/// Residues modulo a prime of one word. Sums are reduced only when they are read.
pub(in crate::sparse) struct Residues {
    field: WordField,
    /// What a sum loses when it wraps around: 2^128 modulo the prime.
    wrap: u64,
    /// That of the negated lead.
    inverse: u64,
}

impl Residues {
    pub fn new(p: u64, lead: Option<&Integer>) -> Self {
        let field = WordField::new(p);
        let inverse = lead.map_or(0, |lead| field.inv(&field.neg(&field.reduce(lead))));
        Self { field, wrap: field.add(&field.reduce_wide(u128::MAX), &1), inverse }
    }
}

impl Arithmetic for Residues {
    type Elem = Integer;
    type Factor = u64;
    type Sum = u128;

    const PRODUCTS_BETWEEN_CHECKS: usize = 1 << 20;

    fn factors<'a>(&self, elements: &'a [Integer]) -> Cow<'a, [u64]> {
        elements.iter().map(|c| self.field.reduce(c)).collect()
    }

    fn zero(&self) -> u128 {
        0
    }

    #[inline]
    fn is_zero(&self, sum: &u128) -> bool {
        *sum == 0 || self.field.reduce_wide(*sum) == 0
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        let (total, wraps) = sum.overflowing_add(u128::from(*a) * u128::from(*b));
        *sum = if wraps { total + u128::from(self.wrap) } else { total };
    }

    #[inline]
    fn negative(&self, element: &Integer) -> u128 {
        self.field.neg(&self.field.reduce(element)).into()
    }

    #[inline]
    fn cancelling(&self, sum: &u128) -> Option<u64> {
        Some(self.field.mul(&self.field.reduce_wide(*sum), &self.inverse))
    }

    #[inline]
    fn sum_to_element(&self, sum: u128) -> Integer {
        self.field.reduce_wide(sum).into()
    }

    #[inline]
    fn factor_to_element(&self, factor: u64) -> Integer {
        factor.into()
    }

    fn bytes(&self, _: &u64) -> usize {
        size_of::<Integer>()
    }
}
