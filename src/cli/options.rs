//! The options that every question takes, and the help.

use std::ffi::OsString;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::questions::{QUESTIONS, Question};
use crate::{Format, Method, Promise};

const EXAMPLES: &str = "\
Examples:
  sparsefactor factor 'x^2*y - y^3'
  sparsefactor factor poly.txt --json --stats
  sparsefactor factor 'x^4 + y^4' --field 'GF(17)'
  sparsefactor factor 'det([[a, b, c], [b, a, b], [c, b, a]])' --format latex
  sparsefactor factor --command './my-program' --vars x,y,z

An operand is an expression, a file, or - for standard input. The output of Mathematica, Maple,
SymPy, Sage, Singular, Magma, Macaulay2, PARI, FORM and Maxima reads as it is pasted.

Exit status: 0 an answer; 1 the answer is no; 2 bad input or usage; 3 a limit or the timeout was
reached, or the black box failed; 130 interrupted.";

const FORMATS: [(&str, Format); 4] = [
    ("plain", Format::Plain),
    ("mathematica", Format::Mathematica),
    ("sympy", Format::SymPy),
    ("latex", Format::Latex),
];

pub(super) fn parse(
    arguments: impl Iterator<Item = OsString>,
) -> Result<(&'static Question, ArgMatches), clap::Error> {
    let command = Command::new("sparsefactor")
        .bin_name("sparsefactor")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Factors sparse multivariate polynomials, expanded or given as black boxes")
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args(shared().into_iter().map(|option| option.global(true).help_heading("Common options")))
        .subcommands(QUESTIONS.iter().map(Question::command));
    let mut matches = command.try_get_matches_from(arguments.map(hide_leading_minus))?;
    let (name, matches) = matches.remove_subcommand().expect("a subcommand is required");
    let question = QUESTIONS.iter().find(|question| question.name == name);
    Ok((question.expect("each subcommand is a question"), matches))
}

/// `-x^2+1` is an expression. With a space before it, it is not taken for short flags.
fn hide_leading_minus(argument: OsString) -> OsString {
    match argument.as_encoded_bytes() {
        b"-h" | b"-V" | [b'-', b'-', ..] => argument,
        [b'-', _, ..] => [" ".into(), argument].into_iter().collect(),
        _ => argument,
    }
}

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

fn shared() -> Vec<Arg> {
    let formats = PossibleValuesParser::new(FORMATS.map(|(name, _)| name)).map(|chosen| {
        let found = FORMATS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&chosen));
        found.unwrap_or_default().1
    });
    let methods = PossibleValuesParser::new(["auto", "generator"])
        .map(|name| if name == "auto" { Method::Auto } else { Method::Generator });
    vec![
        option("field", "FIELD", "Q, GF(p) or GF(p^k) [default: Q]"),
        option("modulus", "POLY", "Define GF(p^k) and name its generator, as in 'a^2+a+1'"),
        option("vars", "X,Y,...", "The variables and their order; then 2xy is a product"),
        flag("lines", "Each line of the last operand is one input"),
        option("command", "PROGRAM", "A program that evaluates the last operand; needs --vars"),
        option("patience", "SECONDS", "How long that program may be silent [default: 30]")
            .value_parser(seconds),
        option("method", "METHOD", "The fast engines, or the algorithm of Chuyoon and Shpilka")
            .value_parser(methods),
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
        option("seed", "N", "Seed the random choices; the answer stays the same")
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
