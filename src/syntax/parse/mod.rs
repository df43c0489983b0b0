//! The grammar, as a loop over a stack of open brackets.

mod apply;
mod atom;
mod bracket;
mod call;
mod function;
mod integral;
mod listed;
mod operand;
mod operator;
mod options;
mod plain;
mod statement;

use std::collections::HashSet;

pub(super) use function::is_function;
pub(super) use listed::listed_symbols;
pub(crate) use options::integer_value;

use self::bracket::Bracket;
use self::integral::Integrals;
use super::Algebra;
use super::build::{Builder, Power, Product, Program, Sum, Value};
use super::scan::Scanner;
use super::symbols::Symbols;
use super::text::Text;
use crate::arith::Field;
use crate::base::{Context, ErrorKind, Result};

pub(super) struct Parser<'a> {
    scanner: Scanner<'a>,
    context: &'a Context,
    algebra: &'a dyn Algebra,
    builder: Builder<'a>,
    symbols: &'a mut Symbols,
    integrals: Integrals<'a>,
    /// The innermost expression that is being read.
    level: Level,
    /// The brackets around it, each with the expression that it interrupts.
    brackets: Vec<(Bracket, Level)>,
    /// How many of them hold the arguments of an atom.
    open_atoms: usize,
    /// Where the last operand starts. Errors of arithmetic point there.
    operand_start: usize,
    /// The last place whose spelling would not mean the same elsewhere, such as a defined name.
    last_local_spelling: Option<usize>,
    /// A matrix was written as in Maxima, with its rows as arguments.
    has_maxima_matrix: bool,
    /// Room for the powers of one plain term.
    powers: Vec<Power>,
}

/// A text that has been read, and waits for its variables to be settled.
pub(super) struct Parsed {
    pub program: Program,
    /// For each result of the program, the integrals that it multiplies.
    pub times: Vec<Option<String>>,
    /// The field that was asked for or has been named by the text.
    pub field: Option<Field>,
    pub is_equation: bool,
}

/// An expression in the making: `sum + product * tower[0] ^ tower[1] ^ ...`.
#[derive(Default)]
struct Level {
    sum: Sum,
    product: Product,
    /// The power in the making divides the product.
    dividing: bool,
    tower: Vec<Base>,
}

/// A base that waits for its exponent.
struct Base {
    value: Value,
    start: usize,
    /// A minus sign stands before the exponent.
    is_negated: bool,
}

/// What the parser looks for next.
enum Step {
    Term,
    Operand,
    /// What follows this operand.
    Operator(Value),
    /// What ends the sum: a comma, a bracket, or the end of the statement.
    Delimiter,
    Done(Value),
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a Text<'a>,
        symbols: &'a mut Symbols,
        field: Option<Field>,
        algebra: &'a dyn Algebra,
        context: &'a Context,
    ) -> Self {
        symbols.definitions.clear();
        Self {
            scanner: Scanner::new(text),
            context,
            algebra,
            builder: Builder::new(field, context),
            symbols,
            integrals: Integrals::default(),
            level: Level::default(),
            brackets: Vec::new(),
            open_atoms: 0,
            operand_start: 0,
            last_local_spelling: None,
            has_maxima_matrix: false,
            powers: Vec::new(),
        }
    }

    /// Reads the text as statements, of which the last is the input.
    pub fn input(mut self) -> Result<Parsed> {
        let value = self.located(Self::statements)?;
        self.into_parsed(value)
    }

    /// Reads the text as an entry of a table, after the `definitions` that it needs. The calls of
    /// `heads` are integrals.
    pub fn entry(
        mut self,
        definitions: &'a [Text<'a>],
        heads: &'a HashSet<String>,
    ) -> Result<Parsed> {
        self.integrals.heads = Some(heads).filter(|heads| !heads.is_empty());
        let entry = self.scanner.clone();
        for text in definitions {
            self.scanner = Scanner::new(text);
            self.located(Self::lone_definition)?;
            (self.operand_start, self.last_local_spelling) = (0, None);
        }
        self.scanner = entry;
        let value = self.located(Self::lone_expression)?;
        self.into_parsed(value)
    }

    fn into_parsed(mut self, value: Value) -> Result<Parsed> {
        let is_equation = matches!(value, Value::Equation(_));
        let (times, results) = self.located(|parser| {
            let result =
                if let Value::Equation(id) = value { id } else { parser.builder.id(value)? };
            parser.summands(result)
        })?;
        let field = self.builder.field.take();
        Ok(Parsed { program: self.builder.into_program(results), times, field, is_equation })
    }

    /// Does `work`, and points an error that has no place yet at the last operand.
    fn located<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        work(self).map_err(|error| {
            let has_a_place = matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit);
            match error.position() {
                None if has_a_place => self.scanner.text.locate(self.operand_start, error),
                _ => error,
            }
        })
    }

    /// `note` continues the number of the line that holds `at`.
    fn note(&mut self, at: usize, note: &'static str) {
        self.symbols.sightings.note(self.scanner.text.offset(at), note);
    }

    /// Reads up to the end of a statement.
    fn expression(&mut self) -> Result<Value> {
        let mut step = Step::Term;
        loop {
            self.context.check()?;
            step = match step {
                Step::Term if self.plain_terms()? => Step::Delimiter,
                Step::Term | Step::Operand => self.operand()?,
                Step::Operator(value) => self.operator(value)?,
                Step::Delimiter => self.delimiter()?,
                Step::Done(value) => return Ok(value),
            };
        }
    }
}
