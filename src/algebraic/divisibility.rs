//! The questions that a coprime base or the factors answer, over a number field.

use std::sync::Arc;

use super::evaluate::not_a_polynomial;
use super::{Algebra, P, Product};
use crate::arith::{Algebraic, gcd};
use crate::base::{Error, Result, limits};
use crate::blackbox::Source;
use crate::engine::stepwise::{Wanted, divisor_candidates};
use crate::sparse::Polynomial;

impl Algebra<'_> {
    /// The value of a `source` that must be a polynomial. No exponent is negative.
    pub fn evaluate_polynomial(&mut self, source: &Source) -> Result<Product> {
        let f = self.evaluate(source)?;
        let f = self.cancelled(&f)?;
        if f.side(-1).next().is_some() { Err(not_a_polynomial()) } else { Ok(f) }
    }

    pub fn evaluate_polynomials(&mut self, sources: &[Source]) -> Result<Vec<Product>> {
        sources.iter().map(|source| self.evaluate_polynomial(source)).collect()
    }

    /// The monic GCD, and the cofactors if they are wanted.
    pub fn gcd_of(
        &mut self,
        sources: &[Source],
        with_cofactors: bool,
    ) -> Result<(Polynomial, Vec<Polynomial>)> {
        let operands = self.evaluate_polynomials(sources)?;
        let base = self.coprime_base(&operands)?;
        let present = || (0..operands.len()).filter(|&i| !operands[i].unit.is_zero());
        let least = |exponents: &[i64]| present().map(|i| exponents[i]).min().unwrap_or(0);
        let mut cofactors = Vec::new();
        for (i, operand) in operands.iter().enumerate().filter(|_| with_cofactors) {
            cofactors.push(self.power_product(&operand.unit, &base, &|row| row[i] - least(row))?);
        }
        let unit = self.numbers.monomial(0, u32::from(present().next().is_some()).into());
        Ok((self.power_product(&unit, &base, &least)?, cofactors))
    }

    pub fn lcm_of(&mut self, sources: &[Source]) -> Result<Polynomial> {
        let operands = self.evaluate_polynomials(sources)?;
        let base = self.coprime_base(&operands)?;
        let unit = u32::from(operands.iter().all(|f| !f.unit.is_zero())).into();
        let most = |exponents: &[i64]| exponents.iter().copied().fold(0, i64::max);
        self.power_product(&self.numbers.monomial(0, unit), &base, &most)
    }

    fn power_product(
        &self,
        unit: &Algebraic,
        base: &[(P, Vec<i64>)],
        exponent: &dyn Fn(&[i64]) -> i64,
    ) -> Result<Polynomial> {
        let powers = base.iter().filter(|_| !unit.is_zero());
        self.polynomial(unit, &self.product(powers.map(|(g, row)| (g, exponent(row) as u64)))?)
    }

    /// How often `divisor` divides `dividend`, or `most` if that is less.
    pub fn multiplicity(&mut self, divisor: &Source, dividend: &Source, most: u64) -> Result<u64> {
        let operands = [self.evaluate_polynomial(divisor)?, self.evaluate_polynomial(dividend)?];
        match operands.each_ref().map(|f| f.unit.is_zero()) {
            [_, true] => return Ok(most),
            [true, _] => return Ok(0),
            _ => {}
        }
        let base = self.coprime_base(&operands)?;
        let times = base.iter().filter_map(|(_, row)| row[1].checked_div(row[0]));
        Ok(times.map(i64::unsigned_abs).fold(most, u64::min))
    }

    /// With `wanted` zero, the largest e for which `source` is an e-th power. Otherwise `wanted` if
    /// that is such an exponent, and less if it is not.
    pub fn exponent(&mut self, source: &Source, wanted: u64) -> Result<u64> {
        let f = self.evaluate_polynomial(source)?;
        let parts = self.square_free(&f)?;
        let multiple = parts.side(1).map(|(_, times)| times).fold(wanted, gcd);
        if f.unit.is_zero() || f.unit == self.numbers.one() || multiple < wanted {
            return Ok(multiple);
        }
        if multiple == 0 {
            return Err(Error::input("over a number field, a constant needs a given exponent"));
        }
        limits::NORM_DEGREE.check(multiple)?;
        let is_candidate = |e: &u64| multiple.is_multiple_of(*e) && *e >= wanted;
        for exponent in (2..=multiple).rev().filter(is_candidate) {
            if self.has_root(&f.unit, exponent as u32)? {
                return Ok(exponent);
            }
        }
        Ok(1)
    }

    /// Whether `t^degree - a` has a linear factor.
    fn has_root(&mut self, a: &Algebraic, degree: u32) -> Result<bool> {
        let names: Arc<[String]> = [&[String::new()], &self.numbers.names[..]].concat().into();
        let mut exponents = vec![0; names.len()];
        exponents[0] = degree;
        let power = P::from_terms(self.field, names.len(), [(exponents, a.denominator.clone())])?;
        let binomial = power.sub(self.field, &self.numbers.constant(a, names.len()));
        let mut line = Algebra { variables: &names, rng: &mut *self.rng, ..*self };
        Ok(line.irreducible_factors(&binomial)?.iter().any(|(g, _)| g.exponent(0, 0) == 1))
    }

    /// Whether `wanted` allows `f`, whose terms are counted over the field.
    pub fn allows(&self, wanted: Wanted, f: &P) -> bool {
        !wanted.is_limited() || wanted.allows(&self.numbers.support(f))
    }

    /// The monic divisors that are `wanted` and that no variable divides, and the largest monomial
    /// that divides. The limit on terms defaults to those of `source`.
    pub fn divisors(
        &mut self,
        source: &Source,
        mut wanted: Wanted,
    ) -> Result<(Vec<Polynomial>, Polynomial)> {
        let f = self.evaluate_polynomial(source)?;
        if f.unit.is_zero() {
            return Err(Error::input("every polynomial divides zero"));
        }
        if wanted.max_terms.is_none() {
            wanted.max_terms = Some(self.terms(&self.product(f.side(1))?));
        }
        let factors = self.factor(&f)?;
        let (variables, others): (Vec<_>, Vec<_>) =
            factors.side(1).partition(|(g, _)| g.len() == 1);
        let supports: Vec<(P, u64)> =
            others.iter().map(|(g, e)| (self.numbers.support(g), *e)).collect();
        let (mut divisors, mut terms) = (Vec::new(), 0);
        for subset in divisor_candidates(&supports, wanted, self.rng, self.context)? {
            let g = self.normal(&self.product(subset.iter().map(|&(i, e)| (others[i].0, e)))?)?;
            terms += g.len() as u64;
            limits::DIVISOR_TERMS.check(terms)?;
            divisors.extend(self.allows(wanted, &g).then_some((g, ())));
        }
        self.sort(&mut divisors);
        let divisors = divisors.iter().map(|(g, _)| self.monic(g)).collect::<Result<_>>()?;
        Ok((divisors, self.monic(&self.product(variables)?)?))
    }
}
