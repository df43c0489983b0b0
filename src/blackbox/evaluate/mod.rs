//! Evaluation of expressions. Each step acts on a block of points at once, one point to a lane,
//! so that the work is done by the field's vector kernels.

mod determinant;
mod elimination;
mod machine;
mod operand;
mod program;

use machine::{Machine, Registers};
use program::Program;

use super::probe::{Probe, count_points};
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result};
use crate::expression::Expression;

/// An expression bound to a field.
pub(super) struct Evaluator<F: FiniteField> {
    machine: Machine<F>,
    /// Whether evaluations count as probes. Those of an expanded polynomial do not.
    counted: bool,
}

impl<F: FiniteField> Evaluator<F> {
    /// `None` if a denominator of a coefficient vanishes in `field`.
    pub fn new(
        expression: &Expression,
        field: &F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Self>> {
        let machine = Machine::new(Program::new(expression)?, field, embed)?;
        Ok(machine.map(|machine| Self { machine, counted: expression.nodes.len() > 1 }))
    }
}

impl<F: FiniteField> Probe<F> for Evaluator<F> {
    fn values(&self, points: &[F::Elem], context: &Context) -> Result<Vec<Option<F::Elem>>> {
        let program = self.machine.program();
        let (width, lanes) = (program.variables, lanes_for(program.footprint));
        let count = count_points(points, width);
        let nanoseconds = count.saturating_mul(program.cost) / 2;
        let parts = context.map(context.split(count, nanoseconds), |range| {
            let (mut registers, mut values) =
                (Registers::default(), Vec::with_capacity(range.len()));
            for start in range.clone().step_by(lanes) {
                let end = range.end.min(start + lanes);
                let block = &points[start * width..end * width];
                let (found, poles) =
                    self.machine.run(block, end - start, &mut registers, context)?;
                values.extend(
                    found.iter().zip(poles).map(|(value, pole)| (!pole).then(|| value.clone())),
                );
            }
            Ok(values)
        });
        if self.counted {
            context.count_probes(count);
        }
        Ok(parts.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }
}

/// Enough lanes to repay each call of a kernel, but few enough to stay in the cache.
fn lanes_for(footprint: usize) -> usize {
    const CACHED_ELEMENTS: usize = 1 << 16;
    const MOST_ELEMENTS: usize = 1 << 24;
    let lanes = (CACHED_ELEMENTS / footprint.max(1)).clamp(32, 256) & !15;
    lanes.min(MOST_ELEMENTS / footprint.max(1)).max(1)
}

/// `out[i] *= base[i]^exponent`
fn mul_by_power<F: FiniteField>(field: &F, out: &mut [F::Elem], base: &[F::Elem], exponent: u64) {
    let (mut square, mut copy) = (base.to_vec(), Vec::new());
    for bit in 0..u64::BITS - exponent.leading_zeros() {
        if bit > 0 {
            copy.clone_from(&square);
            field.mul_each(&mut square, &copy);
        }
        if exponent >> bit & 1 == 1 {
            field.mul_each(out, &square);
        }
    }
}

/// Inverts every lane; zeros stay. Folding the lanes in half keeps the products in vectors.
fn invert_lanes<F: FiniteField>(field: &F, values: &mut [F::Elem]) {
    if values.len() < 16 || values.len() % 2 == 1 || values.contains(&field.zero()) {
        return field.invert_all(values);
    }
    let (low, high) = values.split_at_mut(values.len() / 2);
    let mut both = low.to_vec();
    field.mul_each(&mut both, high);
    invert_lanes(field, &mut both);
    low.swap_with_slice(high);
    field.mul_each(low, &both);
    field.mul_each(high, &both);
}
