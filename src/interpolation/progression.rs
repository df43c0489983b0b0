//! Points in geometric progression, along which the values of a polynomial are power sums.

use crate::arith::FiniteField;
use crate::base::Rng;

/// Point `j` has the coordinates `start[i] * ratios[i]^j`.
#[derive(Clone, Debug)]
pub(crate) struct Progression<E> {
    pub start: Vec<E>,
    pub ratios: Vec<E>,
}

impl<E: Clone> Progression<E> {
    /// Only the `moving` coordinates change.
    pub fn random<F: FiniteField<Elem = E>>(
        field: &F,
        start: Vec<E>,
        moving: impl Iterator<Item = usize>,
        rng: &mut Rng,
    ) -> Self {
        let mut ratios = vec![field.one(); start.len()];
        moving.for_each(|variable| ratios[variable] = field.random_unit(rng));
        Self { start, ratios }
    }

    /// The same progression without its first `count` points.
    pub fn after<F: FiniteField<Elem = E>>(&self, field: &F, count: usize) -> Self {
        let moved = |(start, ratio)| field.mul(start, &field.pow(ratio, count as u64));
        let start = self.start.iter().zip(&self.ratios).map(moved).collect();
        Self { start, ratios: self.ratios.clone() }
    }

    pub fn iter<F: FiniteField<Elem = E>>(&self, field: &F) -> impl Iterator<Item = Vec<E>> {
        std::iter::successors(Some(self.start.clone()), |point| {
            let mut next = point.clone();
            field.mul_each(&mut next, &self.ratios);
            Some(next)
        })
    }
}
