//! Classes of bytes in text. Every CPU of an architecture has the vectors that this needs.

/// The bytes of `block` that are below `bound`, and those that equal `byte`, a bit for each.
#[inline(always)]
pub fn below_and_equal(block: &[u8; 64], bound: u8, byte: u8) -> [u64; 2] {
    let (parts, mut masks) = (block.as_chunks().0, [0; 2]);
    for i in 0..4 {
        let [below, equal] = vector_masks(&parts[i], bound, byte);
        masks[0] |= u64::from(below) << (16 * i);
        masks[1] |= u64::from(equal) << (16 * i);
    }
    masks
}

/// `bytes` as text, if all are ASCII and none is below the space.
#[inline(never)]
pub fn printable_ascii(bytes: &[u8]) -> Option<&str> {
    let is_printable =
        |block: &[u8]| block.iter().fold(i8::MAX, |least, &b| least.min(b as i8)) >= 0x20;
    // SAFETY: a byte that is not negative is ASCII, which is UTF-8.
    bytes.chunks(1 << 12).all(is_printable).then(|| unsafe { std::str::from_utf8_unchecked(bytes) })
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn vector_masks(bytes: &[u8; 16], bound: u8, byte: u8) -> [u16; 2] {
    use std::arch::x86_64::*;
    let bytes = bytemuck::cast(*bytes);
    // SAFETY: SSE2 is part of x86-64.
    unsafe {
        let above = _mm_cmpeq_epi8(_mm_max_epu8(bytes, _mm_set1_epi8(bound as i8)), bytes);
        let equal = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
        [!_mm_movemask_epi8(above) as u16, _mm_movemask_epi8(equal) as u16]
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
#[inline(always)]
fn vector_masks(bytes: &[u8; 16], bound: u8, byte: u8) -> [u16; 2] {
    use std::arch::aarch64::*;
    const PLACES: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    // SAFETY: the target has NEON, and both arrays have the 16 bytes that are loaded.
    unsafe {
        let (bytes, places) = (vld1q_u8(bytes.as_ptr()), vld1q_u8(PLACES.as_ptr()));
        let below = vandq_u8(vcltq_u8(bytes, vdupq_n_u8(bound)), places);
        let equal = vandq_u8(vceqq_u8(bytes, vdupq_n_u8(byte)), places);
        let pairs = vpaddq_u8(below, equal);
        let fours = vpaddq_u8(pairs, pairs);
        let eights = vreinterpretq_u16_u8(vpaddq_u8(fours, fours));
        [vgetq_lane_u16::<0>(eights), vgetq_lane_u16::<1>(eights)]
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn vector_masks(bytes: &[u8; 16], bound: u8, byte: u8) -> [u16; 2] {
    use std::arch::wasm32::*;
    // SAFETY: the array has the 16 bytes that are loaded, and they need no alignment.
    let bytes = unsafe { v128_load(bytes.as_ptr().cast()) };
    let (below, equal) = (u8x16_lt(bytes, u8x16_splat(bound)), u8x16_eq(bytes, u8x16_splat(byte)));
    [u8x16_bitmask(below), u8x16_bitmask(equal)]
}

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
use scalar_masks as vector_masks;

pub fn scalar_masks(bytes: &[u8; 16], bound: u8, byte: u8) -> [u16; 2] {
    let mut masks = [0; 2];
    for i in 0..16 {
        masks[0] |= u16::from(bytes[i] < bound) << i;
        masks[1] |= u16::from(bytes[i] == byte) << i;
    }
    masks
}
