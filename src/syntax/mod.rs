//! Text to an expression, in one pass and without recursion.
//!
//! `text` decodes and straightens the input, `scan` cuts it into tokens, `parse` follows the
//! grammar, `symbols` knows what each name means, and `build` collects the result. `entries` reads
//! the many entries of a table in one list of variables.

mod build;
mod entries;
mod parse;
mod scan;
mod symbols;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use entries::{Entries, Entry, EntryReader, head, locate, names};
pub(crate) use parse::integer_value;
pub(crate) use symbols::natural_order;
pub(crate) use text::{Decoded, decode, first_line, is_blank};

use crate::arith::Field;
use crate::base::{Context, Result};
use crate::expression::Expression;
use crate::sparse::Polynomial;
use parse::Parser;
use text::{Document, Text};

/// What the user has said about the input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// Otherwise the text may name a prime field, or else its roots of numbers generate the field.
    pub field: Option<Field>,
    pub variables: Option<Vec<String>>,
}

/// A call whose value takes more than sums and products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Gcd,
    Lcm,
    Numerator,
    Denominator,
}

/// What reading needs of the layers that are built on it.
pub(crate) trait Algebra: Sync {
    /// Numerator and denominator, which are the same for all expressions of one function.
    fn lowest_terms(&self, f: &Expression, context: &Context) -> Result<(Polynomial, Polynomial)>;

    /// There is at least one operand.
    fn carry_out(
        &self,
        operation: Operation,
        operands: &[Expression],
        context: &Context,
    ) -> Result<Polynomial>;
}

/// What a text says beside its value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// Where the text has one meaning by the rules, but its author may have had another in mind.
    pub warnings: Vec<String>,
    /// The variables that are calls or powers.
    pub atoms: Vec<String>,
    /// The variables that have other spellings, each with the one that all of those share.
    pub keys: Vec<(String, String)>,
    /// The value is the difference of two sides.
    pub is_equation: bool,
}

/// Reads one input, whose first line has the number `first_line` in messages.
pub(crate) fn read(
    input: &Decoded<'_>,
    first_line: usize,
    settings: &Settings,
    algebra: &dyn Algebra,
    context: &Context,
) -> Result<(Expression, Remarks)> {
    let given = Document::new(&input.text, first_line);
    let flat = if input.is_one_line { None } else { text::flatten(&given)? };
    let document = flat.as_deref().map_or(given, |flat| Document::new(flat, first_line));
    let text = Text::whole(&document, input.is_one_line);
    let mut symbols = parse::listed_symbols(settings, algebra, context)?;
    let parser = Parser::new(&text, &mut symbols, settings.field.clone(), algebra, context);
    let parsed = parser.input()?;
    // The names that stand only inside atoms are no variables.
    let used = if symbols.has_atoms() { parsed.program.names() } else { symbols.all() };
    let (places, remarks) =
        symbols.settle(&used, parsed.field.as_ref(), (&document, input.legacy), context)?;
    let field = parsed.field.unwrap_or_default();
    let mut expression = parsed.program.finish(&field, &places, algebra, context)?.swap_remove(0);
    if expression.field != field && !expression.has_generators() {
        expression = expression.within(&field, context)?;
    }
    Ok((expression, Remarks { is_equation: parsed.is_equation, ..remarks }))
}
