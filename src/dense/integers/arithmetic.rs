//! Dense polynomials with integer coefficients.

use super::kronecker;
use crate::arith::{Integer, WordField};
use crate::base::{Context, Result};
use crate::dense;

/// `f`, which is not zero, without its content and with a positive leading coefficient.
pub(super) fn primitive(mut f: Vec<Integer>, context: &Context) -> Result<Vec<Integer>> {
    let lead = &f[f.len() - 1];
    let mut content = lead.abs();
    for c in &f {
        if !content.is_one() {
            content = content.gcd_in(c, context)?;
        }
    }
    if lead.is_negative() {
        content = -&content;
    }
    if !content.is_one() {
        f.iter_mut().for_each(|c| *c = &*c / &content);
    }
    Ok(f)
}

/// `f(x^stride)`
pub(super) fn inflated(f: &[Integer], stride: usize) -> Vec<Integer> {
    let mut spread = vec![Integer::ZERO; (f.len() - 1) * stride + 1];
    spread.iter_mut().step_by(stride).zip(f).for_each(|(to, c)| to.clone_from(c));
    spread
}

/// Mignotte's bound on the bits of a coefficient of a divisor of `f`, even one that is scaled to
/// have the leading coefficient of `f`.
pub(super) fn divisor_bits(f: &[Integer]) -> usize {
    Integer::largest_bits(f) + f.len() + bit_length(f.len())
}

pub(super) fn bit_length(n: usize) -> usize {
    (usize::BITS - n.leading_zeros()) as usize
}

/// The product with coefficients of least absolute value modulo `modulus`.
pub(super) fn mul_modulo(
    a: &[Integer],
    b: &[Integer],
    modulus: &Integer,
    context: &Context,
) -> Result<Vec<Integer>> {
    let coefficient = |k: usize| {
        check_sometimes(k, modulus, context)?;
        let skipped = (k + 1).saturating_sub(b.len());
        Ok(Integer::dot(a[skipped..].iter().zip(b[..=k - skipped].iter().rev())).balanced(modulus))
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

/// Whether the primitive `divisor` divides `f` modulo one prime.
pub(super) fn may_divide(divisor: &[Integer], f: &[Integer]) -> bool {
    let field = WordField::new(65521);
    dense::rem(&field, &dense::reduced(&field, f), &dense::reduced(&field, divisor)).is_empty()
}

/// The quotient, if `divisor`, which is not zero, divides `f`.
pub(super) fn div_exact(
    f: &[Integer],
    divisor: &[Integer],
    context: &Context,
) -> Result<Option<Vec<Integer>>> {
    if let Some(quotient) = kronecker::div_exact(f, divisor) {
        return Ok(quotient);
    }
    let (degree, most_bits) = (divisor.len() - 1, divisor_bits(f));
    let lower: Vec<_> =
        divisor[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    let mut quotient = vec![Integer::ZERO; f.len().saturating_sub(degree)];
    for (k, c) in f.iter().enumerate().rev() {
        check_sometimes(k, c, context)?;
        let known = lower.iter().filter_map(|&(i, d)| Some((d, quotient.get(k.checked_sub(i)?)?)));
        let rest = c - &Integer::dot(known);
        match (k.checked_sub(degree), rest.div_exact(&divisor[degree])) {
            (Some(place), Some(c)) if c.bits() <= most_bits => quotient[place] = c,
            (None, _) if rest.is_zero() => {}
            _ => return Ok(None),
        }
    }
    Ok(Some(quotient))
}

/// Looks at the clock on every few rows of a product, or on each if the numbers are long.
fn check_sometimes(row: usize, factor: &Integer, context: &Context) -> Result<()> {
    if row % 16 == 15 || factor.bits() > 4096 { context.check() } else { Ok(()) }
}
