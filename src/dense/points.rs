//! Evaluation and interpolation at many points, by subproduct trees when there are enough.

use super::arithmetic::{derivative, reversed, trimmed};
use super::divide::rem;
use super::multiply::{add_mul, long_length, mul, mul_low};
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
        let Some(halves) = &self.halves else { return field.horner(f, self.points) };
        let values = |half: &Self| half.evaluate(field, &rem(field, f, &half.vanishing));
        halves.iter().flat_map(values).collect()
    }

    /// Divides each value by the derivative of the vanishing polynomial at its point.
    /// `None` if two points are equal.
    pub fn residues(&self, field: &F, values: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let mut weights = self.evaluate(field, &derivative(field, &self.vanishing));
        if weights.iter().any(|weight| field.is_zero(weight)) {
            return None;
        }
        field.invert_all(&mut weights);
        field.mul_each(&mut weights, values);
        Some(weights)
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
    pub fn numerator_of_sums(&self, field: &F, sums: &[F::Elem]) -> Vec<F::Elem> {
        reversed(&mul_low(field, &reversed(&self.vanishing), sums, self.points.len()))
    }
}

/// Whether a tree beats the product of the two sizes.
pub(crate) fn tree_pays<F: FiniteField>(field: &F, points: usize, coefficients: usize) -> bool {
    points.min(coefficients) > 24 * long_length(field)
}

pub(crate) fn evaluate_many<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    points: &[F::Elem],
) -> Vec<F::Elem> {
    if !tree_pays(field, points.len(), f.len()) {
        return field.horner(f, points);
    }
    points.chunks(f.len()).flat_map(|part| PointTree::new(field, part).evaluate(field, f)).collect()
}

/// The polynomial of least degree with these values. The points must be distinct.
pub(crate) fn interpolate<F: FiniteField>(
    field: &F,
    points: &[F::Elem],
    values: &[F::Elem],
) -> Vec<F::Elem> {
    let tree = PointTree::new(field, points);
    let residues = tree.residues(field, values);
    residues.map_or_else(Vec::new, |residues| trimmed(field, tree.numerator(field, &residues)))
}
