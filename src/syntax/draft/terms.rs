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
    /// Its lanes fill its words, and it grows when a name or an exponent does not fit.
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
        while !self.pack(powers) {
            self.widen(powers)?;
        }
        self.number_bytes += size_of::<Integer>() + (top.bits() + bottom.bits()) / 8;
        if !bottom.is_one() {
            self.denominators.resize(self.len(), Integer::ONE);
            self.denominators.push(bottom);
        }
        self.numerators.push(top);
        self.check_size()
    }

    /// No terms, in the layout of these.
    pub fn emptied(&self) -> Self {
        Self { layout: self.layout, ..Self::default() }
    }

    pub fn append(&mut self, mut other: Self, context: &Context) -> Result<()> {
        let lanes = self.layout.variables().max(other.layout.variables());
        let layout = Layout::narrow(lanes).join(self.layout).join(other.layout);
        for terms in [&mut *self, &mut other].into_iter().filter(|terms| terms.layout != layout) {
            terms.repack(layout, Some, context)?;
        }
        if !other.denominators.is_empty() {
            self.denominators.resize(self.len(), Integer::ONE);
            self.denominators.append(&mut other.denominators);
        }
        self.monomials.append(&mut other.monomials);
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

    /// Appends a monomial, if the layout holds it.
    #[inline]
    fn pack(&mut self, powers: &[Power]) -> bool {
        let (layout, start) = (self.layout, self.monomials.len());
        self.monomials.resize(start + layout.words(), 0);
        let (monomial, mut sums, mut exponents) = (&mut self.monomials[start..], 0, 0);
        for &(name, exponent) in powers {
            let (word, shift) = layout.lane(name as usize);
            let Some(word) = monomial.get_mut(word) else {
                sums = u64::MAX;
                break;
            };
            // A lane shows its guard bit before it can carry.
            *word = word.wrapping_add(u64::from(exponent) << shift);
            (sums, exponents) = (sums | *word, exponents | exponent);
        }
        let fits = sums & layout.guards() == 0 && exponents <= layout.max_exponent();
        if !fits {
            self.monomials.truncate(start);
        }
        fits
    }

    #[cold]
    fn widen(&mut self, powers: &[Power]) -> Result<()> {
        let mut sorted = powers.to_vec();
        sorted.sort_unstable();
        let total = |run: &[Power]| run.iter().map(|power| u64::from(power.1)).sum();
        let exponent = sorted.chunk_by(|a, b| a.0 == b.0).map(total).max().unwrap_or(0);
        let (name, lanes) =
            (sorted.last().map_or(0, |last| last.0 as usize), self.layout.variables());
        // Growing by a quarter keeps the repacking linear overall, with few lanes to spare.
        let lanes = if name < lanes { lanes } else { (name + 1 + name / 4).next_multiple_of(8) };
        let layout = Layout::new(lanes, exponent)?.join(self.layout);
        self.repack(layout, Some, &Context::default())
    }

    /// Moves the exponent of each name to the lane of `layout` that `place` gives, if any.
    fn repack(
        &mut self,
        layout: Layout,
        place: impl Fn(usize) -> Option<usize>,
        context: &Context,
    ) -> Result<()> {
        limits::POLYNOMIAL_BYTES.check((8 * self.len() * layout.words()) as u64)?;
        let (old, width) = (self.layout, layout.words());
        let mut moves = vec![Vec::new(); old.words()];
        for name in 0..old.variables() {
            let (word, shift) = old.lane(name);
            moves[word].extend(place(name).map(|variable| (shift, layout.lane(variable))));
        }
        let (mut monomials, mask) = (vec![0; self.len() * width], u64::from(old.max_exponent()));
        let share = self.len().div_ceil(context.jobs_for(8 * self.monomials.len())).max(1);
        let jobs =
            monomials.chunks_mut(share * width).zip(self.monomials.chunks(share * old.words()));
        context.map(jobs.collect(), |(new, given)| {
            for (new, given) in new.chunks_exact_mut(width).zip(given.chunks_exact(old.words())) {
                for (given, moves) in given.iter().zip(&moves).filter(|(given, _)| **given != 0) {
                    for &(from, (word, to)) in moves {
                        new[word] |= (given >> from & mask) << to;
                    }
                }
            }
        });
        (self.layout, self.monomials) = (layout, monomials);
        Ok(())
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
            self.repack(layout, |name| *places.get(name)?, context)?;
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
