//! Brackets and what they hold: one expression, arguments, a list or a matrix.

use std::mem::take;

use super::function::Function;
use super::{Parser, Step};
use crate::base::{Error, Result, limits};
use crate::syntax::draft::Value;
use crate::syntax::scan::Token;

pub(super) struct Bracket {
    closer: char,
    /// Where the bracket opens, or the name of its function starts.
    start: usize,
    function: Option<Function>,
    items: Vec<Value>,
    /// The rows that PARI ends with a semicolon.
    rows: Vec<Value>,
}

impl Parser<'_> {
    pub(super) fn open(&mut self, function: Option<Function>, start: usize) -> Result<Step> {
        let Token::Open(closer) = self.scanner.peek()? else {
            return Err(self.scanner.fault(self.scanner.at, "a bracket should open here"));
        };
        self.scanner.advance();
        limits::NESTING.check(self.brackets.len() as u64 + 1)?;
        let bracket = Bracket { closer, start, function, items: Vec::new(), rows: Vec::new() };
        self.brackets.push((bracket, take(&mut self.level)));
        Ok(Step::Term)
    }

    pub(super) fn delimiter(&mut self) -> Result<Step> {
        let value = take(&mut self.level.sum).into_value(&mut self.draft)?;
        let mut token = self.scanner.peek()?;
        let Some((mut bracket, outer)) = self.brackets.pop() else {
            return match token {
                Token::Semicolon | Token::Colon | Token::End => Ok(Step::Done(value)),
                _ => Err(self.misplaced(token)),
            };
        };
        if token == Token::Comma && bracket.function == Some(Function::Poly) {
            self.poly_options()?;
            token = self.scanner.peek()?;
        }
        bracket.items.push(value);
        let holds_a_list = bracket.function.is_some() || bracket.closer != ')';
        match token {
            Token::Comma if holds_a_list => self.scanner.advance(),
            Token::Semicolon if bracket.closer == ']' => {
                self.scanner.advance();
                bracket.rows.push(self.list(take(&mut bracket.items))?);
            }
            Token::Close(closer) if closer == bracket.closer => {
                self.scanner.advance();
                let awaits_denominator =
                    bracket.function == Some(Function::Fraction) && bracket.items.len() == 1;
                if !(awaits_denominator && self.scanner.eat("{")) {
                    (self.level, self.operand_start) = (outer, bracket.start);
                    return self.close(bracket).map(Step::Operator);
                }
            }
            Token::Close(_) => {
                let message = format!("the open bracket needs `{}` here", bracket.closer);
                return Err(self.scanner.fault(self.scanner.at, message));
            }
            Token::End | Token::Semicolon => {
                return Err(self.scanner.fault(bracket.start, "this bracket is never closed"));
            }
            _ => return Err(self.misplaced(token)),
        }
        self.brackets.push((bracket, outer));
        Ok(Step::Term)
    }

    fn close(&mut self, Bracket { function, mut items, mut rows, .. }: Bracket) -> Result<Value> {
        if !rows.is_empty() {
            rows.push(self.list(items)?);
            items = rows;
        }
        match function {
            Some(function) => self.apply(function, items),
            None => self.list(items),
        }
    }

    /// Brackets around one polynomial only group it, whatever their shape.
    pub(super) fn list(&mut self, mut items: Vec<Value>) -> Result<Value> {
        if items.len() == 1 && !matches!(items[0], Value::List(_)) {
            return Ok(items.remove(0));
        }
        if !items.iter().any(|item| matches!(item, Value::List(_))) {
            let ids = items.into_iter().map(|item| self.draft.id(item));
            return ids.collect::<Result<_>>().map(Value::List);
        }
        let rows = items.into_iter().map(|item| match item {
            Value::List(row) => Ok(row),
            entry => Ok(vec![self.draft.id(entry)?]),
        });
        let rows = rows.collect::<Result<Vec<_>>>()?;
        match rows.iter().position(|row| row.len() != rows[0].len()) {
            None => Ok(Value::Matrix(rows)),
            Some(odd) => Err(Error::input(format!(
                "row {} of the matrix has length {}, but the first has length {}",
                odd + 1,
                rows[odd].len(),
                rows[0].len()
            ))),
        }
    }

    fn misplaced(&self, token: Token) -> Error {
        let message = match token {
            Token::Close(_) => "this bracket was never opened",
            Token::Comma => {
                "a comma belongs in a list or a known function; decimals take a point, and \
                several inputs take --lines"
            }
            Token::Equals => {
                "`=` may only follow the name in a definition, and `;` ends each definition; \
                for an equation, subtract one side from the other"
            }
            _ => "an operator should stand here",
        };
        self.scanner.fault(self.scanner.at, message)
    }
}
