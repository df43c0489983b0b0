//! Sums, products and powers of values. Nothing here multiplies two sums.

use super::terms::bits;
use super::{Builder, Term, Terms, Value};
use crate::arith::{Integer, Rational};
use crate::base::{Error, Result, limits};
use crate::expression::{Id, Node};

/// A product that is being read: `term * factors / divisors`.
pub(in crate::syntax) struct Product {
    term: Term,
    factors: Vec<Value>,
    divisors: Vec<Id>,
}

impl Default for Product {
    fn default() -> Self {
        Self { term: Term::one(), factors: Vec::new(), divisors: Vec::new() }
    }
}

impl Product {
    pub fn negate(&mut self) {
        self.term.coefficient = -&self.term.coefficient;
    }

    pub fn multiply(&mut self, value: Value, builder: &mut Builder<'_>) -> Result<()> {
        match value {
            Value::Term(term) if self.term.is_one() => self.term = term,
            Value::Term(term) => return self.term.multiply(&term),
            value if self.factors.is_empty() => self.factors.push(value),
            value => self.factors.push(Value::Node(builder.id(value)?)),
        }
        Ok(())
    }

    pub fn divide(&mut self, value: Value, builder: &mut Builder<'_>) -> Result<()> {
        match value.as_number() {
            Some(number) => return self.term.multiply(&builder.inverse(number)?.into()),
            None => self.divisors.push(builder.id(value)?),
        }
        Ok(())
    }

    pub fn into_value(mut self, builder: &mut Builder<'_>) -> Result<Value> {
        if !self.term.is_one() || self.factors.is_empty() {
            self.factors.push(Value::Term(self.term));
        }
        let top = match <[Value; 1]>::try_from(self.factors) {
            Ok([only]) => only,
            Err(factors) => {
                let product = Node::Product(builder.ids(factors)?);
                builder.push(product)?
            }
        };
        let bottom = match self.divisors[..] {
            [] => return Ok(top),
            [only] => Value::Node(only),
            _ => builder.push(Node::Product(self.divisors))?,
        };
        let quotient = Node::Quotient(builder.id(top)?, builder.id(bottom)?);
        builder.push(quotient)
    }
}

/// A sum that is being read.
#[derive(Default)]
pub(in crate::syntax) struct Sum {
    pub terms: Terms,
    others: Vec<Value>,
}

impl Sum {
    pub fn add(&mut self, mut product: Product, builder: &mut Builder<'_>) -> Result<()> {
        // A term times a sum is as good as expanded: PARI nests its output so, and every
        // coefficient over GF(p^k) is a sum.
        if product.divisors.is_empty() {
            match &mut product.factors[..] {
                [] => return self.terms.push_term(&product.term),
                [Value::Terms(terms)] => {
                    let terms = std::mem::take(terms);
                    return self.terms.add_multiple(terms, &product.term, builder.context);
                }
                _ => {}
            }
        }
        self.others.push(product.into_value(builder)?);
        Ok(())
    }

    pub fn into_value(mut self, builder: &mut Builder<'_>) -> Result<Value> {
        if self.others.is_empty() {
            let term = self.terms.as_term(builder.context)?;
            return Ok(term.map_or(Value::Terms(self.terms), Value::Term));
        }
        if self.terms.len() > 0 {
            self.others.push(Value::Terms(self.terms));
        }
        match <[Value; 1]>::try_from(self.others) {
            Ok([only]) => Ok(only),
            Err(summands) => {
                let summands =
                    summands.into_iter().map(|summand| Ok((builder.id(summand)?, false)));
                let sum = Node::Sum(summands.collect::<Result<_>>()?);
                builder.push(sum)
            }
        }
    }
}

impl Builder<'_> {
    fn inverse(&self, number: &Rational) -> Result<Rational> {
        number.inverse().filter(|_| !self.vanishes(number.numerator())).ok_or_else(|| {
            match self.field.as_ref().filter(|_| !number.numerator().is_zero()) {
                Some(field) => Error::input(format!("division by zero in {field}")),
                None => Error::input("division by zero"),
            }
        })
    }

    pub fn quotient(&mut self, top: Value, bottom: Value) -> Result<Value> {
        let (mut sum, mut product) = (Sum::default(), Product::default());
        product.multiply(top, self)?;
        product.divide(bottom, self)?;
        sum.add(product, self)?;
        sum.into_value(self)
    }

    pub fn difference(&mut self, left: Value, right: Value) -> Result<Value> {
        let mut sum = Sum::default();
        for (value, is_subtracted) in [(left, false), (right, true)] {
            let mut product = Product::default();
            product.multiply(value, self)?;
            if is_subtracted {
                product.negate();
            }
            sum.add(product, self)?;
        }
        sum.into_value(self)
    }

    pub fn negative(&mut self, value: Value) -> Result<Value> {
        self.difference(Value::number(Integer::ZERO.into()), value)
    }

    pub fn power(&mut self, base: Value, exponent: &Integer) -> Result<Value> {
        let Some(size) = exponent.abs().to_u64() else {
            return Err(limits::DEGREE.refusal());
        };
        let is_finite = self.field.as_ref().is_some_and(|field| field.finite().is_some());
        let power = match base {
            _ if size == 0 => Value::Term(Term::one()),
            // In a finite field a large power of a number is cheap once the field is applied.
            Value::Term(term) if !is_finite || growth(&term, size) < 1 << 16 => {
                Value::Term(term_power(term, size)?)
            }
            _ => {
                let power = Node::Power(self.id(base)?, size);
                self.push(power)?
            }
        };
        if exponent.is_negative() {
            self.quotient(Value::Term(Term::one()), power)
        } else {
            Ok(power)
        }
    }
}

/// At most the bits of the coefficient's power, and more than half of them.
fn growth(term: &Term, exponent: u64) -> u64 {
    (bits(&term.coefficient) - 1).saturating_mul(exponent)
}

fn term_power(mut term: Term, exponent: u64) -> Result<Term> {
    let bits = growth(&term, exponent);
    limits::INTEGER_BITS.check(bits)?;
    // The powers of 0, 1 and -1 depend on the parity alone.
    let effective = if bits == 0 { 2 - exponent % 2 } else { exponent };
    term.coefficient = term.coefficient.pow(effective as usize);
    for (_, degree) in &mut term.powers {
        let raised = exponent.saturating_mul((*degree).into());
        limits::DEGREE.check(raised)?;
        *degree = raised as u32;
    }
    Ok(term)
}
