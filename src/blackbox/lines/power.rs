//! The greatest common divisor of the multiplicities of a source's factors.

use std::ops::ControlFlow;

use super::{Image, Observer, survey};
use crate::arith::{FiniteField, gcd};
use crate::base::{Context, Result, Rng, limits};
use crate::blackbox::{ErrorBound, Source};
use crate::dense;

/// The greatest common divisor of `wanted` and all multiplicities, or `None` for the zero
/// polynomial. It may stop at a multiple of that, once this is less than a positive `wanted`.
pub(crate) fn multiplicity_gcd(
    source: &Source,
    wanted: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Option<u64>, Option<ErrorBound>)> {
    let mut seen = Common { wanted, divisor: None };
    let bound = survey(&[source], limits::LINE_DEGREE.most, &mut seen, rng, context)?;
    Ok((seen.divisor, bound))
}

/// A constant times a power is one on every line, so each line shows a multiple of the truth.
struct Common {
    wanted: u64,
    divisor: Option<u64>,
}

impl Observer for Common {
    fn observe<F: FiniteField>(
        &mut self,
        field: &F,
        images: &[Image<F::Elem>],
        _: &Context,
    ) -> Result<ControlFlow<()>> {
        let image = images[0].polynomial()?;
        if !image.is_empty() {
            let multiplicities = dense::square_free(field, image).into_iter().map(|part| part.1);
            self.divisor = Some(multiplicities.fold(self.divisor.unwrap_or(self.wanted), gcd));
        }
        let settled = self.divisor.is_some_and(|divisor| divisor == 1 || divisor < self.wanted);
        Ok(if settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}
