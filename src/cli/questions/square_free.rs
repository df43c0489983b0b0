//! `sparsefactor square-free`

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::quotient::{as_given, quotient_json};
use crate::cli::session::Session;
use crate::cli::table;

pub(super) const QUESTION: Question = Question {
    name: "square-free",
    about: "F as a product of powers of square-free, coprime polynomials",
    operands: &["F"],
    options: table::options,
    examples: &["'x^5 - 2*x^3 + x'", "'x^4*y + y^3' --field 'GF(2)'"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.square_free(&inputs[0])?, session.format);
    let (unit, powers) = (Some(found.value().unit()), found.value().powers());
    let body = session.body(
        || as_given(&inputs[0], format.quotient(unit, &powers), format),
        || quotient_json(unit, &powers, format),
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
