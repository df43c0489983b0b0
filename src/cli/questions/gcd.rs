//! `sparsefactor gcd`

use super::Question;
use crate::cli::answer::{Answer, Body};
use crate::cli::failure::Outcome;
use crate::cli::json::Json;
use crate::cli::session::Session;
use crate::{Input, Polynomial};

pub(super) const QUESTION: Question = Question {
    name: "gcd",
    about: "The greatest common divisor; with --json, the cofactors too",
    operands: &["F", "G", "..."],
    options: Vec::new,
    examples: &["'x^2 - y^2' 'x^3 - y^3'", "f.txt g.txt h.txt --field 'GF(7)' --json"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let print = |f: &Polynomial| session.format.polynomial(f);
    // The cofactors of powers can be vast, so they are built only to be shown.
    if !session.matches.get_flag("json") {
        let found = session.solver.gcd(inputs)?;
        return Ok(Answer::new(Body::Text(print(found.value())), found.guarantee(), found.stats()));
    }
    let found = session.solver.gcd_with_cofactors(inputs)?;
    let (gcd, cofactors) = found.value();
    let cofactors = Json::list(cofactors.iter().map(print));
    let body = Body::Json(vec![("gcd", print(gcd).into()), ("cofactors", cofactors)]);
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
