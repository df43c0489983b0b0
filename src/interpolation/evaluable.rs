//! What can be interpolated, and the fields in which it is evaluated.

use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Result};
use crate::blackbox::{Probe, Source};
use crate::dense::Extension;

/// How often a black box is tried afresh before it is blamed.
pub(crate) const ATTEMPTS: usize = 4;
/// A batch of probes has at least about this many, to keep the workers behind a black box busy.
pub(crate) const PROBES_IN_A_ROUND: usize = 32;
/// The coordinates in a batch of probes stay near this many.
pub(crate) const WORDS_IN_A_BATCH: usize = 1 << 21;

/// A function that should be a polynomial.
pub(crate) trait Evaluable {
    fn field(&self) -> &Field;

    fn variables(&self) -> usize;

    /// Whether it is a polynomial by its form, so that a failure is not its fault.
    fn is_known_polynomial(&self) -> bool {
        false
    }

    /// A low estimate of its terms, or zero if nothing is known.
    fn expected_terms(&self, _: &Context) -> Result<f64> {
        Ok(0.0)
    }

    /// Its values over `field`, into which `embed` takes the coefficients.
    /// `None` if the characteristic divides a denominator.
    fn over<'a, F: FiniteField>(
        &'a self,
        field: &'a F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Box<dyn Probe<F> + 'a>>>;
}

impl Evaluable for Source {
    fn field(&self) -> &Field {
        self.field()
    }

    fn variables(&self) -> usize {
        self.variables().len()
    }

    fn is_known_polynomial(&self) -> bool {
        self.bounds().is_some_and(|bounds| bounds.is_polynomial())
    }

    fn expected_terms(&self, context: &Context) -> Result<f64> {
        let Self::Expression(expression) = self else { return Ok(0.0) };
        expression.expected_terms(context)
    }

    fn over<'a, F: FiniteField>(
        &'a self,
        field: &'a F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Box<dyn Probe<F> + 'a>>> {
        self.over(field, embed)
    }
}

/// Where to probe over a finite field; each attempt is more generic than the last.
pub(crate) fn extension_for(
    field: &Field,
    attempt: usize,
    context: &Context,
) -> Result<Option<Extension>> {
    // A program may know only its own field, so that gets two chances.
    let bits = 29 + 15 * attempt.saturating_sub(1);
    field.finite().map(|_| Extension::new(field, bits, context)).transpose()
}

/// The values at `points`, or `None` if one is a pole.
pub(super) fn values_at<F: FiniteField>(
    probe: &dyn Probe<F>,
    points: &mut dyn Iterator<Item = Vec<F::Elem>>,
    context: &Context,
) -> Result<Option<Vec<F::Elem>>> {
    let (mut batch, mut values, mut points) = (Vec::new(), Vec::new(), points.peekable());
    let mut count = 0;
    while let Some(point) = points.next() {
        batch.extend(point);
        count += 1;
        if batch.len() >= WORDS_IN_A_BATCH || points.peek().is_none() {
            values
                .extend(probe.values(&std::mem::take(&mut batch), context)?.into_iter().flatten());
        }
    }
    Ok((values.len() == count).then_some(values))
}
