//! The black box in one finite field: the outputs that are still wanted, less their known factors.

use std::ops::Range;

use super::fraction::{self, DENOMINATOR, NUMERATOR, side_of};
use super::lines::{self, Samples};
use crate::arith::FiniteField;
use crate::base::{Context, Rng};
use crate::blackbox::Probe;
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::interpolation::{Progression, WORDS_IN_A_BATCH, power_sums};
use crate::sparse::Poly;

/// Polynomials with exponents of either sign.
pub(super) type Powers<E> = Vec<(Poly<E>, i64)>;

/// The point of a numbered line at a value of its parameter.
type PointOnLine<'a, E> = dyn Fn(usize, &E) -> Vec<E> + 'a;

/// The values at one point, or those of one output at several.
pub(super) type Values<E> = Vec<E>;

pub(super) struct Oracle<'a, F: FiniteField> {
    pub field: &'a F,
    pub probe: &'a dyn Probe<F>,
    pub variables: usize,
    /// How many values the probe gives for a point.
    pub outputs: usize,
    /// Each is an output, and the factors by which it is divided.
    pub wanted: Vec<(usize, Powers<F::Elem>)>,
    /// For the lines that go round a missing value.
    pub rng: Rng,
    pub context: &'a Context,
}

impl<F: FiniteField> Oracle<'_, F> {
    /// The wanted quotients at each point, or `None` where one has a pole.
    pub fn try_values(&self, points: &[Vec<F::Elem>]) -> Attempt<Vec<Option<Values<F::Elem>>>> {
        let mut rows = self.probed(points)?;
        for (row, point) in rows.iter_mut().zip(points) {
            *row = row.take().and_then(|row| self.divided(row, point));
        }
        Ok(rows)
    }

    /// The wanted quotients at each point.
    pub fn values(&self, points: &[Vec<F::Elem>]) -> Attempt<Vec<Values<F::Elem>>> {
        let rows = self.try_values(points)?.into_iter().zip(points);
        rows.map(|(row, point)| row.map_or_else(|| self.continued_to(point), Ok)).collect()
    }

    /// The values of each wanted quotient at a `range` of the points of a progression.
    pub fn along(
        &self,
        progression: &Progression<F::Elem>,
        range: Range<usize>,
    ) -> Attempt<Vec<Values<F::Elem>>> {
        let (field, progression) = (self.field, progression.after(self.field, range.start));
        let points: Vec<_> = progression.iter(field).take(range.len()).collect();
        let whole = self.wanted.iter().map(|(output, _)| (*output, Vec::new())).collect();
        let rows = self.wanting(whole).values(&points)?;
        let quotients = |(index, (_, known)): (usize, &(usize, Powers<F::Elem>))| {
            self.context.check()?;
            let factors = known.iter().map(|(g, exponent)| {
                let values = g.term_values(field, &progression.start);
                let nodes = g.monomial_values(field, &progression.ratios);
                (power_sums(field, &values, &nodes, range.len()), *exponent)
            });
            divide(field, rows.iter().map(|row| row[index].clone()).collect(), factors)
        };
        self.wanted.iter().enumerate().map(quotients).collect()
    }

    /// The same box, of which other quotients are wanted.
    pub fn wanting(&self, wanted: Vec<(usize, Powers<F::Elem>)>) -> Self {
        Self { wanted, rng: self.rng.clone(), ..*self }
    }

    pub fn random_point(&self, rng: &mut Rng) -> Vec<F::Elem> {
        (0..self.variables).map(|_| self.field.random_unit(rng)).collect()
    }

    /// The wanted outputs at each point, as the box gives them.
    fn probed(&self, points: &[Vec<F::Elem>]) -> Attempt<Vec<Option<Values<F::Elem>>>> {
        let mut rows = Vec::with_capacity(points.len());
        for points in points.chunks(WORDS_IN_A_BATCH.div_ceil(self.variables + self.outputs)) {
            for row in self.probe.values(&points.concat(), self.context)?.chunks(self.outputs) {
                rows.push(self.wanted.iter().map(|(output, _)| row[*output].clone()).collect());
            }
        }
        Ok(rows)
    }

    fn divided(&self, mut row: Values<F::Elem>, point: &[F::Elem]) -> Option<Values<F::Elem>> {
        for (value, (_, known)) in row.iter_mut().zip(&self.wanted) {
            if !known.is_empty() {
                let factors = known.iter().map(|(g, e)| (vec![g.evaluate(self.field, point)], *e));
                *value = divide(self.field, vec![value.clone()], factors).ok()?.pop()?;
            }
        }
        Some(row)
    }

    /// A program may fail where its function has no pole, as when a pivot vanishes. The rest of a
    /// line through that point then gives the values.
    fn continued_to(&self, point: &[F::Elem]) -> Attempt<Values<F::Elem>> {
        let (field, rng) = (self.field, &mut self.rng.clone());
        let line = lines::through(field, point.to_vec(), self.random_point(rng));
        let found = self.on_line(&line, rng)?.ok_or(Unlucky)?;
        found.iter().map(|f| fraction::evaluate(field, f, &field.zero()).ok_or(Unlucky)).collect()
    }

    /// Each wanted quotient on a line. `None` if one is past the limit on the degree.
    pub fn on_line(
        &self,
        line: &dyn Fn(&F::Elem) -> Vec<F::Elem>,
        rng: &mut Rng,
    ) -> Attempt<Option<Vec<fraction::Fraction<F::Elem>>>> {
        let samples = vec![Samples::default()];
        let found = self.on_lines(samples, &|_, t| line(t), &[], rng)?;
        Ok(found.ok().and_then(|mut lines| lines.pop()))
    }

    /// See [`lines::fractions`].
    pub fn on_lines(
        &self,
        samples: Vec<Samples<F::Elem>>,
        point: &PointOnLine<F::Elem>,
        models: &[fraction::Fraction<F::Elem>],
        rng: &mut Rng,
    ) -> Attempt<lines::Found<F::Elem>> {
        let ask = |wanted: &[(usize, F::Elem)]| {
            self.try_values(&wanted.iter().map(|(line, t)| point(*line, t)).collect::<Vec<_>>())
        };
        lines::fractions(self.field, samples, self.wanted.len(), &ask, models, rng, self.context)
    }
}

/// Divides `values` by the powers of other values, place by place.
pub(super) fn divide<F: FiniteField>(
    field: &F,
    values: Values<F::Elem>,
    factors: impl Iterator<Item = (Values<F::Elem>, i64)>,
) -> Attempt<Values<F::Elem>> {
    // Indexed by the side of the factors that they collect.
    let mut products = [vec![field.one(); values.len()], values];
    for (factor, exponent) in factors {
        require(!factor.contains(&field.zero()))?;
        multiply_by_power(field, &mut products[side_of(exponent)], factor, exponent.unsigned_abs());
    }
    field.invert_all(&mut products[NUMERATOR]);
    let mut quotients = std::mem::take(&mut products[DENOMINATOR]);
    field.mul_each(&mut quotients, &products[NUMERATOR]);
    Ok(quotients)
}

pub(super) fn multiply_by_power<F: FiniteField>(
    field: &F,
    products: &mut [F::Elem],
    mut bases: Values<F::Elem>,
    exponent: u64,
) {
    if exponent != 1 {
        bases.iter_mut().for_each(|base| *base = field.pow(base, exponent));
    }
    field.mul_each(products, &bases);
}
