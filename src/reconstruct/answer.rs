//! The irreducible factors of the recovered outputs, and the test that earns their guarantee.

use std::collections::BTreeMap;

use super::descent::Recovered;
use super::fraction::side_of;
use super::function::Function;
use crate::arith::{FiniteField, Integer, with_field};
use crate::base::{Result, Rng};
use crate::blackbox::trial::{CONFIDENCE, Extent, POLE_LOSS, Trial, off_poles, random_point};
use crate::blackbox::{ErrorBound, Source};
use crate::engine::{Factors, factor_expanded};
use crate::rational::Factored;
use crate::sparse::{Poly, Polynomial};

/// Each polynomial is expanded and over its own field, so its factors are proved irreducible.
/// Equal ones are then gathered, which cancels whatever the two sides may share.
pub(super) fn factor_all(
    function: &Function,
    outputs: Vec<Recovered>,
    rng: &mut Rng,
) -> Result<Vec<Factored>> {
    let Function { source, context, .. } = function;
    context.stage("factoring");
    let (field, variables) = (source.field(), source.variables());
    let (mut known, mut all) = (BTreeMap::<Poly<Integer>, Factors>::new(), Vec::new());
    for Recovered { unit, powers } in outputs {
        let mut exponents: BTreeMap<Poly<Integer>, i64> = BTreeMap::new();
        for (poly, exponent) in powers {
            if !known.contains_key(&poly) {
                known
                    .insert(poly.clone(), factor_expanded(field, &poly, &mut rng.fork(), context)?);
            }
            for (factor, multiplicity) in &known[&poly] {
                *exponents.entry(factor.clone()).or_default() += exponent * *multiplicity as i64;
            }
        }
        exponents.retain(|_, exponent| *exponent != 0);
        let powers = exponents.into_iter().map(|(g, e)| (source.polynomial(g), e)).collect();
        let above = Poly::constant(field, variables.len(), unit.numerator().clone());
        let unit =
            Polynomial::new(field.clone(), variables.clone(), above, unit.denominator().clone());
        all.push(Factored { unit, powers });
    }
    Ok(all)
}

/// Whether `answers` are the outputs. `None` if they are not.
///
/// Let the first wrong one be N/D, and that output A/B. Then A·D − B·N is not zero, and it vanishes
/// wherever the test passes. Its degree and bits are at most the sums of those of the two quotients,
/// so the chance is that for one polynomial, however many outputs there are.
pub(super) fn verify(
    function: &Function,
    answers: &[Factored],
    rng: &mut Rng,
) -> Result<Option<ErrorBound>> {
    let Function { source, context, .. } = function;
    context.stage("checking");
    let extent =
        |(f, power): (&Polynomial, u64)| Extent::of(&Source::Expanded(f.clone())).pow(power as f64);
    let mut largest = Extent { degree: 0.0, bits: 0.0 };
    for Factored { unit, powers } in answers {
        let powers = powers.iter().map(|(f, power)| (f, power.unsigned_abs()));
        let own = powers.map(extent).fold(extent((unit, 1)), Extent::times);
        largest = Extent {
            degree: largest.degree.max(own.degree),
            bits: largest.bits.max(own.bits + 1.0),
        };
    }
    let difference = largest.times(Extent::of(source));
    let mut confidence = 0.0;
    while confidence < CONFIDENCE {
        let (equal, gain) = off_poles(|| {
            let rng = &mut context.test_rng(rng)?;
            let trial = Trial::draw(source.field(), difference, rng, context)?;
            let equal = with_field!(&trial.field, field => agree_at_random(field, &trial, function, answers, rng))?;
            Ok(equal.map(|equal| (equal, trial.gain(difference))))
        })?;
        if !equal {
            return Ok(None);
        }
        confidence += gain - POLE_LOSS;
    }
    Ok(Some(ErrorBound::of(&[source])))
}

/// `None` if an output has a pole at the point drawn.
fn agree_at_random<F: FiniteField>(
    field: &F,
    trial: &Trial,
    function: &Function,
    answers: &[Factored],
    rng: &mut Rng,
) -> Result<Option<bool>> {
    let point = random_point(field, function.source.variables().len(), rng);
    let Some(probe) = trial.bind(function.source, field)? else { return Ok(None) };
    let values: Option<Vec<_>> = probe.values(&point, function.context)?.into_iter().collect();
    let Some(values) = values else { return Ok(None) };
    let at = |f: &Polynomial| {
        f.numerator().map(field, |c| trial.embed(field, c)).evaluate(field, &point)
    };
    Ok(Some(answers.iter().zip(values).all(|(Factored { unit, powers }, value)| {
        let mut sides = [at(unit), field.mul(&value, &trial.embed(field, unit.denominator()))];
        for (factor, exponent) in powers {
            let side = &mut sides[side_of(*exponent)];
            *side = field.mul(side, &field.pow(&at(factor), exponent.unsigned_abs()));
        }
        sides[0] == sides[1]
    })))
}
