//! The complete, proved factorization of an expanded polynomial: the choice of method.

use super::{Factors, content, lift, line, polytope, stepwise, strides, variable_powers};
use crate::arith::{Field, Integer};
use crate::base::limits::{self, Limit};
use crate::base::{Context, Result, Rng};
use crate::sparse::Poly;

/// A polynomial that is not zero, with the least and the greatest exponent of each variable.
pub(super) struct Input<'a> {
    pub f: &'a Poly<Integer>,
    pub low: &'a [u32],
    pub high: &'a [u32],
    /// On the terms of a factor that is found by division.
    pub limit: Limit,
}

impl Input<'_> {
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
}

/// The normalized irreducible factors of `f`, which is not zero. The unit is dropped.
pub(crate) fn factor_expanded(
    field: &Field,
    f: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    factor_within(field, f, limits::TERMS, rng, context)
}

pub(super) fn factor_within(
    field: &Field,
    f: &Poly<Integer>,
    limit: Limit,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let (low, high) = f.degree_ranges_in(context);
    let input = &Input { f, low: &low, high: &high, limit };
    let mut factors = match strides::factor(field, input, rng, context)? {
        Some(factors) => factors,
        None => factor_as_given(field, input, rng, context)?,
    };
    factors.extend(variable_powers(field, &low));
    Ok(factors)
}

/// The factors other than variables, with no change of exponents.
pub(super) fn factor_as_given(
    field: &Field,
    input: &Input,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let mut found = line::factor(field, input.f, rng, context)?;
    if found.is_none() && polytope::is_irreducible(field, input, rng) {
        found = Some(vec![(input.f.clone().into_normal(field), 1)]);
    }
    if found.is_none()
        && let Some(variable) = content::evenly_shared_variable(input)
    {
        found = content::factor(field, input, variable, rng, context)?;
    }
    if found.is_none() && lift::suits(field) {
        found = lift::factor(field, input, rng, context)?;
    }
    if found.is_none()
        && let Some(variable) = content::lacking_variable(field, input.f, rng, context)?
    {
        found = content::factor(field, input, variable, rng, context)?;
    }
    let stepwise = || {
        stepwise::factor_expanded(
            field,
            &input.f.over_monomial(input.low),
            input.limit,
            rng,
            context,
        )
    };
    found.map_or_else(stepwise, Ok)
}
