//! Equal-degree factorization: a random trace takes a value in the field on each factor.

use super::composition::Substitution;
use super::modulus::Modulus;
use super::roots::absolute_trace;
use super::{gcd, minimal_polynomial, quotient, rem, roots, sub, trim};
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
    let (mut factors, mut pending) = (Vec::new(), vec![(f, Vec::new())]);
    while let Some((f, trace)) = pending.pop() {
        let count = (f.len() - 1) / degree;
        if count == 1 {
            factors.push(f);
            continue;
        }
        context.check()?;
        // A trace serves the parts too, for as long as it takes several values on them.
        let (mut modulus, mut trace) = (Modulus::new(field, &f), rem(field, &trace, &f));
        if trace.len() <= 1 {
            let image = modulus.residue(image);
            trace = random_trace(&mut modulus, &image, degree, rng, context)?;
        }
        let (mut rest, residue) = (f.clone(), modulus.residue(&trace));
        trim(field, &mut trace);
        for test in separating_residues(&mut modulus, &residue, count, rng, context)? {
            let part = gcd(field, &rest, &test);
            if part.len() > 1 && part.len() < rest.len() {
                rest = quotient(field, &rest, &part);
                pending.push((part, trace.clone()));
            }
        }
        pending.push((rest, trace));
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
            field.add_each(&mut trace, &a);
            if bit > 0 {
                power = frobenius.apply(modulus, &power, context)?;
            }
        }
        if bit > 0 {
            let leap = Substitution::new(modulus, &power, 2, context)?;
            let later = leap.apply(modulus, &trace, context)?;
            field.add_each(&mut trace, &later);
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
    if count > (order.bits() / 3).min(16) || order.bits() < 8 {
        let mut test = trace.to_vec();
        return Ok(vec![if order.bit(0) {
            test[0] = field.add(&test[0], &field.random(rng));
            sub(field, &modulus.pow(&test, &(&order >> 1), context)?, &[field.one()])
        } else {
            field.scale(&mut test, &field.random_unit(rng));
            absolute_trace(modulus, &test, context)?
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
