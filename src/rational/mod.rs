//! Exact arithmetic on rational functions.
//!
//! Denominators are kept factored over an *alphabet*: the irreducible polynomials met so far. A
//! common denominator is then a minimum of exponents, and only a letter can cancel, so a sum needs
//! no GCD. The entries of a table share one alphabet, and each polynomial is factored once.

mod alphabet;
mod arithmetic;
mod elimination;
mod irreducible;
mod screen;
mod short;
mod sum;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use alphabet::Alphabet;

use self::arithmetic::Arithmetic;
use crate::arith::Integer;
use crate::base::{Context, Result, Rng, limits};
use crate::engine;
use crate::expression::Expression;
use crate::sparse::{Poly, Polynomial};

type P = Poly<Integer>;

/// A constant times powers of normalized polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Factored {
    pub unit: Polynomial,
    /// An exponent is negative for a factor of the denominator, and never zero.
    pub powers: Vec<(Polynomial, i64)>,
}

impl Factored {
    /// The factors of the numerator for the sign 1, and those of the denominator for -1.
    pub fn side(&self, sign: i64) -> Vec<(Polynomial, u64)> {
        let powers = self.powers.iter().filter(|(_, exponent)| exponent.signum() == sign);
        powers.map(|(base, exponent)| (base.clone(), exponent.unsigned_abs())).collect()
    }

    /// The square-free decompositions of both sides.
    pub fn square_free(self, rng: &mut Rng, context: &Context) -> Result<Self> {
        let mut powers = Vec::new();
        for sign in [1, -1] {
            let side: Vec<_> =
                self.side(sign).iter().map(|(g, e)| (g.numerator().clone(), *e)).collect();
            for (part, exponent) in engine::square_free(self.unit.field(), &side, rng, context)? {
                limits::MULTIPLICITY.check(exponent)?;
                powers.push((self.unit.with_numerator(part), sign * exponent as i64));
            }
        }
        Ok(Self { powers, ..self })
    }

    /// Numerator and denominator, multiplied out. Over Q both have integer coefficients, and over a
    /// finite field the denominator is monic.
    pub fn expanded(&self, context: &Context) -> Result<(Polynomial, Polynomial)> {
        let (field, variables) = (self.unit.field(), self.unit.variables().len());
        let expand = |constant: P, sign| {
            let mut powers = self.side(sign);
            powers.push((self.unit.with_numerator(constant), 1));
            let product =
                Expression::product(&powers).expand(limits::PRODUCT_WORK.most, context)?;
            product.ok_or_else(|| limits::PRODUCT_WORK.refusal())
        };
        let bottom = Poly::constant(field, variables, self.unit.denominator().clone());
        Ok((expand(self.unit.numerator().clone(), 1)?, expand(bottom, -1)?))
    }
}

impl Alphabet {
    /// The irreducible factors of both sides of `f` in lowest terms, proved. `f` has the field and
    /// the variables of this alphabet.
    pub fn factor(&mut self, f: &Expression, rng: &mut Rng, context: &Context) -> Result<Factored> {
        let mut arithmetic = Arithmetic::new(self, f, rng, context);
        let value = arithmetic.evaluate()?;
        // All bases are then distinct, normalized and irreducible, so no two have a common factor.
        let value = arithmetic.split(value, |_, _| true)?;
        Ok(arithmetic.export(value))
    }

    /// `f` in lowest terms, as powers that need not be irreducible. No base above has a factor in
    /// common with a base below.
    pub fn cancel(&mut self, f: &Expression, rng: &mut Rng, context: &Context) -> Result<Factored> {
        let mut arithmetic = Arithmetic::new(self, f, rng, context);
        let value = arithmetic.evaluate()?;
        let value = arithmetic.in_lowest_terms(value)?;
        Ok(arithmetic.export(value))
    }
}

/// The numerator and denominator of `f`, as [`Factored::expanded`] gives them. Equal functions have
/// equal ones.
pub(crate) fn lowest_terms(
    f: &Expression,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Polynomial, Polynomial)> {
    Alphabet::new(&f.field, &f.variables).cancel(f, rng, context)?.expanded(context)
}
