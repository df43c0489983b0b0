//! `sparsefactor divides`

use super::Question;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "divides",
    about: "Whether F divides G",
    operands: &["F", "G"],
    options: Vec::new,
    examples: &["'x - y' 'x^5 - y^5'", "'x*y + 1' --command ./my-program --vars x,y,z"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let found = session.solver.divides(&inputs[0], &inputs[1])?;
    let divides = *found.value();
    let text = || if divides { "yes" } else { "no" }.into();
    let body = session.body(text, || vec![("divides", divides.into())]);
    Ok(Answer { affirmative: divides, ..Answer::new(body, found.guarantee(), found.stats()) })
}
