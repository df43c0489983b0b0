//! The names that exist before the text is read: the listed variables, and the field's generator.

use super::Parser;
use crate::base::{Context, Error, Result};
use crate::sparse::variable_list;
use crate::syntax::scan::Token;
use crate::syntax::symbols::Symbols;
use crate::syntax::text::{Document, Text, quoted};
use crate::syntax::{Algebra, Settings};

pub(in crate::syntax) fn listed_symbols(
    settings: &Settings,
    algebra: &dyn Algebra,
    context: &Context,
) -> Result<Symbols> {
    let field = settings.field.clone().unwrap_or_default();
    let listed = variable_list(&field, settings.variables.clone().unwrap_or_default())?;
    let mut symbols = Symbols::default();
    let mut numbers = Vec::new();
    let listed = field.without_generators(&listed);
    let spellings = field.numbers().map_or_else(Vec::new, |numbers| numbers.spellings());
    let generators = spellings.into_iter().map(|(spelling, _)| spelling).chain(field.generator());
    for spelling in listed.iter().map(String::as_str).chain(generators) {
        context.check()?;
        let document = Document::new(spelling, 1);
        let text = Text::entry(&document, 0..spelling.len());
        let number = Parser::new(&text, &mut symbols, None, algebra, context).listed_name();
        let invalid = || Error::input(format!("{} is not a name for a variable", quoted(spelling)));
        let number = number.ok_or_else(invalid)?;
        let symbol = symbols.symbol(number);
        if std::mem::replace(&mut symbol.is_listed, true) {
            return Err(Error::input(format!("the variable {} is listed twice", quoted(spelling))));
        }
        symbol.shown = spelling.into();
        symbol.is_number = numbers.len() >= listed.len();
        numbers.push(number);
        symbols.leave_document();
    }
    let generator = field.generator().and_then(|_| numbers.pop());
    let mut symbols = symbols.renumbered(&numbers, generator);
    symbols.closed = settings.variables.is_some();
    Ok(symbols)
}

impl Parser<'_> {
    /// The number of the one name or atom that the text is.
    fn listed_name(&mut self) -> Option<u32> {
        let mut ahead = self.scanner.clone();
        let name = matches!(ahead.peek(), Ok(Token::Name)).then(|| ahead.name().ok()).flatten();
        if let Some(name) = name.filter(|name| name.spelling == ahead.source && name.exponent == 1)
        {
            return self.symbols.add(&name.key, 0, &|| None).ok();
        }
        let number = self.lone_expression().ok()?.as_name()? as u32;
        self.symbols.symbol(number).is_atom.then_some(number)
    }
}
