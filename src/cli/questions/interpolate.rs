//! `sparsefactor interpolate` and `sparsefactor interpolate-multiples`

use std::ffi::OsString;

use clap::{Arg, value_parser};

use super::Question;
use crate::Input;
use crate::cli::answer::{Answer, powers_json};
use crate::cli::failure::Outcome;
use crate::cli::json::Json;
use crate::cli::options::option;
use crate::cli::session::{Session, given};

pub(super) const QUESTION: Question = Question {
    name: "interpolate",
    about: "F written out: a polynomial, or a quotient in lowest terms",
    operands: &["F"],
    options,
    examples: &[
        "'1/(x - y) - 2*y/(x^2 - y^2)'",
        "--command ./my-program --vars x,y,z --denominators candidates.txt",
    ],
    answer,
};

pub(super) const MULTIPLES: Question = Question {
    name: "interpolate-multiples",
    about: "The quotients a1/b, a2/b, ... from F and the multiples a1*F/b, a2*F^2/b, ...",
    operands: &["F", "MULTIPLE", "..."],
    options,
    examples: &["'x^2 - 1' 'y*(x + 1)' '(x^2 - 1)^2' --method generator"],
    answer: answer_multiples,
};

fn options() -> Vec<Arg> {
    let help = "Candidates for the factors of the denominator, one on each line";
    vec![option("denominators", "FILE", help).value_parser(value_parser!(OsString))]
}

fn candidates(session: &Session<'_>, inputs: &[Input]) -> Outcome<Vec<Input>> {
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
    Ok(candidates)
}

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let candidates = candidates(session, inputs)?;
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

fn answer_multiples(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let mut candidates = candidates(session, inputs)?;
    if candidates.is_empty() {
        candidates.push(inputs[0].clone());
    }
    let found = session.solver.interpolate_multiples(&inputs[1..], &inputs[0], candidates)?;
    let (quotients, format) = (found.value(), session.format);
    let body = session.body(
        || quotients.iter().map(|q| q.to_string_in(format)).collect::<Vec<_>>().join("\n"),
        || {
            let numerators = quotients.iter().map(|q| format.polynomial(q.numerator()));
            let denominator = powers_json(quotients[0].denominator(), format);
            vec![("numerators", Json::list(numerators)), ("denominator", denominator)]
        },
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
