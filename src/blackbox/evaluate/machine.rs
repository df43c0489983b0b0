//! Runs a compiled expression on one block of points.

use super::operand::Interpolator;
use super::program::{Leaf, Program, Step};
use super::{determinant, elimination, invert_lanes, mul_by_power};
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result};

pub(super) struct Machine<F: FiniteField> {
    field: F,
    program: Program,
    /// The coefficients of each leaf.
    constants: Vec<Vec<F::Elem>>,
    operands: Vec<Interpolator<F>>,
}

/// Memory that one thread keeps from block to block.
pub(super) struct Registers<E> {
    values: Vec<Vec<E>>,
    scratch: Vec<E>,
    poles: Vec<bool>,
}

impl<E> Default for Registers<E> {
    fn default() -> Self {
        Self { values: Vec::new(), scratch: Vec::new(), poles: Vec::new() }
    }
}

impl<F: FiniteField> Machine<F> {
    /// `None` if a denominator of a coefficient vanishes in `field`.
    pub fn new(
        mut program: Program,
        field: &F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Self>> {
        let (mut constants, mut operands) = (Vec::new(), Vec::new());
        for leaf in &mut program.leaves {
            let mut embedded: Vec<_> =
                std::mem::take(&mut leaf.coefficients).iter().map(embed).collect();
            match leaf.denominator.as_ref().map(embed) {
                Some(denominator) if field.is_zero(&denominator) => return Ok(None),
                Some(denominator) => field.scale(&mut embedded, &field.inv(&denominator)),
                None => {}
            }
            constants.push(embedded);
        }
        for operand in std::mem::take(&mut program.operands) {
            let Some(interpolator) = Interpolator::new(operand, field, embed)? else {
                return Ok(None);
            };
            operands.push(interpolator);
        }
        Ok(Some(Self { field: field.clone(), program, constants, operands }))
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The values at `lanes` points, and which of them are poles.
    pub fn run<'r>(
        &self,
        points: &[F::Elem],
        lanes: usize,
        registers: &'r mut Registers<F::Elem>,
        context: &Context,
    ) -> Result<(&'r [F::Elem], &'r [bool])> {
        const STEPS_BETWEEN_CHECKS: usize = 256;
        let (field, Registers { values, scratch, poles }) = (&self.field, registers);
        values.resize(self.program.steps.len(), Vec::new());
        poles.clear();
        poles.resize(lanes, false);
        for (index, step) in self.program.steps.iter().enumerate() {
            if index % STEPS_BETWEEN_CHECKS == 0 {
                context.check()?;
            }
            let (earlier, later) = values.split_at_mut(index);
            let out = &mut later[0];
            out.clear();
            match step {
                Step::Variable(variable) => {
                    out.extend(points[*variable..].iter().step_by(self.program.variables).cloned());
                }
                Step::Leaf(leaf) => {
                    out.resize(lanes, field.zero());
                    self.add_leaf(*leaf, out, earlier, scratch, context)?;
                }
                Step::Sum(summands) => {
                    out.resize(lanes, field.zero());
                    let signs = [field.one(), field.int(-1)];
                    for &(summand, negated) in summands {
                        field.add_scaled(out, &signs[usize::from(negated)], &earlier[summand]);
                    }
                }
                Step::Product(factors) => {
                    factors
                        .iter()
                        .take(1)
                        .for_each(|&first| out.extend_from_slice(&earlier[first]));
                    out.resize(lanes, field.one());
                    factors.iter().skip(1).for_each(|&next| field.mul_each(out, &earlier[next]));
                }
                Step::Quotient(dividend, divisor) => {
                    out.extend_from_slice(&earlier[*divisor]);
                    poles.iter_mut().zip(&*out).for_each(|(pole, d)| *pole |= field.is_zero(d));
                    invert_lanes(field, out);
                    field.mul_each(out, &earlier[*dividend]);
                }
                Step::Power(base, exponent) => {
                    out.resize(lanes, field.one());
                    mul_by_power(field, out, &earlier[*base], *exponent);
                }
                Step::Determinant { size, entries, symmetric } => {
                    out.resize(lanes, field.one());
                    let entries = entries.iter().map(|&entry| &earlier[entry][..]);
                    determinant::Matrix::new(field, *size, lanes, entries, scratch)
                        .multiply_into(out, *symmetric, context)?;
                }
                Step::Rows(rows) => {
                    rows.iter().for_each(|&row| out.extend_from_slice(&earlier[row]))
                }
                Step::Interpolated(operand) => {
                    *out = self.operands[*operand].coefficients(points, poles, context)?;
                }
                Step::Resultant(f, g) => {
                    *out =
                        elimination::resultant(field, &earlier[*f], &earlier[*g], lanes, context)?;
                }
                Step::Discriminant(f) => {
                    *out = elimination::discriminant(field, &earlier[*f], lanes, context)?;
                }
            }
        }
        Ok((&values[self.program.result], poles))
    }

    /// Row `i` of `partial` holds the product of the current term's first `i` factors.
    fn add_leaf(
        &self,
        index: usize,
        out: &mut [F::Elem],
        registers: &[Vec<F::Elem>],
        partial: &mut Vec<F::Elem>,
        context: &Context,
    ) -> Result<()> {
        const TERMS_BETWEEN_CHECKS: usize = 1024;
        let (field, lanes) = (&self.field, out.len());
        let Leaf { shape, added, .. } = &self.program.leaves[index];
        let mut added = added.iter().map(|&factor| &registers[factor as usize]);
        partial.clear();
        partial.resize(lanes, field.one());
        for (term, (&(kept, fresh), constant)) in
            shape.iter().zip(&self.constants[index]).enumerate()
        {
            if term % TERMS_BETWEEN_CHECKS == TERMS_BETWEEN_CHECKS - 1 {
                context.check()?;
            }
            partial.truncate((kept as usize + 1) * lanes);
            for factor in added.by_ref().take(fresh as usize) {
                let start = partial.len();
                partial.extend_from_slice(factor);
                if start > lanes {
                    let (before, row) = partial[start - lanes..].split_at_mut(lanes);
                    field.mul_each(row, before);
                }
            }
            field.add_scaled(out, constant, &partial[partial.len() - lanes..]);
        }
        Ok(())
    }
}
