//! Products: by rows for short operands, then by transforms, on packed bits or by Karatsuba's method.

use std::ops::Range;

use super::arithmetic::{low, padded, reversed, trim};
use super::crossover::{is_binary, is_vectorised, long_length};
use super::cyclic::Cyclic;
use crate::arith::{FiniteField, ProductCost, binary};

pub(crate) fn mul<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    mul_low(field, a, b, a.len() + b.len() - 1)
}

pub(crate) fn pow<F: FiniteField>(field: &F, f: &[F::Elem], exponent: u64) -> Vec<F::Elem> {
    let Some(top) = exponent.checked_ilog2() else { return vec![field.one()] };
    (0..top).rev().fold(f.to_vec(), |power, bit| {
        let square = mul(field, &power, &power);
        if exponent >> bit & 1 == 1 { mul(field, &square, f) } else { square }
    })
}

pub(crate) fn product<F: FiniteField>(
    field: &F,
    factors: &[impl AsRef<[F::Elem]>],
) -> Vec<F::Elem> {
    match factors {
        [] => vec![field.one()],
        [only] => only.as_ref().to_vec(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(field, &product(field, left), &product(field, right))
        }
    }
}

/// Exactly `len` coefficients of the product, trailing zeros included.
pub(crate) fn mul_low<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    len: usize,
) -> Vec<F::Elem> {
    let mut out = vec![field.zero(); len];
    add_mul(field, &mut out, a, b);
    out
}

/// `out += a * b`, dropping what does not fit.
pub(crate) fn add_mul<F: FiniteField>(
    field: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
) {
    let (a, b) = (low(a, out.len()), low(b, out.len()));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() <= 2 {
        return short
            .iter()
            .enumerate()
            .for_each(|(i, c)| field.add_scaled(&mut out[i..], c, long));
    }
    if short.len() >= 16 && is_binary(field) {
        let [a, b] = [short, long].map(|f| binary::pack(&field.encode_words(f)));
        let len = out.len().min(short.len() + long.len());
        return field.add_each(out, &field.decode_words(binary::unpack(&binary::mul(&a, &b), len)));
    }
    // A transform may be a little too short for the product, or much shorter than `long`.
    let len = (short.len() + long.len() - 1).min(6 * short.len());
    if let Some(cyclic) = Cyclic::new(field, len - len / 6, short.len()) {
        add_by_transforms(field, &cyclic, out, short, long);
    } else if short.len() >= 2 * long_length(field)
        && (field.product_cost() != ProductCost::Lazy || short.len() >= 1024)
    {
        add_karatsuba(field, out, short, long);
    } else if is_vectorised(field) {
        add_by_rows(field, out, short, long);
    } else {
        add_by_dots(field, out, short, long);
    }
}

/// `sum += a * b`, where the sum grows as needed.
pub(crate) fn accumulate<F: FiniteField>(
    field: &F,
    sum: &mut Vec<F::Elem>,
    a: &[F::Elem],
    b: &[F::Elem],
) {
    sum.resize(sum.len().max(a.len() + b.len()), field.zero());
    add_mul(field, sum, a, b);
    trim(field, sum);
}

/// The coefficients of the product in `range`. Those below it may wrap around in a transform.
pub(super) fn mul_middle<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    range: Range<usize>,
) -> Vec<F::Elem> {
    let len = range.end.max((a.len() + b.len()).saturating_sub(range.start + 1));
    let mut product = match Cyclic::new(field, len, a.len().min(b.len())) {
        Some(cyclic) => cyclic.mul(a, b, range.end),
        // Every coefficient in the range then takes all of `a`.
        None if a.len() <= range.start + 1
            && range.end <= b.len()
            && a.len() < 8 * long_length(field) =>
        {
            let mut middle = vec![field.zero(); range.len()];
            field.add_rows(&mut middle, &reversed(a), &b[range.start + 1 - a.len()..], 1);
            return middle;
        }
        None => mul_low(field, a, b, range.end),
    };
    product.drain(..range.start);
    product
}

fn add_by_transforms<F: FiniteField>(
    field: &F,
    cyclic: &Cyclic<F>,
    out: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
) {
    let (len, top) = (cyclic.len(), short.len() - 1);
    let excess = (long.len() + top).saturating_sub(len);
    if excess <= len / 4 {
        // The few top coefficients that wrap around are worked out apart.
        let mut product = cyclic.mul(short, long, len);
        let ends = [short, long].map(|f| reversed(&f[f.len().saturating_sub(excess)..]));
        let wrapped = reversed(&mul_low(field, &ends[0], &ends[1], excess));
        field.sub_each(&mut product, &wrapped);
        field.add_each(out, &product);
        return field.add_each(out.get_mut(len..).unwrap_or_default(), &wrapped);
    }
    let spectrum = cyclic.forward(short);
    for (i, part) in long.chunks(len - top).enumerate() {
        let product = cyclic.products(&[[&spectrum, &cyclic.forward(part)]], part.len() + top);
        field.add_each(&mut out[i * (len - top)..], &product);
    }
}

/// Takes `short` in strips, so that little is spent on the zeros around `long`.
fn add_by_rows<F: FiniteField>(
    field: &F,
    out: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
) {
    let strip = short.len().min(32);
    let mut scratch = vec![field.zero(); long.len() + 3 * strip];
    let (factors, rows) = scratch.split_at_mut(strip);
    rows[strip..][..long.len()].clone_from_slice(long);
    for (i, part) in short.chunks(strip).enumerate() {
        factors.iter_mut().zip(part.iter().rev()).for_each(|(to, from)| to.clone_from(from));
        let end = out.len().min(i * strip + part.len() + long.len() - 1);
        let rows = &rows[strip + 1 - part.len()..];
        field.add_rows(&mut out[i * strip..end], &factors[..part.len()], rows, 1);
    }
}

fn add_by_dots<F: FiniteField>(
    field: &F,
    out: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
) {
    let (backwards, top) = (reversed(short), short.len() - 1);
    for (k, out) in out.iter_mut().enumerate().take(long.len() + top) {
        let (a, b) = (&backwards[top.saturating_sub(k)..], &long[k.saturating_sub(top)..]);
        let count = a.len().min(b.len());
        // In a square, all products but the middle one come twice.
        if count >= 24 && std::ptr::eq(short, long) {
            let half = field.dot(&a[..count / 2], b);
            *out = field.add(out, &field.add(&half, &half));
            if count % 2 == 1 {
                field.add_product(out, &a[count / 2], &b[count / 2]);
            }
        } else {
            let sum = field.dot(a, b);
            *out = if field.is_zero(out) { sum } else { field.add(out, &sum) };
        }
    }
}

fn add_karatsuba<F: FiniteField>(
    field: &F,
    out: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
) {
    let half = long.len().div_ceil(2);
    let (b0, b1) = long.split_at(half);
    if short.len() <= half {
        add_mul(field, out, short, b0);
        return add_mul(field, &mut out[half..], short, b1);
    }
    let (a0, a1) = short.split_at(half);
    let (bottom, top) = (mul(field, a0, b0), mul(field, a1, b1));
    let (mut a, mut b) = (padded(field, a1, half), padded(field, b1, half));
    field.add_each(&mut a, a0);
    field.add_each(&mut b, b0);
    field.add_each(out, &bottom);
    add_mul(field, &mut out[half..], &a, &b);
    field.sub_each(&mut out[half..], &bottom);
    field.sub_each(&mut out[half..], &top);
    field.add_each(out.get_mut(2 * half..).unwrap_or_default(), &top);
}
