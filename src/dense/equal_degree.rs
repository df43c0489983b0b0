//! Equal-degree factorization: a random trace takes a value in the field on each factor.

use super::arithmetic::add_to;
use super::composition::Substitution;
use super::modulus::Modulus;
use super::roots::absolute_trace;
use super::{gcd, minimal_polynomial, quotient, roots, sub};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};

/// The factors of a monic product of distinct irreducibles of one `degree`.
/// `image` is `x^q` modulo a multiple of `f`.
pub(super) fn split_equal_degree<F: FiniteField>(
    field: &F,
    f: Vec<F::Elem>,
    degree: usize,
    image: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    let count = (f.len() - 1) / degree;
    if count == 1 {
        return Ok(vec![f]);
    }
    let mut modulus = Modulus::new(field, &f);
    let image = modulus.residue(image);
    let mut parts = Vec::new();
    let mut rest = f.clone();
    while parts.is_empty() {
        context.check()?;
        let trace = random_trace(&mut modulus, &image, degree, rng, context)?;
        for test in separating_residues(&mut modulus, &trace, count, rng, context)? {
            let part = gcd(field, &rest, &test);
            if part.len() > 1 && part.len() < rest.len() {
                rest = quotient(field, &rest, &part);
                parts.push(part);
            }
        }
    }
    let mut factors = Vec::with_capacity(count);
    for part in parts.into_iter().chain([rest]) {
        factors.extend(split_equal_degree(field, part, degree, &image, rng, context)?);
    }
    Ok(factors)
}

/// `a + a^q + ...` with `degree` terms, for a random residue `a`.
fn random_trace<F: FiniteField>(
    modulus: &mut Modulus<F>,
    image: &[F::Elem],
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<F::Elem>> {
    let field = modulus.field();
    let a: Vec<_> = image.iter().map(|_| field.random(rng)).collect();
    // The leading bits of the degree are reached term by term, and the others by doubling.
    let doublings = (degree.ilog2() as usize).saturating_sub(3);
    let frobenius = Substitution::frobenius(modulus, image, degree.min(32), context)?;
    let (mut trace, mut power) = (a.clone(), image.to_vec());
    for bit in (0..=doublings).rev() {
        let steps = if bit == doublings { (degree >> bit) - 1 } else { degree >> bit & 1 };
        for _ in 0..steps {
            trace = frobenius.apply(modulus, &trace, context)?;
            add_to(field, &mut trace, &a);
            if bit > 0 {
                power = frobenius.apply(modulus, &power, context)?;
            }
        }
        if bit > 0 {
            let leap = Substitution::new(modulus, &power, 2, context)?;
            let later = leap.apply(modulus, &trace, context)?;
            add_to(field, &mut trace, &later);
            power = leap.apply(modulus, &power, context)?;
        }
    }
    Ok(trace)
}

/// Residues that are each likely to vanish on some but not all of the `count` factors.
fn separating_residues<F: FiniteField>(
    modulus: &mut Modulus<F>,
    trace: &[F::Elem],
    count: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    let (field, order) = (modulus.field(), modulus.field().order());
    if count > 16 || order.bits() < 8 {
        return Ok(vec![if order.bit(0) {
            sub(field, &modulus.pow(trace, &(&order >> 1), context)?, &[field.one()])
        } else {
            absolute_trace(modulus, trace, context)?
        }]);
    }
    // The trace's few values are the roots of its minimal polynomial, which is cheap to solve.
    let mut power: Vec<_> = trace.iter().map(|_| field.random(rng)).collect();
    let mut sequence = Vec::with_capacity(2 * count);
    for _ in 0..2 * count {
        modulus.check(context)?;
        sequence.push(power[0].clone());
        modulus.mul(&mut power, trace);
    }
    let values =
        roots(field, &minimal_polynomial(field, &sequence).unwrap_or_default(), rng, context)?;
    Ok(values.into_iter().skip(1).map(|value| sub(field, trace, &[value])).collect())
}
