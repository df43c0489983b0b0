//! The operations that take one pass.

use crate::arith::{FiniteField, Integer, Ring};

/// Drops the trailing zeros.
pub(crate) fn trim<R: Ring>(ring: &R, f: &mut Vec<R::Elem>) {
    while f.last().is_some_and(|top| ring.is_zero(top)) {
        f.pop();
    }
}

pub(crate) fn trimmed<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Vec<R::Elem> {
    trim(ring, &mut f);
    f
}

/// The image of a polynomial over the integers.
pub(crate) fn reduced<R: Ring>(ring: &R, f: &[Integer]) -> Vec<R::Elem> {
    trimmed(ring, f.iter().map(|c| ring.reduce(c)).collect())
}

/// `f` cut or filled with zeros to `len` coefficients.
pub(crate) fn padded<R: Ring>(ring: &R, f: &[R::Elem], len: usize) -> Vec<R::Elem> {
    let mut out = Vec::with_capacity(len);
    out.extend_from_slice(low(f, len));
    out.resize(len, ring.zero());
    out
}

/// The first `len` coefficients, or all if there are fewer.
pub(super) fn low<E>(f: &[E], len: usize) -> &[E] {
    &f[..len.min(f.len())]
}

pub(crate) fn reversed<E: Clone>(f: &[E]) -> Vec<E> {
    f.iter().rev().cloned().collect()
}

pub(super) fn negated<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    f.iter().map(|c| ring.neg(c)).collect()
}

pub(crate) fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut sum = padded(ring, a, a.len().max(b.len()));
    sum.iter_mut().zip(b).for_each(|(sum, b)| *sum = ring.add(sum, b));
    trimmed(ring, sum)
}

pub(crate) fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut difference = padded(ring, a, a.len().max(b.len()));
    difference.iter_mut().zip(b).for_each(|(a, b)| *a = ring.sub(a, b));
    trimmed(ring, difference)
}

pub(crate) fn scaled<F: FiniteField>(field: &F, f: &[F::Elem], factor: &F::Elem) -> Vec<F::Elem> {
    let mut out = f.to_vec();
    field.scale(&mut out, factor);
    trimmed(field, out)
}

/// Zero stays zero.
pub(crate) fn monic<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
    match f.last() {
        Some(lead) if *lead != field.one() => scaled(field, f, &field.inv(lead)),
        _ => f.to_vec(),
    }
}

pub(crate) fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    let terms = f.iter().zip(0..).skip(1);
    trimmed(ring, terms.map(|(c, exponent)| ring.mul(c, &ring.int(exponent))).collect())
}

pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], point: &R::Elem) -> R::Elem {
    f.iter().rfold(ring.zero(), |value, c| ring.add(&ring.mul(&value, point), c))
}
