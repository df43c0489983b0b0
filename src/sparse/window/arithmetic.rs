//! The coefficient arithmetic of products and division.

use std::borrow::Cow;

use crate::arith::{Integer, Ring};

/// Sums of products, where a sum may be wider than its factors.
pub(in crate::sparse) trait Arithmetic: Sync {
    /// The coefficients of the polynomials.
    type Elem: Clone + Send + Sync;
    type Factor: Clone + Send + Sync;
    type Sum: Clone + Send;

    fn factors<'a>(&self, elements: &'a [Self::Elem]) -> Cow<'a, [Self::Factor]>;
    fn zero(&self) -> Self::Sum;
    fn is_zero(&self, sum: &Self::Sum) -> bool;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    /// The negatives of `elements`, as sums.
    fn debts(&self, elements: &[Self::Elem], each: impl FnMut(Self::Sum));
    /// The factor whose product with the divisor's lead cancels `sum`, if this arithmetic has one.
    fn cancelling(&self, sum: &Self::Sum) -> Option<Self::Factor>;
    fn sum_to_element(&self, sum: Self::Sum) -> Self::Elem;
    fn factor_to_element(&self, factor: Self::Factor) -> Self::Elem;
    fn products_between_checks(&self) -> usize;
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
    fn debts(&self, elements: &[R::Elem], each: impl FnMut(R::Elem)) {
        elements.iter().map(|element| self.ring.neg(element)).for_each(each);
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

    fn products_between_checks(&self) -> usize {
        2048
    }

    fn bytes(&self, factor: &R::Elem) -> usize {
        let integers = self.ring.as_integers(std::slice::from_ref(factor));
        size_of::<R::Elem>() + integers.map_or(0, |integers| integers[0].bits() / 8)
    }
}

/// Integers as 64-bit factors and 128-bit sums.
pub(in crate::sparse) struct Machine<'a, R> {
    ring: &'a R,
    lead: i64,
}

impl<'a, R: Ring> Machine<'a, R> {
    /// Available when no sum can overflow: the sizes of `outer` add up to less than 2^62, each of
    /// its terms meets one factor of at most 2^63 in a sum, and a sum starts below 2^126.
    pub fn new(
        ring: &'a R,
        outer: &[R::Elem],
        inner: &[R::Elem],
        sums: &[R::Elem],
    ) -> Option<Self> {
        let outer = ring.as_integers(outer)?;
        let add_size = |size: u64, c: &Integer| size.checked_add(c.to_i64()?.unsigned_abs());
        let fits = outer.iter().try_fold(0, add_size)? < 1 << 62
            && ring.as_integers(inner)?.iter().all(|c| c.to_i64().is_some())
            && ring.as_integers(sums)?.iter().all(|c| c.to_i64().is_some() || c.bits() <= 126);
        fits.then_some(Self { ring, lead: outer.first()?.to_i64()? })
    }

    fn integers<'b>(&self, elements: &'b [R::Elem]) -> &'b [Integer] {
        self.ring.as_integers(elements).unwrap_or_default()
    }
}

impl<R: Ring> Arithmetic for Machine<'_, R> {
    type Elem = R::Elem;
    type Factor = i64;
    type Sum = i128;

    fn factors<'a>(&self, elements: &'a [R::Elem]) -> Cow<'a, [i64]> {
        self.integers(elements).iter().map(|c| c.to_i64().unwrap_or_default()).collect()
    }

    fn zero(&self) -> i128 {
        0
    }

    #[inline]
    fn is_zero(&self, sum: &i128) -> bool {
        *sum == 0
    }

    #[inline]
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }

    #[inline]
    fn debts(&self, elements: &[R::Elem], each: impl FnMut(i128)) {
        self.integers(elements).iter().map(|c| -c.to_i128().unwrap_or_default()).for_each(each);
    }

    #[inline]
    fn cancelling(&self, sum: &i128) -> Option<i64> {
        let quotient = match i64::try_from(-sum) {
            Ok(small) => small.checked_div(self.lead)?,
            Err(_) => i64::try_from(-sum / i128::from(self.lead)).ok()?,
        };
        (i128::from(quotient) * i128::from(self.lead) == -sum).then_some(quotient)
    }

    #[inline]
    fn sum_to_element(&self, sum: i128) -> R::Elem {
        self.ring.reduce(&sum.into())
    }

    #[inline]
    fn factor_to_element(&self, factor: i64) -> R::Elem {
        self.ring.int(factor)
    }

    fn products_between_checks(&self) -> usize {
        1 << 20
    }

    fn bytes(&self, _: &i64) -> usize {
        size_of::<Integer>()
    }
}
