//! What each name stands for: a variable, the generator of the field, or a definition.

mod doubts;
mod glued;
mod order;

use std::collections::HashMap;
use std::sync::Arc;

pub(super) use doubts::Sightings;
pub(crate) use order::natural_order;

use super::Settings;
use super::draft::Value;
use super::scan::{Name, Scanner, Token};
use super::text::{Text, quoted};
use crate::base::{Error, Result, limits};
use crate::sparse::variable_list;

/// A variable or the generator. Its number is its index in [`Symbols`].
pub(super) struct Symbol {
    key: String,
    shown: String,
    first_use: usize,
    /// The first place where a bracket follows at once, as if it were a function.
    pub called: Option<usize>,
    /// It occurs without such a bracket.
    pub bare: bool,
    /// It occurs right after a number, as in `2xy`.
    pub after_number: bool,
}

pub(super) struct Definition {
    pub value: Value,
    pub start: usize,
    pub used: bool,
}

#[derive(Default)]
pub(super) struct Symbols {
    symbols: Vec<Symbol>,
    numbers: HashMap<String, u32>,
    generator: Option<u32>,
    /// The user listed the variables, so no others exist.
    pub closed: bool,
    pub definitions: HashMap<String, Definition>,
}

impl Symbols {
    pub fn new(settings: &Settings) -> Result<Self> {
        let mut symbols = Self { closed: settings.variables.is_some(), ..Self::default() };
        let field = settings.field.clone().unwrap_or_default();
        let listed = variable_list(&field, settings.variables.clone().unwrap_or_default())?;
        for name in listed.iter() {
            symbols.declare(name)?;
        }
        symbols.generator = field.generator().map(|name| symbols.declare(name)).transpose()?;
        Ok(symbols)
    }

    fn declare(&mut self, spelling: &str) -> Result<u32> {
        let invalid = || Error::input(format!("{} is not a name for a variable", quoted(spelling)));
        let text = Text::new(spelling, 1, false).map_err(|_| invalid())?;
        let mut scanner = Scanner::new(&text);
        let name = matches!(scanner.peek(), Ok(Token::Name)).then(|| scanner.name().ok()).flatten();
        let name = name.filter(|name| name.spelling == spelling).ok_or_else(invalid)?;
        if self.number_of(&name.key).is_some() {
            return Err(Error::input(format!("the variable {} is listed twice", quoted(spelling))));
        }
        let number = self.add(&name)?;
        self.symbol(number).shown = spelling.into();
        Ok(number)
    }

    pub fn number_of(&self, key: &str) -> Option<u32> {
        self.numbers.get(key).copied()
    }

    pub fn symbol(&mut self, number: u32) -> &mut Symbol {
        &mut self.symbols[number as usize]
    }

    pub fn add(&mut self, name: &Name<'_>) -> Result<u32> {
        let number = self.symbols.len() as u32;
        limits::VARIABLES.check(u64::from(number) + u64::from(self.generator.is_none()))?;
        self.numbers.insert(name.key.to_string(), number);
        self.symbols.push(Symbol {
            key: name.key.to_string(),
            shown: name.shown().into(),
            first_use: name.start,
            called: None,
            bare: false,
            after_number: false,
        });
        Ok(number)
    }

    /// Whether a name such as `e` or `e1` exists, which a power of ten could be taken for.
    pub fn has_e(&self) -> bool {
        let stem = |symbol: &'_ Symbol| {
            symbol.key.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned()
        };
        self.symbols.iter().any(|symbol| stem(symbol).eq_ignore_ascii_case("e"))
    }

    /// The variables in their final order, and the place of each symbol among them.
    pub fn arrange(&self) -> (Arc<[String]>, Vec<Option<usize>>) {
        let is_variable = |&number: &usize| Some(number as u32) != self.generator;
        let mut order: Vec<usize> = (0..self.symbols.len()).filter(is_variable).collect();
        if !self.closed {
            order.sort_by(|&a, &b| natural_order(&self.symbols[a].key, &self.symbols[b].key));
        }
        let mut places = vec![None; self.symbols.len()];
        order.iter().enumerate().for_each(|(place, &number)| places[number] = Some(place));
        (order.iter().map(|&number| self.symbols[number].shown.clone()).collect(), places)
    }
}
