//! Dense polynomials with integer coefficients.

use crate::arith::Integer;
use crate::base::{Context, Result};

/// `f`, which is not zero, without its content and with a positive leading coefficient.
pub(super) fn primitive(mut f: Vec<Integer>) -> Vec<Integer> {
    let lead = &f[f.len() - 1];
    let mut content = lead.abs();
    for c in &f {
        if !content.is_one() {
            content = content.gcd(c);
        }
    }
    if lead.is_negative() {
        content = -&content;
    }
    if !content.is_one() {
        f.iter_mut().for_each(|c| *c = &*c / &content);
    }
    f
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
    f.iter().map(Integer::bits).max().unwrap_or(0) + f.len() + bit_length(f.len())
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
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        check_sometimes(i, a, context)?;
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += &(a * b));
    }
    Ok(product.iter().map(|c| c.balanced(modulus)).collect())
}

/// The quotient, if `divisor`, which is not zero, divides `f`.
pub(super) fn div_exact(
    f: &[Integer],
    divisor: &[Integer],
    context: &Context,
) -> Result<Option<Vec<Integer>>> {
    let (degree, most_bits) = (divisor.len() - 1, divisor_bits(f));
    let lower: Vec<_> =
        divisor[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    let mut rest = f.to_vec();
    for top in (degree..f.len()).rev() {
        check_sometimes(top, &rest[top], context)?;
        let Some(c) = rest[top].div_exact(&divisor[degree]).filter(|c| c.bits() <= most_bits)
        else {
            return Ok(None);
        };
        if !c.is_zero() {
            lower.iter().for_each(|&(i, d)| rest[top - degree + i] -= &(&c * d));
        }
        rest[top] = c;
    }
    let quotient = rest.split_off(degree.min(f.len()));
    Ok(rest.iter().all(Integer::is_zero).then_some(quotient))
}

/// Looks at the clock on every few rows of a product, or on each if the numbers are long.
fn check_sometimes(row: usize, factor: &Integer, context: &Context) -> Result<()> {
    if row % 16 == 15 || factor.bits() > 4096 { context.check() } else { Ok(()) }
}
