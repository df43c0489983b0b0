//! `sparsefactor cancel`

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "cancel",
    about: "F in lowest terms, with both sides expanded",
    operands: &["F"],
    options: Vec::new,
    examples: &["'(x^2 - y^2)/(x^3 - y^3)'", "'1/x + 1/y' --json"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.cancel(&inputs[0])?, session.format);
    let lowest = found.value();
    let body = session.body(
        || lowest.to_string_in(format),
        || {
            let sides = [("numerator", lowest.numerator()), ("denominator", lowest.denominator())];
            sides.map(|(key, side)| (key, format.polynomial(side).into())).into()
        },
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
