//! `sparsefactor square-free`

use super::Question;
use crate::Input;
use crate::cli::answer::{Answer, powers_json};
use crate::cli::failure::Outcome;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "square-free",
    about: "F as a product of powers of square-free, coprime polynomials",
    operands: &["F"],
    options: Vec::new,
    examples: &["'x^5 - 2*x^3 + x'", "'x^4*y + y^3' --field 'GF(2)'"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.square_free(&inputs[0])?, session.format);
    let (unit, factors) = (found.value().unit(), found.value().factors());
    let body = session.body(
        || format.product(Some(unit), factors),
        || {
            vec![
                ("unit", format.polynomial(unit).into()),
                ("factors", powers_json(factors, format)),
            ]
        },
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
