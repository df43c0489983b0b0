//! Text to a polynomial or an expression, in one pass and without recursion.
//!
//! `text` decodes and straightens the input, `scan` cuts it into tokens, `parse` follows the
//! grammar, `symbols` knows what each name means, and `draft` collects the result.

mod draft;
mod parse;
mod scan;
mod symbols;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use symbols::natural_order;
pub(crate) use text::{Decoded, decode, first_line, is_blank};

use crate::arith::Field;
use crate::base::{Context, Result};
use crate::blackbox::Source;

/// What the user has said about the input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// Otherwise the text may name a prime field, or else it is over the rationals.
    pub field: Option<Field>,
    pub variables: Option<Vec<String>>,
}

pub(crate) struct Reading {
    pub source: Source,
    /// Where the text has one meaning by the rules, but its author may have had another in mind.
    pub warnings: Vec<String>,
}

/// Reads one input, whose first line has the number `first_line` in messages.
pub(crate) fn read(
    input: &Decoded<'_>,
    first_line: usize,
    settings: &Settings,
    context: &Context,
) -> Result<Reading> {
    let text = text::Text::new(&input.text, first_line, input.is_one_line)?;
    let mut reading = parse::Parser::new(&text, settings, context)?.read()?;
    let guessed = reading.source.variables().iter().find(|name| input.legacy && !name.is_ascii());
    if let Some(name) = guessed {
        let name = text::quoted(name);
        reading.warnings.push(format!("the input is not UTF-8; {name} was read as Windows-1252"));
    }
    Ok(reading)
}
