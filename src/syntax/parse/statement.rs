//! Definitions, labels, equations and the last expression.

use super::Parser;
use super::function::Meaning;
use crate::base::{Error, Result};
use crate::syntax::build::Value;
use crate::syntax::scan::{Name, Token};
use crate::syntax::symbols::Definition;
use crate::syntax::text::quoted;

/// What Singular and FORM write before the name in a definition.
const KEYWORDS: [&str; 4] = ["poly ", "Local ", "local ", "Global "];

/// The left side of a definition.
struct Defined<'a> {
    name: Name<'a>,
    has_parameters: bool,
}

impl<'a> Parser<'a> {
    /// The value of the last statement.
    pub(super) fn statements(&mut self) -> Result<Value> {
        if !self.next_statement()? {
            return Err(Error::input("the input is empty"));
        }
        loop {
            let name = self.defined_name()?;
            let value = if name.is_some() { self.right_side()? } else { self.equation()? };
            match (name, self.next_statement()?) {
                (Some(name), true) => self.define(&name, value)?,
                (Some(name), false) => {
                    return self.check_last_definition(&name.name).map(|()| value);
                }
                (None, false) => return Ok(value),
                (None, true) => {
                    let message = "a second input starts here; --lines reads one on each line";
                    return Err(self.scanner.fault(self.scanner.at, message));
                }
            }
        }
    }

    /// The value of a text that holds one expression or equation, and nothing else.
    pub(super) fn lone_expression(&mut self) -> Result<Value> {
        let value = self.equation()?;
        match self.scanner.peek()? {
            Token::End => Ok(value),
            token => Err(self.misplaced(token)),
        }
    }

    pub(super) fn lone_definition(&mut self) -> Result<()> {
        self.scanner.skip_space()?;
        let name =
            self.defined_name()?.ok_or_else(|| Error::input("a definition should start here"))?;
        let value = self.lone_expression()?;
        self.define(&name, value)
    }

    /// An expression, or two with `=` between them.
    fn equation(&mut self) -> Result<Value> {
        let left = self.expression()?;
        if !self.is_at_equals()? {
            return Ok(left);
        }
        self.scanner.advance();
        let right = self.right_side()?;
        self.equate(left, right)
    }

    pub(super) fn equate(&mut self, left: Value, right: Value) -> Result<Value> {
        let difference = self.builder.difference(left, right)?;
        self.builder.id(difference).map(Value::Equation)
    }

    fn right_side(&mut self) -> Result<Value> {
        let value = self.expression()?;
        if self.is_at_equals()? { Err(self.misplaced(Token::Equals)) } else { Ok(value) }
    }

    fn is_at_equals(&mut self) -> Result<bool> {
        match self.scanner.peek()? {
            Token::Equals if self.scanner.rest().starts_with(':') => {
                Err(self.misplaced(Token::Equals))
            }
            token => Ok(matches!(token, Token::Equals | Token::DoubleEquals)),
        }
    }

    /// Passes terminators, prompts and labels, and says whether anything follows.
    fn next_statement(&mut self) -> Result<bool> {
        loop {
            self.scanner.skip_space()?;
            if self.skip_label() {
                continue;
            }
            match self.scanner.peek()? {
                Token::Semicolon | Token::Colon => self.scanner.advance(),
                token => return Ok(token != Token::End),
            }
        }
    }

    /// The labels that are no names: Maxima's `(%o1)`, PARI's `%1 =`, Mathematica's
    /// `Out[1]//InputForm=`, and prompts.
    fn skip_label(&mut self) -> bool {
        let labels =
            [("(%o", ")"), ("(%i", ")"), ("%", " ="), ("Out[", "]//InputForm="), (">", "")];
        labels.into_iter().any(|(before, after)| {
            let mut ahead = self.scanner.clone();
            let found = ahead.eat(before)
                && (after.is_empty() || !ahead.digits().is_empty() && ahead.eat(after));
            if found {
                self.scanner = ahead;
            }
            found
        })
    }

    /// Passes `f =`, `f :=`, `f:` or `f(x, y) =`, if the statement starts so.
    fn defined_name(&mut self) -> Result<Option<Defined<'a>>> {
        let mut ahead = self.scanner.clone();
        KEYWORDS.iter().any(|keyword| ahead.eat(keyword));
        if ahead.peek()? != Token::Name {
            return Ok(None);
        }
        let name = ahead.name()?;
        let has_parameters = ahead.eat("(") || ahead.eat("[");
        if (has_parameters || name.is_indexed()) && Meaning::of(&name) == Some(Meaning::Elementary)
            || name.exponent != 1
        {
            return Ok(None);
        }
        if has_parameters {
            ahead.eat_while(|c| c.is_alphanumeric() || matches!(c, '_' | ',' | ' '));
            if !(ahead.eat(")") || ahead.eat("]")) {
                return Ok(None);
            }
        }
        let sign = ahead.peek()?;
        if !matches!(sign, Token::Equals | Token::Colon) {
            return Ok(None);
        }
        ahead.advance();
        if sign == Token::Colon && ahead.peek()? == Token::End {
            return Ok(None);
        }
        self.scanner = ahead;
        Ok(Some(Defined { name, has_parameters }))
    }

    fn define(
        &mut self,
        &Defined { ref name, has_parameters }: &Defined<'a>,
        value: Value,
    ) -> Result<()> {
        self.check_unused(name)?;
        // A sum is shared by its uses. A term is copied, so that it can serve as an exponent.
        let value = match value {
            Value::Terms(_) => Value::Node(self.builder.id(value)?),
            _ => value,
        };
        let definition = Definition { value, start: name.start, has_parameters, used: false };
        self.symbols.definitions.insert(name.key.to_string(), definition);
        Ok(())
    }

    fn check_unused(&self, name: &Name<'a>) -> Result<()> {
        if self.symbols.number_of(&name.key).is_none() {
            return Ok(());
        }
        let message = format!(
            "{} is both defined and a variable; end each definition with `;`, and write \
            `==` for an equation",
            quoted(name.spelling)
        );
        Err(self.scanner.fault(name.start, message))
    }

    /// A text may end with a definition, unless it holds several results.
    fn check_last_definition(&self, name: &Name<'a>) -> Result<()> {
        self.check_unused(name)?;
        let unused = self.symbols.definitions.values().filter(|definition| !definition.used);
        unused.map(|definition| definition.start).min().map_or(Ok(()), |start| {
            let message = "this definition is never used; end with the expression that is meant";
            Err(self.scanner.fault(start, message))
        })
    }
}
