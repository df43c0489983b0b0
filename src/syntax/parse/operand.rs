//! Operands: signs, numbers, names and what opens a bracket.

use super::function::Function;
use super::{Parser, Step};
use crate::base::{Error, Result};
use crate::syntax::draft::{Power, Term, Value};
use crate::syntax::scan::{Name, Token};
use crate::syntax::text::quoted;

impl<'a> Parser<'a> {
    pub(super) fn operand(&mut self) -> Result<Step> {
        let token = self.scanner.peek()?;
        let start = self.scanner.at;
        self.operand_start = start;
        match token {
            Token::Plus | Token::Minus => {
                self.scanner.advance();
                match self.level.tower.last_mut() {
                    _ if token == Token::Plus => {}
                    Some((_, negated)) => *negated ^= true,
                    None => self.level.product.negate(),
                }
                Ok(Step::Operand)
            }
            Token::Number => {
                let has_e =
                    self.symbols.closed.then(|| self.scanner.e_follows() && self.symbols.has_e());
                let number = self.scanner.number(has_e)?;
                self.sightings.scientific = self.sightings.scientific.or(number.mark);
                Ok(Step::Operator(Value::number(number.value)))
            }
            Token::Name => self.named(),
            Token::Open(_) => self.open(None, start),
            Token::Fraction => {
                self.scanner.advance();
                self.open(Some(Function::Fraction), start)
            }
            Token::End => {
                Err(Error::input("the input ends where a number or a name should follow"))
            }
            _ => Err(Error::input("a number, a name or a bracket should stand here")),
        }
    }

    fn named(&mut self) -> Result<Step> {
        let name = self.scanner.name()?;
        let is_called = self.scanner.rest().starts_with(['(', '[']);
        if let Some(definition) = self.symbols.definitions.get_mut(&*name.key) {
            if is_called {
                let name = quoted(name.stem);
                return Err(Error::input(format!(
                    "{name} takes no arguments; write `*` for a product"
                )));
            }
            definition.used = true;
            let value = definition.value.clone();
            self.draft.charge(value.bytes())?;
            return Ok(Step::Operator(value));
        }
        let number = self.symbols.number_of(&name.key);
        if number.is_none() || !self.symbols.closed {
            if let Some(step) = self.function_call(&name)? {
                return Ok(step);
            }
            if self.symbols.closed {
                return self.glued(&name);
            }
        }
        let number = match number {
            Some(number) => number,
            None => self.symbols.add(&name)?,
        };
        let symbol = self.symbols.symbol(number);
        let before = &self.scanner.source[..name.start];
        symbol.after_number |= before.ends_with(|c: char| c.is_ascii_digit());
        if is_called {
            symbol.called.get_or_insert(name.start);
        } else if !symbol.bare {
            symbol.bare = true;
            self.known.insert(name.spelling, number);
        }
        Ok(Step::Operator(monomial(vec![(number, 1)])))
    }

    /// A word that is not among the listed variables may be a product of them.
    fn glued(&mut self, name: &Name<'a>) -> Result<Step> {
        let mut powers = self.symbols.split(&name.key)?;
        let mut word = name.spelling;
        if powers.is_none() && word[name.stem.len()..].starts_with('(') {
            // What looked like an index is a factor.
            (powers, word) = (self.symbols.split(name.stem)?, name.stem);
            self.scanner.at = name.start + word.len();
        }
        let Some((last, others)) = powers.as_ref().and_then(|powers| powers.split_last()) else {
            let word = quoted(name.spelling);
            return Err(Error::input(format!("{word} is not among the listed variables")));
        };
        let is_raised = matches!(self.scanner.clone().peek()?, Token::Power | Token::Superscript);
        let is_bound = self.level.dividing || !self.level.tower.is_empty();
        if is_raised && last.1 > 1 || is_bound && !others.is_empty() {
            let word = quoted(word);
            return Err(Error::input(format!(
                "the operator could apply to all of {word} or to a part"
            )));
        }
        self.level.product.multiply(monomial(others.to_vec()), &mut self.draft)?;
        Ok(Step::Operator(monomial(vec![*last])))
    }
}

fn monomial(powers: Vec<Power>) -> Value {
    Value::Term(Term { powers, ..Term::one() })
}
