//! The options that every question takes.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, value_parser};

use crate::sparse::FORMAT_NAMES;
use crate::{Format, Method, Promise};

/// `--name VALUE`
pub(super) fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

/// `--name`
pub(super) fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// The limits on what is looked for, which the session passes to the solver.
pub(super) fn size_limits() -> [Arg; 2] {
    [
        option("max-terms", "S", "Only those with at most S terms")
            .value_parser(value_parser!(usize)),
        option("max-degree", "D", "Only those of degree at most D in each variable")
            .value_parser(value_parser!(u32)),
    ]
}

pub(super) fn shared() -> Vec<Arg> {
    let formats = PossibleValuesParser::new(FORMAT_NAMES.map(|(name, _)| name))
        .try_map(|name| name.parse::<Format>());
    let methods = PossibleValuesParser::new(["auto", "generator"])
        .map(|name| if name == "auto" { Method::Auto } else { Method::Generator });
    vec![
        option("field", "FIELD", "Q, GF(p), GF(p^k), or a number field such as 'Q(i, sqrt(3))' [default: Q]"),
        option("modulus", "POLY", "Define GF(p^k) or Q(a), and name its generator, as in 'a^2+a+1'"),
        option("vars", "X,Y,...", "The variables and their order; then 2xy is a product"),
        flag("lines", "Each line of the last operand is one input"),
        option("command", "PROGRAM", "A program that evaluates the last operand; needs --vars"),
        option("patience", "SECONDS", "How long that program may be silent [default: 30]")
            .value_parser(seconds),
        option("outputs", "N", "That program prints N values on each line, all to be factored")
            .value_parser(value_parser!(u32).range(1..)),
        option("checkpoint", "FILE", "Save that program's values, and go on from those saved")
            .value_parser(value_parser!(PathBuf)),
        option("method", "METHOD", "The fast engines, or the algorithms of Chuyoon and Shpilka")
            .value_parser(methods),
        option("generator-size", "M", "Run all M curves of their generator, as the paper has it")
            .value_parser(value_parser!(u64).range(1..)),
        flag("certify", "Prove the answer, or refuse; a program also needs --promise"),
        option(
            "promise",
            "BOUNDS",
            "Certify, given factors=L,terms=S,degree=D,bits=B for a program",
        )
        .value_parser(str::parse::<Promise>),
        flag("json", "Print one line of JSON for each input"),
        option("format", "SYNTAX", "How to print polynomials")
            .value_parser(formats)
            .ignore_case(true),
        flag("stats", "Report the time and the probes"),
        option("threads", "N", "Use at most N threads [default: all cores]")
            .value_parser(value_parser!(usize)),
        option("seed", "N", "Make the run repeatable: seed the search, and the final tests, which otherwise use the system's entropy")
            .value_parser(value_parser!(u64)),
        option("timeout", "SECONDS", "Give up after this time").value_parser(seconds),
    ]
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let duration =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("expected a positive number of seconds")
}

/// Cuts the value of `--vars` at the commas and spaces outside brackets: `m[1, 2]` is one name.
pub(super) fn names(list: &str) -> Vec<String> {
    let mut depth = 0;
    let names = list.split(|c: char| {
        depth += i32::from(matches!(c, '(' | '[' | '{')) - i32::from(matches!(c, ')' | ']' | '}'));
        depth == 0 && (c == ',' || c.is_whitespace())
    });
    names.filter(|name| !name.is_empty()).map(String::from).collect()
}
