//! `sparsefactor factor`

use super::Question;
use crate::cli::answer::{Answer, Body};
use crate::cli::failure::Outcome;
use crate::cli::options::size_limits;
use crate::cli::quotient::{as_given, quotient_json};
use crate::cli::session::Session;
use crate::cli::table;
use crate::{Factorization, Input};

pub(super) const QUESTION: Question = Question {
    name: "factor",
    about: "The irreducible factors of F, or of each entry of a table",
    operands: &["F"],
    options: || size_limits().into_iter().chain(table::options()).collect(),
    examples: &[
        "'x^2*y - y^3'",
        "'1/(x - 1) - 2/(x^2 - 1)'",
        "table.m --output table.m",
        "poly.txt --json",
        "'x^2 + x*y + y^2' --field 'GF(4)' --modulus 'w^2+w+1'",
        "'x2y-y3' --vars x,y",
        "'(x^9 - 1)*(y^9 - 1)' --max-degree 1",
        "- --lines < many.txt",
    ],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let mut answer = describe(session, &session.solver.factor(&inputs[0])?);
    if let Body::Text(text) = answer.body {
        answer.body = Body::Text(as_given(&inputs[0], text, session.format));
    }
    Ok(answer)
}

pub(in crate::cli) fn describe(session: &Session<'_>, found: &Factorization) -> Answer {
    let (powers, format) = (found.powers(), session.format);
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
    answer
}
