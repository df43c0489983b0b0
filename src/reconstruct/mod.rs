//! Rational functions from their values alone, factored.
//!
//! A probe may take seconds, so everything here saves probes: the factors of both sides are kept
//! apart, and all outputs share them and every probe. `docs/reconstruction.md` explains the method.

mod alphabet;
mod answer;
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

use function::Function;
use survey::TotalDegrees;
use witness::Witness;

use crate::arith::{AnyField, with_field};
use crate::base::{Context, Error, Result, Rng};
use crate::blackbox::trial::Trial;
use crate::blackbox::{ErrorBound, Source};
use crate::engine::stepwise::attempt::{Attempt, Unlucky, if_generic};
use crate::interpolation::ATTEMPTS;
use crate::rational::Factored;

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
    if matches!(degrees.as_deref(), Some([[_, 0]])) {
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
    let image = with_field!(&trial.field, field => {
        let probe = function.bind(trial, field)?;
        function.image(&function.oracle(field, &*probe, function.all(), rng), degrees, rng)
    })?;
    let recovered = match (&trial.extension, &trial.field) {
        (Some(extension), _) => descent::to_base(&image, extension, function.context)?,
        (None, AnyField::Word(prime)) => rationals::lift(function, &image, prime, rng)?,
        (None, _) => return Err(Unlucky),
    };
    function.context.expect_probes(0);
    let answers = answer::factor_all(function, recovered, rng)?;
    let bound = answer::verify(function, &answers, rng)?.ok_or(Unlucky)?;
    Ok((answers, bound))
}
