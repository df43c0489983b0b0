//! The input on the curve through one base point, in one field.

use std::ops::Range;

use super::hensel::LocalFactor;
use super::nodes::LinearForm;
use super::{Attempt, Attempted, Failure, Problem};
use crate::arith::FiniteField;
use crate::base::{Context, Rng, within_limits};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate};
use crate::engine::base_point::base_point;
use crate::engine::curve::{BLOCK, PowerSums, blocks, embedded};

pub(super) struct Image<'a, F: FiniteField> {
    pub field: &'a F,
    pub attempt: &'a Attempt<'a>,
    /// The base point, which has no zero coordinate.
    pub point: Vec<F::Elem>,
    /// The value of each term there, divided by that of the top.
    pub values: Vec<F::Elem>,
}

/// The image in two variables `x` and `y`, for `x_i = a_i * x^w_i * y^v_i`.
pub(super) struct Plane<E> {
    /// For each power of `y`, the coefficients of all powers of `x`. The top has coefficient 1.
    pub rows: Vec<E>,
    /// The powers of `y`, counted from that of the top.
    pub powers: Range<i64>,
}

impl<E: Clone + Eq> Plane<E> {
    /// Whether the characteristic is too small for power series in `log y` to tell its powers
    /// apart.
    pub fn outgrows<F: FiniteField<Elem = E>>(&self, field: &F) -> bool {
        (self.powers.end - self.powers.start) as usize + 2 > dense::small_characteristic(field)
    }

    /// The irreducible factors at `y = 1`, made monic, with their multiplicities.
    pub fn factors_at_one<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        rng: &mut Rng,
        context: &Context,
    ) -> Attempted<Vec<LocalFactor<E>>> {
        let width = self.rows.len() / (self.powers.end - self.powers.start) as usize;
        let f = Bivariate::new(field, self.rows.chunks(width).map(<[E]>::to_vec).collect());
        let factors = within_limits(bivariate::factor(field, &f, rng, context))?;
        let at_one = |(g, multiplicity): (Bivariate<E>, u64)| {
            (dense::monic(field, &g.at_y(field, &field.one())), multiplicity)
        };
        Ok(factors
            .ok_or(Failure::Unsuited)?
            .ok_or(Failure::Unlucky)?
            .into_iter()
            .map(at_one)
            .collect())
    }
}

impl<'a, F: FiniteField> Image<'a, F> {
    pub fn new(field: &'a F, attempt: &'a Attempt<'a>, point: Vec<F::Elem>) -> Attempted<Self> {
        let values = attempt.problem.f.monomial_values(field, &point);
        let top = values[attempt.curve.top].clone();
        Self { field, attempt, point, values }.with_coefficients(top, |_, _, _| {})
    }

    /// The first choice has small powers of one element as its coordinates, so that a monomial
    /// costs one look-up.
    pub fn at_random_point(
        field: &'a F,
        attempt: &'a Attempt<'a>,
        rng: &mut Rng,
    ) -> Attempted<Self> {
        const FEWEST_POWERS: u64 = 16;
        let Attempt { problem, curve, .. } = attempt;
        let (terms, ranges) =
            (problem.f.len() as u64, problem.live().map(|v| problem.range(v)).sum::<u64>());
        if attempt.retries > 0 || FEWEST_POWERS * ranges > 2 * terms {
            return Self::new(field, attempt, base_point(field, problem.low.len(), rng));
        }
        let choices = FEWEST_POWERS.max((terms / 2).min(1 << 15) / ranges);
        let form: Vec<u64> = problem.low.iter().map(|_| rng.below(choices)).collect();
        let [least, most] =
            [problem.low, problem.high].map(|e| Problem::weigh(&form, e.iter().copied()));
        let table = field.powers(&field.random_unit(rng), choices.max(most - least + 1) as usize);
        let point = form.iter().map(|&power| table[power as usize].clone()).collect();
        let monomial = |weight: u64| table[(weight - least) as usize].clone();
        let image = Self { field, attempt, point, values: vec![field.zero(); problem.f.len()] };
        image.with_coefficients(
            monomial(Problem::weigh(&form, problem.f.exponents(curve.top))),
            |block, values, buffer| {
                for (value, &weight) in values.iter_mut().zip(problem.f.weigh(block, &form, buffer))
                {
                    *value = monomial(weight);
                }
            },
        )
    }

    /// Turns values of monomials into values of terms. `fill` may first write those of a block.
    fn with_coefficients(
        mut self,
        top: F::Elem,
        fill: impl Fn(Range<usize>, &mut [F::Elem], &mut [u64]) + Sync,
    ) -> Attempted<Self> {
        let (field, Attempt { problem, curve, extension, context, .. }) =
            (self.field, self.attempt);
        let coefficients = |terms: Range<usize>| {
            embedded(field, extension.as_ref(), &problem.f.coefficients()[terms])
        };
        let scale = field.inv(&field.mul(&top, &coefficients(curve.top..curve.top + 1)[0]));
        if field.is_zero(&scale) {
            return Err(Failure::Unlucky);
        }
        let shares = context.split_slice(&mut self.values, 4 * problem.f.len());
        context.map(shares, |(terms, values)| {
            let mut buffer = vec![0; terms.len().min(BLOCK)];
            for (block, values) in blocks(terms).zip(values.chunks_mut(BLOCK)) {
                fill(block.clone(), values, &mut buffer);
                field.mul_each(values, &coefficients(block));
                field.scale(values, &scale);
            }
        });
        Ok(self)
    }

    /// The derivatives in `eps`, for the nodes that `form` gives. With `marks`, each value is
    /// multiplied by that form as well.
    pub fn power_sums(
        &self,
        form: &LinearForm<F::Elem>,
        marks: Option<&LinearForm<F::Elem>>,
    ) -> PowerSums<'a, F> {
        let (field, attempt, mut marked) = (self.field, self.attempt, Vec::new());
        if let Some(marks) = marks {
            marks.evaluate(field, attempt, 0..self.values.len(), &mut marked);
            field.mul_each(&mut marked, &self.values);
        }
        let values = if marks.is_some() { &marked } else { &self.values };
        let nodes = &|terms, out: &mut Vec<_>| form.evaluate(field, attempt, terms, out);
        PowerSums::new(field, &attempt.curve.slices, values, nodes, attempt.context)
    }

    /// Calls `visit` with each of `terms`: its index, its height, its value and its weight under
    /// `form`.
    #[inline]
    fn scan(
        &self,
        terms: Range<usize>,
        form: &[u64],
        mut visit: impl FnMut(usize, usize, &F::Elem, u64),
    ) {
        let (Attempt { problem, curve, .. }, mut buffer) =
            (self.attempt, vec![0; terms.len().min(BLOCK)]);
        for block in blocks(terms) {
            let weights = problem.f.weigh(block.clone(), form, &mut buffer);
            let known = curve.slices.heights[block.clone()].iter().zip(&self.values[block.clone()]);
            for ((term, (&height, value)), &weight) in block.zip(known).zip(weights) {
                visit(term, height as usize, value, weight);
            }
        }
    }

    /// Cuts the terms into one share for each thread that a scan would keep busy.
    pub fn shares(&self) -> Vec<Range<usize>> {
        let f = self.attempt.problem.f;
        self.attempt.context.split(f.len(), 3 * f.len() + f.monomials().len())
    }

    /// The plane for the weights `direction`, which are not negative.
    pub fn plane(&self, direction: &[u64]) -> Plane<F::Elem> {
        let (field, Attempt { problem, curve, context, .. }) = (self.field, self.attempt);
        let [least, most] =
            [problem.low, problem.high].map(|e| Problem::weigh(direction, e.iter().copied()));
        let width = curve.slices.degree + 1;
        let mut tables = context.map(self.shares(), |terms| {
            let mut table = vec![field.zero(); (most - least + 1) as usize * width];
            self.scan(terms, direction, |_, height, value, weight| {
                let sum = &mut table[(weight - least) as usize * width + height];
                *sum = field.add(sum, value);
            });
            table
        });
        let mut rows = tables.swap_remove(0);
        tables.iter().for_each(|table| field.add_scaled(&mut rows, &field.one(), table));
        let top = (Problem::weigh(direction, problem.f.exponents(curve.top)) - least) as usize;
        let is_used = |row: &[F::Elem]| row.iter().any(|c| !field.is_zero(c));
        let first = rows.chunks(width).position(is_used).unwrap_or(top);
        let last = rows.chunks(width).rposition(is_used).unwrap_or(top);
        rows.truncate((last + 1) * width);
        rows.drain(..first * width);

        Plane { rows, powers: first as i64 - top as i64..(last + 1) as i64 - top as i64 }
    }
}
