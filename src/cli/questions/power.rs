//! `sparsefactor power`

use clap::value_parser;

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::options::option;
use crate::cli::session::{Session, given};

pub(super) const QUESTION: Question = Question {
    name: "power",
    about: "Whether F is an E-th power, constant included, or else the largest such E",
    operands: &["F"],
    options: || {
        vec![option("exponent", "E", "The exponent to test").value_parser(value_parser!(u64))]
    },
    examples: &["'4*x^2 + 4*x*y + y^2'", "'2*(x + y)^3' --exponent 3 --field 'GF(5)'"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let asked = given(session.matches, "exponent").next();
    let (is_power, exponent, guarantee, stats) = if let Some(exponent) = asked {
        let found = session.solver.is_power(&inputs[0], exponent)?;
        (*found.value(), exponent, found.guarantee().clone(), found.stats())
    } else {
        let found = session.solver.largest_power(&inputs[0])?;
        (*found.value() > 1, *found.value(), found.guarantee().clone(), found.stats())
    };
    let body = session.body(
        || asked.map_or(exponent.to_string(), |_| if is_power { "yes" } else { "no" }.into()),
        || vec![("is_power", is_power.into()), ("exponent", exponent.into())],
    );
    Ok(Answer { affirmative: is_power, ..Answer::new(body, &guarantee, stats) })
}
