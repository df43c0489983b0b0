//! Coefficients over GF(2), between one a word and 64 a word.

use super::lanes::Lanes;
use super::{Simd, dispatch};

/// Each of `bits` is 0 or 1.
pub fn pack(bits: &[u64]) -> Vec<u64> {
    let mut words = vec![0; bits.len().div_ceil(64)];
    match Simd::chosen() {
        Some(simd) => vector_pack(simd, &mut words, bits),
        None => scalar_pack(&mut words, bits),
    }
    words
}

/// The first `len` bits.
pub fn unpack(words: &[u64], len: usize) -> Vec<u64> {
    let mut bits = vec![0; len];
    match Simd::chosen() {
        Some(simd) => vector_unpack(simd, &mut bits, words),
        None => scalar_unpack(&mut bits, words),
    }
    bits
}

dispatch! {
    pub fn vector_pack(words: &mut [u64], bits: &[u64]) = pack_in;
    pub fn vector_unpack(bits: &mut [u64], words: &[u64]) = unpack_in;
}

#[inline(always)]
fn pack_in<V: Lanes>(words: &mut [u64], bits: &[u64]) {
    scalar_pack(words, bits);
}

#[inline(always)]
fn unpack_in<V: Lanes>(bits: &mut [u64], words: &[u64]) {
    scalar_unpack(bits, words);
}

#[inline(always)]
fn scalar_pack(words: &mut [u64], bits: &[u64]) {
    for i in 0..words.len() {
        let (bits, mut word) = (&bits[64 * i..], 0);
        for place in 0..bits.len().min(64) {
            word |= bits[place] << place;
        }
        words[i] = word;
    }
}

#[inline(always)]
fn scalar_unpack(bits: &mut [u64], words: &[u64]) {
    for i in 0..words.len().min(bits.len().div_ceil(64)) {
        let (bits, word) = (&mut bits[64 * i..], words[i]);
        for place in 0..bits.len().min(64) {
            bits[place] = word >> place & 1;
        }
    }
}
