//! From an expression to its value, and from a value to lowest terms.

use std::borrow::Cow;
use std::rc::Rc;

use super::alphabet::{Alphabet, Letter};
use super::sum::is_small;
use super::value::{Value, monomial, within_limit};
use super::{Factored, P};
use crate::arith::{Field, Integer, Rational};
use crate::base::{Context, Result, Rng, StableSort, limits};
use crate::blackbox::Meter;
use crate::engine;
use crate::expression::{Expression, Node};
use crate::sparse::Polynomial;

/// The work on one expression.
pub(super) struct Arithmetic<'a> {
    pub alphabet: &'a mut Alphabet,
    pub expression: &'a Expression,
    pub field: &'a Field,
    pub meter: Meter<'a>,
    pub rng: &'a mut Rng,
    pub context: &'a Context,
}

impl<'a> Arithmetic<'a> {
    pub fn new(
        alphabet: &'a mut Alphabet,
        expression: &'a Expression,
        rng: &'a mut Rng,
        context: &'a Context,
    ) -> Self {
        alphabet.forget_if_large();
        let (field, budget) = (&expression.field, limits::PRODUCT_WORK.most as f64);
        let meter = Meter::new(field, expression.variables.len(), budget, context);
        Self { alphabet, expression, field, meter, rng, context }
    }

    pub fn evaluate(&mut self) -> Result<Value> {
        self.expression.fold(|node, operands| self.operate(node, operands))
    }

    fn operate(&mut self, node: &Node, operands: &[&Value]) -> Result<Value> {
        self.context.check()?;
        let field = self.field;
        match node {
            Node::Leaf(leaf) => self.import(leaf),
            Node::Sum(summands) => {
                let signed = |(&term, &(_, negated)): (&&Value, _)| match negated {
                    true => term.clone().negated(field),
                    false => term.clone(),
                };
                self.sum(operands.iter().zip(summands).map(signed).collect())
            }
            Node::Product(_) => self.product(operands.iter().map(|&factor| (factor, 1))),
            Node::Quotient(..) => self.product([(operands[0], 1), (operands[1], -1)]),
            Node::Power(_, exponent) => {
                limits::MULTIPLICITY.check(*exponent)?;
                self.product([(operands[0], *exponent as i64)])
            }
            Node::Determinant { size, .. } => self.determinant(*size, operands),
            Node::Resultant { variable, .. } | Node::Discriminant { variable, .. } => {
                self.eliminate(*variable, operands)
            }
        }
    }

    pub fn import(&self, f: &Polynomial) -> Result<Value> {
        let mut value = match f.numerator() {
            poly if poly.len() > 1 => Value::polynomial(poly.clone()),
            poly => Value::term(poly),
        };
        value.scale(self.field, &f.denominator().clone().into(), -1)?;
        Ok(value)
    }

    pub fn product<'v>(&self, powers: impl IntoIterator<Item = (&'v Value, i64)>) -> Result<Value> {
        let mut product = Value::constant(Integer::ONE);
        for (base, exponent) in powers {
            self.context.check()?;
            product.multiply(self.field, base, exponent)?;
        }
        if product.pieces.len() > 16 {
            product.join_copies()?;
        }
        Ok(product)
    }

    /// Replaces the `chosen` powers of pieces by their irreducible factors.
    pub fn split(&mut self, mut value: Value, chosen: impl Fn(&P, i64) -> bool) -> Result<Value> {
        let mut pieces: Vec<_> = value.pieces.extract_if(.., |(p, e)| chosen(p, *e)).collect();
        // Short pieces and denominators go first: their letters may well divide the others.
        pieces.stable_sort_by_key(|(piece, exponent)| (*exponent > 0, piece.len()));
        for (piece, exponent) in pieces {
            let normal = self.normalize(&piece, exponent, &mut value)?;
            let factors = self.alphabet.factors(&normal, exponent < 0, self.rng, self.context)?;
            value.multiply_letters(&factors, exponent)?;
        }
        Ok(value)
    }

    /// `piece` without its unit and its monomial divisor, whose powers go to `value`.
    fn normalize<'p>(&self, piece: &'p P, exponent: i64, value: &mut Value) -> Result<Cow<'p, P>> {
        let (lowest, stripped) = piece.strip_monomial();
        value.multiply_letters(&monomial(lowest), exponent)?;
        let (unit, normal) = stripped.normalized(self.field);
        value.scale(self.field, &unit.into(), exponent)?;
        Ok(match normal {
            Cow::Owned(normal) => Cow::Owned(normal),
            Cow::Borrowed(_) => stripped,
        })
    }

    /// Cancels `chosen` letters against the pieces on the other side of the fraction bar. No such
    /// letter then divides such a piece, unless it is a variable.
    pub fn cancel(&self, mut value: Value, chosen: impl Fn(Letter) -> bool) -> Result<Value> {
        for (piece, exponent) in std::mem::take(&mut value.pieces) {
            let is_candidate = |&&(letter, times): &&(Letter, i64)| {
                (times < 0) != (exponent < 0)
                    && !self.alphabet.is_variable(letter)
                    && chosen(letter)
            };
            let candidates = value.letters.iter().filter(is_candidate).map(|&(l, _)| (l, u64::MAX));
            let mut rest = Cow::Borrowed(&*piece);
            let found = self.alphabet.divide_out(&mut rest, candidates, self.context)?;
            value.multiply_letters(&found, exponent)?;
            match rest {
                Cow::Borrowed(_) => value.pieces.push((Rc::clone(&piece), exponent)),
                Cow::Owned(rest) => {
                    value.multiply(self.field, &Value::polynomial(rest), exponent)?
                }
            }
        }
        Ok(value)
    }

    /// With normalized pieces, and with no common factor above and below.
    pub fn in_lowest_terms(&mut self, value: Value) -> Result<Value> {
        let mut value = self.split(value, |piece, _| is_small(piece))?;
        for (piece, exponent) in std::mem::take(&mut value.pieces) {
            let normal = self.normalize(&piece, exponent, &mut value)?.into_owned();
            value.pieces.push((Rc::new(normal), exponent));
        }
        // Factoring can be far harder than a GCD, so the long pieces get that.
        if value.pieces.iter().any(|&(_, exponent)| exponent < 0) {
            let side = |sign: i64| {
                let chosen = value.pieces.iter().filter(|piece| piece.1.signum() == sign);
                chosen.map(|(piece, exponent)| (P::clone(piece), exponent.unsigned_abs())).collect()
            };
            let base =
                engine::coprime_base(self.field, &[side(1), side(-1)], self.rng, self.context)?;
            value.pieces.clear();
            for (piece, exponents) in base {
                let exponent = within_limit(i128::from(exponents[0]) - i128::from(exponents[1]))?;
                value.multiply(self.field, &Value::polynomial(piece), exponent)?;
            }
        }
        // A letter is irreducible, so it cancels only by dividing a piece. It divides none on the
        // side to which it may then move, since the pieces of the two sides are coprime.
        self.cancel(value, |_| true)
    }

    /// For a value whose pieces are normalized.
    pub fn export(&self, Value { unit, letters, pieces }: Value) -> Factored {
        let letters = letters.into_iter().map(|(letter, e)| (self.alphabet.polynomial(letter), e));
        let named = |(piece, e)| (self.alphabet.named(Rc::unwrap_or_clone(piece)), e);
        let mut powers: Vec<_> = letters.chain(pieces.into_iter().map(named)).collect();
        powers.stable_sort_by(|a, b| a.0.numerator().cmp(b.0.numerator()));
        Factored { unit: self.constant(&unit), powers }
    }

    fn constant(&self, number: &Rational) -> Polynomial {
        let (top, bottom) = (number.numerator().clone(), number.denominator().clone());
        let variables = self.expression.variables.clone();
        Polynomial::new(self.field.clone(), variables, self.meter.constant(top), bottom)
    }
}
