//! Expressions over a number field, as products of powers of polynomials.
//!
//! The arithmetic is done over Q, with the generators as free variables, and the result is reduced.
//! That is right if no divisor, and no lead of an operand of a resultant, is reduced to zero.

use std::collections::HashSet;

use super::{Algebra, P};
use crate::arith::{Algebraic, Field};
use crate::base::{Error, Result, limits};
use crate::blackbox::Source;
use crate::expression::{Expression, Id, Node};
use crate::rational::Alphabet;
use crate::sparse::Polynomial;

/// `unit` times powers of the monic multiples of some polynomials. Zero has no powers.
#[derive(Clone, Debug)]
pub(crate) struct Product {
    pub unit: Algebraic,
    /// No base is constant, and no exponent is zero.
    pub powers: Vec<(P, i64)>,
}

impl Product {
    /// The powers of the numerator for the sign 1, and those of the denominator for -1.
    pub fn side(&self, sign: i64) -> impl Iterator<Item = (&P, u64)> {
        let powers = self.powers.iter().filter(move |power| power.1.signum() == sign);
        powers.map(|(base, exponent)| (base, exponent.unsigned_abs()))
    }
}

pub(super) fn not_a_polynomial() -> Error {
    Error::input("the expression is not a polynomial: a division is not exact")
}

impl Algebra<'_> {
    pub fn evaluate(&mut self, source: &Source) -> Result<Product> {
        match source {
            Source::Expanded(f) => self.gathered(&[(f.clone(), 1)]),
            Source::Expression(f) => self.evaluate_expression(f),
            Source::Opaque(_) => Err(Error::input("a black box cannot be over a number field")),
        }
    }

    pub fn evaluate_expression(&mut self, f: &Expression) -> Result<Product> {
        let (mut f, mut nonzero) = (f.part(f.root()), HashSet::new());
        f.field = Field::rationals();
        for node in &mut f.nodes {
            if let Node::Leaf(leaf) = node {
                *leaf = leaf.over_rationals();
            }
        }
        for id in 0..f.nodes.len() {
            if let Node::Quotient(_, divisor) = f.nodes[id] {
                self.check_divisor(&f, divisor, &mut nonzero)?;
            } else if f.nodes[id].eliminates() {
                for operand in f.nodes[id].operands() {
                    let value = self.reduced_value(&f.part(operand))?;
                    f.nodes[operand] = Node::Leaf(self.expanded(&value)?.over_rationals());
                }
            }
        }
        self.reduced_value(&f)
    }

    fn check_divisor(
        &mut self,
        f: &Expression,
        divisor: Id,
        nonzero: &mut HashSet<Id>,
    ) -> Result<()> {
        let mut pending = vec![divisor];
        while let Some(id) = pending.pop() {
            match &f.nodes[id] {
                _ if !nonzero.insert(id) => {}
                Node::Leaf(leaf) if !leaf.is_zero() => {}
                Node::Product(factors) => pending.extend(factors),
                Node::Quotient(base, _) | Node::Power(base, 1..) => pending.push(*base),
                _ if self.reduced_value(&f.part(id))?.unit.is_zero() => {
                    return Err(Error::input(format!("division by zero in {}", self.field)));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn reduced_value(&mut self, f: &Expression) -> Result<Product> {
        let value = Alphabet::new(&f.field, &f.variables).cancel(f, self.rng, self.context)?;
        let mut powers = Vec::new();
        for (base, exponent) in value.powers {
            let (top, bottom) = self.numbers.reduced(base.numerator(), self.context)?;
            powers.push((f.polynomial(top, &bottom * base.denominator()), exponent));
        }
        powers.push((value.unit, 1));
        self.gathered(&powers)
    }

    /// Only a base with a positive exponent may be zero.
    fn gathered(&self, bases: &[(Polynomial, i64)]) -> Result<Product> {
        let (numbers, mut powers) = (self.numbers, Vec::new());
        if bases.iter().any(|(base, _)| base.is_zero()) {
            return Ok(Product { unit: numbers.zero(), powers });
        }
        let mut unit = numbers.one();
        for (base, exponent) in bases {
            let lead = numbers.lead(base.numerator()).scaled(&1.into(), base.denominator());
            unit = numbers.mul(&unit, &numbers.pow(&lead, *exponent, self.context)?);
            // High powers of variables would take a coprime base one GCD for each.
            let mut low = base.numerator().lowest_degrees();
            low[self.count()..].fill(0);
            for (variable, &times) in low.iter().enumerate().filter(|(_, times)| **times > 0) {
                let times = exponent.saturating_mul(times.into());
                limits::MULTIPLICITY.check(times.unsigned_abs())?;
                powers.push((P::variable(self.field, low.len(), variable), times));
            }
            let rest = base.numerator().over_monomial(&low);
            powers.extend((!numbers.is_constant(&rest)).then(|| (rest.into_owned(), *exponent)));
        }
        Ok(Product { unit, powers })
    }

    /// The same product, with no factor on both sides.
    pub fn cancelled(&mut self, f: &Product) -> Result<Product> {
        let mut f = f.clone();
        if f.side(1).next().is_some() && f.side(-1).next().is_some() {
            let base = self.coprime_base(std::slice::from_ref(&f))?;
            f.powers = base.into_iter().map(|(g, exponents)| (g, exponents[0])).collect();
        }
        Ok(f)
    }

    /// The numerator and the monic denominator in lowest terms.
    pub fn lowest_terms(&mut self, f: &Product) -> Result<[Polynomial; 2]> {
        let f = self.cancelled(f)?;
        let above = self.polynomial(&f.unit, &self.product(f.side(1))?)?;
        Ok([above, self.monic(&self.product(f.side(-1))?)?])
    }

    pub fn expanded(&mut self, f: &Product) -> Result<Polynomial> {
        let [above, below] = self.lowest_terms(f)?;
        if below.is_one() { Ok(above) } else { Err(not_a_polynomial()) }
    }
}
