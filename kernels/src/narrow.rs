//! Sums of products of 16-bit numbers, which compilers turn into multiply-add instructions.

use super::lanes::Lanes;
use super::{Simd, dispatch};

/// Slices whose length is a multiple of this leave no slow remainder after the vector loop.
pub const STRIP: usize = 64;

/// The sum of `a[i] * b[i]` over the shorter slice, which must stay below 2^31.
#[inline]
pub fn dot(simd: Option<Simd>, a: &[i16], b: &[i16]) -> i32 {
    match simd {
        Some(simd) => vector_dot(simd, a, b),
        None => scalar_dot(a, b),
    }
}

dispatch! {
    fn vector_dot(a: &[i16], b: &[i16]) -> i32 = dot_in;
}

#[inline(always)]
fn dot_in<V: Lanes>(a: &[i16], b: &[i16]) -> i32 {
    const { assert!(STRIP.is_multiple_of(4 * V::WIDTH)) };
    scalar_dot(a, b)
}

#[inline(always)]
fn scalar_dot(a: &[i16], b: &[i16]) -> i32 {
    let mut sum = 0i32;
    for (&a, &b) in a.iter().zip(b) {
        sum = sum.wrapping_add(i32::from(a) * i32::from(b));
    }
    sum
}
