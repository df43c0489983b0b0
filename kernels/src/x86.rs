//! Lanes for AVX2 and AVX-512.
//!
//! SAFETY, for the whole file: these types are named only by `dispatch!`, which has checked their
//! features, and every load and store is masked to the length of its slice.

use std::arch::x86_64::*;

use super::lanes::{Lanes, Modulus, TWO_52};

/// Methods that are one instruction on `self` and further vectors.
macro_rules! instructions {
    ($($method:ident($($operand:ident),*) = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $method(self, $($operand: Self),*) -> Self {
            Self(unsafe { $intrinsic(self.0, $($operand.0),*) })
        }
    )*};
}

#[derive(Clone, Copy)]
pub(crate) struct Avx2(__m256d);

impl Avx2 {
    #[inline(always)]
    fn unpack(self, other: Self) -> [Self; 2] {
        unsafe {
            [Self(_mm256_unpacklo_pd(self.0, other.0)), Self(_mm256_unpackhi_pd(self.0, other.0))]
        }
    }

    /// The two low halves, and the two high halves.
    #[inline(always)]
    fn halves(self, other: Self) -> [Self; 2] {
        let low = unsafe { _mm256_permute2f128_pd::<0x20>(self.0, other.0) };
        [Self(low), Self(unsafe { _mm256_permute2f128_pd::<0x31>(self.0, other.0) })]
    }

    #[inline(always)]
    fn mask(len: usize) -> __m256i {
        unsafe {
            _mm256_cmpgt_epi64(_mm256_set1_epi64x(len as i64), _mm256_setr_epi64x(0, 1, 2, 3))
        }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;

    instructions! {
        add(other) = _mm256_add_pd;
        sub(other) = _mm256_sub_pd;
        mul(other) = _mm256_mul_pd;
        mul_add(b, c) = _mm256_fmadd_pd;
        mul_sub(b, c) = _mm256_fmsub_pd;
        neg_mul_add(b, c) = _mm256_fnmadd_pd;
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(unsafe { _mm256_set1_pd(value) })
    }

    #[inline(always)]
    fn load_bits(words: &[u64]) -> Self {
        let start = words.as_ptr().cast();
        match words.len() {
            0 => Self::splat(0.0),
            len @ 1..4 => Self(unsafe { _mm256_maskload_pd(start, Self::mask(len)) }),
            _ => Self(unsafe { _mm256_loadu_pd(start) }),
        }
    }

    #[inline(always)]
    fn store_bits(self, words: &mut [u64]) {
        if words.len() >= 4 {
            return unsafe { _mm256_storeu_pd(words.as_mut_ptr().cast(), self.0) };
        }
        // Masked stores are microcoded, and slow, on many CPUs that stop at AVX2.
        let lanes: [u64; 4] = unsafe { std::mem::transmute(self.0) };
        for (index, lane) in lanes.into_iter().enumerate() {
            if let Some(word) = words.get_mut(index) {
                *word = lane;
            }
        }
    }

    #[inline(always)]
    fn bits_to_doubles(self) -> Self {
        Self(unsafe { _mm256_or_pd(self.0, Self::splat(TWO_52).0) }).sub(Self::splat(TWO_52))
    }

    #[inline(always)]
    fn doubles_to_bits(self) -> Self {
        Self(unsafe { _mm256_xor_pd(self.add(Self::splat(TWO_52)).0, Self::splat(TWO_52).0) })
    }

    #[inline(always)]
    fn add_if_negative(self, p: Self) -> Self {
        let negative = unsafe { _mm256_cmp_pd::<_CMP_LT_OQ>(self.0, _mm256_setzero_pd()) };
        self.add(Self(unsafe { _mm256_and_pd(negative, p.0) }))
    }

    #[inline(always)]
    fn add_narrow_product(self, a: Self, b: Self) -> Self {
        unsafe {
            let product = _mm256_mul_epu32(_mm256_castpd_si256(a.0), _mm256_castpd_si256(b.0));
            Self(_mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(self.0), product)))
        }
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        let [even, odd] = self.unpack(other);
        even.halves(odd)
    }

    #[inline(always)]
    fn deinterleave(self, other: Self) -> [Self; 2] {
        let [low, high] = self.halves(other);
        low.unpack(high)
    }

    #[inline(always)]
    fn total(self) -> f64 {
        let [a, b, c, d]: [f64; 4] = unsafe { std::mem::transmute(self.0) };
        (a + c) + (b + d)
    }

    #[inline(always)]
    fn add_field_times(self, words: Self, shift: u32, mask: u64, weight: u64) -> Self {
        unsafe {
            let field =
                _mm256_srlv_epi64(_mm256_castpd_si256(words.0), _mm256_set1_epi64x(shift.into()));
            let field = _mm256_and_si256(field, _mm256_set1_epi64x(mask as i64));
            let low = _mm256_mul_epu32(field, _mm256_set1_epi64x(weight as i64));
            let high = _mm256_mul_epu32(field, _mm256_set1_epi64x((weight >> 32) as i64));
            let product = _mm256_add_epi64(low, _mm256_slli_epi64::<32>(high));
            Self(_mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(self.0), product)))
        }
    }
}

/// With `IFMA`, lazy sums are the low and the high 52 bits of the products, added as integers.
#[derive(Clone, Copy)]
pub(crate) struct Avx512<const IFMA: bool>(__m512d);

impl<const IFMA: bool> Avx512<IFMA> {
    #[inline(always)]
    fn pick(self, other: Self, lanes: [u64; 8]) -> Self {
        Self(unsafe {
            _mm512_permutex2var_pd(self.0, _mm512_loadu_epi64(lanes.as_ptr().cast()), other.0)
        })
    }

    #[inline(always)]
    fn mask(len: usize) -> __mmask8 {
        unsafe { _bzhi_u32(0xff, len.min(8) as u32) as u8 }
    }

    #[inline(always)]
    fn integers(self) -> __m512i {
        unsafe { _mm512_castpd_si512(self.0) }
    }

    #[inline(always)]
    fn from_integers(integers: __m512i) -> Self {
        Self(unsafe { _mm512_castsi512_pd(integers) })
    }
}

impl<const IFMA: bool> Lanes for Avx512<IFMA> {
    const WIDTH: usize = 8;

    // A high half is below 2^48, and 31 of them with their carries stay below 2^53.
    const SUM_CAPACITY: usize = if IFMA { 31 } else { 7 };

    instructions! {
        add(other) = _mm512_add_pd;
        sub(other) = _mm512_sub_pd;
        mul(other) = _mm512_mul_pd;
        mul_add(b, c) = _mm512_fmadd_pd;
        mul_sub(b, c) = _mm512_fmsub_pd;
        neg_mul_add(b, c) = _mm512_fnmadd_pd;
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(unsafe { _mm512_set1_pd(value) })
    }

    #[inline(always)]
    fn load_bits(words: &[u64]) -> Self {
        Self(unsafe { _mm512_maskz_loadu_pd(Self::mask(words.len()), words.as_ptr().cast()) })
    }

    #[inline(always)]
    fn store_bits(self, words: &mut [u64]) {
        unsafe { _mm512_mask_storeu_pd(words.as_mut_ptr().cast(), Self::mask(words.len()), self.0) }
    }

    #[inline(always)]
    fn bits_to_doubles(self) -> Self {
        Self(unsafe { _mm512_cvtepi64_pd(self.integers()) })
    }

    #[inline(always)]
    fn doubles_to_bits(self) -> Self {
        Self::from_integers(unsafe { _mm512_cvttpd_epi64(self.0) })
    }

    #[inline(always)]
    fn add_if_negative(self, p: Self) -> Self {
        let negative = unsafe { _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, _mm512_setzero_pd()) };
        Self(unsafe { _mm512_mask_add_pd(self.0, negative, self.0, p.0) })
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        [
            self.pick(other, [0, 8, 1, 9, 2, 10, 3, 11]),
            self.pick(other, [4, 12, 5, 13, 6, 14, 7, 15]),
        ]
    }

    #[inline(always)]
    fn deinterleave(self, other: Self) -> [Self; 2] {
        [
            self.pick(other, [0, 2, 4, 6, 8, 10, 12, 14]),
            self.pick(other, [1, 3, 5, 7, 9, 11, 13, 15]),
        ]
    }

    #[inline(always)]
    fn total(self) -> f64 {
        unsafe { _mm512_reduce_add_pd(self.0) }
    }

    #[inline(always)]
    fn add_field_times(self, words: Self, shift: u32, mask: u64, weight: u64) -> Self {
        unsafe {
            let field = _mm512_srlv_epi64(words.integers(), _mm512_set1_epi64(shift.into()));
            let field = _mm512_and_si512(field, _mm512_set1_epi64(mask as i64));
            let product = _mm512_mullo_epi64(field, _mm512_set1_epi64(weight as i64));
            Self::from_integers(_mm512_add_epi64(self.integers(), product))
        }
    }

    #[inline(always)]
    fn add_narrow_product(self, a: Self, b: Self) -> Self {
        let product = unsafe { _mm512_mul_epu32(a.integers(), b.integers()) };
        Self::from_integers(unsafe { _mm512_add_epi64(self.integers(), product) })
    }

    #[inline(always)]
    fn accumulate([low, high]: [Self; 2], a: Self, b: Self, modulus: &Modulus<Self>) -> [Self; 2] {
        if !IFMA {
            return [low.add(modulus.mul(a.bits_to_doubles(), b.bits_to_doubles())), high];
        }
        let (a, b) = (a.integers(), b.integers());
        let low = unsafe { _mm512_madd52lo_epu64(low.integers(), a, b) };
        let high = unsafe { _mm512_madd52hi_epu64(high.integers(), a, b) };
        [Self::from_integers(low), Self::from_integers(high)]
    }

    #[inline(always)]
    fn fold([low, high]: [Self; 2], modulus: &Modulus<Self>) -> Self {
        if !IFMA {
            return low;
        }
        let high =
            unsafe { _mm512_add_epi64(high.integers(), _mm512_srli_epi64::<52>(low.integers())) };
        let low = unsafe { _mm512_and_si512(low.integers(), _mm512_set1_epi64((1 << 52) - 1)) };
        let high = modulus.reduce(Self::from_integers(high).bits_to_doubles());
        let low = modulus.reduce(Self::from_integers(low).bits_to_doubles());
        modulus.mul(high, modulus.radix).add(low)
    }
}
