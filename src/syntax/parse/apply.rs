//! The values of the functions that are carried out.

use super::Parser;
use super::function::Function;
use crate::arith::Integer;
use crate::base::{Error, Result};
use crate::expression::{Id, Node};
use crate::syntax::Operation;
use crate::syntax::build::Value;

impl Parser<'_> {
    /// The call starts at the last operand and has just been closed, with `]` if `is_mathematica`.
    pub(super) fn apply(
        &mut self,
        function: Function,
        mut items: Vec<Value>,
        is_mathematica: bool,
    ) -> Result<Value> {
        let misuse = || Error::input(function.usage());
        let node = match (function, &mut items[..]) {
            (Function::Matrix, _) => return self.matrix(items),
            (Function::Algebraic(operation), _) => {
                return self.algebraic(operation, items, is_mathematica);
            }
            (Function::Sum, _) => {
                Node::Sum(self.builder.ids(items)?.into_iter().map(|id| (id, false)).collect())
            }
            (Function::Product, _) => Node::Product(self.builder.ids(items)?),
            (Function::Determinant, [matrix]) => {
                let (size, entries) = self.square(taken(matrix))?.ok_or_else(misuse)?;
                Node::Determinant { size, entries }
            }
            (Function::CharacteristicPolynomial, [matrix, variable @ ..]) if variable.len() < 2 => {
                let matrix = self.square(taken(matrix))?.ok_or_else(misuse)?;
                let variable = match variable {
                    [variable] => variable.as_name().map(|name| name as u32),
                    _ => self.default_variable()?,
                };
                return self.characteristic_polynomial(
                    matrix,
                    variable.ok_or_else(misuse)?,
                    is_mathematica,
                );
            }
            (Function::Resultant, [f, g, variable]) => {
                let variable = variable.as_name().ok_or_else(misuse)?;
                Node::Resultant {
                    f: self.builder.id(taken(f))?,
                    g: self.builder.id(taken(g))?,
                    variable,
                }
            }
            (Function::Discriminant, [f, variable]) => {
                let variable = variable.as_name().ok_or_else(misuse)?;
                Node::Discriminant { f: self.builder.id(taken(f))?, variable }
            }
            (Function::Fraction, [top, bottom]) => {
                return self.builder.quotient(taken(top), taken(bottom));
            }
            (Function::Below, [bottom]) => {
                return self.builder.quotient(Value::number(Integer::ONE.into()), taken(bottom));
            }
            (Function::Power, [base, exponent]) => {
                return self.raise(
                    taken(base),
                    taken(exponent),
                    self.operand_start..self.scanner.at,
                );
            }
            (Function::Equation, [left, right]) => return self.equate(taken(left), taken(right)),
            (Function::Mod, [value, modulus]) => {
                self.adopt_characteristic(modulus.as_integer().ok_or_else(misuse)?)?;
                return Ok(taken(value));
            }
            (Function::Above, [only]) => {
                if self.builder.is_quotient(only) && !self.scanner.text.is_entry {
                    self.note(
                        self.operand_start,
                        "has FORM's `num`, which keeps a denominator; `numerator` drops it",
                    );
                }
                return Ok(taken(only));
            }
            (Function::SymPyNumber, [only]) => {
                self.note(
                    self.operand_start,
                    "has `S(..)` before a `/`, which is read as SymPy's number",
                );
                return Ok(taken(only));
            }
            (Function::Integer, [only]) if only.as_integer().is_some() => return Ok(taken(only)),
            (Function::Poly | Function::Identity, [only]) => return Ok(taken(only)),
            _ => return Err(misuse()),
        };
        self.builder.push(node)
    }

    fn matrix(&mut self, mut items: Vec<Value>) -> Result<Value> {
        // Maple gives the size first.
        if let [height, width, Value::Matrix(rows)] = &items[..] {
            let is_size = |value: &Value, size: usize| {
                value.as_integer().and_then(Integer::to_u64) == Some(size as u64)
            };
            let fits = is_size(height, rows.len()) && is_size(width, rows[0].len());
            return if fits {
                Ok(items.remove(2))
            } else {
                Err(Error::input(Function::Matrix.usage()))
            };
        }
        self.has_maxima_matrix |= items.len() > 1;
        self.list(items)
    }

    /// The size and the entries of a square matrix. Brackets around one entry have been dropped.
    fn square(&mut self, matrix: Value) -> Result<Option<(usize, Vec<Id>)>> {
        Ok(match matrix {
            Value::Matrix(rows) => {
                (rows.len() == rows[0].len()).then(|| (rows.len(), rows.concat()))
            }
            Value::List(_) => None,
            entry => Some((1, vec![self.builder.id(entry)?])),
        })
    }

    /// The `x` of PARI and Sage, unless the text has another use for it so far.
    fn default_variable(&mut self) -> Result<Option<u32>> {
        if self.symbols.number_of("x").is_some() && !self.symbols.closed {
            return Ok(None);
        }
        self.symbols.add("x", self.scanner.text.offset(self.operand_start), &|| None).map(Some)
    }

    /// Mathematica and Maxima mean det(M - x), and the others det(x - M).
    fn characteristic_polynomial(
        &mut self,
        (size, mut entries): (usize, Vec<Id>),
        variable: u32,
        is_mathematica: bool,
    ) -> Result<Value> {
        for diagonal in entries.iter_mut().step_by(size + 1) {
            let shifted = self
                .builder
                .difference(Value::Node(*diagonal), Value::monomial(vec![(variable, 1)]))?;
            *diagonal = self.builder.id(shifted)?;
        }
        let determinant = self.builder.push(Node::Determinant { size, entries })?;
        let keeps_sign = size % 2 == 0 || is_mathematica || self.has_maxima_matrix;
        if keeps_sign { Ok(determinant) } else { self.builder.negative(determinant) }
    }

    fn algebraic(
        &mut self,
        operation: Operation,
        mut items: Vec<Value>,
        is_mathematica: bool,
    ) -> Result<Value> {
        let is_name = |value: &Value| value.as_name().is_some();
        let takes_many = matches!(operation, Operation::Gcd | Operation::Lcm);
        let is_misused = match &mut items[..] {
            [Value::List(operands)] if takes_many => {
                return self.builder.call(operation, std::mem::take(operands));
            }
            // In SymPy and Maxima a third argument is the variable.
            [f, g, .., last] if takes_many => {
                is_name(last) && !is_mathematica && !(is_name(f) && is_name(g))
            }
            items => items.len() > 1 && !takes_many,
        };
        if is_misused {
            return Err(Error::input(Function::Algebraic(operation).usage()));
        }
        let operands = self.builder.ids(items)?;
        self.builder.call(operation, operands)
    }
}

fn taken(value: &mut Value) -> Value {
    std::mem::replace(value, Value::List(Vec::new()))
}
