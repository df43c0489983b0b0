//! Products of polynomials over GF(2), one bit a coefficient.

use super::Simd;

/// The CPU's means of carry-less multiplication. Only detection makes one that is not portable.
#[derive(Clone, Copy, Debug)]
pub struct Carryless {
    instruction: bool,
    vectors: bool,
}

impl Carryless {
    /// Portable code if `simd` is `None`.
    pub fn new(simd: Option<Simd>) -> Self {
        let (instruction, vectors) = simd.map_or((false, false), native::detect);
        Self { instruction, vectors }
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u128 {
        // SAFETY: the instruction was detected.
        if self.instruction { unsafe { native::mul(a, b) } } else { portable_mul(a, b) }
    }

    /// The sum of `a[i] * b[i]` over the shorter slice.
    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u128 {
        if self.vectors && a.len().min(b.len()) >= 8 {
            // SAFETY: the vector instructions were detected.
            return unsafe { native::dot(a, b) };
        }
        a.iter().zip(b).fold(0, |sum, (&a, &b)| sum ^ self.mul(a, b))
    }

    /// `out += a * b` for polynomials of several words, given those of `b` highest first.
    pub fn add_product(self, out: &mut [u64], a: &[u64], backwards: &[u64]) {
        let (top, mut carry) = (backwards.len() - 1, 0);
        for (k, out) in out[..a.len() + top].iter_mut().enumerate() {
            let sum = self.dot(&a[k.saturating_sub(top)..], &backwards[top.saturating_sub(k)..]);
            (*out, carry) = (*out ^ carry ^ sum as u64, (sum >> 64) as u64);
        }
        out[a.len() + top] ^= carry;
    }
}

/// Integer products of every fifth bit: at most 13 bits meet in a place, so no carry goes far
/// enough to reach the next one.
fn portable_mul(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = (((1 << 125) - 1) / 31) << 5 | 1;
    let part = |word: u64, offset: usize| u128::from(word & (FIFTHS as u64) << offset);
    (0..5).fold(0, |product, place| {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + place - i) % 5)));
        product | sum & FIFTHS << place
    })
}

#[cfg(target_arch = "x86_64")]
mod native {
    use std::arch::x86_64::*;
    use std::arch::{asm, is_x86_feature_detected as has};
    use std::mem::transmute;

    use super::Simd;

    pub fn detect(_: Simd) -> (bool, bool) {
        (has!("pclmulqdq"), has!("pclmulqdq") && has!("vpclmulqdq") && has!("avx2"))
    }

    /// In assembly, because the intrinsic cannot be inlined into code built for any CPU.
    #[inline(always)]
    pub unsafe fn mul(a: u64, b: u64) -> u128 {
        unsafe {
            let mut product = _mm_cvtsi64_si128(a as i64);
            asm!(
                "pclmulqdq {0}, {1}, 0",
                inout(xmm_reg) product,
                in(xmm_reg) _mm_cvtsi64_si128(b as i64),
                options(pure, nomem, nostack, preserves_flags),
            );
            transmute::<__m128i, u128>(product)
        }
    }

    pub unsafe fn dot(a: &[u64], b: &[u64]) -> u128 {
        unsafe { if has!("avx512f") { dot_512(a, b) } else { dot_256(a, b) } }
    }

    macro_rules! dot {
        ($name:ident, $features:literal, $vector:ty, $words:literal, $mul:ident, $xor:ident) => {
            #[target_feature(enable = $features)]
            unsafe fn $name(a: &[u64], b: &[u64]) -> u128 {
                let (len, mut i, mut total) = (a.len().min(b.len()), 0, 0);
                // SAFETY: the loads end within both slices, and any bits make a vector.
                unsafe {
                    let mut sum = transmute::<[u64; $words], $vector>([0; $words]);
                    while i + $words <= len {
                        let a = a.as_ptr().add(i).cast::<$vector>().read_unaligned();
                        let b = b.as_ptr().add(i).cast::<$vector>().read_unaligned();
                        sum = $xor(sum, $xor($mul::<0x00>(a, b), $mul::<0x11>(a, b)));
                        i += $words;
                    }
                    let sums = transmute::<$vector, [u128; $words / 2]>(sum);
                    for lane in 0..$words / 2 {
                        total ^= sums[lane];
                    }
                }
                for i in i..len {
                    let (a, b) = (_mm_cvtsi64_si128(a[i] as i64), _mm_cvtsi64_si128(b[i] as i64));
                    total ^= unsafe { transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(a, b)) };
                }
                total
            }
        };
    }
    dot!(dot_256, "avx2,vpclmulqdq", __m256i, 4, _mm256_clmulepi64_epi128, _mm256_xor_si256);
    dot!(dot_512, "avx512f,vpclmulqdq", __m512i, 8, _mm512_clmulepi64_epi128, _mm512_xor_si512);
}

#[cfg(target_arch = "aarch64")]
mod native {
    use std::arch::aarch64::vmull_p64;

    pub fn detect(_: super::Simd) -> (bool, bool) {
        let found = std::arch::is_aarch64_feature_detected!("aes");
        (found, found)
    }

    #[inline]
    #[target_feature(enable = "neon,aes")]
    pub unsafe fn mul(a: u64, b: u64) -> u128 {
        vmull_p64(a, b)
    }

    #[target_feature(enable = "neon,aes")]
    pub unsafe fn dot(a: &[u64], b: &[u64]) -> u128 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| sum ^ vmull_p64(a, b))
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod native {
    pub fn detect(_: super::Simd) -> (bool, bool) {
        (false, false)
    }

    pub unsafe fn mul(a: u64, b: u64) -> u128 {
        super::portable_mul(a, b)
    }

    pub unsafe fn dot(a: &[u64], b: &[u64]) -> u128 {
        super::Carryless::new(None).dot(a, b)
    }
}
