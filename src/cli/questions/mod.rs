//! The subcommands, one in each file.

mod bounds;
mod cancel;
mod divides;
mod divisors;
pub(super) mod factor;
mod gcd;
mod interpolate;
mod lcm;
mod multiplicity;
mod power;
mod primitive_divisors;
mod square_free;

use std::ffi::OsString;

use clap::{Arg, Command, value_parser};

use super::answer::Answer;
use super::failure::{Failure, Outcome};
use super::session::Session;
use crate::Input;

pub(super) const QUESTIONS: &[Question] = &[
    factor::QUESTION,
    cancel::QUESTION,
    square_free::QUESTION,
    gcd::QUESTION,
    lcm::QUESTION,
    divisors::QUESTION,
    divides::QUESTION,
    multiplicity::QUESTION,
    power::QUESTION,
    primitive_divisors::QUESTION,
    interpolate::QUESTION,
    interpolate::MULTIPLES,
    bounds::QUESTION,
];

pub(super) struct Question {
    pub name: &'static str,
    about: &'static str,
    /// The names of the operands. A last `...` allows any number more.
    operands: &'static [&'static str],
    /// The options beyond the common ones.
    options: fn() -> Vec<Arg>,
    /// Each is what follows `sparsefactor NAME`.
    examples: &'static [&'static str],
    /// It gets as many inputs as it takes, all in the same field and variables.
    pub answer: fn(&Session<'_>, &[Input]) -> Outcome<Answer>,
}

impl Question {
    pub fn command(&self) -> Command {
        let example = |example| format!("\n  sparsefactor {} {example}", self.name);
        let operands = Arg::new("operands")
            .value_name("OPERAND")
            .num_args(0..)
            .action(clap::ArgAction::Append)
            .value_parser(value_parser!(OsString))
            .hide(self.operands.is_empty())
            .help("An expression, a file, or - for standard input");
        Command::new(self.name)
            .about(self.about)
            .override_usage(self.usage())
            .arg(operands)
            .args((self.options)())
            .after_help(format!(
                "Examples:{}",
                self.examples.iter().map(example).collect::<String>()
            ))
    }

    fn usage(&self) -> String {
        [&["sparsefactor", self.name], self.operands, &["[OPTIONS]"]].concat().join(" ")
    }

    pub fn check_count(&self, given: usize) -> Outcome<()> {
        let is_open = self.operands.last() == Some(&"...");
        let needed = self.operands.len() - usize::from(is_open);
        let fault = match given {
            _ if given < needed => "an operand is missing",
            _ if given > needed && !is_open => {
                "too many operands; quote an expression that has spaces"
            }
            _ => return Ok(()),
        };
        Err(Failure::usage(format!("{fault}\n\nUsage: {}", self.usage())))
    }
}
