//! Linear forms in packed exponents: weights, Kronecker codes and the like.

use super::lanes::Lanes;
use super::{Simd, dispatch};

/// For each monomial, the sum of its lanes of `bits` bits times `weights`, modulo 2^64.
/// `monomials` holds `out.len()` monomials of equal length, each with its first lane highest.
pub(crate) fn linear_form(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) {
    match Simd::chosen() {
        Some(simd) => vectorised(simd, out, monomials, bits, weights),
        None => plain(out, monomials, bits, weights),
    }
}

dispatch! {
    pub(super) fn vectorised(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) = compiled_for;
}

/// The compiler vectorises the plain loops well, once it may use the instruction set.
#[inline(always)]
fn compiled_for<V: Lanes>(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) {
    let _ = V::WIDTH;
    plain(out, monomials, bits, weights);
}

#[inline(always)]
pub(super) fn plain(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) {
    match bits {
        8 => by_words::<8>(out, monomials, weights),
        16 => by_words::<4>(out, monomials, weights),
        _ => by_words::<2>(out, monomials, weights),
    }
}

#[inline(always)]
fn by_words<const LANES: usize>(out: &mut [u64], monomials: &[u64], weights: &[u64]) {
    const BLOCK: usize = 64;
    let (width, bits) = ((monomials.len() / out.len().max(1)).max(1), 64 / LANES);
    let mut column = [0; BLOCK];
    for (out, monomials) in out.chunks_mut(BLOCK).zip(monomials.chunks(BLOCK * width)) {
        out.fill(0);
        for (word, weights) in weights.chunks(LANES).enumerate() {
            if weights.iter().all(|&weight| weight == 0) {
                continue;
            }
            let mut lane_weights = [0; LANES];
            for (lane, weight) in lane_weights.iter_mut().rev().enumerate() {
                *weight = weights.get(lane).copied().unwrap_or(0);
            }
            for (slot, monomial) in column.iter_mut().zip(monomials.chunks_exact(width)) {
                *slot = monomial[word];
            }
            for (sum, packed) in out.iter_mut().zip(&column) {
                for (lane, weight) in lane_weights.iter().enumerate() {
                    let exponent = packed >> (lane * bits) & (u64::MAX >> (64 - bits));
                    *sum = sum.wrapping_add(exponent.wrapping_mul(*weight));
                }
            }
        }
    }
}
