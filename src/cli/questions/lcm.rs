//! `sparsefactor lcm`

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "lcm",
    about: "The least common multiple",
    operands: &["F", "G", "..."],
    options: Vec::new,
    examples: &["'x^2 - y^2' 'x^2 + x*y'"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let found = session.solver.lcm(inputs)?;
    let text = || session.format.polynomial(found.value());
    let body = session.body(text, || vec![("lcm", text().into())]);
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
