//! `sparsefactor factor`

use super::Question;
use crate::Input;
use crate::cli::answer::{Answer, powers_json};
use crate::cli::failure::Outcome;
use crate::cli::options::size_limits;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "factor",
    about: "The irreducible factors of F",
    operands: &["F"],
    options: || size_limits().into(),
    examples: &[
        "'x^2*y - y^3'",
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
    let body = session.body(
        || format.product(found.unit(), found.factors()),
        || {
            let unit = found.unit().map(|unit| ("unit", format.polynomial(unit).into()));
            let factors = ("factors", powers_json(found.factors(), format));
            unit.into_iter().chain([factors, ("complete", found.is_complete().into())]).collect()
        },
    );
    let mut answer = Answer::new(body, found.guarantee(), found.stats());
    if !found.is_complete() {
        answer.notes.push("the unit and the factors beyond the limits are left out".into());
    }
    Ok(answer)
}
