//! Factor refinement, after Bach, Driscoll and Shallit.

use super::pair::common_divisor;
use crate::arith::{Field, Integer};
use crate::base::{Context, Result, Rng, limits};
use crate::engine::{Factors, variable_powers};
use crate::sparse::Poly;

/// A polynomial with its exponent in each of several products.
type Element = (Poly<Integer>, Vec<u64>);

/// Normalized, pairwise coprime polynomials of which each of `products` is a product of powers, up
/// to a unit. No base of a power is zero.
pub(crate) fn coprime_base(
    field: &Field,
    products: &[Factors],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Element>> {
    let (mut base, mut pending): (Vec<Element>, Vec<Element>) = Default::default();
    for (index, product) in products.iter().enumerate() {
        for (f, power) in product {
            // Variables stand apart, or x^n and x would take n steps.
            let variables = variable_powers(field, &f.lowest_degrees());
            for (g, times) in variables.into_iter().chain([(f.clone().into_normal(field), 1)]) {
                let mut exponents = vec![0; products.len()];
                exponents[index] = times.saturating_mul(*power);
                pending.push((g, exponents));
            }
        }
    }
    'pending: while let Some((f, exponents)) = pending.pop() {
        limits::MULTIPLICITY.check(exponents.iter().copied().max().unwrap_or(0))?;
        if f.is_constant() {
            continue;
        }
        for index in 0..base.len() {
            let Some((common, [a, b])) = common_divisor(field, [&f, &base[index].0], rng, context)?
            else {
                continue;
            };
            let (_, others) = base.swap_remove(index);
            let sums = exponents.iter().zip(&others).map(|(a, b)| a + b).collect();
            pending.extend([(a, exponents), (b, others), (common, sums)]);
            continue 'pending;
        }
        base.push((f, exponents));
    }
    Ok(base)
}
