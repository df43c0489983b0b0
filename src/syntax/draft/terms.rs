//! Sums of terms while they are read: unsorted, with names numbered as they first appear.

use crate::arith::{Field, Integer, Rational, Ring};
use crate::base::{Context, Error, Result, limits};
use crate::sparse::{Layout, Poly};

/// The number of a name, and its exponent.
pub(in crate::syntax) type Power = (u32, u32);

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
        self.powers.is_empty() && self.coefficient == Integer::ONE.into()
    }

    pub fn multiply(&mut self, other: &Self) -> Result<()> {
        limits::INTEGER_BITS.check(bits(&self.coefficient) + bits(&other.coefficient) - 1)?;
        self.coefficient = &self.coefficient * &other.coefficient;
        self.powers.extend(&other.powers);
        // Merging keeps a chain of definitions that square each other from doubling the list.
        if self.powers.len() > 2 * limits::VARIABLES.most as usize {
            let mut merged = Terms::default();
            merged.push(&self.powers, Integer::ONE, Integer::ONE)?;
            self.powers = merged.powers(0).collect();
        }
        Ok(())
    }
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

#[derive(Clone, Debug)]
pub(in crate::syntax) struct Terms {
    /// It has spare lanes, and grows when a name or an exponent does not fit.
    layout: Layout,
    monomials: Vec<u64>,
    numerators: Vec<Integer>,
    /// It ends at the last denominator that is not 1.
    denominators: Vec<Integer>,
    number_bytes: usize,
}

impl Default for Terms {
    fn default() -> Self {
        let (monomials, numerators, denominators) = Default::default();
        Self { layout: Layout::narrow(8), monomials, numerators, denominators, number_bytes: 0 }
    }
}

impl Terms {
    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    pub fn bytes(&self) -> u64 {
        (8 * self.monomials.len() + self.number_bytes) as u64
    }

    #[inline]
    pub fn push(&mut self, powers: &[Power], top: Integer, bottom: Integer) -> Result<()> {
        while let Err(misfit) = self.pack(powers) {
            self.widen(misfit)?;
        }
        self.number_bytes += size_of::<Integer>() + (top.bits() + bottom.bits()) / 8;
        if !bottom.is_one() {
            self.denominators.resize(self.len(), Integer::ONE);
            self.denominators.push(bottom);
        }
        self.numerators.push(top);
        limits::TERMS.check(self.len() as u64)?;
        limits::POLYNOMIAL_BYTES.check(self.bytes())
    }

    pub fn push_term(&mut self, Term { coefficient, powers }: &Term) -> Result<()> {
        self.push(powers, coefficient.numerator().clone(), coefficient.denominator().clone())
    }

    /// Appends a monomial, or else gives a name and an exponent that the layout must learn to hold.
    #[inline]
    fn pack(&mut self, powers: &[Power]) -> std::result::Result<(), (usize, u64)> {
        let (layout, start) = (self.layout, self.monomials.len());
        self.monomials.resize(start + layout.words(), 0);
        let monomial = &mut self.monomials[start..];
        for &(name, exponent) in powers {
            let name = name as usize;
            let known = name < layout.variables();
            let held = if known { layout.exponent(monomial, name) } else { 0 };
            let total = u64::from(held) + u64::from(exponent);
            if !known || total > layout.max_exponent().into() {
                self.monomials.truncate(start);
                return Err((name, total));
            }
            let (word, shift) = layout.lane(name);
            monomial[word] += u64::from(exponent) << shift;
        }
        Ok(())
    }

    #[cold]
    fn widen(&mut self, (name, exponent): (usize, u64)) -> Result<()> {
        let lanes = self.layout.variables();
        // Growing by a quarter keeps the repacking linear overall, with few lanes to spare.
        let lanes = if name < lanes { lanes } else { (name + 1 + name / 4).next_multiple_of(8) };
        let layout = Layout::new(lanes, exponent)?.join(self.layout);
        self.monomials = self.repacked(layout, |name| Some(name as usize))?;
        self.layout = layout;
        Ok(())
    }

    fn repacked(&self, layout: Layout, place: impl Fn(u32) -> Option<usize>) -> Result<Vec<u64>> {
        limits::POLYNOMIAL_BYTES.check((8 * self.len() * layout.words()) as u64)?;
        let mut monomials = vec![0; self.len() * layout.words()];
        for (term, monomial) in monomials.chunks_exact_mut(layout.words()).enumerate() {
            self.powers(term).for_each(|(name, exponent)| {
                if let Some((word, shift)) = place(name).map(|variable| layout.lane(variable)) {
                    monomial[word] |= u64::from(exponent) << shift;
                }
            });
        }
        Ok(monomials)
    }

    /// The powers that occur in a term. Empty lanes cost nothing.
    #[inline]
    fn powers(&self, term: usize) -> impl Iterator<Item = Power> {
        let (width, bits, mask) =
            (self.layout.words(), self.layout.bits(), self.layout.max_exponent());
        let log = bits.ilog2();
        (0..).zip(&self.monomials[term * width..][..width]).flat_map(move |(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let shift = (rest != 0).then(|| rest.trailing_zeros() & !(bits - 1))?;
                let exponent = (rest >> shift) as u32 & mask;
                rest ^= u64::from(exponent) << shift;
                Some(((64 * index + 64 - bits - shift) >> log, exponent))
            })
        })
    }

    fn denominator(&self, term: usize) -> Integer {
        self.denominators.get(term).cloned().unwrap_or(Integer::ONE)
    }

    fn term(&self, term: usize) -> Term {
        let coefficient = Rational::new(self.numerators[term].clone(), self.denominator(term));
        Term { coefficient, powers: self.powers(term).collect() }
    }

    /// The sum as one term, if it has one term or is a sum of numbers.
    pub fn as_term(&self, context: &Context) -> Result<Option<Term>> {
        if self.len() == 1 {
            return Ok(Some(self.term(0)));
        }
        if self.monomials.iter().rev().any(|&word| word != 0) {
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
        for index in 0..other.len() {
            context.check()?;
            let mut term = other.term(index);
            term.multiply(factor)?;
            self.push_term(&term)?;
        }
        Ok(())
    }

    /// The numerator and denominator in `field`. `places` gives each name its place among
    /// `variables`, and none to the generator of the field.
    pub fn into_poly(
        mut self,
        field: &Field,
        places: &[Option<usize>],
        variables: usize,
        context: &Context,
    ) -> Result<(Poly<Integer>, Integer)> {
        let denominator = match field.finite() {
            None => self.clear_denominators(context)?,
            Some(_) => {
                self.reduce(field, places, context)?;
                Integer::ONE
            }
        };
        let layout = Layout::new(variables, self.layout.max_exponent().into())?;
        let in_place = places.iter().enumerate().all(|(name, &place)| place == Some(name));
        if !in_place || layout.words() != self.layout.words() {
            self.monomials = self.repacked(layout, |name| places[name as usize])?;
        }
        Ok((Poly::from_packed(field, layout, self.monomials, self.numerators), denominator))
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
    fn reduce(&mut self, field: &Field, places: &[Option<usize>], context: &Context) -> Result<()> {
        let generator = places.iter().position(Option::is_none);
        for term in 0..self.len() {
            context.check()?;
            let mut code = field.reduce(&self.numerators[term]);
            if let Some(denominator) = self.denominators.get(term) {
                let quotient = field.div_exact(&code, &field.reduce(denominator));
                code =
                    quotient.ok_or_else(|| Error::input(format!("division by zero in {field}")))?;
            }
            let is_generator = |power: &Power| Some(power.0 as usize) == generator;
            if let Some((_, exponent)) =
                generator.and_then(|_| self.powers(term).find(is_generator))
            {
                code = field.mul(&code, &field.pow(&field.characteristic(), exponent.into()));
            }
            self.numerators[term] = code;
        }
        Ok(())
    }
}
