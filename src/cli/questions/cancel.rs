//! `sparsefactor cancel`

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::quotient::{as_given, cancelled_json};
use crate::cli::session::Session;
use crate::cli::table;

pub(super) const QUESTION: Question = Question {
    name: "cancel",
    about: "F in lowest terms, with both sides expanded",
    operands: &["F"],
    options: table::options,
    examples: &["'(x^2 - y^2)/(x^3 - y^3)'", "'1/x + 1/y' --json"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.cancel(&inputs[0])?, session.format);
    let lowest = found.value();
    let body = session.body(
        || as_given(&inputs[0], lowest.to_string_in(format), format),
        || cancelled_json(lowest.numerator(), lowest.denominator(), format),
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
