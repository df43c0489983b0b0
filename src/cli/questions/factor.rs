//! `sparsefactor factor`

use super::Question;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::json::Json;
use crate::cli::options::size_limits;
use crate::cli::session::Session;
use crate::{Format, Input, Polynomial};

pub(super) const QUESTION: Question = Question {
    name: "factor",
    about: "The irreducible factors of F",
    operands: &["F"],
    options: || size_limits().into(),
    examples: &[
        "'x^2*y - y^3'",
        "'1/(x - 1) - 2/(x^2 - 1)'",
        "poly.txt --json",
        "'x^2 + x*y + y^2' --field 'GF(4)' --modulus 'w^2+w+1'",
        "'x2y-y3' --vars x,y",
        "'(x^9 - 1)*(y^9 - 1)' --max-degree 1",
        "- --lines < many.txt",
    ],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.factor(&inputs[0])?, session.format);
    let powers = found.powers();
    let body = session.body(
        || format.quotient(found.unit(), &powers),
        || {
            let mut keys = quotient_json(found.unit(), &powers, format);
            keys.push(("complete", found.is_complete().into()));
            keys
        },
    );
    let mut answer = Answer::new(body, found.guarantee(), found.stats());
    if !found.is_complete() {
        answer.notes.push("the unit and the factors beyond the limits are left out".into());
    }
    Ok(answer)
}

/// `unit`, and `factors` with a negative multiplicity for those of the denominator.
pub(in crate::cli) fn quotient_json(
    unit: Option<&Polynomial>,
    powers: &[(Polynomial, i64)],
    format: Format,
) -> Vec<(&'static str, Json)> {
    let power = |(base, exponent): &(Polynomial, i64)| {
        Json::object([
            ("poly", format.polynomial(base).into()),
            ("multiplicity", (*exponent).into()),
        ])
    };
    let unit = unit.map(|unit| ("unit", format.polynomial(unit).into()));
    unit.into_iter().chain([("factors", Json::list(powers.iter().map(power)))]).collect()
}
