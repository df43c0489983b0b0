//! Terms and their sums while they are read.

use super::monomials::{Monomials, merged};
use super::{OpenMonomial, Places, Power};
use crate::arith::{Field, Integer, Rational, Ring};
use crate::base::{Context, Error, Result, limits};
use crate::sparse::Poly;

/// A coefficient times powers, among which a name may repeat.
#[derive(Clone, Debug)]
pub(in crate::syntax) struct Term {
    pub coefficient: Rational,
    pub powers: Vec<Power>,
}

impl Term {
    pub fn one() -> Self {
        Rational::from(Integer::ONE).into()
    }

    pub fn is_one(&self) -> bool {
        self.powers.is_empty() && is_one(&self.coefficient)
    }

    pub fn multiply(&mut self, other: &Self) -> Result<()> {
        if is_one(&self.coefficient) {
            self.coefficient = other.coefficient.clone();
        } else if !is_one(&other.coefficient) {
            limits::INTEGER_BITS.check(bits(&self.coefficient) + bits(&other.coefficient) - 1)?;
            self.coefficient = &self.coefficient * &other.coefficient;
        }
        self.powers.extend(&other.powers);
        // Merging keeps a chain of definitions that square each other from doubling the list.
        if self.powers.len() > 2 * limits::VARIABLES.most as usize {
            self.powers = merged(&self.powers)?;
        }
        Ok(())
    }
}

fn is_one(number: &Rational) -> bool {
    number.numerator().is_one() && number.denominator().is_one()
}

impl From<Rational> for Term {
    fn from(coefficient: Rational) -> Self {
        Self { coefficient, powers: Vec::new() }
    }
}

/// The length of the longer of numerator and denominator.
pub(super) fn bits(number: &Rational) -> u64 {
    number.numerator().bits().max(number.denominator().bits()) as u64
}

#[derive(Clone, Debug, Default)]
pub(in crate::syntax) struct Terms {
    pub(super) monomials: Monomials,
    numerators: Vec<Integer>,
    /// It ends at the last denominator that is not 1.
    denominators: Vec<Integer>,
    number_bytes: usize,
}

impl Terms {
    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    pub fn bytes(&self) -> u64 {
        (self.monomials.bytes() + self.number_bytes) as u64
    }

    pub fn push(&mut self, powers: &[Power], top: Integer, bottom: Integer) -> Result<()> {
        self.monomials.push(powers)?;
        self.push_coefficient(top, Some(bottom))
    }

    /// Appends the term whose powers `read` multiplies together, and whose numerator and
    /// denominator it gives. False if it gives none. `spare` is working space.
    #[inline]
    pub fn push_read(
        &mut self,
        spare: &mut Vec<Power>,
        read: impl FnOnce(&mut OpenMonomial<'_>) -> Result<Option<(Integer, Option<Integer>)>>,
    ) -> Result<bool> {
        let Some((top, bottom)) = self.monomials.push_read(spare, read)? else { return Ok(false) };
        self.push_coefficient(top, bottom).map(|()| true)
    }

    #[inline(always)]
    fn push_coefficient(&mut self, top: Integer, bottom: Option<Integer>) -> Result<()> {
        if let Some(bottom) = bottom.filter(|bottom| !bottom.is_one()) {
            self.number_bytes += size_of::<Integer>() + bottom.bits() / 8;
            self.denominators.resize(self.len(), Integer::ONE);
            self.denominators.push(bottom);
        }
        let digits = if top.to_i64().is_some() { 0 } else { top.bits() / 8 };
        self.number_bytes += size_of::<Integer>() + digits;
        self.numerators.push(top);
        self.check_size()
    }

    /// No terms, in the layout of these.
    pub fn emptied(&self) -> Self {
        Self { monomials: self.monomials.emptied(), ..Self::default() }
    }

    pub fn append(&mut self, mut other: Self, context: &Context) -> Result<()> {
        self.monomials.append(other.monomials, context)?;
        if !other.denominators.is_empty() {
            self.denominators.resize(self.len(), Integer::ONE);
            self.denominators.append(&mut other.denominators);
        }
        self.numerators.append(&mut other.numerators);
        self.number_bytes += other.number_bytes;
        self.check_size()
    }

    #[inline]
    fn check_size(&self) -> Result<()> {
        limits::TERMS.check(self.len() as u64)?;
        limits::POLYNOMIAL_BYTES.check(self.bytes())
    }

    pub fn push_term(&mut self, Term { coefficient, powers }: &Term) -> Result<()> {
        self.push(powers, coefficient.numerator().clone(), coefficient.denominator().clone())
    }

    fn denominator(&self, term: usize) -> Integer {
        self.denominators.get(term).cloned().unwrap_or(Integer::ONE)
    }

    fn term(&self, term: usize) -> Term {
        let numerator = self.numerators[term].clone();
        let coefficient = match self.denominators.get(term) {
            Some(denominator) => Rational::new(numerator, denominator.clone()),
            None => numerator.into(),
        };
        Term { coefficient, powers: self.monomials.powers(term) }
    }

    /// The sum as one term, if it has one term or is a sum of numbers.
    pub fn as_term(&self, context: &Context) -> Result<Option<Term>> {
        if self.len() == 1 {
            return Ok(Some(self.term(0)));
        }
        if !self.monomials.are_constant() {
            return Ok(None);
        }
        let mut sum = Rational::from(Integer::ZERO);
        for term in 0..self.len() {
            context.check()?;
            sum = &sum + &self.term(term).coefficient;
            limits::INTEGER_BITS.check(bits(&sum))?;
        }
        Ok(Some(sum.into()))
    }

    /// Adds `factor` times `other`.
    pub fn add_multiple(
        &mut self,
        mut other: Self,
        factor: &Term,
        context: &Context,
    ) -> Result<()> {
        // Moving the shorter into the longer keeps nested sums from being quadratic.
        if factor.is_one() && other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        if factor.is_one() {
            return self.append(other, context);
        }
        let (top, bottom) = (factor.coefficient.numerator(), factor.coefficient.denominator());
        let mut powers = factor.powers.clone();
        for (index, numerator) in other.numerators.iter().enumerate() {
            context.check()?;
            powers.truncate(factor.powers.len());
            other.monomials.append_powers(index, &mut powers);
            if bottom.is_one() && index >= other.denominators.len() {
                limits::INTEGER_BITS.check((top.bits() + numerator.bits()) as u64)?;
                self.push(&powers, top * numerator, Integer::ONE)?;
            } else {
                let mut term = other.term(index);
                term.multiply(factor)?;
                self.push_term(&term)?;
            }
        }
        Ok(())
    }

    /// The numerator and denominator in `field`.
    pub fn into_poly(
        mut self,
        field: &Field,
        places: &Places,
        context: &Context,
    ) -> Result<(Poly<Integer>, Integer)> {
        let denominator = match field.finite() {
            None => self.clear_denominators(context)?,
            Some(_) => {
                self.reduce(field, places.generator, context)?;
                Integer::ONE
            }
        };
        let (layout, monomials) = self.monomials.arranged(places, &mut self.numerators, context)?;
        Ok((Poly::from_packed(field, layout, monomials, self.numerators), denominator))
    }

    fn clear_denominators(&mut self, context: &Context) -> Result<Integer> {
        let mut common = Integer::ONE;
        for denominator in &self.denominators {
            context.check()?;
            common *= &(denominator / &common.gcd(denominator));
            limits::INTEGER_BITS.check(common.bits() as u64)?;
            limits::POLYNOMIAL_BYTES.check((common.bits() / 8 * self.len()) as u64)?;
        }
        for term in (0..self.len()).filter(|_| !common.is_one()) {
            context.check()?;
            let scale = &common / &self.denominator(term);
            self.numerators[term] *= &scale;
        }
        Ok(common)
    }

    /// Replaces each numerator by the code of its coefficient, powers of the generator included.
    fn reduce(&mut self, field: &Field, generator: Option<u32>, context: &Context) -> Result<()> {
        for term in 0..self.len() {
            context.check()?;
            let mut code = field.reduce(&self.numerators[term]);
            if let Some(denominator) = self.denominators.get(term) {
                let quotient = field.div_exact(&code, &field.reduce(denominator));
                code =
                    quotient.ok_or_else(|| Error::input(format!("division by zero in {field}")))?;
            }
            let is_generator = |power: &Power| Some(power.0) == generator;
            if let Some((_, exponent)) =
                generator.and_then(|_| self.monomials.powers(term).into_iter().find(is_generator))
            {
                code = field.mul(&code, &field.pow(&field.characteristic(), exponent.into()));
            }
            self.numerators[term] = code;
        }
        Ok(())
    }
}
