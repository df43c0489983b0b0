//! Images of a black box, interpolated from its values.

use super::curve::{Curve, nodes};
use crate::arith::FiniteField;
use crate::base::{Context, Error, Result, limits};
use crate::blackbox::Probe;
use crate::dense::{self, bivariate::Bivariate};
use crate::interpolation::WORDS_IN_A_BATCH;

pub(super) fn pole() -> Error {
    Error::limit("the generator's curve meets a pole")
}

/// A variable, the values to give it, and their weights in its lowest coefficient.
type Taken<E> = (usize, Vec<E>, Vec<E>);

/// A black box with some variables taken out, each by keeping its lowest coefficient.
#[derive(Clone)]
pub(super) struct Values<'a, F: FiniteField> {
    field: &'a F,
    probe: &'a dyn Probe<F>,
    taken: Vec<Taken<F::Elem>>,
}

impl<'a, F: FiniteField> Values<'a, F> {
    pub fn new(field: &'a F, probe: &'a dyn Probe<F>) -> Self {
        Self { field, probe, taken: Vec::new() }
    }

    /// The coefficient of `variable^low`, given that only the powers `low..=high` occur.
    pub fn lowest_coefficient(&self, variable: usize, low: u32, high: u32) -> Self {
        let field = self.field;
        let (mut places, mut weights) = (vec![field.zero()], vec![field.one()]);
        if low > 0 {
            // Lagrange's formula at zero, for the quotient by the lowest power.
            places = nodes(field, (high - low) as usize + 1);
            let vanishing = dense::from_roots(field, &places);
            weights = field.horner(&dense::derivative(field, &vanishing), &places);
            let powers: Vec<_> = places.iter().map(|a| field.pow(a, u64::from(low) + 1)).collect();
            field.mul_each(&mut weights, &powers);
            field.invert_all(&mut weights);
            field.scale(&mut weights, &field.neg(&vanishing[0]));
        }
        let mut lower = self.clone();
        lower.taken.push((variable, places, weights));
        lower
    }

    /// The values at `count` points, of which `point` makes each.
    fn at(
        &self,
        count: usize,
        point: &dyn Fn(usize) -> Vec<F::Elem>,
        context: &Context,
    ) -> Result<Vec<F::Elem>> {
        let field = self.field;
        let each = self.taken.iter().fold(1, |all: usize, (_, a, _)| all.saturating_mul(a.len()));
        let total = each.saturating_mul(count);
        limits::GENERATOR_PROBES.check(context.probes().saturating_add(total as u64))?;
        let (mut sums, mut batch, mut shares) = (vec![field.zero(); count], Vec::new(), Vec::new());
        for index in 0..total {
            let (mut point, mut digits, mut share) = (point(index / each), index, field.one());
            for (variable, places, weights) in &self.taken {
                point[*variable] = places[digits % places.len()].clone();
                share = field.mul(&share, &weights[digits % places.len()]);
                digits /= places.len();
            }
            batch.extend(point);
            shares.push((index / each, share));
            if batch.len() >= WORDS_IN_A_BATCH || index + 1 == total {
                let values = self.probe.values(&std::mem::take(&mut batch), context)?;
                for ((target, share), value) in shares.drain(..).zip(values) {
                    let value = value.ok_or_else(pole)?;
                    field.add_product(&mut sums[target], &share, &value);
                }
            }
        }
        Ok(sums)
    }

    /// The image under G_(m,i): `variable`, of at most this `degree`, is revived at `point`.
    pub fn revived(
        &self,
        point: &[F::Elem],
        variable: usize,
        degree: u32,
        context: &Context,
    ) -> Result<Vec<F::Elem>> {
        limits::DENSE_DEGREE.check(degree.into())?;
        let places = nodes(self.field, degree as usize + 1);
        let moved = |index: usize| {
            let mut point = point.to_vec();
            point[variable] = places[index].clone();
            point
        };
        Ok(dense::interpolate(self.field, &places, &self.at(places.len(), &moved, context)?))
    }

    /// As [`Curve::image`], for exponents between `low` and `high`.
    pub fn image(
        &self,
        curve: &Curve<F::Elem>,
        (low, high): (&[u32], &[u32]),
        context: &Context,
    ) -> Result<Bivariate<F::Elem>> {
        let (field, main) = (self.field, curve.main);
        let weigh = |e: &[u32]| e.iter().zip(&curve.weights).map(|(&e, w)| u64::from(e) * w).sum();
        let (least, most): (u64, u64) = (weigh(low), weigh(high));
        let (width, height) = (most - least + 1, u64::from(high[main] - low[main]) + 1);
        limits::GENERATOR_IMAGE.check(width.saturating_mul(height))?;
        let (ts, us) = (nodes(field, width as usize), nodes(field, height as usize));
        let on_curve = |t: &F::Elem| -> Vec<F::Elem> {
            let pairs = curve.scales.iter().zip(&curve.weights);
            pairs.map(|(scale, &weight)| field.mul(scale, &field.pow(t, weight))).collect()
        };
        let track: Vec<_> = ts.iter().map(on_curve).collect();
        let point = |index: usize| {
            let mut point = track[index / us.len()].clone();
            point[main] = us[index % us.len()].clone();
            point
        };
        let mut values = self.at(ts.len() * us.len(), &point, context)?;
        let inverse_powers = |places: &[F::Elem], exponent| {
            let mut powers: Vec<_> = places.iter().map(|a| field.pow(a, exponent)).collect();
            field.invert_all(&mut powers);
            powers
        };
        let (over_t, over_u) = (inverse_powers(&ts, least), inverse_powers(&us, low[main].into()));
        let mut rows = vec![Vec::new(); us.len()];
        for (column, over_t) in values.chunks_mut(us.len()).zip(&over_t) {
            field.mul_each(column, &over_u);
            let column = dense::padded(field, &dense::interpolate(field, &us, column), us.len());
            rows.iter_mut().zip(&column).for_each(|(row, c)| row.push(field.mul(c, over_t)));
        }
        for row in &mut rows {
            context.check()?;
            *row = dense::interpolate(field, &ts, row);
        }
        Ok(Bivariate::new(field, rows))
    }
}
