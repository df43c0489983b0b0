//! `sparsefactor divisors`

use super::Question;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::json::Json;
use crate::cli::options::size_limits;
use crate::cli::session::Session;
use crate::{Format, Input, Polynomial};

pub(super) const QUESTION: Question = Question {
    name: "divisors",
    about: "All sparse divisors of F, reducible ones too, and its largest monomial divisor",
    operands: &["F"],
    options: || size_limits().into(),
    examples: &["'x^12 - y^12'", "poly.txt --max-terms 8 --max-degree 2"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.divisors(&inputs[0])?, session.format);
    let (divisors, monomial) =
        (found.value().divisors(), format.polynomial(found.value().monomial()));
    let lines = divisors.iter().map(|g| format!("\n{}", format.polynomial(g)));
    let body = session.body(
        || monomial.clone() + &lines.collect::<String>(),
        || {
            vec![
                ("divisors", divisors_json(divisors, format)),
                ("monomial", monomial.as_str().into()),
            ]
        },
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}

/// `[{poly}]`
pub(super) fn divisors_json(divisors: &[Polynomial], format: Format) -> Json {
    Json::list(divisors.iter().map(|g| Json::object([("poly", format.polynomial(g).into())])))
}
