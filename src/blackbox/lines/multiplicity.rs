//! How often one source divides another.

use std::ops::ControlFlow;

use super::{Image, Observer, survey};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};
use crate::blackbox::{ErrorBound, Source};
use crate::dense;

/// The multiplicity of a unit in anything, and of anything in zero.
pub(crate) const UNBOUNDED: u64 = u64::MAX;

/// The largest k, up to `most`, for which `divisor^k` divides `dividend`.
pub(crate) fn multiplicity(
    divisor: &Source,
    dividend: &Source,
    most: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<(u64, Option<ErrorBound>)> {
    let mut seen = Least { times: most, divisor_is_zero: true, dividend_is_zero: true };
    let bound = survey(&[divisor, dividend], limits::LINE_DEGREE.most, &mut seen, rng, context)?;
    Ok((if seen.divisor_is_zero && !seen.dividend_is_zero { 0 } else { seen.times }, bound))
}

/// A power that divides also divides on every line, so no line shows too little.
struct Least {
    times: u64,
    divisor_is_zero: bool,
    dividend_is_zero: bool,
}

impl Observer for Least {
    fn observe<F: FiniteField>(
        &mut self,
        field: &F,
        images: &[Image<F::Elem>],
        context: &Context,
    ) -> Result<ControlFlow<()>> {
        let (divisor, dividend) = (images[0].polynomial()?, images[1].polynomial()?);
        self.divisor_is_zero &= divisor.is_empty();
        self.dividend_is_zero &= dividend.is_empty();
        if divisor.len() > 1 && !dividend.is_empty() {
            self.times = divide_out(field, &mut dividend.to_vec(), divisor, self.times, context)?;
        }
        Ok(if self.times == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}

/// Divides up to `most` times, and tells how often that was exact.
pub(crate) fn divide_out<F: FiniteField>(
    field: &F,
    dividend: &mut Vec<F::Elem>,
    divisor: &[F::Elem],
    most: u64,
    context: &Context,
) -> Result<u64> {
    for times in 0..most {
        context.check()?;
        let Some(quotient) = dense::div_exact(field, dividend, divisor) else { return Ok(times) };
        *dividend = quotient;
    }
    Ok(most)
}
