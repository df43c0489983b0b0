//! Polynomials in high powers of their variables, factored at the low degree first.

use super::Factors;
use super::expanded::{Input, factor_as_given, factor_within};
use crate::arith::{Field, gcd};
use crate::base::{Context, Result, Rng};

/// Below this degree, factoring twice costs more than it saves.
const LEAST_DEGREE: u64 = 24;

/// The factors of the input other than variables, or `None` if it has no strides worth using.
pub(super) fn factor(
    field: &Field,
    input: &Input,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Factors>> {
    let (f, variables) = (input.f, input.low.len());
    let strides: Vec<u32> = (0..variables).map(|variable| stride(input, variable)).collect();
    if strides.iter().all(|&stride| stride == 1) {
        return Ok(None);
    }
    let deflated = f.map_exponents(field, variables, |old, new| {
        (0..variables).for_each(|v| new[v] = (old[v] - input.low[v]) / strides[v]);
    })?;
    let mut factors = Vec::new();
    // Coprime polynomials stay coprime under the substitution, so no factor is found twice.
    for (g, outer) in factor_within(field, &deflated, input.limit, rng, context)? {
        let g = g.map_exponents(field, variables, |old, new| {
            (0..variables).for_each(|v| new[v] = old[v] * strides[v]);
        })?;
        let (low, high) = g.degree_ranges();
        let parts = factor_as_given(
            field,
            &Input { f: &g, low: &low, high: &high, ..*input },
            rng,
            context,
        )?;
        factors.extend(parts.into_iter().map(|(h, inner)| (h, inner * outer)));
    }
    Ok(Some(factors))
}

/// The greatest common divisor of the gaps between the exponents of `variable`; 1 if it is low.
fn stride(input: &Input, variable: usize) -> u32 {
    let (f, mut stride) = (input.f, input.range(variable));
    if stride < LEAST_DEGREE {
        return 1;
    }
    // Neighbouring terms share exponents, so some distant ones go first.
    for term in (0..f.len()).step_by(f.len() / 16 + 1).chain(0..f.len()) {
        stride = gcd(u64::from(f.exponent(term, variable) - input.low[variable]), stride);
        if stride == 1 {
            break;
        }
    }
    stride as u32
}
