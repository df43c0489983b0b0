//! Berlekamp and Massey's algorithm, one value at a time.

use crate::arith::FiniteField;
use crate::dense;

/// The shortest linear recurrence of the values so far.
#[derive(Clone, Debug)]
pub(crate) struct Recurrence<F: FiniteField> {
    values: Vec<F::Elem>,
    /// A multiple of the characteristic polynomial.
    current: Vec<F::Elem>,
    /// The polynomial before the order last rose, with its error on the value that broke it.
    previous: Vec<F::Elem>,
    previous_error: F::Elem,
}

impl<F: FiniteField> Recurrence<F> {
    pub fn new(field: &F) -> Self {
        let current = vec![field.one()];
        Self { values: Vec::new(), current, previous: Vec::new(), previous_error: field.one() }
    }

    pub fn push(&mut self, field: &F, value: F::Elem) {
        let (index, order) = (self.len(), self.order());
        self.values.push(value);
        let error = field.dot(&self.current, &self.values[index - order..]);
        if field.is_zero(&error) {
            return;
        }
        let outgrown = (2 * order <= index).then(|| {
            let mut longer = vec![field.zero(); index + 1 - 2 * order];
            longer.extend_from_slice(&self.current);
            std::mem::replace(&mut self.current, longer)
        });
        let factor =
            dense::cancelling_factor(field, &mut self.current, &error, &self.previous_error);
        let shift = (2 * order).saturating_sub(index + 1);
        field.add_scaled(&mut self.current[shift..], &factor, &self.previous);
        if let Some(outgrown) = outgrown {
            (self.previous, self.previous_error) = (outgrown, error);
        }
    }

    /// The monic characteristic polynomial: for power sums, its roots are the nodes.
    pub fn polynomial(&self, field: &F) -> Vec<F::Elem> {
        dense::monic(field, &self.current)
    }

    pub fn order(&self) -> usize {
        self.current.len() - 1
    }

    /// How many values were pushed. Those past twice the order confirm the recurrence.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn values(&self) -> &[F::Elem] {
        &self.values
    }
}
