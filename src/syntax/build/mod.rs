//! What has been read, before the field and the order of the variables are settled.
//!
//! Numbers stay rational and the generator of a field is a name like any other, so an exponent is
//! never reduced and PARI's `Mod(1, 7)` can name the field at any point.

mod arithmetic;
mod finish;
mod integrals;
mod monomials;
mod packing;
mod terms;

pub(super) use arithmetic::{Product, Sum};
pub(super) use finish::{Places, Program};
pub(super) use packing::{OpenMonomial, Power};
pub(super) use terms::{Term, Terms};

use super::Operation;
use crate::arith::{Field, Integer, Rational};
use crate::base::{Context, Error, Result, limits};
use crate::expression::{Id, Node};

/// The value of a part of the text. Whatever can be is kept as terms, and the rest becomes nodes.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Term(Term),
    Terms(Terms),
    Node(Id),
    List(Vec<Id>),
    /// Rows of one length.
    Matrix(Vec<Vec<Id>>),
    /// The difference of the two sides.
    Equation(Id),
    /// A list among the arguments of an atom, in its canonical spelling.
    Tuple(String),
}

impl Value {
    pub fn number(number: Rational) -> Self {
        Self::Term(number.into())
    }

    pub fn monomial(powers: Vec<Power>) -> Self {
        Self::Term(Term { powers, ..Term::one() })
    }

    pub fn as_number(&self) -> Option<&Rational> {
        match self {
            Self::Term(term) if term.powers.is_empty() => Some(&term.coefficient),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_number().filter(|number| number.denominator().is_one()).map(Rational::numerator)
    }

    /// The number of the name, if the value is one.
    pub fn as_name(&self) -> Option<usize> {
        let Self::Term(Term { coefficient, powers }) = self else { return None };
        let &[(name, 1)] = &powers[..] else { return None };
        (*coefficient == Integer::ONE.into()).then_some(name as usize)
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> u64 {
        match self {
            Self::Term(term) => {
                terms::bits(&term.coefficient) / 8 + size_of_val(&term.powers[..]) as u64
            }
            Self::Terms(terms) => terms.bytes(),
            Self::Node(_) | Self::Equation(_) => 0,
            Self::Tuple(spelling) => spelling.len() as u64,
            Self::List(ids) => size_of_val(&ids[..]) as u64,
            Self::Matrix(rows) => rows.iter().map(|row| size_of_val(&row[..]) as u64).sum(),
        }
    }
}

#[derive(Clone)]
enum Part {
    Terms(Terms),
    Node(Node),
    /// It is carried out once the field is known.
    Call(Operation, Vec<Id>),
    /// Its number among the integrals of an entry.
    Integral(u32),
}

impl Part {
    fn operands(&self) -> Vec<Id> {
        match self {
            Self::Terms(_) | Self::Integral(_) => Vec::new(),
            Self::Node(node) => node.operands(),
            Self::Call(_, operands) => operands.clone(),
        }
    }
}

pub(super) struct Builder<'a> {
    /// The field that was asked for or has been named by the text.
    pub field: Option<Field>,
    context: &'a Context,
    parts: Vec<Part>,
    bytes: u64,
    /// The one part for all zeros, of which a matrix may have many.
    zero: Option<Id>,
}

impl<'a> Builder<'a> {
    pub fn new(field: Option<Field>, context: &'a Context) -> Self {
        Self { field, context, parts: Vec::new(), bytes: 0, zero: None }
    }

    /// Whether `number` is zero in the field.
    pub fn vanishes(&self, number: &Integer) -> bool {
        let modulus = self.field.as_ref().map_or(Integer::ZERO, Field::characteristic);
        number.is_zero() || !modulus.is_zero() && number.modulo(&modulus).is_zero()
    }

    pub fn is_quotient(&self, value: &Value) -> bool {
        matches!(value, Value::Node(id) if matches!(self.parts[*id], Part::Node(Node::Quotient(..))))
    }

    pub fn push(&mut self, node: Node) -> Result<Value> {
        self.store(Part::Node(node)).map(Value::Node)
    }

    pub fn call(&mut self, operation: Operation, operands: Vec<Id>) -> Result<Value> {
        self.store(Part::Call(operation, operands)).map(Value::Node)
    }

    pub fn integral(&mut self, number: u32) -> Result<Value> {
        self.store(Part::Integral(number)).map(Value::Node)
    }

    pub fn ids(&mut self, values: Vec<Value>) -> Result<Vec<Id>> {
        values.into_iter().map(|value| self.id(value)).collect()
    }

    /// The node that holds `value`.
    pub fn id(&mut self, value: Value) -> Result<Id> {
        match value {
            Value::Node(id) => Ok(id),
            Value::Terms(terms) => self.store(Part::Terms(terms)),
            Value::Term(term)
                if term.powers.is_empty() && term.coefficient.numerator().is_zero() =>
            {
                let zero =
                    self.zero.map_or_else(|| self.store(Part::Terms(Terms::default())), Ok)?;
                Ok(*self.zero.insert(zero))
            }
            Value::Term(term) => {
                let mut terms = Terms::default();
                terms.push_term(&term)?;
                self.store(Part::Terms(terms))
            }
            Value::List(_) | Value::Tuple(_) => Err(Error::input("a list is not a polynomial")),
            Value::Equation(_) => Err(Error::input("an equation cannot be an operand")),
            Value::Matrix(_) => {
                Err(Error::input("a matrix is not a polynomial; is `det` missing?"))
            }
        }
    }

    /// Counts memory that is held until the text is read.
    pub fn charge(&mut self, bytes: u64) -> Result<()> {
        self.bytes += bytes;
        limits::POLYNOMIAL_BYTES.check(self.bytes)
    }

    fn store(&mut self, part: Part) -> Result<Id> {
        let held = match &part {
            Part::Terms(terms) => terms.bytes(),
            Part::Node(Node::Determinant { entries, .. }) => size_of_val(&entries[..]) as u64,
            _ => 0,
        };
        self.charge(held + size_of::<Part>() as u64)?;
        self.parts.push(part);
        Ok(self.parts.len() - 1)
    }
}
