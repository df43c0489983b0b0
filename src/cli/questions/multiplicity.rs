//! `sparsefactor multiplicity`

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "multiplicity",
    about: "The largest k for which PHI^k divides F",
    operands: &["PHI", "F"],
    options: Vec::new,
    examples: &["'x + 1' 'x^8 + 1' --field 'GF(2)'", "phi.txt --command ./my-program --vars x,y,z"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let found = session.solver.multiplicity(&inputs[0], &inputs[1])?;
    let times = *found.value();
    let body = session.body(|| times.to_string(), || vec![("multiplicity", times.into())]);
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
