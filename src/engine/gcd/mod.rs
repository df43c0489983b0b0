//! Greatest common divisors with their cofactors, over every field, proved.
//!
//! Both operands are restricted to a curve on which one of them has a single heaviest term. The GCD
//! of the images bounds the degree of the GCD, and a common divisor that reaches the bound is the
//! greatest. Of the GCD and its cofactors, the sparsest is interpolated and the others come from
//! exact division. `docs/gcd.md` has the details.

mod coprime_base;
mod high_degree;
mod images;
mod interpolate;
mod pair;
mod primes;
mod restriction;
mod square_free;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::arith::{Field, Integer};
use crate::base::{Context, Result, Rng, StableSort};
use crate::sparse::Poly;
pub(crate) use coprime_base::coprime_base;
pub(crate) use square_free::square_free;

/// A divisor that times each cofactor gives an operand.
pub(crate) struct Gcd {
    pub divisor: Poly<Integer>,
    pub cofactors: Vec<Poly<Integer>>,
}

/// The greatest common divisor of one or more operands: normalized, and over Q times the GCD of all
/// their coefficients. If all are zero, so are the divisor and the cofactors.
pub(crate) fn gcd(
    field: &Field,
    operands: &[&Poly<Integer>],
    rng: &mut Rng,
    context: &Context,
) -> Result<Gcd> {
    let constant = |value| Poly::constant(field, operands[0].variables(), value);
    let mut found = match normalized_gcd(field, operands, rng, context)? {
        Some(found) => found,
        None => {
            let cofactors = operands.iter().map(|&f| f.clone()).collect();
            Gcd { divisor: constant(Integer::ONE), cofactors }
        }
    };
    if field.finite().is_none() {
        let mut content = Integer::ZERO;
        for coefficient in found.cofactors.iter().flat_map(Poly::coefficients) {
            content = coefficient.gcd_in(&content, context)?;
            if content.is_one() {
                return Ok(found);
            }
        }
        found.divisor = found.divisor.scale(field, &content);
        found.cofactors.iter_mut().for_each(|f| *f = f.map(field, |c| c / &content));
    }
    Ok(found)
}

/// Takes the operands two at a time, the shortest first. `None` if the GCD is a unit.
fn normalized_gcd(
    field: &Field,
    operands: &[&Poly<Integer>],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Gcd>> {
    let variables = operands[0].variables();
    let mut cofactors = vec![Poly::zero(variables); operands.len()];
    let mut order: Vec<usize> = (0..operands.len()).filter(|&i| !operands[i].is_zero()).collect();
    order.stable_sort_by_key(|&i| operands[i].len());
    let Some(&first) = order.first() else {
        return Ok(Some(Gcd { divisor: Poly::zero(variables), cofactors }));
    };
    let (unit, mut divisor) = match order.len() {
        1 => operands[first].normalized(field),
        _ => (Integer::ONE, Cow::Borrowed(operands[first])),
    };
    cofactors[first] = Poly::constant(field, variables, unit);
    let one = Poly::constant(field, variables, Integer::ONE);
    for (done, &next) in order.iter().enumerate().skip(1) {
        let found = pair::common_divisor(field, [&divisor, operands[next]], rng, context)?;
        let Some((common, [lost, cofactor])) = found else { return Ok(None) };
        if lost != one {
            for &earlier in &order[..done] {
                cofactors[earlier] = cofactors[earlier].mul(field, &lost, context)?;
            }
        }
        (divisor, cofactors[next]) = (Cow::Owned(common), cofactor);
    }
    Ok(Some(Gcd { divisor: divisor.into_owned(), cofactors }))
}
