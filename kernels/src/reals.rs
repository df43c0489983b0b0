//! Rows of doubles, for lattice reduction.

use bytemuck::{cast_slice, cast_slice_mut};

use super::lanes::{Lanes, for_vectors};
use super::{Simd, dispatch};

/// The sum of `a[i] * b[i]` over the shorter slice, in no fixed order.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    match Simd::chosen() {
        Some(simd) => vector_dot(simd, cast_slice(a), cast_slice(b)),
        None => a.iter().zip(b).map(|(a, b)| a * b).sum(),
    }
}

/// `out[i] += factor * row[i]` over the shorter slice.
#[inline]
pub fn add_scaled(out: &mut [f64], factor: f64, row: &[f64]) {
    match Simd::chosen() {
        Some(simd) => vector_add_scaled(simd, cast_slice_mut(out), factor, cast_slice(row)),
        None => out.iter_mut().zip(row).for_each(|(out, x)| *out += factor * x),
    }
}

dispatch! {
    pub fn vector_dot(a: &[u64], b: &[u64]) -> f64 = dot_in;
    pub fn vector_add_scaled(out: &mut [u64], factor: f64, row: &[u64]) = add_scaled_in;
}

#[inline(always)]
fn dot_in<V: Lanes>(a: &[u64], b: &[u64]) -> f64 {
    // Three sums take turns, to hide their latency.
    let mut sums = [V::splat(0.0); 3];
    for_vectors!(at in a.len().min(b.len()) => {
        sums = [sums[1], sums[2], V::load_bits(&a[at()]).mul_add(V::load_bits(&b[at()]), sums[0])]
    });
    sums[0].add(sums[1]).add(sums[2]).total()
}

#[inline(always)]
fn add_scaled_in<V: Lanes>(out: &mut [u64], factor: f64, row: &[u64]) {
    for_vectors!(at in out.len().min(row.len()) => {
        let sum = V::load_bits(&row[at()]).mul_add(V::splat(factor), V::load_bits(&out[at()]));
        sum.store_bits(&mut out[at()])
    });
}
