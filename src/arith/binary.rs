//! Polynomials over GF(2) with 64 coefficients in a word, lowest first. Top words may be zero.

use std::sync::LazyLock;

use super::kernels::Simd;
pub(crate) use super::kernels::bits::{pack, unpack};
use super::kernels::carryless::Carryless;

/// From this many words on, Karatsuba's method pays.
const KARATSUBA: usize = 96;

/// With as many words as the operands together.
pub(crate) fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    add_product(&mut product, a, b);
    product
}

fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    static CARRYLESS: LazyLock<Carryless> = LazyLock::new(|| Carryless::new(Simd::chosen()));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return;
    }
    if short.len() < KARATSUBA {
        let mut backwards = [0; KARATSUBA];
        backwards.iter_mut().zip(short.iter().rev()).for_each(|(to, from)| *to = *from);
        return CARRYLESS.add_product(out, long, &backwards[..short.len()]);
    }
    let half = long.len().div_ceil(2);
    let (b0, b1) = long.split_at(half);
    if short.len() <= half {
        add_product(out, short, b0);
        return add_product(&mut out[half..], short, b1);
    }
    let (a0, a1) = short.split_at(half);
    for (start, product) in [(0, mul(a0, b0)), (half, mul(a1, b1))] {
        add(&mut out[start..], &product);
        add(&mut out[start + half..], &product);
    }
    let (mut a, mut b) = (a0.to_vec(), b0.to_vec());
    add(&mut a, a1);
    add(&mut b, b1);
    add_product(&mut out[half..], &a, &b);
}

/// Squaring only moves each coefficient to twice its place.
pub(crate) fn square(a: &[u64]) -> Vec<u64> {
    let spread = |half: u64| {
        let step = |x: u64, shift: u32| (x | x << shift) & (u64::MAX / ((1 << shift) + 1));
        [16, 8, 4, 2, 1].into_iter().fold(half, step)
    };
    a.iter().flat_map(|word| [spread(word & u64::from(u32::MAX)), spread(word >> 32)]).collect()
}

/// `out += a`, dropping what does not fit.
pub(crate) fn add(out: &mut [u64], a: &[u64]) {
    out.iter_mut().zip(a).for_each(|(out, a)| *out ^= a);
}

/// `out += a * x^shift`, dropping what does not fit.
pub(crate) fn add_shifted(out: &mut [u64], a: &[u64], shift: usize) {
    let (out, shift) = (&mut out[shift / 64..], shift % 64);
    out.iter_mut().zip(a).for_each(|(out, a)| *out ^= a << shift);
    if shift > 0 {
        out.iter_mut().skip(1).zip(a).for_each(|(out, a)| *out ^= a >> (64 - shift));
    }
}

/// The quotient by `x^shift`.
pub(crate) fn shifted_down(a: &[u64], shift: usize) -> Vec<u64> {
    let (a, shift) = (a.get(shift / 64..).unwrap_or_default(), shift % 64);
    let above = |i: usize| a.get(i + 1).map_or(0, |word| word << 1 << (63 - shift));
    let mut quotient: Vec<u64> = (0..a.len()).map(|i| a[i] >> shift | above(i)).collect();
    trim(&mut quotient);
    quotient
}

/// Drops the top words that are zero, and returns the number of coefficients.
pub(crate) fn trim(a: &mut Vec<u64>) -> usize {
    while a.pop_if(|top| *top == 0).is_some() {}
    64 * a.len() - a.last().map_or(0, |top| top.leading_zeros() as usize)
}

pub(crate) fn gcd(mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
    while let len @ 1.. = trim(&mut b) {
        while let Some(shift) = trim(&mut a).checked_sub(len) {
            add_shifted(&mut a, &b, shift);
        }
        (a, b) = (b, a);
    }
    a
}
