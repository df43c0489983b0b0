//! The final test of an answer against a black box, at fresh points and primes.

use super::trial::{CONFIDENCE, Extent, POLE_LOSS, Trial, off_poles, random_point};
use super::{ErrorBound, Source, lines};
use crate::arith::{FiniteField, with_field};
use crate::base::{Context, Result, Rng};
use crate::expression::Expression;
use crate::sparse::Polynomial;

/// Whether `source` is the product of `numerator` over that of `denominator`. `None` if it is not.
///
/// If it is not, then the difference, with all denominators cleared, is a polynomial that is not
/// zero. The test goes on until the chance that it vanished every time is small enough.
pub(crate) fn agrees(
    source: &Source,
    numerator: &[(Polynomial, u64)],
    denominator: &[(Polynomial, u64)],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<ErrorBound>> {
    context.stage("checking");
    let sides = [[vec![(source.clone(), 1)], powers(denominator)].concat(), powers(numerator)];
    let extents = sides.iter().flatten().map(|(base, power)| Extent::of(base).pow(*power as f64));
    let difference = extents.fold(Extent { degree: 0.0, bits: 1.0 }, Extent::times);
    let mut confidence = 0.0;
    while confidence < CONFIDENCE {
        let (equal, gain) = off_poles(|| {
            let rng = &mut context.test_rng(rng)?;
            let trial = Trial::draw(source.field(), difference, rng, context)?;
            let equal = with_field!(&trial.field, field => equal_at_random(field, &trial, &sides, rng, context))?;
            Ok(equal.map(|equal| (equal, trial.gain(difference))))
        })?;
        if !equal {
            return Ok(None);
        }
        confidence += gain - POLE_LOSS;
    }
    Ok(Some(ErrorBound::of(&[source])))
}

/// Whether the product of `factors` divides `source`. `None` if it does not.
pub(crate) fn divides(
    source: &Source,
    factors: &[(Polynomial, u64)],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<ErrorBound>> {
    let bound = ErrorBound::of(&[source]);
    if factors.is_empty() {
        return Ok(Some(bound));
    }
    let product = Expression::product(factors).into();
    Ok((lines::multiplicity(&product, source, 1, rng, context)?.0 == 1).then_some(bound))
}

pub(crate) fn powers(factors: &[(Polynomial, u64)]) -> Vec<(Source, u64)> {
    factors.iter().map(|(base, exponent)| (Source::Expanded(base.clone()), *exponent)).collect()
}

/// Whether two products are equal at a random point. `None` at a pole.
fn equal_at_random<F: FiniteField>(
    field: &F,
    trial: &Trial,
    sides: &[Vec<(Source, u64)>; 2],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<bool>> {
    let point = random_point(field, sides[0][0].0.variables().len(), rng);
    let mut products = [field.one(), field.one()];
    for (side, product) in sides.iter().zip(&mut products) {
        for (base, exponent) in side {
            let Some(probe) = trial.bind(base, field)? else { return Ok(None) };
            let Some(Some(value)) = probe.values(&point, context)?.pop() else { return Ok(None) };
            *product = field.mul(product, &field.pow(&value, *exponent));
        }
    }
    Ok(Some(products[0] == products[1]))
}
