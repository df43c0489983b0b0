//! The coefficient arithmetic of products and division.

use std::borrow::Cow;

use crate::arith::{Integer, Ring};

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

/// Integers with sums in 128 bits. Factors have 64 bits unless `WIDE`, which is slower.
///
/// No sum overflows if it starts below 2^126 and its products add up to less than that. A sum has
/// at most one product for each term of the outer polynomial, which bounds the inner factors.
pub(in crate::sparse) struct Machine<const WIDE: bool> {
    lead: i128,
    /// The most bits of an inner factor.
    room: u32,
}

impl<const WIDE: bool> Machine<WIDE> {
    /// `None` unless products of `outer` with factors of `inner_bits` bits fit.
    pub fn new(outer: &[Integer], inner_bits: usize) -> Option<Self> {
        let factor_bits = if WIDE { 126 } else { 63 };
        let add_size = |size: u128, c: &Integer| size.checked_add(c.to_i128()?.unsigned_abs());
        let outer_bits = outer.iter().try_fold(0, add_size)?.checked_ilog2()? + 1;
        let room = 126u32.checked_sub(outer_bits)?.min(factor_bits);
        let fits = outer_bits <= factor_bits && inner_bits <= room as usize;
        fits.then_some(Self { lead: outer[0].to_i128()?, room })
    }
}

/// The bits of the largest of `integers`.
pub(in crate::sparse) fn largest_bits(integers: &[Integer]) -> usize {
    let (mut sizes, mut bits) = (0, 0);
    for integer in integers {
        match integer.to_i64() {
            Some(small) => sizes |= small.unsigned_abs(),
            None => bits = bits.max(integer.bits()),
        }
    }
    bits.max(64 - sizes.leading_zeros() as usize)
}

macro_rules! machine_arithmetic {
    ($($wide:literal $factor:ty)*) => {$(
        /// Every element that it is given must have at most 126 bits.
        impl Arithmetic for Machine<$wide> {
            type Elem = Integer;
            type Factor = $factor;
            type Sum = i128;

            const PRODUCTS_BETWEEN_CHECKS: usize = 1 << 20;

            fn factors<'a>(&self, elements: &'a [Integer]) -> Cow<'a, [$factor]> {
                elements.iter().map(|c| c.to_i128().unwrap_or_default() as $factor).collect()
            }

            fn zero(&self) -> i128 {
                0
            }

            #[inline]
            fn is_zero(&self, sum: &i128) -> bool {
                *sum == 0
            }

            #[inline]
            fn add_product(&self, sum: &mut i128, a: &$factor, b: &$factor) {
                *sum += i128::from(*a) * i128::from(*b);
            }

            #[inline]
            fn negative(&self, element: &Integer) -> i128 {
                -element.to_i128().unwrap_or_default()
            }

            #[inline]
            fn cancelling(&self, sum: &i128) -> Option<$factor> {
                let quotient = match (i64::try_from(-sum), i64::try_from(self.lead)) {
                    (Ok(sum), Ok(lead)) => sum.checked_div(lead)?.into(),
                    _ => -sum / self.lead,
                };
                let fits = quotient.unsigned_abs() >> self.room == 0;
                (fits && quotient * self.lead == -sum).then_some(quotient as $factor)
            }

            #[inline]
            fn sum_to_element(&self, sum: i128) -> Integer {
                sum.into()
            }

            #[inline]
            fn factor_to_element(&self, factor: $factor) -> Integer {
                factor.into()
            }

            fn bytes(&self, _: &$factor) -> usize {
                size_of::<Integer>()
            }
        }
    )*};
}
machine_arithmetic!(false i64 true i128);
