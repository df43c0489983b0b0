//! Polynomial arithmetic that pays for each operation before it starts.

use std::cell::Cell;

use crate::arith::{Field, Integer, Ring};
use crate::base::limits::{self, Limit};
use crate::base::{Context, Error, Result};
use crate::blackbox::Size;
use crate::sparse::Poly;

type P = Poly<Integer>;

/// Once the budget is spent, every operation fails with [`ErrorKind::Limit`](crate::ErrorKind).
pub(crate) struct Meter<'a> {
    pub field: &'a Field,
    variables: usize,
    left: Cell<f64>,
    context: &'a Context,
}

impl<'a> Meter<'a> {
    /// `budget` counts products of two small terms.
    pub fn new(field: &'a Field, variables: usize, budget: f64, context: &'a Context) -> Self {
        Self { field, variables, left: Cell::new(budget), context }
    }

    pub fn left(&self) -> f64 {
        self.left.get()
    }

    /// Fails if `work` is more than is left.
    pub fn foresee(&self, work: f64) -> Result<()> {
        if work > self.left.get() {
            return Err(limits::PRODUCT_WORK.refusal());
        }
        self.context.check()
    }

    pub fn spend(&self, work: f64) -> Result<()> {
        const OVERHEAD: f64 = 40.0;
        self.foresee(work)?;
        self.left.set(self.left.get() - work - OVERHEAD);
        Ok(())
    }

    /// The cost of one product of terms, from the bits of their coefficients.
    fn price(&self, a: f64, b: f64) -> f64 {
        let (a, b) = match self.field.finite() {
            Some(field) => (field.order().bits() as f64, field.order().bits() as f64),
            None => (a, b),
        };
        let in_words = self.field.degree() == 1 && a.max(b) < 64.0;
        let coefficients = if in_words { 1.0 } else { 8.0 + a * b / 20_000.0 + (a + b) / 200.0 };
        coefficients + (self.variables / 16) as f64
    }

    pub fn constant(&self, value: Integer) -> P {
        Poly::constant(self.field, self.variables, value)
    }

    pub fn zero(&self) -> P {
        Poly::zero(self.variables)
    }

    pub fn signed(&self, poly: P, negated: bool) -> P {
        if negated { poly.neg(self.field) } else { poly }
    }

    /// Adds in a balanced tree, so that a long sum is not quadratic.
    pub fn sum(&self, mut summands: Vec<P>) -> Result<P> {
        while summands.len() > 1 {
            self.spend(summands.iter().map(|poly| poly.monomials().len() as f64).sum())?;
            let odd = (summands.len() % 2 == 1).then(|| summands.pop()).flatten();
            let pairs = summands.chunks(2).map(|pair| pair[0].add(self.field, &pair[1]));
            summands = pairs.chain(odd).collect();
        }
        Ok(summands.pop().unwrap_or_else(|| self.zero()))
    }

    pub fn mul(&self, a: &P, b: &P) -> Result<P> {
        self.spend(a.len() as f64 * b.len() as f64 * self.price(bits(a), bits(b)))?;
        a.mul(self.field, b, self.context)
    }

    /// `a * b - c * d`
    pub fn two_by_two(&self, a: &P, b: &P, c: &P, d: &P) -> Result<P> {
        Ok(self.mul(a, b)?.sub(self.field, &self.mul(c, d)?))
    }

    pub fn product(&self, factors: &[&P]) -> Result<P> {
        if factors.iter().any(|factor| factor.is_zero()) {
            return Ok(self.zero());
        }
        let mut to_come: usize = factors.iter().map(|factor| factor.len()).sum();
        factors.iter().try_fold(self.constant(Integer::ONE), |product, factor| {
            // Products seldom shrink, so this much work is still ahead.
            self.foresee(product.len() as f64 * to_come as f64)?;
            to_come -= factor.len();
            self.mul(&product, factor)
        })
    }

    pub fn pow(&self, base: &P, exponent: u64) -> Result<P> {
        let small = self.field.characteristic().to_u64().filter(|p| (2..=exponent).contains(p));
        if let Some(p) = small.filter(|_| base.len() > 1) {
            let high = self.frobenius(&self.pow(base, exponent / p)?, p)?;
            return self.mul(&high, &self.pow(base, exponent % p)?);
        }
        if exponent > 1 && base.len() == 2 {
            return self.binomial_power(base, exponent);
        }
        if exponent > 1 {
            let size = Size::of(base);
            let (half, last) = (size.pow(exponent.div_ceil(2)), size.pow(exponent - 1));
            let dimension = size.terms.min(self.variables as f64 + 1.0).max(1.0);
            let by_steps = last.terms * size.terms * (1.0 + exponent as f64 / dimension);
            let by_squares = 2.0 * half.terms * half.terms * self.price(half.bits, half.bits);
            self.spend(by_squares.min(by_steps * self.price(last.bits, size.bits)))?;
        }
        base.pow(self.field, exponent, self.context)
    }

    /// By the binomial theorem, for an exponent below the characteristic if that is positive.
    fn binomial_power(&self, base: &P, exponent: u64) -> Result<P> {
        let (field, size) = (self.field, Size::of(base));
        let power = size.pow(exponent);
        limits::DEGREE.check(power.degrees.iter().copied().max().unwrap_or(0))?;
        let a_term = 4.0 * self.price(power.bits, size.bits) + self.variables as f64 / 4.0;
        self.spend(power.terms * a_term)?;
        let (k, [a, b]) = (exponent as u32, [0, 1].map(|term| &base.coefficients()[term]));
        let mut coefficient = field.pow(a, exponent);
        let terms = (0..=k).map(|i| {
            let above = field.mul(&coefficient, &field.mul(b, &field.int((k - i).into())));
            // Only past the last term can the divisor be zero.
            let next = field.div_exact(&above, &field.mul(a, &field.int(i64::from(i) + 1)));
            let pairs = base.exponents(0).zip(base.exponents(1));
            let exponents: Vec<u32> =
                pairs.map(|(first, last)| first * (k - i) + last * i).collect();
            (exponents, std::mem::replace(&mut coefficient, next.unwrap_or(Integer::ZERO)))
        });
        Poly::from_terms(field, self.variables, terms)
    }

    /// The `p`-th power in characteristic `p`.
    fn frobenius(&self, base: &P, p: u64) -> Result<P> {
        let degree = base.degrees().into_iter().max().unwrap_or(0);
        limits::DEGREE.check(u64::from(degree).saturating_mul(p))?;
        self.spend(base.len() as f64 * self.variables as f64)?;
        let powers = base.map(self.field, |c| self.field.pow(c, p));
        powers.map_exponents(self.field, self.variables, |old, new| {
            new.iter_mut().zip(old).for_each(|(new, old)| *new = old * p as u32);
        })
    }

    /// The quotient, if there is one.
    pub fn div(&self, dividend: &P, divisor: &P) -> Result<Option<P>> {
        const A_QUOTIENT_TERM: f64 = 8.0;
        let price = self.price(bits(dividend), bits(divisor));
        let a_term = (divisor.len() as f64 + A_QUOTIENT_TERM) * price;
        self.spend(dividend.len() as f64)?;
        let most = limits::TERMS.most.min((self.left.get() / a_term) as u64);
        let most = Limit { most, ..limits::TERMS };
        let quotient = dividend.div_within(self.field, divisor, most, self.context)?;
        self.spend(quotient.as_ref().map_or(0, Poly::len) as f64 * a_term)?;
        Ok(quotient)
    }

    /// The quotient of a division that is known to be exact.
    pub fn div_known(&self, dividend: &P, divisor: &P) -> Result<P> {
        self.div(dividend, divisor)?.ok_or_else(|| Error::limit("the expansion failed"))
    }
}

fn bits(poly: &P) -> f64 {
    Integer::largest_bits(poly.coefficients()) as f64
}
