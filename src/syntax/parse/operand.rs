//! Operands: signs, numbers, names and what opens a bracket.

use super::bracket::Role;
use super::function::{Function, Meaning, looks_like_a_call};
use super::{Parser, Step};
use crate::base::{Error, Result};
use crate::syntax::build::{Power, Value};
use crate::syntax::scan::{Name, Token};
use crate::syntax::symbols::not_listed;
use crate::syntax::text::quoted;

impl<'a> Parser<'a> {
    pub(super) fn operand(&mut self) -> Result<Step> {
        let token = self.scanner.peek()?;
        let start = self.scanner.at;
        self.operand_start = start;
        match token {
            Token::Plus | Token::Minus => {
                if self.scanner.rest().starts_with("-- ") {
                    self.note(start, "has `--`, which is read as two signs and not as a comment");
                }
                self.scanner.advance();
                match self.level.tower.last_mut() {
                    _ if token == Token::Plus => {}
                    Some(base) => base.is_negated ^= true,
                    None => self.level.product.negate(),
                }
                Ok(Step::Operand)
            }
            Token::Number => {
                let symbols = &*self.symbols;
                let number = self
                    .scanner
                    .number(&|letter| symbols.closed.then(|| symbols.has_letter(letter)))?;
                if let Some((at, letter)) = number.mark {
                    self.symbols.sightings.power_of_ten(self.scanner.text.offset(at), letter);
                }
                Ok(Step::Operator(Value::number(number.value)))
            }
            Token::Name => self.named(),
            Token::Open(_) if self.starts_argument() => self.open(Role::Argument, start),
            Token::Open(_) => self.open(Role::Group, start),
            Token::Fraction => {
                self.scanner.advance();
                self.open(Role::Function(Function::Fraction), start)
            }
            Token::Close(_) if self.starts_argument() => {
                Ok(Step::Operator(Value::Tuple(String::new())))
            }
            Token::End => {
                Err(Error::input("the input ends where a number or a name should follow"))
            }
            _ => Err(Error::input("a number, a name or a bracket should stand here")),
        }
    }

    fn named(&mut self) -> Result<Step> {
        if let Some(number) = self.known_spelling() {
            return Ok(Step::Operator(Value::monomial(vec![(number, 1)])));
        }
        let name = self.scanner.name()?;
        if let Some(value) = self.defined(&name)? {
            return Ok(Step::Operator(value));
        }
        if let Some(step) = self.call(&name)? {
            return Ok(step);
        }
        if self.symbols.listed_number(&name.key).is_none() {
            if self.symbols.closed
                && let Some(step) = self.glued(&name)?
            {
                return Ok(step);
            }
            // The arguments of an atom may have names of their own.
            if self.symbols.closed && self.open_atoms == 0 && !looks_like_a_call(&name) {
                return Err(Error::input(not_listed(name.spelling)));
            }
            self.check_underscores(&name)?;
        }
        Ok(Step::Operator(Value::monomial(vec![(self.variable(&name)?, name.exponent)])))
    }

    /// The number of `name`, which was just read.
    pub(super) fn variable(&mut self, name: &Name<'a>) -> Result<u32> {
        let text = self.scanner.text;
        let shown = || text.printable(name.spelling).filter(|shown| !shown.contains(['{', '^']));
        let number = self.symbols.add(&name.key, text.offset(name.start), &shown)?;
        let symbol = self.symbols.symbol(number);
        symbol.after_number |=
            self.scanner.source[..name.start].ends_with(|c: char| c.is_ascii_digit());
        symbol.is_atom |= !symbol.is_listed && looks_like_a_call(name);
        let is_listed = symbol.is_listed;
        let meaning = Meaning::of(name).filter(|_| !is_listed && !name.is_indexed());
        if meaning == Some(Meaning::Elementary) {
            self.note(
                name.start,
                "has the name of a function without arguments, which is read as a variable",
            );
        }
        // The meaning of these depends on what follows them.
        let is_fixed = meaning.is_none_or(|meaning| meaning == Meaning::Command)
            && !name.key.ends_with('_')
            && name.stem != "S"
            || is_listed
            || name.spelling == "S";
        if is_fixed
            && name.exponent == 1
            && self.symbols.known.get(name.spelling.as_bytes()).is_none()
        {
            self.symbols.known.insert(name.spelling, number);
        }
        Ok(number)
    }

    /// The value of `name`, if it has a definition.
    fn defined(&mut self, name: &Name<'a>) -> Result<Option<Value>> {
        let definitions = &mut self.symbols.definitions;
        let is_misused = match definitions.get(&*name.key) {
            Some(_) => self.scanner.is_at_arguments(),
            None => definitions.get(name.stem).is_some_and(|definition| {
                definition.has_parameters || name.spelling[name.stem.len()..].starts_with('(')
            }),
        };
        if is_misused {
            let name = quoted(name.stem);
            return Err(Error::input(format!(
                "{name} takes no arguments; write `*` for a product"
            )));
        }
        let Some(definition) = definitions.get_mut(&*name.key) else { return Ok(None) };
        definition.used = true;
        let value = definition.value.clone();
        self.last_local_spelling = Some(name.start);
        self.builder.charge(value.bytes())?;
        self.raised(value, name.exponent).map(Some)
    }

    /// An underscore at either end of a name shows that a subscript has come apart.
    fn check_underscores(&self, name: &Name<'a>) -> Result<()> {
        let (before, after) = (&self.scanner.source[..name.start], self.scanner.rest());
        let lacks_name = name.key.strip_prefix('_').is_some_and(|rest| {
            !rest.trim_start_matches('_').starts_with(char::is_alphabetic)
                || name.spelling.starts_with("_{")
                || before.ends_with([')', ']', '}'])
        });
        let is_form_constant = matches!(name.spelling, "i_" | "pi_" | "ee_" | "em_");
        let lacks_subscript = name.spelling.ends_with('_')
            && !is_form_constant
            && (after.starts_with(['-', '+'])
                || after.trim_start().starts_with(['(', '[', '{', '\\']));
        match (lacks_name, lacks_subscript) {
            (true, _) => Err(Error::input("this subscript belongs to no name")),
            (_, true) => Err(Error::input(
                "this name ends in `_`; write its subscript in braces right after that",
            )),
            _ => Ok(()),
        }
    }

    /// A word that is not among the listed variables may be a product of them.
    fn glued(&mut self, name: &Name<'a>) -> Result<Option<Step>> {
        let mut powers = self.symbols.split(&name.key)?;
        let mut word = name.spelling;
        if powers.is_none() && word[name.stem.len()..].starts_with('(') {
            // What looked like an index is a factor.
            (powers, word) = (self.symbols.split(name.stem)?, name.stem);
        }
        let Some((&last, others)) = powers.as_ref().and_then(|powers| powers.split_last()) else {
            return Ok(None);
        };
        self.scanner.at = name.start + word.len();
        let is_raised = matches!(self.scanner.next_token()?, Token::Power | Token::Superscript);
        let is_bound = self.level.dividing || !self.level.tower.is_empty();
        if is_raised && last.1 > 1 || is_bound && !others.is_empty() || name.exponent != 1 {
            let word = quoted(word);
            return Err(Error::input(format!(
                "the operator could apply to all of {word} or to a part"
            )));
        }
        self.last_local_spelling = Some(name.start);
        let others: Vec<Power> = others.to_vec();
        self.level.product.multiply(Value::monomial(others), &mut self.builder)?;
        Ok(Some(Step::Operator(Value::monomial(vec![last]))))
    }
}
