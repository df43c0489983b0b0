//! What has been read, before the field and the order of the variables are settled.
//!
//! Numbers stay rational and the generator of a field is a name like any other, so an exponent is
//! never reduced and PARI's `Mod(1, 7)` can name the field at any point.

mod arithmetic;
mod terms;

use std::sync::Arc;

pub(super) use arithmetic::{Product, Sum};
pub(super) use terms::{Power, Term, Terms};

use crate::arith::{Field, Integer, Rational};
use crate::base::{Context, Error, Result, limits};
use crate::blackbox::Source;
use crate::expression::{Expression, Id, Node};
use crate::sparse::{Layout, Polynomial};

/// The value of a part of the text. Whatever can be is kept as terms, and the rest becomes nodes.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Term(Term),
    Terms(Terms),
    Node(Id),
    List(Vec<Id>),
    /// Rows of one length.
    Matrix(Vec<Vec<Id>>),
}

impl Value {
    pub fn number(number: Rational) -> Self {
        Self::Term(number.into())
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
            Self::Node(_) => 0,
            Self::List(ids) => size_of_val(&ids[..]) as u64,
            Self::Matrix(rows) => rows.iter().map(|row| size_of_val(&row[..]) as u64).sum(),
        }
    }
}

enum Part {
    Terms(Terms),
    Node(Node),
}

pub(super) struct Draft<'a> {
    /// The field that was asked for or has been named by the text.
    pub field: Option<Field>,
    context: &'a Context,
    parts: Vec<Part>,
    bytes: u64,
}

impl<'a> Draft<'a> {
    pub fn new(field: Option<Field>, context: &'a Context) -> Self {
        Self { field, context, parts: Vec::new(), bytes: 0 }
    }

    /// Whether `number` is zero in the field.
    pub fn vanishes(&self, number: &Integer) -> bool {
        let modulus = self.field.as_ref().map_or(Integer::ZERO, Field::characteristic);
        number.is_zero() || !modulus.is_zero() && number.modulo(&modulus).is_zero()
    }

    pub fn push(&mut self, node: Node) -> Result<Value> {
        self.store(Part::Node(node)).map(Value::Node)
    }

    /// The node that holds `value`.
    pub fn id(&mut self, value: Value) -> Result<Id> {
        match value {
            Value::Node(id) => Ok(id),
            Value::Terms(terms) => self.store(Part::Terms(terms)),
            Value::Term(term) => {
                let mut terms = Terms::default();
                terms.push_term(&term)?;
                self.store(Part::Terms(terms))
            }
            Value::List(_) => Err(Error::input("a list is not a polynomial")),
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
            Part::Node(_) => 0,
        };
        self.charge(held + size_of::<Part>() as u64)?;
        self.parts.push(part);
        Ok(self.parts.len() - 1)
    }

    /// The source for the node `root`. `places` is as in [`Terms::into_poly`].
    pub fn finish(
        mut self,
        root: Id,
        variables: Arc<[String]>,
        places: &[Option<usize>],
    ) -> Result<Source> {
        self.parts.truncate(root + 1);
        let field = self.field.unwrap_or_default();
        let width = 8 * Layout::narrow(variables.len()).words() as u64;
        let length = |part: &Part| if let Part::Terms(terms) = part { terms.len() } else { 0 };
        limits::POLYNOMIAL_BYTES
            .check(width * self.parts.iter().map(length).sum::<usize>() as u64)?;
        let settle = |part| match part {
            Part::Terms(terms) => {
                let (top, bottom) =
                    terms.into_poly(&field, places, variables.len(), self.context)?;
                Ok(Node::Leaf(Polynomial::new(field.clone(), variables.clone(), top, bottom)))
            }
            Part::Node(mut node) => {
                if let Node::Resultant { variable, .. } | Node::Discriminant { variable, .. } =
                    &mut node
                {
                    let generator = || Error::input("the field's generator cannot be eliminated");
                    *variable = places[*variable].ok_or_else(generator)?;
                }
                Ok(node)
            }
        };
        let nodes = self.parts.into_iter().map(settle).collect::<Result<_>>()?;
        Ok(Expression { field, variables, nodes }.part(root).into())
    }
}
