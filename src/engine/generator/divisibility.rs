//! Divisibility and multiplicities: how often one image under G_(m,i) divides another, in u.
//!
//! A power that divides also divides on every curve, and over Q modulo every prime that leaves the
//! divisor's image alive, by Gauss's lemma. So exact images give an upper bound at any m, and a "no"
//! is proved by its witness. Only the paper's full m makes the bound sharp; instead it is verified.

use std::ops::ControlFlow;

use super::restriction::{
    GeneratorSize, Image, Operand, WorkingField, exhausted, for_each_revived, sizes,
};
use crate::base::{Context, Result};
use crate::blackbox::{Size, Source};

/// A scaled curve misleads with a tiny chance, so past this many sizes the input is at fault.
pub(super) const SIZES_TRIED: usize = 8;

/// Finds the multiplicity, up to a given one, exactly or by a final test.
type Verify<'a> = &'a mut dyn FnMut(&Source, &Source, u64) -> Result<u64>;

/// The largest k, up to `most`, for which `divisor^k` divides `dividend`.
pub(crate) fn multiplicity(
    divisor: &Source,
    dividend: &Source,
    most: u64,
    verify: Verify,
    context: &Context,
) -> Result<u64> {
    let operands = [Operand::new(divisor, None, context)?, Operand::new(dividend, None, context)?];
    for size in sizes(context).take(SIZES_TRIED) {
        let (times, is_upper_bound) = on_images(&operands, size, most, context)?;
        let cap = if is_upper_bound { times } else { most.min(times.saturating_add(1)) };
        if cap == 0 || verify(&operands[0].source, &operands[1].source, cap)? == times {
            return Ok(times);
        }
    }
    Err(exhausted(context))
}

/// Whether the first size has a witness that `divisor` does not divide `dividend`, given that
/// opaque operands are within `promised`.
pub(crate) fn refutes_divisibility(
    divisor: &Source,
    dividend: &Source,
    promised: &Size,
    context: &Context,
) -> Result<bool> {
    let operand = |source| Operand::new(source, Some(promised), context);
    let Some(size) = sizes(context).next() else { return Ok(false) };
    Ok(on_images(&[operand(divisor)?, operand(dividend)?], size, 1, context)? == (0, true))
}

/// The least multiplicity on any image, and whether it is proved to be an upper bound.
fn on_images(
    operands: &[Operand; 2],
    size: GeneratorSize,
    mut times: u64,
    context: &Context,
) -> Result<(u64, bool)> {
    let field = WorkingField::new(operands[0].source.field(), size.m, context)?;
    let (mut divisor_is_zero, mut dividend_is_zero) = (true, true);
    let mut visit = |_, _: &_, images: &[Image]| {
        divisor_is_zero &= images[0].is_zero();
        dividend_is_zero &= images[1].is_zero();
        times = multiplicity_in_u(&field, &images[0], &images[1], times, context)?;
        Ok(if times == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    };
    // A constant divisor is told from zero on any one image.
    let mut revived = operands[0].variables();
    revived.extend((revived.is_empty() && !operands[0].degrees.is_empty()).then_some(0));
    for_each_revived(&field, size, operands, &revived, &mut visit, context)?;
    if divisor_is_zero && !dividend_is_zero {
        return Ok((0, false));
    }
    Ok((times, operands.iter().all(|operand| operand.is_bounded)))
}

/// How often `divisor` divides `dividend` over the fractions in t, up to `most`.
pub(super) fn multiplicity_in_u(
    field: &WorkingField,
    divisor: &Image,
    dividend: &Image,
    most: u64,
    context: &Context,
) -> Result<u64> {
    if divisor.degree() == 0 || dividend.is_zero() {
        return Ok(most);
    }
    dividend.clone().divide_out(field, &divisor.split_content(field).1, most, context)
}
