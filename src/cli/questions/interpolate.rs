//! `sparsefactor interpolate`

use std::ffi::OsString;

use clap::value_parser;

use super::Question;
use crate::Input;
use crate::cli::answer::{Answer, powers_json};
use crate::cli::failure::Outcome;
use crate::cli::options::option;
use crate::cli::session::{Session, given};

pub(super) const QUESTION: Question = Question {
    name: "interpolate",
    about: "F written out: a polynomial, or a quotient in lowest terms",
    operands: &["F"],
    options: || {
        let help = "Candidates for the factors of the denominator, one on each line";
        vec![option("denominators", "FILE", help).value_parser(value_parser!(OsString))]
    },
    examples: &[
        "'1/(x - y) - 2*y/(x^2 - y^2)'",
        "--command ./my-program --vars x,y,z --denominators candidates.txt",
    ],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let mut candidates = Vec::new();
    for word in given::<OsString>(session.matches, "denominators") {
        let file = session.load(&word)?;
        let reader = session.reader.clone().field(inputs[0].field().clone());
        for (line, candidate) in
            reader.lines(&file.text).map_err(|error| file.blame(error, None))?
        {
            candidates.push(candidate.map_err(|error| file.blame(error, Some(line)))?);
        }
    }
    let (found, format) =
        (session.solver.interpolate_quotient(&inputs[0], candidates)?, session.format);
    let quotient = found.value();
    let body = session.body(
        || quotient.to_string_in(format),
        || {
            let numerator = ("numerator", format.polynomial(quotient.numerator()).into());
            vec![numerator, ("denominator", powers_json(quotient.denominator(), format))]
        },
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
