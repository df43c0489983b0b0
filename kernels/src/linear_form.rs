//! Linear forms in packed exponents: weights, Kronecker codes and the like.

use super::lanes::Lanes;
use super::{Simd, dispatch};

/// For each monomial, the sum of its lanes of `bits` bits times `weights`, modulo 2^64.
/// `monomials` holds `out.len()` monomials of equal length, each with its first lane highest.
pub fn linear_form(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) {
    match Simd::chosen().filter(|_| out.len() >= 8) {
        Some(simd) => vectorised(simd, out, monomials, bits, weights),
        None => scalar(out, monomials, bits, weights),
    }
}

/// The shift and the weight of each lane of one word that counts.
#[inline(always)]
fn used_lanes(weights: &[u64], bits: u32) -> impl Iterator<Item = (u32, u64)> {
    let lanes = (1..).zip(weights).map(move |(lane, &weight)| (64 - lane * bits, weight));
    lanes.filter(|(_, weight)| *weight != 0)
}

pub fn scalar(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) {
    const BLOCK: usize = 256;
    let (width, mask) = ((monomials.len() / out.len().max(1)).max(1), (1 << bits) - 1);
    for (out, monomials) in out.chunks_mut(BLOCK).zip(monomials.chunks(BLOCK * width)) {
        out.fill(0);
        for (word, weights) in weights.chunks(64 / bits as usize).enumerate() {
            for (shift, weight) in used_lanes(weights, bits) {
                for (sum, monomial) in out.iter_mut().zip(monomials.chunks_exact(width)) {
                    *sum = sum.wrapping_add((monomial[word] >> shift & mask).wrapping_mul(weight));
                }
            }
        }
    }
}

dispatch! {
    pub fn vectorised(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) = across_terms;
}

#[inline(always)]
fn across_terms<V: Lanes>(out: &mut [u64], monomials: &[u64], bits: u32, weights: &[u64]) {
    const VECTORS: usize = 8;
    let (width, block) = ((monomials.len() / out.len().max(1)).max(1), VECTORS * V::WIDTH);
    let mut column = [0; VECTORS * 8];
    for (out, monomials) in out.chunks_mut(block).zip(monomials.chunks(block * width)) {
        let mut sums = [V::splat(0.0); VECTORS];
        for (word, weights) in weights.chunks(64 / bits as usize).enumerate() {
            if used_lanes(weights, bits).next().is_none() {
                continue;
            }
            match (width, monomials.len() == block * width) {
                (1, true) => column[..block].copy_from_slice(monomials),
                (2, true) => gather(&mut column[..block], &monomials[..2 * block], 2, word & 1),
                _ => gather(&mut column, monomials, width, word),
            }
            for (shift, weight) in used_lanes(weights, bits) {
                for (sum, words) in sums.iter_mut().zip(column.chunks_exact(V::WIDTH)) {
                    *sum = sum.add_field_times(V::load_bits(words), shift, (1 << bits) - 1, weight);
                }
            }
        }
        for (k, sum) in sums.into_iter().enumerate() {
            let start = out.len().min(k * V::WIDTH);
            sum.store_bits(&mut out[start..]);
        }
    }
}

#[inline(always)]
fn gather(column: &mut [u64], monomials: &[u64], width: usize, word: usize) {
    assert!(word < width);
    for (slot, monomial) in column.iter_mut().zip(monomials.chunks_exact(width)) {
        *slot = monomial[word];
    }
}
