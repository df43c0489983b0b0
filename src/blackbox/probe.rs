//! What every kind of input offers once it is bound to a field: values.

use crate::arith::FiniteField;
use crate::base::{Context, Result};

/// A source bound to one finite field.
pub(crate) trait Probe<F: FiniteField>: Sync {
    /// The value at each point, or `None` at a pole. The points stand row after row; without
    /// variables there is one point. It spreads over the context's threads and counts its probes.
    fn values(&self, points: &[F::Elem], context: &Context) -> Result<Vec<Option<F::Elem>>>;
}

pub(super) fn count_points<E>(points: &[E], variables: usize) -> usize {
    points.len().checked_div(variables).unwrap_or(1)
}
