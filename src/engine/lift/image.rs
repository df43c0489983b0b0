//! The input on the curve through one base point, in one field.

use std::ops::Range;

use super::curve::{BLOCK, blocks};
use super::{Attempt, Attempted, Input, Setback};
use crate::arith::FiniteField;
use crate::base::Rng;

pub(super) struct Image<'a, F: FiniteField> {
    pub field: &'a F,
    pub attempt: &'a Attempt<'a>,
    /// The base point, which has no zero coordinate.
    pub point: Vec<F::Elem>,
    monomials: Monomials<F::Elem>,
}

/// The values of the monomials at the base point, up to a common factor.
enum Monomials<E> {
    Listed(Vec<E>),
    /// The coordinates are small powers of one element, so a monomial costs one look-up.
    Powers {
        form: Vec<u64>,
        least: u64,
        table: Vec<E>,
    },
}

/// The image in two variables `x` and `y`, for `x_i = a_i * x^w_i * y^v_i`.
pub(super) struct Plane<E> {
    /// For each power of `y`, the coefficients of all powers of `x`. The top has coefficient 1.
    pub rows: Vec<E>,
    /// The powers of `y`, counted from that of the top.
    pub powers: Range<i64>,
}

impl<'a, F: FiniteField> Image<'a, F> {
    pub fn new(field: &'a F, attempt: &'a Attempt<'a>, point: Vec<F::Elem>) -> Self {
        let monomials = Monomials::Listed(attempt.input.f.monomial_values(field, &point));
        Self { field, attempt, point, monomials }
    }

    pub fn at_random_point(field: &'a F, attempt: &'a Attempt<'a>, rng: &mut Rng) -> Self {
        const FEWEST_POWERS: u64 = 16;
        let input = attempt.input;
        let (terms, ranges) =
            (input.f.len() as u64, input.live().map(|v| input.range(v)).sum::<u64>());
        if attempt.setbacks > 0 || FEWEST_POWERS * ranges > 2 * terms {
            let point = input.low.iter().map(|_| field.random_unit(rng)).collect();
            return Self::new(field, attempt, point);
        }
        let choices = FEWEST_POWERS.max((terms / 2).min(1 << 15) / ranges);
        let form: Vec<u64> = input.low.iter().map(|_| rng.below(choices)).collect();
        let [least, most] = [input.low, input.high].map(|e| Input::weigh(&form, e.iter().copied()));
        let table = field.powers(&field.random_unit(rng), choices.max(most - least + 1) as usize);
        let point = form.iter().map(|&power| table[power as usize].clone()).collect();
        Self { field, attempt, point, monomials: Monomials::Powers { form, least, table } }
    }

    /// Calls `visit` with one block of `terms` after another, their values at the base point, and
    /// their weights under `form`.
    pub fn scan(
        &self,
        terms: Range<usize>,
        form: &[u64],
        mut visit: impl FnMut(Range<usize>, &mut [F::Elem], &[u64]),
    ) {
        let (field, f, size) = (self.field, self.attempt.input.f, terms.len().min(BLOCK));
        let (mut values, mut powers, mut weights) =
            (Vec::with_capacity(size), Vec::new(), vec![0; size]);
        for block in blocks(terms) {
            values.clear();
            values.extend(f.coefficients()[block.clone()].iter().map(|code| field.decode(code)));
            match &self.monomials {
                Monomials::Listed(listed) => field.mul_each(&mut values, &listed[block.clone()]),
                Monomials::Powers { form, least, table } => {
                    let weights = f.weigh(block.clone(), form, &mut weights).iter();
                    powers.clear();
                    powers.extend(weights.map(|weight| table[(weight - least) as usize].clone()));
                    field.mul_each(&mut values, &powers);
                }
            }
            visit(block.clone(), &mut values, f.weigh(block, form, &mut weights));
        }
    }

    /// Cuts the terms into one share for each thread that a scan would keep busy.
    pub fn shares(&self) -> Vec<Range<usize>> {
        let f = self.attempt.input.f;
        self.attempt.context.split(f.len(), 3 * f.len() + f.monomials().len())
    }

    /// The plane for the weights `direction`, which are not negative.
    pub fn plane(&self, direction: &[u64]) -> Attempted<Plane<F::Elem>> {
        let (field, Attempt { input, curve, context, .. }) = (self.field, self.attempt);
        let [least, most] =
            [input.low, input.high].map(|e| Input::weigh(direction, e.iter().copied()));
        let width = curve.degree + 1;
        let mut tables = context.map(self.shares(), |terms| {
            let mut table = vec![field.zero(); (most - least + 1) as usize * width];
            self.scan(terms, direction, |block, values, weights| {
                for ((value, weight), &height) in
                    values.iter().zip(weights).zip(&curve.heights[block])
                {
                    let sum = &mut table[(weight - least) as usize * width + usize::from(height)];
                    *sum = field.add(sum, value);
                }
            });
            table
        });
        let mut rows = tables.swap_remove(0);
        tables.iter().for_each(|table| field.add_scaled(&mut rows, &field.one(), table));
        let top = (Input::weigh(direction, input.f.exponents(curve.top)) - least) as usize;
        let scale = field.inv(&rows[top * width + curve.degree]);
        if field.is_zero(&scale) {
            return Err(Setback::Unlucky);
        }
        let is_used = |row: &[F::Elem]| row.iter().any(|c| !field.is_zero(c));
        let first = rows.chunks(width).position(is_used).unwrap_or(top);
        let last = rows.chunks(width).rposition(is_used).unwrap_or(top);
        rows.truncate((last + 1) * width);
        rows.drain(..first * width);
        field.scale(&mut rows, &scale);
        Ok(Plane { rows, powers: first as i64 - top as i64..(last + 1) as i64 - top as i64 })
    }
}
