//! From the words of the command line to a question and its options.

use std::ffi::OsString;

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgMatches, Command};

use super::options::shared;
use super::questions::{QUESTIONS, Question};

const EXAMPLES: &str = "\
Examples:
  sparsefactor 'x^2*y - y^3'
  sparsefactor factor poly.txt --json --stats
  sparsefactor factor 'x^4 + y^4' --field 'GF(17)'
  sparsefactor factor 'det([[a, b, c], [b, a, b], [c, b, a]])' --format latex
  sparsefactor factor --command './my-program' --vars x,y,z

Without a command, it factors. An operand is an expression, a file, or - for standard input.
The output of Mathematica, Maple, SymPy, Sage, Singular, Magma, Macaulay2, PARI, FORM and Maxima
reads as it is pasted.

Exit status: 0 an answer; 1 the answer is no; 2 bad input or usage; 3 a limit or the timeout was
reached, or the black box failed; 130 interrupted.";

pub(super) fn parse(
    arguments: impl Iterator<Item = OsString>,
) -> Result<(&'static Question, ArgMatches), clap::Error> {
    let mut arguments: Vec<_> = arguments.map(hide_leading_minus).collect();
    let mut matches = command().try_get_matches_from(&arguments).or_else(|error| {
        if !lacks_a_command(&error) {
            return Err(error);
        }
        arguments.insert(1, "factor".into());
        command().try_get_matches_from(&arguments)
    })?;
    let (name, matches) = matches.remove_subcommand().expect("a subcommand is required");
    let question = QUESTIONS.iter().find(|question| question.name == name);
    Ok((question.expect("each subcommand is a question"), matches))
}

fn command() -> Command {
    Command::new("sparsefactor")
        .bin_name("sparsefactor")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Factors polynomials and rational functions: expanded, in tables, or as black boxes")
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args(shared().into_iter().map(|option| option.global(true).help_heading("Common options")))
        .subcommands(QUESTIONS.iter().map(Question::command))
}

/// A bare word that names no file is a mistyped command, since nobody factors one variable.
fn lacks_a_command(error: &clap::Error) -> bool {
    match (error.kind(), error.get(ContextKind::InvalidSubcommand)) {
        (ErrorKind::InvalidSubcommand, Some(word)) => {
            let word = word.to_string();
            let is_word = word
                .split('-')
                .all(|part| part.len() > 1 && part.chars().all(|c| c.is_ascii_alphabetic()));
            !is_word || std::path::Path::new(&word).is_file()
        }
        // The options of `factor` are unknown before a command.
        (ErrorKind::UnknownArgument, _) => error
            .get(ContextKind::Usage)
            .is_some_and(|usage| usage.to_string().contains("<COMMAND>")),
        (kind, _) => kind == ErrorKind::MissingSubcommand,
    }
}

/// `-x^2+1` is an expression. With a space before it, it is not taken for short flags.
fn hide_leading_minus(argument: OsString) -> OsString {
    match argument.as_encoded_bytes() {
        b"-h" | b"-V" | [b'-', b'-', ..] => argument,
        [b'-', _, ..] => [" ".into(), argument].into_iter().collect(),
        _ => argument,
    }
}
