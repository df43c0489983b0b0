//! Evaluation and interpolation at many points, by subproduct trees when there are enough.

use super::arithmetic::{derivative, padded, reversed, trimmed};
use super::crossover::long_length;
use super::divide::{rem, series_quotient};
use super::multiply::{add_mul, mul, mul_low, mul_middle};
use crate::arith::FiniteField;

/// The product of `x - root`.
pub(crate) fn from_roots<F: FiniteField>(field: &F, roots: &[F::Elem]) -> Vec<F::Elem> {
    if roots.len() > 12 {
        let (left, right) = roots.split_at(roots.len() / 2);
        return mul(field, &from_roots(field, left), &from_roots(field, right));
    }
    let mut f = vec![field.one(); roots.len() + 1];
    for (degree, root) in roots.iter().enumerate() {
        let mut below = field.zero();
        for c in &mut f[..=degree] {
            let next = field.sub(&below, &field.mul(c, root));
            below = std::mem::replace(c, next);
        }
    }
    f
}

/// The polynomial that vanishes on some points, above those of their two halves.
pub(crate) struct PointTree<'a, F: FiniteField> {
    points: &'a [F::Elem],
    vanishing: Vec<F::Elem>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a, F: FiniteField> PointTree<'a, F> {
    pub fn new(field: &F, points: &'a [F::Elem]) -> Self {
        if points.len() <= 4 * long_length(field) {
            return Self { points, vanishing: from_roots(field, points), halves: None };
        }
        let (left, right) = points.split_at(points.len() / 2);
        let halves = [Self::new(field, left), Self::new(field, right)];
        let vanishing = mul(field, &halves[0].vanishing, &halves[1].vanishing);
        Self { points, vanishing, halves: Some(Box::new(halves)) }
    }

    pub fn vanishing(&self) -> &[F::Elem] {
        &self.vanishing
    }

    pub fn evaluate(&self, field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
        if !tree_pays(field, self.points.len(), f.len()) {
            return field.horner(f, self.points);
        }
        let count = self.points.len();
        let numerator = reversed(&padded(field, &rem(field, f, &self.vanishing), count));
        let sums = series_quotient(field, &numerator, &reversed(&self.vanishing), count);
        self.evaluate_fraction(field, &sums)
    }

    /// The values of the numerator of the fraction over the vanishing polynomial whose expansion
    /// at infinity starts with `sums`. This is Bernstein's scaled remainder tree.
    pub fn evaluate_fraction(&self, field: &F, sums: &[F::Elem]) -> Vec<F::Elem> {
        let Some([left, right]) = self.halves.as_deref() else {
            return field.horner(&self.numerator_of_sums(field, sums), self.points);
        };
        let values = |(half, other): (&Self, &Self)| {
            let range = other.points.len()..self.points.len();
            half.evaluate_fraction(
                field,
                &mul_middle(field, &reversed(&other.vanishing), sums, range),
            )
        };
        [(left, right), (right, left)].map(values).concat()
    }

    /// The factors that turn a numerator's values into the fraction's residues.
    /// `None` if two points are equal.
    pub fn weights(&self, field: &F) -> Option<Vec<F::Elem>> {
        let mut weights = self.evaluate(field, &derivative(field, &self.vanishing));
        field.invert_all(&mut weights);
        weights.iter().all(|weight| !field.is_zero(weight)).then_some(weights)
    }

    /// The numerator of the sum of `residues[i] / (x - points[i])`, one coefficient a point.
    pub fn numerator(&self, field: &F, residues: &[F::Elem]) -> Vec<F::Elem> {
        let mut out = vec![field.zero(); self.points.len()];
        let Some([left, right]) = self.halves.as_deref() else {
            field.add_power_sums(&mut out, &mut residues.to_vec(), self.points);
            return self.numerator_of_sums(field, &out);
        };
        let (first, second) = residues.split_at(left.points.len());
        add_mul(field, &mut out, &left.numerator(field, first), &right.vanishing);
        add_mul(field, &mut out, &right.numerator(field, second), &left.vanishing);
        out
    }

    /// The same numerator from the power sums, which are the fraction's expansion at infinity.
    fn numerator_of_sums(&self, field: &F, sums: &[F::Elem]) -> Vec<F::Elem> {
        reversed(&mul_low(field, &reversed(&self.vanishing), sums, self.points.len()))
    }
}

/// Whether a tree beats the product of the two sizes.
pub(crate) fn tree_pays<F: FiniteField>(field: &F, points: usize, coefficients: usize) -> bool {
    points.min(coefficients) > 24 * long_length(field)
}

/// The polynomial of least degree with these values. The points must be distinct.
pub(crate) fn interpolate<F: FiniteField>(
    field: &F,
    points: &[F::Elem],
    values: &[F::Elem],
) -> Vec<F::Elem> {
    let tree = PointTree::new(field, points);
    let Some(mut residues) = tree.weights(field) else { return Vec::new() };
    field.mul_each(&mut residues, values);
    trimmed(field, tree.numerator(field, &residues))
}
