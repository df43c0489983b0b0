//! Brackets and what they hold: one expression, arguments, a list or a matrix.

use std::mem::take;

use super::function::Function;
use super::{Parser, Step};
use crate::base::{Error, Result, limits};
use crate::syntax::build::Value;
use crate::syntax::scan::Token;

/// What a bracket is for.
#[derive(PartialEq)]
pub(super) enum Role {
    Group,
    Function(Function),
    /// The arguments of an atom, which is raised to `exponent` as in `sin^2(x)`.
    Atom {
        head: String,
        exponent: u32,
    },
    Integral {
        head: String,
    },
    /// It starts an argument of an atom, and is a tuple if it also ends that.
    Argument,
}

impl Role {
    fn holds_arguments(&self) -> bool {
        matches!(self, Self::Atom { .. } | Self::Integral { .. } | Self::Argument)
    }
}

pub(super) struct Bracket {
    closer: char,
    /// Where the bracket opens, or the name of its function starts.
    start: usize,
    role: Role,
    items: Vec<Value>,
    /// The rows that PARI ends with a semicolon.
    rows: Vec<Value>,
}

impl Parser<'_> {
    pub(super) fn open(&mut self, role: Role, start: usize) -> Result<Step> {
        let Token::Open(closer) = self.scanner.peek()? else {
            return Err(self.scanner.fault(self.scanner.at, "a bracket should open here"));
        };
        self.scanner.advance();
        limits::NESTING.check(self.brackets.len() as u64 + 1)?;
        self.open_atoms += usize::from(role.holds_arguments());
        let bracket = Bracket { closer, start, role, items: Vec::new(), rows: Vec::new() };
        self.brackets.push((bracket, take(&mut self.level)));
        Ok(Step::Term)
    }

    /// Opens the arguments of a method, which come after its `receiver`.
    pub(super) fn open_after(
        &mut self,
        receiver: Value,
        function: Function,
        start: usize,
    ) -> Result<Step> {
        let step = self.open(Role::Function(function), start)?;
        if let Some((bracket, _)) = self.brackets.last_mut() {
            bracket.items.push(receiver);
        }
        Ok(step)
    }

    /// Whether the next token is the first of an argument of an atom.
    pub(super) fn starts_argument(&self) -> bool {
        self.brackets.last().is_some_and(|(bracket, _)| bracket.role.holds_arguments()) && {
            let before = self.scanner.source[..self.scanner.at].trim_end();
            let before = ["\\left", "\\right"]
                .iter()
                .find_map(|size| before.strip_suffix(size))
                .unwrap_or(before);
            before.trim_end().ends_with(['(', '[', '{', ',', ';'])
        }
    }

    pub(super) fn delimiter(&mut self) -> Result<Step> {
        let value = take(&mut self.level.sum).into_value(&mut self.builder)?;
        let mut token = self.scanner.peek()?;
        let Some((mut bracket, outer)) = self.brackets.pop() else {
            return match token {
                Token::Semicolon
                | Token::Colon
                | Token::End
                | Token::Equals
                | Token::DoubleEquals => Ok(Step::Done(value)),
                _ => Err(self.misplaced(token)),
            };
        };
        if let (Token::Comma, Role::Function(function)) = (token, &bracket.role) {
            self.skip_options(*function)?;
            token = self.scanner.peek()?;
        }
        bracket.items.push(value);
        let holds_a_list = bracket.role != Role::Group || bracket.closer != ')';
        match token {
            Token::Comma if holds_a_list => self.scanner.advance(),
            // As in G(0, 1; x).
            Token::Semicolon if matches!(bracket.role, Role::Atom { .. }) => {
                self.scanner.advance();
                bracket.items.push(Value::Tuple(";".into()));
            }
            Token::Semicolon if bracket.closer == ']' && !bracket.role.holds_arguments() => {
                self.scanner.advance();
                bracket.rows.push(self.list(take(&mut bracket.items))?);
            }
            Token::Close(closer) if closer == bracket.closer => {
                self.scanner.advance();
                let awaits_denominator =
                    bracket.role == Role::Function(Function::Fraction) && bracket.items.len() == 1;
                if !(awaits_denominator && self.scanner.eat("{")) {
                    (self.level, self.operand_start) = (outer, bracket.start);
                    return self.close(bracket);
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

    fn close(
        &mut self,
        Bracket { role, closer, mut items, mut rows, .. }: Bracket,
    ) -> Result<Step> {
        if !rows.is_empty() {
            rows.push(self.list(items)?);
            items = rows;
        }
        self.open_atoms -= usize::from(role.holds_arguments());
        let is_list = closer != ')' || items.len() > 1;
        let value = match role {
            Role::Function(function) => self.apply(function, items, closer == ']'),
            Role::Atom { head, exponent } => return self.close_atom(head, exponent, items, closer),
            Role::Integral { head } => self.close_integral(head, items, closer),
            Role::Argument
                if is_list
                    && (items.len() > 1
                        || matches!(
                            self.scanner.next_token()?,
                            Token::Comma | Token::Semicolon | Token::Close(_)
                        )) =>
            {
                self.canonical_list(items, closer).map(Value::Tuple)
            }
            Role::Group | Role::Argument => self.list(items),
        };
        value.map(Step::Operator)
    }

    /// Brackets around one polynomial only group it, whatever their shape.
    pub(super) fn list(&mut self, mut items: Vec<Value>) -> Result<Value> {
        if items.len() == 1 && !matches!(items[0], Value::List(_)) {
            return Ok(items.remove(0));
        }
        if !items.iter().any(|item| matches!(item, Value::List(_))) {
            return self.builder.ids(items).map(Value::List);
        }
        let rows = items.into_iter().map(|item| match item {
            Value::List(row) => Ok(row),
            entry => Ok(vec![self.builder.id(entry)?]),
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

    pub(super) fn misplaced(&self, token: Token) -> Error {
        let message = match token {
            Token::Close(_) => "this bracket was never opened",
            Token::Comma => {
                "a comma belongs in a list or a call; decimals take a point, and \
                several inputs take --lines"
            }
            Token::Equals | Token::DoubleEquals => {
                "`=` follows the name in a definition or parts the two sides of an equation, and \
                `;` ends each definition"
            }
            _ => "an operator should stand here",
        };
        self.scanner.fault(self.scanner.at, message)
    }
}
