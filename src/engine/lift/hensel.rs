//! Hensel lifting by logarithmic derivatives, on the values at a few points.
//!
//! If `F = prod G_i^e_i` and `D` is a derivation that leaves `x` alone, then
//! `DF/F = sum e_i DG_i/G_i`. At each order in `eps` this is a partial fraction decomposition,
//! which is one fixed linear map, and multiplicities cost nothing. With `D = eps d/d eps` it lifts
//! the factors; with another `D` it gives their derivatives once they are lifted.
//!
//! Leibniz's rule needs no division, so this holds in every characteristic p, with Hurwitz series
//! for power series. By Lucas's theorem they multiply like power series if the factorials of the
//! digits in base p replace `j!`, and if products whose orders add with a carry are left out.

use std::ops::Range;

use super::{Attempted, Failure};
use crate::arith::FiniteField;
use crate::base::{Context, Rng};
use crate::dense;

/// A monic factor of the image at `eps = 0`, with its multiplicity.
pub(super) type LocalFactor<E> = (Vec<E>, u64);

/// Elements in one table of series.
const MOST_CELLS: usize = 1 << 26;

/// The linear maps for some pairwise coprime local factors. A *row* holds values at all points,
/// first for the lift of each local factor and last for their product `F`, each divided by its
/// value at `eps = 0`.
#[derive(Clone)]
pub(super) struct Hensel<'a, F: FiniteField> {
    field: &'a F,
    characteristic: usize,
    /// One more than the degrees of the local factors add up to; the last point is a check.
    points: usize,
    /// Where each local factor's coefficients start, its leading one left out, and where the last
    /// end.
    pub starts: Vec<usize>,
    multiplicities: Vec<F::Elem>,
    /// For each power of `x` up to the degree of `F`, its values.
    powers: Vec<F::Elem>,
    /// The row of the inverses of the values at `eps = 0`.
    inverses: Vec<F::Elem>,
    /// From the values of `sum e_i d_i / G_i(0)` to the coefficients of the `d_i`.
    partial_fractions: Vec<F::Elem>,
}

/// Lifted factors.
pub(super) struct Series<E> {
    /// The rows of orders 1, 2, ...
    pub values: Vec<E>,
    /// The rows of the same orders for the logarithmic derivatives.
    pub logarithms: Vec<E>,
    /// The [`factorials`] of all orders so far at least.
    pub factorials: Vec<(E, E)>,
}

impl<'a, F: FiniteField> Hensel<'a, F> {
    /// `image` is the product of the local factors' powers.
    pub fn new(
        field: &'a F,
        image: &[F::Elem],
        locals: &[LocalFactor<F::Elem>],
        rng: &mut Rng,
        context: &Context,
    ) -> Attempted<Self> {
        let mut starts = vec![0];
        locals
            .iter()
            .for_each(|(local, _)| starts.push(starts[starts.len() - 1] + local.len() - 1));
        let (degree, first) = (starts[locals.len()], field.random(rng));
        let points: Vec<_> =
            (0..=degree).map(|i| field.add(&first, &field.decode(&i.into()))).collect();
        let mut powers = vec![field.one(); points.len()];
        for power in 0..image.len() - 1 {
            powers.extend_from_within(power * points.len()..);
            field.mul_each(&mut powers[(power + 1) * points.len()..], &points);
        }
        let values_of = |f: &[F::Elem]| {
            let mut values = vec![field.zero(); points.len()];
            field.add_rows(&mut values, f, &powers, points.len());
            values
        };
        let vanishing = dense::from_roots(field, &points[..degree]);
        let polynomials = locals.iter().map(|(local, _)| local.as_slice()).chain([image]);
        let values: Vec<_> = polynomials.flat_map(values_of).collect();
        if values.iter().any(|value| field.is_zero(value)) {
            return Err(Failure::Unlucky);
        }
        let mut inverses =
            [values.as_slice(), &values_of(&dense::derivative(field, &vanishing))].concat();
        field.invert_all(&mut inverses);
        // With S the product of the local factors and Z = `vanishing`, the value at a point p
        // contributes S(p) / Z'(p) * Z / (x - p) to the numerator over S.
        let mut weights = inverses.split_off(values.len());
        values
            .chunks(points.len())
            .take(locals.len())
            .for_each(|row| field.mul_each(&mut weights, row));
        let radical = locals
            .iter()
            .fold(vec![field.one()], |product, (local, _)| dense::mul(field, &product, local));
        let multiplicities: Vec<_> =
            locals.iter().map(|(_, e)| field.reduce(&(*e).into())).collect();
        if multiplicities.iter().any(|multiplicity| field.is_zero(multiplicity)) {
            return Err(Failure::Unsuited);
        }
        let mut partial_fractions = vec![field.zero(); degree * degree];
        for (i, (local, _)) in locals.iter().enumerate() {
            context.check()?;
            let others =
                dense::scaled(field, &dense::quotient(field, &radical, local), &multiplicities[i]);
            let inverse = dense::inverse_mod(field, &others, local).ok_or(Failure::Unlucky)?;
            let residue = dense::rem(
                field,
                &dense::mul(field, &dense::rem(field, &vanishing, local), &inverse),
                local,
            );
            // Modulo the local factor G, residue / (x - p) is (residue - ratio * G) / (x - p), an
            // exact quotient that synthetic division finds for all points at once.
            let mut minus_ratios = values_of(&residue);
            field.mul_each(&mut minus_ratios, &inverses[i * points.len()..]);
            field.mul_each(&mut minus_ratios, &weights);
            minus_ratios.iter_mut().for_each(|ratio| *ratio = field.neg(ratio));
            let mut column = vec![field.zero(); degree];
            for power in (1..local.len()).rev() {
                field.mul_each(&mut column, &points);
                field.add_scaled(&mut column, &local[power], &minus_ratios);
                field.add_scaled(
                    &mut column,
                    residue.get(power).unwrap_or(&field.zero()),
                    &weights,
                );
                let cells = partial_fractions[starts[i] + power - 1..].iter_mut().step_by(degree);
                cells.zip(&column).for_each(|(cell, value)| *cell = value.clone());
            }
        }
        Ok(Self {
            field,
            characteristic: dense::small_characteristic(field),
            points: points.len(),
            starts,
            multiplicities,
            powers,
            inverses,
            partial_fractions,
        })
    }

    pub fn points(&self) -> usize {
        self.points
    }

    /// The length of a row.
    pub fn width(&self) -> usize {
        self.inverses.len()
    }

    /// Takes the next coefficient of `DF`, as a polynomial in `x`, and appends the next row of the
    /// logarithmic derivatives. Returns that coefficient of the `DG_i`, and of their row.
    pub fn differentiate(
        &self,
        values: &[F::Elem],
        logarithms: &mut Vec<F::Elem>,
        target: &[F::Elem],
    ) -> Attempted<[Vec<F::Elem>; 2]> {
        let (field, points, width) = (self.field, self.points, self.width());
        let (degree, last, known) = (points - 1, width - points, logarithms.len());
        if known > MOST_CELLS {
            return Err(Failure::Unsuited);
        }
        // From DG = (DG/G) * G: what the lower orders of DG/G contribute to this order.
        let (mut lower, mut row) = (vec![field.zero(); width], vec![field.zero(); width]);
        for orders in without_carry(known / width, self.characteristic) {
            let (start, end) = (orders.start * width, orders.end * width);
            let others = &values[known - end..known - start];
            field.add_convolution(&mut lower, &logarithms[start..end], others);
        }
        field.add_rows(&mut row[last..], target, &self.powers, points);
        field.mul_each(&mut row[last..], &self.inverses[last..]);
        let mut sum: Vec<_> =
            row[last..].iter().zip(&lower[last..]).map(|(a, b)| field.sub(a, b)).collect();
        field.add_rows(&mut sum, &self.multiplicities, &lower, points);
        let mut coefficients = vec![field.zero(); degree];
        field.add_rows(&mut coefficients, &sum[..degree], &self.partial_fractions, degree);
        for (ends, values) in self.starts.windows(2).zip(row.chunks_mut(points)) {
            field.add_rows(values, &coefficients[ends[0]..ends[1]], &self.powers, points);
        }
        field.mul_each(&mut row[..last], &self.inverses);
        // The check fails when local factors are repeated by accident, and not because a factor is.
        let mut check = [field.zero()];
        field.add_rows(&mut check, &self.multiplicities, &row[degree..], points);
        if check[0] != sum[degree] {
            return Err(Failure::Unlucky);
        }
        logarithms.extend(row.iter().zip(&lower).map(|(a, b)| field.sub(a, b)));
        Ok([coefficients, row])
    }

    /// Lifts by one order `j`. Takes the `j`-th derivative of `F` in `eps`, which is a row of power
    /// sums, and returns those of the factors.
    pub fn lift(&self, series: &mut Series<F::Elem>, sums: &[F::Elem]) -> Attempted<Vec<F::Elem>> {
        let field = self.field;
        let order = series.values.len() / self.width() + 1;
        if series.factorials.len() <= order {
            series.factorials = factorials(field, 2 * order + 14);
        }
        let [before, this] = [order - 1, order].map(|j| &series.factorials[j]);
        let mut target = sums.to_vec();
        field.scale(&mut target, &before.1);
        let [mut coefficients, mut row] =
            self.differentiate(&series.values, &mut series.logarithms, &target)?;
        field.scale(&mut row, &field.mul(&before.0, &this.1));
        series.values.append(&mut row);
        field.scale(&mut coefficients, &before.0);
        Ok(coefficients)
    }
}

impl<E> Series<E> {
    pub fn new() -> Self {
        Self { values: Vec::new(), logarithms: Vec::new(), factorials: Vec::new() }
    }
}

/// For `j` below `count`, the product of the factorials of its digits in base p, and the inverse.
fn factorials<F: FiniteField>(field: &F, count: usize) -> Vec<(F::Elem, F::Elem)> {
    let (p, mut table) = (dense::small_characteristic(field), vec![field.one(); count]);
    for j in 1..count {
        table[j] = match j % p {
            0 => table[j / p].clone(),
            digit => field.mul(&table[j - 1], &field.int(digit as i64)),
        };
    }
    let mut inverses = table.clone();
    field.invert_all(&mut inverses);
    table.into_iter().zip(inverses).collect()
}

/// The runs of numbers below `order` none of whose digits in base `p` passes that of `order`.
fn without_carry(order: usize, p: usize) -> impl Iterator<Item = Range<usize>> {
    let fits = move |&start: &usize| {
        let shifts = std::iter::successors(Some((start, order)), |(a, b)| Some((a / p, b / p)));
        shifts.take_while(|(a, _)| *a > 0).all(|(a, b)| a % p <= b % p)
    };
    (0..order).step_by(p).filter(fits).map(move |start| start..order.min(start + order % p + 1))
}
