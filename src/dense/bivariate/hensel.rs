//! Hensel lifting, one power of y at a time, on values at points x (after Monagan and Paluck).
//!
//! It solves `f = U * product of W_i^e_i` in power series of y, where `W_i` is monic in x and
//! starts as the i-th local, and `U` starts as a constant. `U` is the leading coefficient of f,
//! unless f loses degree at y = 0. Each series of values is divided by its first term, so the new
//! terms of the factors enter a product as a plain sum, and one fixed matrix recovers them.

use std::ops::Range;

use super::Bivariate;
use super::online::Product;
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result, limits};
use crate::dense;

pub(super) struct Hensel<'a, F: FiniteField> {
    field: &'a F,
    f: &'a Bivariate<F::Elem>,
    /// The powers of the points, one row for each exponent.
    powers: Vec<F::Elem>,
    /// One over `f(x, 0)` at each point.
    scales: Vec<F::Elem>,
    /// Row j holds the new terms of all factors when the error is 1 at point j and 0 elsewhere.
    solver: Vec<F::Elem>,
    /// The `W_i`, then `U`.
    leaves: Vec<Leaf<F::Elem>>,
    products: Vec<Product<F::Elem>>,
    /// For each leaf and then each product, the values of its terms in y, y^2, ...
    values: Vec<Vec<F::Elem>>,
    precision: usize,
}

struct Leaf<E> {
    rows: Vec<Vec<E>>,
    /// Its columns in the solver.
    unknowns: Range<usize>,
    /// One over its first row at each point.
    scales: Vec<E>,
}

impl<'a, F: FiniteField> Hensel<'a, F> {
    /// The local factors are monic, their powers multiply to `f(x, 0)` up to a constant, and the
    /// characteristic divides no exponent. `None` if two local factors share a factor, or if the field
    /// has too few points.
    pub fn new(
        field: &'a F,
        f: &'a Bivariate<F::Elem>,
        local_factors: &[(Vec<F::Elem>, u64)],
        context: &Context,
    ) -> Result<Option<Self>> {
        let radical =
            dense::product(field, &local_factors.iter().map(|(g, _)| g).collect::<Vec<_>>());
        let count = radical.len() + f.degree_x() + 1 - f.rows[0].len();
        limits::LIFTING_CELLS.check((count * (count + f.degree_x())) as u64)?;
        let Some([points, mut scales]) = points_off(field, &f.rows[0], count) else {
            return Ok(None);
        };
        let mut powers = vec![field.one(); count];
        for start in (0..f.degree_x()).map(|row| row * count) {
            powers.extend_from_within(start..);
            field.mul_each(&mut powers[start + count..], &points);
        }
        let at_points = |g: &[F::Elem]| values_at(field, g, &powers, count);
        let vanishing = dense::from_roots(field, &points);
        scales.extend(at_points(&dense::derivative(field, &vanishing)));
        local_factors.iter().for_each(|(local, _)| scales.extend(at_points(local)));
        field.invert_all(&mut scales);

        // An error at one point is a multiple of vanishing / ((x - point) * radical). Its partial
        // fraction over a local has the numerator c / (x - point), for one residue c.
        let (mut columns, mut leaves) = (Vec::with_capacity(count), Vec::new());
        for ((local, exponent), scales) in local_factors.iter().zip(scales.chunks(count).skip(2)) {
            context.check()?;
            let others = dense::quotient(field, &radical, local);
            let others = dense::scaled(field, &others, &field.reduce(&Integer::from(*exponent)));
            let Some(inverse) = dense::inverse_mod(field, &others, local) else { return Ok(None) };
            let c = dense::mul(field, &dense::rem(field, &vanishing, local), &inverse);
            let c = dense::rem(field, &c, local);
            let mut ratios = at_points(&c);
            field.mul_each(&mut ratios, scales);
            let unknowns = divide_at_points(field, &mut columns, &c, local, &ratios, &points);
            leaves.push(Leaf { rows: vec![local.clone()], unknowns, scales: scales.to_vec() });
        }
        let whole = dense::quotient(field, &vanishing, &radical);
        let unknowns = divide_at_points(field, &mut columns, &whole, &[], &[], &points);
        leaves.push(Leaf { rows: Vec::new(), unknowns, scales: Vec::new() });

        let mut weights = at_points(&radical);
        field.mul_each(&mut weights, &scales[count..]);
        columns.iter_mut().for_each(|column| field.mul_each(column, &weights));
        let mut solver = Vec::with_capacity(count * count);
        (0..count).for_each(|j| solver.extend(columns.iter().map(|column| column[j].clone())));
        scales.truncate(count);
        let products = Product::plan(local_factors.iter().map(|(_, e)| *e).chain([1]).collect());
        let values = vec![Vec::new(); leaves.len() + products.len()];
        Ok(Some(Self { field, f, powers, scales, solver, leaves, products, values, precision: 1 }))
    }

    /// The series `W_i`, modulo y to the power `precision` or to that of an earlier call.
    pub fn lift(&mut self, precision: usize, context: &Context) -> Result<Vec<Bivariate<F::Elem>>> {
        let count = self.scales.len();
        limits::LIFTING_CELLS.check((self.values.len() * count * precision) as u64)?;
        let room = precision.saturating_sub(self.precision) * count;
        self.values.iter_mut().for_each(|values| values.reserve_exact(room));
        while self.precision < precision {
            if self.precision.is_multiple_of(8) || count > 64 {
                context.check()?;
            }
            self.step();
        }
        let lifted = &self.leaves[..self.leaves.len() - 1];
        Ok(lifted.iter().map(|leaf| Bivariate::new(self.field, leaf.rows.clone())).collect())
    }

    fn step(&mut self) {
        let (field, count) = (self.field, self.scales.len());
        let known = (self.precision - 1) * count;
        let row = self.f.rows.get(self.precision).map_or(&[][..], Vec::as_slice);
        let mut error = values_at(field, row, &self.powers, count);
        field.mul_each(&mut error, &self.scales);
        self.values.iter_mut().for_each(|values| values.resize(known + count, field.zero()));
        for (product, index) in self.products.iter_mut().zip(self.leaves.len()..) {
            let (earlier, later) = self.values.split_at_mut(index);
            let new = &mut later[0][known..];
            product.add_known_part(field, new, product.operands.map(|i| &earlier[i][..known]));
            field.add_scaled(&mut error, &field.int(-(product.weight as i64)), new);
        }
        let terms = values_at(field, &error, &self.solver, count);
        for (leaf, values) in self.leaves.iter_mut().zip(&mut self.values) {
            let row = &terms[leaf.unknowns.clone()];
            field.add_rows(&mut values[known..], row, &self.powers, count);
            field.mul_each(&mut values[known..], &leaf.scales);
            leaf.rows.push(row.to_vec());
        }
        for (product, index) in self.products.iter().zip(self.leaves.len()..) {
            let (earlier, later) = self.values.split_at_mut(index);
            for operand in product.operands {
                field.add_each(&mut later[0][known..], &earlier[operand][known..]);
            }
        }
        self.precision += 1;
    }
}

/// A vector times a table with `count` columns.
fn values_at<F: FiniteField>(
    field: &F,
    g: &[F::Elem],
    table: &[F::Elem],
    count: usize,
) -> Vec<F::Elem> {
    let mut values = vec![field.zero(); count];
    field.add_rows(&mut values, g, table, count);
    values
}

/// The first `count` elements that are not roots of `g`, and its values there.
fn points_off<F: FiniteField>(field: &F, g: &[F::Elem], count: usize) -> Option<[Vec<F::Elem>; 2]> {
    let order = field.order().to_u64().unwrap_or(u64::MAX);
    let mut elements = (0..order).map(|code| field.decode(&code.into()));
    let mut found = (Vec::with_capacity(count), Vec::with_capacity(count));
    while found.0.len() < count {
        let batch: Vec<_> = elements.by_ref().take(count - found.0.len()).collect();
        if batch.is_empty() {
            return None;
        }
        let values = field.horner(g, &batch);
        found.extend(batch.into_iter().zip(values).filter(|(_, value)| !field.is_zero(value)));
    }
    Some(found.into())
}

/// Appends the coefficients of the quotients of `c - ratio * g` by `x - point`, each as a vector
/// over the points, and returns their places.
fn divide_at_points<F: FiniteField>(
    field: &F,
    columns: &mut Vec<Vec<F::Elem>>,
    c: &[F::Elem],
    g: &[F::Elem],
    ratios: &[F::Elem],
    points: &[F::Elem],
) -> Range<usize> {
    let start = columns.len();
    for i in (1..c.len().max(g.len())).rev() {
        let mut column = vec![c.get(i).cloned().unwrap_or_else(|| field.zero()); points.len()];
        if let Some(coefficient) = g.get(i) {
            field.add_scaled(&mut column, &field.neg(coefficient), ratios);
        }
        if let Some(above) = columns[start..].last() {
            field.add_products(&mut column, above, points);
        }
        columns.push(column);
    }
    columns[start..].reverse();
    start..columns.len()
}
