//! What every step of the plan is given, and the form that a step has.

use super::Factors;
use crate::arith::{Field, Integer};
use crate::base::limits::Limit;
use crate::base::{Context, Result, Rng};
use crate::sparse::Poly;

/// A reduction or a method: one line of the plan.
pub(super) struct Step {
    /// For the statistics.
    pub name: &'static str,
    /// Whether the step is worth a try. It costs far less than the try.
    pub suits: fn(&Problem) -> bool,
    pub run: Run,
}

/// Gives the normalized irreducible factors other than variables, proved, or gives up.
type Run = fn(&Problem, &mut Rng, &Context) -> Result<Option<Factors>>;

/// A polynomial to factor, which is not zero.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub field: &'a Field,
    pub f: &'a Poly<Integer>,
    /// The least exponent of each variable.
    pub low: &'a [u32],
    /// The greatest exponent of each variable.
    pub high: &'a [u32],
    /// On the terms of a factor that is found by division.
    pub limit: Limit,
    /// The steps to try, which a reduction passes on to the problems that it makes.
    pub plan: &'static [Step],
    /// Whether it came from putting powers for variables, which must not be undone.
    pub is_inflated: bool,
}

impl Problem<'_> {
    pub fn range(&self, variable: usize) -> u64 {
        u64::from(self.high[variable] - self.low[variable])
    }

    /// The variables whose exponent is not the same in all terms.
    pub fn live(&self) -> impl Iterator<Item = usize> {
        (0..self.low.len()).filter(|&variable| self.range(variable) > 0)
    }

    /// A linear form at some exponents, modulo 2^64.
    pub fn weigh(form: &[u64], exponents: impl IntoIterator<Item = u32>) -> u64 {
        let products = form.iter().zip(exponents).map(|(w, e)| w.wrapping_mul(e.into()));
        products.fold(0, u64::wrapping_add)
    }

    /// All normalized irreducible factors, from the first step that finds them.
    pub fn solve(&self, rng: &mut Rng, context: &Context) -> Result<Factors> {
        for step in self.plan.iter().filter(|step| (step.suits)(self)) {
            context.record_method(step.name);
            if let Some(mut factors) = (step.run)(self, rng, context)? {
                factors.extend(super::variable_powers(self.field, self.low));
                return Ok(factors);
            }
        }
        unreachable!("the last step of the plan never gives up")
    }

    /// Solves the problem of another polynomial `f` by the same plan.
    pub fn solve_for(
        &self,
        f: &Poly<Integer>,
        limit: Limit,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Factors> {
        let (low, high) = f.degree_ranges_in(context);
        Problem { f, low: &low, high: &high, limit, is_inflated: false, ..*self }
            .solve(rng, context)
    }
}
