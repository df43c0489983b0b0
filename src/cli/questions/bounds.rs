//! `sparsefactor bounds`

use std::f64::consts::LOG10_2;

use clap::value_parser;

use super::Question;
use crate::cli::answer::Answer;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::json::Json;
use crate::cli::options::{names, option};
use crate::cli::session::{Session, given};
use crate::paper::{self, Theorem};
use crate::{Guarantee, Input, Promise, Stats};

pub(super) const QUESTION: Question = Question {
    name: "bounds",
    about: "The bounds of Chuyoon and Shpilka for a product within --promise",
    operands: &[],
    options: || {
        let help = "The number of variables, if --vars does not list them";
        vec![option("variables", "N", help).value_parser(value_parser!(usize))]
    },
    examples: &["--promise factors=3,terms=5,degree=2 --variables 4"],
    answer,
};

fn answer(session: &Session<'_>, _: &[Input]) -> Outcome<Answer> {
    let promise: Promise = given(session.matches, "promise")
        .next()
        .ok_or_else(|| Failure::usage("bounds needs --promise factors=L,terms=S,degree=D"))?;
    let listed = given(session.matches, "vars").map(|list: String| names(&list).len());
    let known = given(session.matches, "variables").chain(listed).next();
    let variables = known.unwrap_or(1);
    let (factors, divisors) = (paper::most_factors(promise), paper::log2_divisors(promise));
    let sizes = Theorem::ALL.iter().map(|each| (each.name(), each.log2_size(variables, promise)));
    let body = session.body(
        || {
            let size = |(name, log2)| format!("\n  {name:<27}{}", magnitude(log2));
            format!(
                "irreducible factors other than variables: at most {factors}\n\
                 sparse divisors that no variable divides: at most {}\n\
                 the generator's size m for n = {variables}:{}",
                magnitude(divisors),
                sizes.clone().map(size).collect::<String>()
            )
        },
        || {
            vec![
                ("promise", promise.to_string().into()),
                ("n", variables.into()),
                ("factors", factors.into()),
                ("log2_divisors", divisors.into()),
                ("log2_m", Json::object(sizes.clone().map(|(name, log2)| (name, log2.into())))),
            ]
        },
    );
    let mut answer = Answer::new(body, &Guarantee::Proved, Stats::default());
    let hint = "m grows at least as n^2; give n with --variables or --vars";
    answer.notes.extend(known.is_none().then(|| hint.into()));
    Ok(answer)
}

/// The number with this logarithm to base 2: in full if it is short, and else to three digits.
fn magnitude(log2: f64) -> String {
    let digits = log2 * LOG10_2;
    match digits {
        ..11.0 => format!("{:.0}", log2.exp2()),
        ..1e9 => format!("{:.2}e{}", 10f64.powf(digits.fract()), digits.floor()),
        _ => format!("10^({digits:.2e})"),
    }
}
