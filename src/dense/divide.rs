//! Division of power series, and division with remainder through it.

use super::arithmetic::{low, negated, padded, reversed, trimmed};
use super::crossover::long_length;
use super::cyclic::Cyclic;
use super::multiply::{add_mul, mul_low, mul_middle};
use crate::arith::FiniteField;

/// Exactly `len` coefficients of `1 / f`, for `f(0) != 0`.
pub(crate) fn series_inverse<F: FiniteField>(field: &F, f: &[F::Elem], len: usize) -> Vec<F::Elem> {
    series_quotient(field, &[field.one()], f, len)
}

/// Exactly `len` coefficients of `a / b`, for `b(0) != 0`.
pub(crate) fn series_quotient<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    len: usize,
) -> Vec<F::Elem> {
    let b = low(b, len.max(1));
    if b.len() < 2 * long_length(field) {
        return quotient_by_terms(field, a, b, len);
    }
    // Newton's step with the numerator folded in, after Karp and Markstein.
    let half = len.div_ceil(2);
    let inverse = series_inverse(field, b, half);
    let is_inverse = a == [field.one()];
    let mut quotient = if is_inverse { inverse.clone() } else { mul_low(field, a, &inverse, half) };
    let mut error = padded(field, a.get(half..).unwrap_or_default(), len - half);
    field.sub_each(&mut error, &mul_middle(field, &quotient, b, half..len));
    quotient.extend(mul_low(field, &error, &inverse, len - half));
    quotient
}

fn quotient_by_terms<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    len: usize,
) -> Vec<F::Elem> {
    let inverse = (b[0] != field.one()).then(|| field.inv(&b[0]));
    let (backwards, top) = (reversed(&b[1..]), b.len() - 1);
    let mut quotient = padded(field, a, len);
    for k in 0..len {
        let known = &quotient[k.saturating_sub(top)..k];
        let rest = field.sub(&quotient[k], &field.dot(&backwards[top - known.len()..], known));
        quotient[k] = match &inverse {
            Some(inverse) => field.mul(&rest, inverse),
            None => rest,
        };
    }
    quotient
}

/// The quotient alone, for `b != 0`: all that is needed when `b` is known to divide `a`.
pub(crate) fn quotient<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let Some(extra) = a.len().checked_sub(b.len()) else { return Vec::new() };
    let top = |f: &[F::Elem]| reversed(&f[f.len().saturating_sub(extra + 1)..]);
    let mut quotient = series_quotient(field, &top(a), &top(b), extra + 1);
    quotient.reverse();
    quotient
}

/// The quotient and the remainder, for `b != 0`.
pub(crate) fn div_rem<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
) -> (Vec<F::Elem>, Vec<F::Elem>) {
    if b.len() <= a.len() && (b.len() <= 6 || a.len() <= b.len() + 3) {
        return long_division(field, a, b);
    }
    let quotient = quotient(field, a, b);
    if let Some(cyclic) = Cyclic::new(field, b.len() - 1, quotient.len().min(b.len())) {
        // The remainder is too short to wrap around, whatever its two terms do.
        let mut rest = padded(field, &cyclic.fold(a), b.len() - 1);
        field.sub_each(&mut rest, &cyclic.mul(&quotient, b, b.len() - 1));
        return (quotient, trimmed(field, rest));
    }
    let mut rest = low(a, b.len() - 1).to_vec();
    add_mul(field, &mut rest, &negated(field, low(&quotient, b.len())), b);
    (quotient, trimmed(field, rest))
}

/// In place, which is fastest when the divisor or the quotient is very short.
fn long_division<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
) -> (Vec<F::Elem>, Vec<F::Elem>) {
    let (mut rest, degree) = (a.to_vec(), b.len() - 1);
    let inverse = (b[degree] != field.one()).then(|| field.inv(&b[degree]));
    for top in (degree..a.len()).rev() {
        if let Some(inverse) = &inverse {
            rest[top] = field.mul(&rest[top], inverse);
        }
        let factor = field.neg(&rest[top]);
        field.add_scaled(&mut rest[top - degree..top], &factor, b);
    }
    (rest.split_off(degree), trimmed(field, rest))
}

/// The remainder, for `b != 0`.
pub(crate) fn rem<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if a.len() < b.len() { trimmed(field, a.to_vec()) } else { div_rem(field, a, b).1 }
}

pub(crate) fn div_exact<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    let (quotient, rest) = (!b.is_empty()).then(|| div_rem(field, a, b))?;
    rest.is_empty().then_some(quotient)
}
