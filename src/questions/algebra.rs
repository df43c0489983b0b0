//! The calls inside a text that take more than sums and products.

use super::cancel::lowest_terms;
use crate::algebraic;
use crate::arith::Integer;
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::Source;
use crate::engine::{self, Gcd};
use crate::expression::{Expression, Node};
use crate::sparse::Polynomial;
use crate::syntax::{Algebra, Operation};

/// All its results are proved and normalised, so they do not depend on the seed.
pub(super) struct Exact;

impl Algebra for Exact {
    fn lowest_terms(&self, f: &Expression, context: &Context) -> Result<(Polynomial, Polynomial)> {
        lowest_terms(f, &mut Rng::new(0), context)
    }

    fn carry_out(
        &self,
        operation: Operation,
        operands: &[Expression],
        context: &Context,
    ) -> Result<Polynomial> {
        let join = match operation {
            Operation::Numerator => return Ok(self.lowest_terms(&operands[0], context)?.0),
            Operation::Denominator => return Ok(self.lowest_terms(&operands[0], context)?.1),
            Operation::Gcd => gcd,
            Operation::Lcm => lcm,
        };
        let (Expression { field, variables, .. }, rng) = (&operands[0], &mut Rng::new(0));
        if let Some(mut algebra) = algebraic::Algebra::new(field, variables, rng, context) {
            let sources: Vec<Source> = operands.iter().cloned().map(Source::from).collect();
            return match operation {
                Operation::Gcd => Ok(algebra.gcd_of(&sources, false)?.0),
                _ => algebra.lcm_of(&sources),
            };
        }
        let first = self.polynomial(&operands[0], context)?;
        // One operand is joined with itself, which normalises it.
        let mut others = operands[usize::from(operands.len() > 1)..].iter();
        others.try_fold(first, |f, g| join(&f, &self.polynomial(g, context)?, context))
    }
}

impl Exact {
    fn polynomial(&self, f: &Expression, context: &Context) -> Result<Polynomial> {
        if let [Node::Leaf(f)] = &f.nodes[..] {
            return Ok(f.clone());
        }
        match self.lowest_terms(f, context)? {
            (top, bottom) if bottom.numerator().is_constant() => Ok(top),
            _ => Err(Error::input("an operand of gcd or lcm is not a polynomial")),
        }
    }
}

fn with_cofactors(f: &Polynomial, g: &Polynomial, context: &Context) -> Result<Gcd> {
    engine::gcd(f.field(), &[f.numerator(), g.numerator()], &mut Rng::new(0), context)
}

fn gcd(f: &Polynomial, g: &Polynomial, context: &Context) -> Result<Polynomial> {
    Ok(f.with_numerator(with_cofactors(f, g, context)?.divisor))
}

fn lcm(f: &Polynomial, g: &Polynomial, context: &Context) -> Result<Polynomial> {
    let sides = [f.numerator().clone(), with_cofactors(f, g, context)?.cofactors.swap_remove(1)];
    let product = Expression::product(&sides.map(|side| (f.with_numerator(side), 1)));
    let product = product
        .expand(limits::PRODUCT_WORK.most, context)?
        .ok_or_else(|| limits::PRODUCT_WORK.refusal())?;
    let unit = match product.numerator().coefficients().first() {
        Some(leading) if f.field().finite().is_some() => leading.clone(),
        Some(leading) if leading.is_negative() => Integer::from(-1),
        _ => return Ok(product),
    };
    Ok(Polynomial::new(
        f.field().clone(),
        f.shared_variables().clone(),
        product.numerator().clone(),
        unit,
    ))
}
