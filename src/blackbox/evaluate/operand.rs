//! The coefficients of an unexpanded operand of a resultant, by interpolation at each point.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::lanes_for;
use super::machine::{Machine, Registers};
use super::program::Operand;
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Error, Result, Rng};
use crate::expression::not_a_polynomial_in;

pub(super) struct Interpolator<F: FiniteField> {
    field: F,
    machine: Machine<F>,
    variable: usize,
    name: String,
    /// One more than the degree bound needs, which exposes an operand that is no polynomial.
    abscissas: Vec<F::Elem>,
    /// Row `i` turns the values at the abscissas into the coefficient of the `i`-th power.
    weights: Vec<F::Elem>,
    /// The true degree plus one. A resultant depends on it, so its bound will not do.
    rows: OnceLock<usize>,
}

impl<F: FiniteField> Interpolator<F> {
    pub fn new(
        operand: Operand,
        field: &F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Self>> {
        let Operand { program, variable, name, degree_bound } = operand;
        let Some(machine) = Machine::new(program, field, embed)? else { return Ok(None) };
        let count = degree_bound + 2;
        if field.order() < Integer::from(count) {
            return Err(Error::limit(
                "the field is too small for the degree of a resultant's operand",
            ));
        }
        let (mut rng, mut seen) = (Rng::new(0), HashSet::new());
        let drawn = std::iter::repeat_with(|| field.random(&mut rng));
        let abscissas: Vec<_> = drawn.filter(|x| seen.insert(x.clone())).take(count).collect();
        let (field, weights) = (field.clone(), inverse_vandermonde(field, &abscissas));
        Ok(Some(Self { field, machine, variable, name, abscissas, weights, rows: OnceLock::new() }))
    }

    /// The rows of coefficients at a block of points. Poles are added to `poles`.
    pub fn coefficients(
        &self,
        points: &[F::Elem],
        poles: &mut [bool],
        context: &Context,
    ) -> Result<Vec<F::Elem>> {
        let rows = match self.rows.get() {
            Some(&rows) => rows,
            None => {
                let measured = self.measure(context)?;
                *self.rows.get_or_init(|| measured)
            }
        };
        let (mut coefficients, used) = self.interpolate(points, poles, context)?;
        if used > rows {
            return Err(Error::black_box("the degree of a resultant's operand was misjudged"));
        }
        coefficients.truncate(rows * poles.len());
        Ok(coefficients)
    }

    fn measure(&self, context: &Context) -> Result<usize> {
        const WITNESSES: usize = 16;
        let (mut rng, width) = (Rng::new(1), self.machine.program().variables);
        let points: Vec<_> = (0..WITNESSES * width).map(|_| self.field.random(&mut rng)).collect();
        Ok(self.interpolate(&points, &mut [false; WITNESSES], context)?.1)
    }

    /// All rows, and how many of them it takes to hold what is not zero.
    fn interpolate(
        &self,
        points: &[F::Elem],
        poles: &mut [bool],
        context: &Context,
    ) -> Result<(Vec<F::Elem>, usize)> {
        let (field, program, lanes) = (&self.field, self.machine.program(), poles.len());
        let (width, block) = (program.variables, lanes_for(program.footprint));
        let (mut moved, mut values, mut registers) =
            (points.to_vec(), Vec::new(), Registers::default());
        for abscissa in &self.abscissas {
            moved.chunks_exact_mut(width).for_each(|point| point[self.variable] = abscissa.clone());
            for (points, poles) in moved.chunks(block * width).zip(poles.chunks_mut(block)) {
                let (found, failed) =
                    self.machine.run(points, poles.len(), &mut registers, context)?;
                values.extend_from_slice(found);
                poles.iter_mut().zip(failed).for_each(|(pole, failed)| *pole |= failed);
            }
        }
        let (count, mut used) = (self.abscissas.len(), 0);
        let mut rows = vec![field.zero(); values.len()];
        for (power, (row, weights)) in
            rows.chunks_mut(lanes).zip(self.weights.chunks(count)).enumerate()
        {
            field.add_rows(row, weights, &values, lanes);
            if row.iter().zip(&*poles).any(|(c, pole)| !pole && !field.is_zero(c)) {
                used = power + 1;
            }
        }
        if used == count { Err(not_a_polynomial_in(&self.name)) } else { Ok((rows, used)) }
    }
}

/// Column `j` holds the polynomial that is one at node `j` and zero at the others.
fn inverse_vandermonde<F: FiniteField>(field: &F, nodes: &[F::Elem]) -> Vec<F::Elem> {
    let count = nodes.len();
    let mut vanishing = vec![field.one()];
    for node in nodes {
        let lower = vanishing.clone();
        vanishing.insert(0, field.zero());
        field.add_scaled(&mut vanishing, &field.neg(node), &lower);
    }
    // Synthetic division by every x - node at once, from the top row down.
    let (mut matrix, mut row) = (vec![field.zero(); count * count], vec![field.one(); count]);
    let mut norms = vec![field.zero(); count];
    for (out, coefficient) in matrix.chunks_mut(count).zip(&vanishing[..count]).rev() {
        out.clone_from_slice(&row);
        field.mul_each(&mut norms, nodes);
        field.add_scaled(&mut norms, &field.one(), &row);
        row.fill(coefficient.clone());
        field.add_products(&mut row, out, nodes);
    }
    field.invert_all(&mut norms);
    matrix.chunks_mut(count).for_each(|row| field.mul_each(row, &norms));
    matrix
}
