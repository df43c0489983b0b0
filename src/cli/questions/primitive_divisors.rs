//! `sparsefactor primitive-divisors`

use super::Question;
use super::divisors::divisors_json;
use crate::Input;
use crate::cli::answer::Answer;
use crate::cli::failure::Outcome;
use crate::cli::json::Json;
use crate::cli::session::Session;

pub(super) const QUESTION: Question = Question {
    name: "primitive-divisors",
    about: "The coarsest coprime polynomials of which each operand is a product of powers",
    operands: &["F", "..."],
    options: Vec::new,
    examples: &["'x^2*(y + 1)^4' 'x^3*(y + 1)^6*z^2'"],
    answer,
};

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let (found, format) = (session.solver.primitive_divisors(inputs)?, session.format);
    let (divisors, exponents) = (found.value().divisors(), found.value().exponents());
    let line = |(index, divisor)| {
        let column: Vec<String> =
            exponents.iter().map(|row: &Vec<u64>| row[index]).map(|e: u64| e.to_string()).collect();
        format!("{}\t{}", format.polynomial(divisor), column.join(" "))
    };
    let rows = exponents.iter().map(|row| Json::list(row.iter().copied()));
    let body = session.body(
        || divisors.iter().enumerate().map(line).collect::<Vec<_>>().join("\n"),
        || vec![("divisors", divisors_json(divisors, format)), ("exponents", Json::list(rows))],
    );
    Ok(Answer::new(body, found.guarantee(), found.stats()))
}
