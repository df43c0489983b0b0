//! Integers of any size that allocate only beyond 120 bits.

mod coprime;
mod euclid;
mod limbs;
mod operators;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use dashu_int::ops::{BitTest, DivRem, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};

use crate::base::{Error, Result, Rng};
pub(crate) use coprime::coprime_powers;
pub(crate) use euclid::gcd;
pub(super) use euclid::lehmer_steps;
use limbs::Limb;

/// An integer of any size.
///
/// ```
/// use sparsefactor::Integer;
/// let big: Integer = "-18446744073709551616".parse()?;
/// assert_eq!(big, Integer::from(-1i128 << 64));
/// assert_eq!(Integer::from_le_bytes(&big.to_le_bytes()), big);
/// assert_eq!(big.to_i64(), None);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// A value always takes the first form that holds it, so derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// 120 bits of two's complement, in what would be padding.
    Wide {
        high: [u8; 7],
        low: u64,
    },
    Big(Box<IBig>),
}

impl Integer {
    pub(crate) const ZERO: Self = Self(Repr::Small(0));
    pub(crate) const ONE: Self = Self(Repr::Small(1));

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            _ => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(self.inline()?).ok()
    }

    /// Reads two's complement, least significant byte first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_big(IBig::from_le_bytes(bytes))
    }

    /// Writes two's complement, least significant byte first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.big().to_le_bytes().into()
    }

    #[inline]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        self.inline().or_else(|| i128::try_from(&*self.big()).ok())
    }

    /// The value, unless it is on the heap.
    #[inline]
    fn inline(&self) -> Option<i128> {
        match self.0 {
            Repr::Small(value) => Some(value.into()),
            Repr::Wide { high: [a, b, c, d, e, f, g], low } => {
                let high = i64::from_le_bytes([0, a, b, c, d, e, f, g]) >> 8;
                Some(i128::from(high) << 64 | i128::from(low))
            }
            Repr::Big(_) => None,
        }
    }

    #[inline]
    fn inlined(value: i128) -> Option<Self> {
        if let Ok(small) = i64::try_from(value) {
            return Some(Self(Repr::Small(small)));
        }
        let [high @ .., _] = ((value >> 64) as i64).to_le_bytes();
        (value << 8 >> 8 == value).then_some(Self(Repr::Wide { high, low: value as u64 }))
    }

    pub(super) fn from_big(value: IBig) -> Self {
        let inlined = i128::try_from(&value).ok().and_then(Self::inlined);
        inlined.unwrap_or_else(|| Self(Repr::Big(Box::new(value))))
    }

    pub(super) fn big(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Repr::Big(value) => Cow::Borrowed(value),
            _ => Cow::Owned(self.inline().unwrap_or_default().into()),
        }
    }

    /// Calls `read` with the words of the absolute value, least significant first.
    #[inline]
    pub(crate) fn with_words<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        match &self.0 {
            Repr::Small(value) => read(&[value.unsigned_abs()]),
            Repr::Wide { .. } => {
                let size = self.inline().unwrap_or_default().unsigned_abs();
                read(&[size as u64, (size >> 64) as u64][..1 + usize::from(size >> 64 > 0)])
            }
            Repr::Big(value) => read(&Word::to_words(value.as_sign_words().1)),
        }
    }

    /// The first `N >= 2` words of the absolute value.
    #[inline(always)]
    pub(super) fn low_words<const N: usize>(&self) -> [u64; N] {
        const LIMBS: usize = 64 / Word::BITS as usize;
        let mut words = [0; N];
        if let Repr::Big(value) = &self.0 {
            let limbs = value.as_sign_words().1;
            for i in 0..N * LIMBS {
                let limb = if i < limbs.len() { limbs[i].widen() } else { 0 };
                words[i / LIMBS] |= limb << (i * Word::BITS as usize % 64);
            }
        } else {
            let size = self.inline().unwrap_or_default().unsigned_abs();
            (words[0], words[1]) = (size as u64, (size >> 64) as u64);
        }
        words
    }

    pub(crate) fn from_words(words: &[u64]) -> Self {
        match words {
            [word] => (*word).into(),
            _ => Self::from_big(UBig::from_words(&Word::from_words(words)).into()),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => *value < 0,
            Repr::Wide { high, .. } => high[6] >= 0x80,
            Repr::Big(value) => value.sign() == Sign::Negative,
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in bits.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        let Repr::Big(value) = &self.0 else {
            return 128 - self.inline().unwrap_or_default().unsigned_abs().leading_zeros() as usize;
        };
        let limbs = value.as_sign_words().1;
        Word::BITS as usize * limbs.len() - limbs[limbs.len() - 1].leading_zeros() as usize
    }

    /// A bit of a value that is not negative.
    pub(crate) fn bit(&self, index: usize) -> bool {
        self.inline()
            .map_or_else(|| self.big().bit(index), |value| value >> index.min(127) & 1 == 1)
    }

    pub(crate) fn pow(&self, exponent: usize) -> Self {
        Self::from_big(self.big().pow(exponent))
    }

    /// The `degree`-th root of the absolute value, rounded down.
    pub(crate) fn root(&self, degree: usize) -> Self {
        Self::from_big(self.big().into_owned().unsigned_abs().nth_root(degree).into())
    }

    /// The `degree`-th root of the absolute value, if it is an integer.
    pub(crate) fn exact_root(&self, degree: usize) -> Option<Self> {
        Some(self.root(degree)).filter(|root| root.pow(degree) == self.abs())
    }

    /// The remainder in `0..modulus`, for a positive modulus.
    #[inline]
    pub(crate) fn modulo(&self, modulus: &Self) -> Self {
        match (&self.0, &modulus.0) {
            (Repr::Small(a), Repr::Small(m)) => a.rem_euclid(*m).into(),
            _ => match self.inline().zip(modulus.inline()) {
                Some((a, m)) => a.rem_euclid(m).into(),
                None => Self::from_big((&*self.big()).rem_euclid(&*modulus.big()).into()),
            },
        }
    }

    /// The remainder of least absolute value, for a positive modulus.
    pub(crate) fn balanced(&self, modulus: &Self) -> Self {
        let rest = self.modulo(modulus);
        if rest.bits() + 1 >= modulus.bits() && &rest + &rest > *modulus {
            &rest - modulus
        } else {
            rest
        }
    }

    /// The inverse in `0..modulus`, if there is one, for a modulus above 1.
    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let (common, inverse, _) = (&*self.modulo(modulus).big()).gcd_ext(&*modulus.big());
        common.is_one().then(|| Self::from_big(inverse).modulo(modulus))
    }

    /// The digits of a value that is not negative, lowest first; zero has none.
    pub(crate) fn digits(&self, base: &Self) -> Vec<Self> {
        let (mut rest, mut digits) = (self.clone(), Vec::new());
        while !rest.is_zero() {
            let digit;
            (rest, digit) = rest.div_rem(base);
            digits.push(digit);
        }
        digits
    }

    /// The value at `base` of the polynomial with these coefficients, lowest first.
    pub(crate) fn from_digits(digits: &[Self], base: &Self) -> Self {
        digits.iter().rfold(Self::ZERO, |value, digit| &(&value * base) + digit)
    }

    /// The bits of the longest of `all`; 0 if there is none.
    pub(crate) fn largest_bits(all: &[Self]) -> usize {
        all.iter().map(Self::bits).max().unwrap_or(0)
    }

    /// The sum of the products of the pairs.
    pub(crate) fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut sum, mut small) = (IBig::ZERO, 0i128);
        for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let product = a.to_i64().zip(b.to_i64()).map(|(a, b)| i128::from(a) * i128::from(b));
            match product.and_then(|product| small.checked_add(product)) {
                Some(total) => small = total,
                None => sum += &*a.big() * &*b.big(),
            }
        }
        if sum.is_zero() { small.into() } else { Self::from_big(sum + small) }
    }

    pub(super) fn xor(&self, other: &Self) -> Self {
        Self::from_big(&*self.big() ^ &*other.big())
    }

    /// The quotient, if the division leaves no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, rest) = self.div_rem(divisor);
        rest.is_zero().then_some(quotient)
    }

    /// The quotient rounded towards zero, and the remainder.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let Repr::Big(value) = &self.0 {
            let (quotient, rest) = (&**value).div_rem(&*divisor.big());
            return (Self::from_big(quotient), Self::from_big(rest));
        }
        let quotient = self / divisor;
        let rest = self - &(&quotient * divisor);
        (quotient, rest)
    }

    /// Uniform in `0..bound`, for a positive bound.
    pub(crate) fn random_below(bound: &Self, rng: &mut Rng) -> Self {
        let count = bound.bits().div_ceil(64);
        loop {
            let words: Vec<u64> = (0..count).map(|_| rng.word()).collect();
            let drawn = &Self::from_words(&words) >> (64 * count - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }
}

impl FromStr for Integer {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let value = text.parse().map(Self::from_big);
        value.map_err(|_| Error::input(format!("`{text}` is not an integer")))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(value) => value.fmt(out),
            _ => self.big().fmt(out),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_forms_agree_at_their_borders() {
        assert_eq!(size_of::<Integer>(), 16);
        let near = |bits: usize| [-1, 0, 1].map(|step| (IBig::ONE << bits) + IBig::from(step));
        let sizes = [0, 59, 63, 64, 119, 120, 127].into_iter().flat_map(near);
        let values: Vec<IBig> = sizes.flat_map(|size| [-&size, size]).collect();
        let ours = |value: &IBig| Integer::from_big(value.clone());
        for a in &values {
            assert_eq!(ours(a).to_string(), a.to_string());
            assert_eq!(ours(a).with_words(Integer::from_words), ours(a).abs());
            for b in &values {
                let mut sum = ours(a);
                sum += &ours(b);
                assert_eq!([sum, &ours(a) * &ours(b)], [ours(&(a + b)), ours(&(a * b))]);
                assert_eq!(ours(a).cmp(&ours(b)), a.cmp(b));
            }
        }
    }
}
