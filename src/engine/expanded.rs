//! The complete, proved factorization of an expanded polynomial.

use super::{Factors, lift, line, stepwise, variable_powers};
use crate::arith::{Field, Integer};
use crate::base::{Context, Result, Rng};
use crate::sparse::Poly;

/// The normalized irreducible factors of `f`, which is not zero. The unit is dropped.
pub(crate) fn factor_expanded(
    field: &Field,
    f: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let (low, high) = f.degree_ranges();
    let mut found = line::factor(field, f, rng, context)?;
    if found.is_none() && lift::suits(field) {
        found = lift::factor(field, &lift::Input { f, low: &low, high: &high }, rng, context)?;
    }
    let Some(mut factors) = found else {
        return stepwise::factor_expanded(field, f, rng, context);
    };
    context.count_factors(factors.len());
    factors.extend(variable_powers(field, &low));
    Ok(factors)
}
