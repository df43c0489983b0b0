//! Rational functions from their values alone, factored.
//!
//! A probe may take seconds, so everything here saves probes: the factors of both sides are kept
//! apart, and all outputs share them and every probe. `docs/reconstruction.md` explains the method.

mod alphabet;
mod answer;
mod deferred;
mod descent;
mod fraction;
mod function;
mod image;
mod lines;
mod oracle;
mod rationals;
mod stage;
mod survey;
#[cfg(test)]
mod tests;
mod witness;

use descent::Recovered;
use function::Function;
use stage::Numerators;
use survey::{Survey, TotalDegrees};
use witness::Witness;

use crate::arith::{AnyField, Integer, Rational, with_field};
use crate::base::{Context, Error, Result, Rng};
use crate::blackbox::trial::Trial;
use crate::blackbox::{ErrorBound, Source};
use crate::engine::stepwise::attempt::{Attempt, Unlucky, if_generic};
use crate::engine::stepwise::{self, Found, Wanted};
use crate::interpolation::ATTEMPTS;
use crate::rational::Factored;
use crate::sparse::Poly;

/// The outputs of a source, in order, and how sure they are.
pub(crate) type Answers = (Vec<Factored>, ErrorBound);

/// The functions behind `source`, which has a variable and gives `outputs` values for a point.
pub(crate) fn factor(
    source: &Source,
    outputs: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Answers> {
    let function = Function { source, outputs, context };
    let witness = Witness::find(&function, 0, rng)?;
    recover(&function, witness, None, rng)
}

/// The function behind `source`, unless a line shows a polynomial: the stepwise engine needs fewer
/// probes for the factors of one.
pub(crate) fn factor_if_quotient(
    source: &Source,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<(Factored, ErrorBound)>> {
    let function = Function { source, outputs: 1, context };
    context.stage("measuring degrees");
    let witness = Witness::find(&function, 0, rng)?;
    let degrees = if_generic(total_degrees(&function, &witness.trial, rng))?.flatten();
    let is_polynomial = match degrees.as_deref() {
        Some(degrees) => matches!(degrees, [[_, 0]]),
        None => if_generic(has_no_pole_on_the_axes(&function, &witness.trial, rng))? == Some(true),
    };
    if is_polynomial {
        return Ok(None);
    }
    let (mut outputs, bound) = recover(&function, witness, degrees, rng)?;
    Ok(outputs.pop().map(|output| (output, bound)))
}

fn total_degrees(
    function: &Function,
    trial: &Trial,
    rng: &mut Rng,
) -> Attempt<Option<TotalDegrees>> {
    with_field!(&trial.field, field => {
        let probe = function.bind(trial, field)?;
        survey::total_degrees(&function.oracle(field, &*probe, function.all(), rng), rng)
    })
}

/// For a total degree that is too high to measure.
fn has_no_pole_on_the_axes(function: &Function, trial: &Trial, rng: &mut Rng) -> Attempt<bool> {
    let names = function.source.variables();
    with_field!(&trial.field, field => {
        let probe = function.bind(trial, field)?;
        let survey = Survey::new(&function.oracle(field, &*probe, function.all(), rng), names, rng)?;
        Ok((0..names.len()).all(|variable| survey.degree(variable, fraction::DENOMINATOR) == 0))
    })
}

fn recover(
    function: &Function,
    mut witness: Witness,
    mut degrees: Option<TotalDegrees>,
    rng: &mut Rng,
) -> Result<Answers> {
    function.context.record_method("reconstruction");
    for attempt in 1..=ATTEMPTS {
        if let Some(answers) = if_generic(try_once(function, &witness.trial, degrees.take(), rng))?
        {
            return Ok(answers);
        }
        witness.recheck(function)?;
        witness = Witness::find(function, attempt, rng)?;
    }
    Err(Error::black_box(
        "the values of the black box do not belong to one rational function, or are not deterministic",
    ))
}

fn try_once(
    function: &Function,
    trial: &Trial,
    degrees: Option<TotalDegrees>,
    rng: &mut Rng,
) -> Attempt<Answers> {
    let numerators = if function.outputs == 1 { Numerators::Optional } else { Numerators::Built };
    let image = with_field!(&trial.field, field => {
        let probe = function.bind(trial, field)?;
        function.image(&function.oracle(field, &*probe, function.all(), rng), degrees, numerators, rng)
    })?;
    let mut recovered = match (&trial.extension, &trial.field) {
        (Some(extension), _) => descent::to_base(&image, extension, function.context)?,
        (None, AnyField::Word(prime)) => rationals::lift(function, &image, prime, rng)?,
        (None, _) => return Err(Unlucky),
    };
    function.context.expect_probes(0);
    if image.numerators == Numerators::LeftOut {
        recovered.iter_mut().try_for_each(|output| add_numerator(function, output, rng))?;
    }
    let answers = answer::factor_all(function, recovered, rng)?;
    let bound = answer::verify(function, &answers, rng)?.ok_or(Unlucky)?;
    Ok((answers, bound))
}

/// The only output times its denominator is a polynomial.
fn add_numerator(function: &Function, output: &mut Recovered, rng: &mut Rng) -> Attempt<()> {
    let Function { source, context, .. } = function;
    let power = |(g, e): &(Poly<Integer>, i64)| {
        (Source::Expanded(source.polynomial(g.clone())), e.unsigned_abs())
    };
    let numerator = source.times(&output.powers.iter().map(power).collect::<Vec<_>>(), &[]);
    let Found { unit, factors, .. } =
        stepwise::factor(&numerator, &Wanted::default(), rng, context)?;
    let unit = unit.ok_or(Unlucky)?;
    let above = unit.numerator().coefficients().first().cloned().unwrap_or(Integer::ZERO);
    output.unit = Rational::new(above, unit.denominator().clone());
    output.powers.extend(factors.iter().map(|(g, e)| (g.numerator().clone(), *e as i64)));
    Ok(())
}
