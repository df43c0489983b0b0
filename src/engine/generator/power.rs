//! Exact powers: the multiplicities in the factorization of each image under G_(m,i).
//!
//! A constant times a power is one on every curve, in any characteristic. So exact images give a
//! multiple of the greatest common divisor of the multiplicities, which is then verified.

use std::ops::ControlFlow;

use super::divisibility::SIZES_TRIED;
use super::restriction::{
    GeneratorSize, Image, Operand, WorkingField, exhausted, for_each_revived, sizes,
};
use super::tools::has_no_root_above;
use crate::arith::gcd;
use crate::base::{Context, Result};
use crate::blackbox::{Size, Source};

/// Past this degree in u an image is not factored, but decomposed at one value of t.
const FACTORED_DEGREE: usize = 64;

/// Does what [`multiplicity_gcd`] does, exactly or by a final test.
type Verify<'a> = &'a mut dyn FnMut(&Source, u64) -> Result<Option<u64>>;

/// The greatest common divisor of `wanted` and all multiplicities, or `None` for zero. Where that is
/// less than a positive `wanted`, any such number may stand for it.
pub(crate) fn multiplicity_gcd(
    source: &Source,
    wanted: u64,
    verify: Verify,
    context: &Context,
) -> Result<Option<u64>> {
    let operand = Operand::new(source, None, context)?;
    for size in sizes(context).take(SIZES_TRIED) {
        let seen = on_images(&operand, size, wanted, context)?;
        let multiple = seen.filter(|_| operand.is_bounded);
        if multiple.is_some_and(|multiple| is_refuted(multiple, wanted)) {
            return Ok(multiple);
        }
        let Some(found) = verify(&operand.source, multiple.unwrap_or(wanted))? else {
            return Ok(None);
        };
        let seen = seen.unwrap_or(wanted);
        if found == seen || found.max(seen) < wanted {
            return Ok(Some(seen));
        }
    }
    Err(exhausted(context))
}

/// Whether the first size has a witness that a black box within `promised` is no constant times a
/// `wanted`-th power, or for zero, times any proper power.
pub(crate) fn refutes_power(
    source: &Source,
    wanted: u64,
    promised: &Size,
    context: &Context,
) -> Result<bool> {
    let Some(size) = sizes(context).next() else { return Ok(false) };
    let seen = on_images(&Operand::new(source, Some(promised), context)?, size, wanted, context)?;
    Ok(seen.is_some_and(|multiple| is_refuted(multiple, wanted)))
}

fn is_refuted(multiple: u64, wanted: u64) -> bool {
    multiple == 1 || multiple < wanted
}

/// `None` if every image is zero.
fn on_images(
    operand: &Operand,
    size: GeneratorSize,
    wanted: u64,
    context: &Context,
) -> Result<Option<u64>> {
    let field = WorkingField::new(operand.source.field(), size.m, context)?;
    let (t, mut seen) = (field.constants(0, 1).remove(0), None);
    let mut visit = |_, _: &_, images: &[Image]| {
        let image = &images[0];
        if image.is_zero() {
            return Ok(ControlFlow::Continue(()));
        }
        let common = seen.get_or_insert(wanted);
        // An e-th power has a root of multiplicity e, which Delta_(e-1) sees with no factoring.
        let at_t = image.at(&field, &t);
        let order = wanted.max(2) - 1;
        if has_no_root_above(&at_t.to_polynomial(&field)?, Image::U, order, &t, context)? {
            *common = 1;
        } else if image.degree() > FACTORED_DEGREE {
            *common = at_t.multiplicities_of_roots(&field).into_iter().fold(*common, gcd);
        } else if image.degree() > 0 {
            let factors = image.split_content(&field).1.factor(&field, context)?;
            *common = factors.iter().map(|(_, e)| *e).fold(*common, gcd);
        }
        Ok(if is_refuted(*common, wanted) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        })
    };
    let operands = std::slice::from_ref(operand);
    for_each_revived(&field, size, operands, &operand.variables(), &mut visit, context)?;
    Ok(seen)
}
