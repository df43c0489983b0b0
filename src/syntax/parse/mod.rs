//! The grammar, as a loop over a stack of open brackets.

mod bracket;
mod function;
mod operand;
mod plain;
mod statement;

use std::mem::take;

use self::bracket::Bracket;
use super::draft::{Draft, Product, Sum, Value};
use super::scan::{Scanner, Token};
use super::symbols::{Sightings, Symbols};
use super::text::Text;
use super::{Reading, Settings};
use crate::arith::Rational;
use crate::base::{Context, Error, ErrorKind, Result, limits};

pub(super) struct Parser<'a> {
    scanner: Scanner<'a>,
    context: &'a Context,
    draft: Draft<'a>,
    symbols: Symbols,
    sightings: Sightings,
    known: plain::KnownNames<'a>,
    /// The innermost expression that is being read.
    level: Level,
    /// The brackets around it, each with the expression that it interrupts.
    brackets: Vec<(Bracket, Level)>,
    /// Where the last operand starts. Errors of arithmetic point there.
    operand_start: usize,
}

/// An expression in the making: `sum + product * tower[0] ^ tower[1] ^ ...`.
#[derive(Default)]
struct Level {
    sum: Sum,
    product: Product,
    /// The power in the making divides the product.
    dividing: bool,
    /// Bases that wait for their exponent, each with whether a minus sign stands before that.
    tower: Vec<(Value, bool)>,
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
    pub fn new(text: &'a Text<'a>, settings: &Settings, context: &'a Context) -> Result<Self> {
        Ok(Self {
            scanner: Scanner::new(text),
            context,
            draft: Draft::new(settings.field.clone(), context),
            symbols: Symbols::new(settings)?,
            sightings: Sightings::default(),
            known: plain::KnownNames::default(),
            level: Level::default(),
            brackets: Vec::new(),
            operand_start: 0,
        })
    }

    pub fn read(mut self) -> Result<Reading> {
        let result = self.statements().and_then(|value| self.draft.id(value)).map_err(|error| {
            let has_a_place = matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit);
            match error.position() {
                None if has_a_place => self.scanner.text.locate(self.operand_start, error),
                _ => error,
            }
        })?;
        let warnings = self.symbols.settle_doubts(&self.sightings, &self.scanner)?;
        let (variables, places) = self.symbols.arrange();
        Ok(Reading { source: self.draft.finish(result, variables, &places)?, warnings })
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

    fn operator(&mut self, operand: Value) -> Result<Step> {
        let end = self.scanner.at;
        let token = self.scanner.peek()?;
        if matches!(token, Token::Power | Token::Superscript) {
            limits::NESTING.check(self.level.tower.len() as u64 + 1)?;
            self.level.tower.push((operand, false));
            if token == Token::Superscript {
                self.operand_start = self.scanner.at;
                return Ok(Step::Operator(Value::number(self.scanner.superscript()?)));
            }
            self.scanner.advance();
            return Ok(Step::Operand);
        }
        let factor = self.collapse_tower(operand)?;
        if token.starts_operand() {
            self.check_juxtaposition(&factor, end, token)?;
        }
        match take(&mut self.level.dividing) {
            true => self.level.product.divide(factor, &mut self.draft)?,
            false => self.level.product.multiply(factor, &mut self.draft)?,
        }
        match token {
            Token::Times => {}
            Token::Divide => self.level.dividing = true,
            _ if token.starts_operand() => return Ok(Step::Operand),
            _ => {
                self.level.sum.add(take(&mut self.level.product), &mut self.draft)?;
                let goes_on = matches!(token, Token::Plus | Token::Minus);
                return Ok(if goes_on { Step::Term } else { Step::Delimiter });
            }
        }
        self.scanner.advance();
        Ok(Step::Operand)
    }

    /// Applies the waiting bases from the right, as `2^3^2` is `2^(3^2)`.
    fn collapse_tower(&mut self, mut value: Value) -> Result<Value> {
        while let Some((base, negated)) = self.level.tower.pop() {
            let Some(exponent) = value.as_integer() else {
                return Err(Error::input(match value.as_number().map(Rational::denominator) {
                    Some(_) => "the exponent is not an integer, so this is not a polynomial",
                    None => "the exponent is not a plain number",
                }));
            };
            let exponent = if negated { -exponent } else { exponent.clone() };
            self.context.check()?;
            value = self.draft.power(base, &exponent)?;
        }
        Ok(value)
    }

    /// `left`, which ends at `end`, is multiplied with the next operand with no sign between them.
    fn check_juxtaposition(&mut self, left: &Value, end: usize, next: Token) -> Result<()> {
        let Scanner { source, at, .. } = self.scanner;
        let (gap, is_number) = (&source[end..at], left.as_number().is_some());
        let is_new_line = gap.contains('\n');
        let is_digits = is_number && source[..end].ends_with(|c: char| c.is_ascii_digit());
        let is_group = self.scanner.clone().digits().len() == 3;
        if next == Token::Number && is_digits && (is_new_line || is_group) {
            let message = "these digits could continue the number before them or multiply it; \
                join them, write `*`, or use --lines for one input on each line";
            return Err(self.scanner.fault(at, message));
        }
        if self.level.dividing && !is_number {
            let message = "this could be above or below the fraction bar; write `*` or brackets";
            return Err(self.scanner.fault(at, message));
        }
        if gap.ends_with('\n') && self.brackets.is_empty() {
            self.sightings.joined_line.get_or_insert(at);
        }
        Ok(())
    }
}
