//! Polynomials over a number field, as integer polynomials with the generators as last variables.
//!
//! They are *reduced*: the generators occur only in the monomials of the basis. The terms that
//! make up one coefficient are neighbours, and are called a *run*.

use std::collections::HashMap;
use std::ops::Range;

use super::{Layout, Poly};
use crate::arith::{Algebraic, Field, Integer, NumberField, Ring, Unreduced};
use crate::base::{Context, Result, limits};

/// What a variable is replaced by.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Variable(usize),
    Number(Algebraic),
}

impl NumberField {
    /// The bits of a monomial that belong to the true variables.
    fn mask(&self, layout: Layout) -> Vec<u64> {
        let mut mask = Vec::new();
        let count = layout.variables() - self.names.len();
        layout.pack(std::iter::repeat_n(layout.max_exponent(), count), &mut mask);
        mask
    }

    pub fn runs<'a>(&self, f: &'a Poly<Integer>) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let (mask, mut end) = (self.mask(f.layout), 0);
        std::iter::from_fn(move || {
            let start = Some(end).filter(|&start| start < f.len())?;
            let differs = |&term: &usize| {
                let mut words = f.monomial(start).iter().zip(f.monomial(term)).zip(&mask);
                words.any(|((a, b), mask)| (a ^ b) & mask != 0)
            };
            end = (start + 1..f.len()).find(differs).unwrap_or(f.len());
            Some(start..end)
        })
    }

    /// The place in the basis of the generators in a term.
    #[inline]
    pub fn place_of(&self, f: &Poly<Integer>, term: usize) -> usize {
        self.place(|g| f.exponent(term, f.variables() - self.names.len() + g))
    }

    pub fn coefficient(&self, f: &Poly<Integer>, run: Range<usize>) -> Algebraic {
        let mut sum = self.zero();
        run.for_each(|term| sum.coordinates[self.place_of(f, term)] = f.coefficients[term].clone());
        sum
    }

    pub fn lead(&self, f: &Poly<Integer>) -> Algebraic {
        self.coefficient(f, self.runs(f).next().unwrap_or_default())
    }

    /// Whether no true variable occurs.
    pub fn is_constant(&self, f: &Poly<Integer>) -> bool {
        let mask = self.mask(f.layout);
        f.monomials.iter().zip(mask).all(|(word, mask)| word & mask == 0)
    }

    /// The polynomial with the monomials of `f`, for each of whose runs `fill` adds coordinates to
    /// a row of zeros.
    pub fn map_runs(
        &self,
        f: &Poly<Integer>,
        mut fill: impl FnMut(Range<usize>, &mut [Integer]),
    ) -> Poly<Integer> {
        let (layout, mask, mut basis) = (f.layout, self.mask(f.layout), Vec::new());
        for monomial in &self.basis {
            let zeros = std::iter::repeat_n(0, layout.variables() - monomial.len());
            layout.pack(zeros.chain(monomial.iter().copied()), &mut basis);
        }
        let mut monomials = Vec::with_capacity(f.monomials.len());
        let (mut coefficients, mut row) = (Vec::with_capacity(f.len()), self.zero().coordinates);
        for run in self.runs(f) {
            let head = f.monomial(run.start);
            fill(run, &mut row);
            for (c, tail) in row.iter_mut().zip(basis.chunks_exact(mask.len())).rev() {
                if !c.is_zero() {
                    monomials.extend(head.iter().zip(&mask).zip(tail).map(|((h, m), t)| h & m | t));
                    coefficients.push(std::mem::replace(c, Integer::ZERO));
                }
            }
        }
        Poly::from_sorted(layout, monomials, coefficients)
    }

    /// The numerator of `a`, among so many variables and generators.
    pub fn constant(&self, a: &Algebraic, variables: usize) -> Poly<Integer> {
        let one = Poly::constant(&Field::rationals(), variables, Integer::ONE);
        self.map_runs(&one, |_, row| row.clone_from_slice(&a.coordinates))
    }

    /// The product, times the field's `denominator`.
    pub fn multiply(
        &self,
        f: &Poly<Integer>,
        g: &Poly<Integer>,
        context: &Context,
    ) -> Result<Poly<Integer>> {
        let product = f.mul(&Field::rationals(), g, context)?;
        let first = product.variables() - self.names.len();
        let fill = |run: Range<usize>, row: &mut [Integer]| {
            for term in run {
                let slot = self.slot(|g| product.exponent(term, first + g));
                self.add_product(row, slot, &product.coefficients[term]);
            }
        };
        Ok(self.map_runs(&product, fill))
    }

    /// `f` with one term for each run.
    fn gathered(&self, f: &Poly<Integer>) -> Poly<Vec<Integer>> {
        let (mask, mut monomials, mut coefficients) = (self.mask(f.layout), Vec::new(), Vec::new());
        for run in self.runs(f) {
            monomials
                .extend(f.monomial(run.start).iter().zip(&mask).map(|(word, mask)| word & mask));
            let mut by_slot = Vec::new();
            self.gather(f, run, &mut by_slot);
            coefficients.push(by_slot);
        }
        Poly::from_sorted(f.layout, monomials, coefficients)
    }

    fn gather(&self, f: &Poly<Integer>, run: Range<usize>, by_slot: &mut Vec<Integer>) {
        let slot = |term| self.slots[self.place_of(f, term)];
        by_slot.clear();
        by_slot.resize(slot(run.start) + 1, Integer::ZERO);
        run.for_each(|term| by_slot[slot(term)] = f.coefficients[term].clone());
    }

    /// Whether `a*b` is `scale` times `f`. Each monomial is handled once, and not for each of the
    /// generators' powers.
    pub fn is_product(
        &self,
        f: &Poly<Integer>,
        scale: &Algebraic,
        [a, b]: [&Poly<Integer>; 2],
        context: &Context,
    ) -> Result<bool> {
        let cleared = self.gathered(a).scale(&Unreduced, &vec![scale.denominator.clone()]);
        let product = cleared.mul(&Unreduced, &self.gathered(b), context)?;
        let layout = product.layout.join(f.layout);
        let (product, f, mask) =
            (product.in_layout(layout), f.in_layout(layout), self.mask(layout));
        let mut negated = vec![Integer::ZERO; self.slots[self.degree() - 1] + 1];
        self.slots.iter().zip(&scale.coordinates).for_each(|(&slot, c)| negated[slot] = -c);
        negated.truncate(negated.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        let (mut runs, mut reduced) = (self.runs(&f).peekable(), self.zero().coordinates);
        let (mut difference, mut by_slot) = (Vec::new(), Vec::new());
        for (term, sum) in product.coefficients.iter().enumerate() {
            if term % 4096 == 0 {
                context.check()?;
            }
            difference.clone_from(sum);
            let is_here = |run: &Range<usize>| {
                let words = f.monomial(run.start).iter().zip(&mask).map(|(word, mask)| word & mask);
                words.eq(product.monomial(term).iter().copied())
            };
            if let Some(run) = runs.next_if(is_here) {
                self.gather(&f, run, &mut by_slot);
                Unreduced.add_product(&mut difference, &negated, &by_slot);
            }
            for (slot, c) in difference.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                self.add_product(&mut reduced, slot, c);
            }
            if !Unreduced.is_zero(&reduced) {
                return Ok(false);
            }
        }
        Ok(runs.next().is_none())
    }

    /// The reduced form of an `f` with any powers of the generators, and its denominator.
    pub fn reduced(
        &self,
        f: &Poly<Integer>,
        context: &Context,
    ) -> Result<(Poly<Integer>, Integer)> {
        let count = f.variables() - self.names.len();
        let numbers = (0..self.names.len()).map(|g| Meaning::Number(self.generator(g)));
        let meanings: Vec<_> = (0..count).map(Meaning::Variable).chain(numbers).collect();
        self.substituted(f, &meanings, count, context)
    }

    /// The monomials of `f` in the true variables, each with the coefficient 1.
    pub fn support(&self, f: &Poly<Integer>) -> Poly<Integer> {
        self.map_runs(f, |_, row| row[0] = Integer::ONE)
    }

    /// Any `f` with its variables replaced: a reduced polynomial in `count` true variables, and
    /// its denominator.
    pub fn substituted(
        &self,
        f: &Poly<Integer>,
        meanings: &[Meaning],
        count: usize,
        context: &Context,
    ) -> Result<(Poly<Integer>, Integer)> {
        let numbers = meanings.iter().enumerate().filter_map(|(variable, meaning)| match meaning {
            Meaning::Number(number) => Some((variable, number)),
            Meaning::Variable(_) => None,
        });
        let numbers: Vec<_> = numbers.collect();
        let (mut known, mut values, mut key) = (HashMap::new(), Vec::new(), Vec::new());
        let (mut chosen, mut common) = (Vec::with_capacity(f.len()), Integer::ONE);
        for term in 0..f.len() {
            key.clear();
            key.extend(numbers.iter().map(|&(variable, _)| f.exponent(term, variable)));
            if !known.contains_key(&key) {
                let mut value = self.one();
                for ((_, number), &exponent) in numbers.iter().zip(&key).filter(|(_, e)| **e > 0) {
                    value = self.mul(&value, &self.pow(number, exponent.into(), context)?);
                }
                common *= &(&value.denominator / &common.gcd(&value.denominator));
                let bytes = (value.bits() + common.bits()) / 8 * self.degree();
                limits::POLYNOMIAL_BYTES.check(bytes as u64 * f.len() as u64)?;
                known.insert(key.clone(), values.len());
                values.push(value);
            }
            chosen.push(known[&key]);
        }
        values.iter_mut().for_each(|value| *value = value.scaled(&common, &Integer::ONE));
        let mut exponents = vec![0; count + self.names.len()];
        let mut loose = Poly::zero(exponents.len());
        for (term, value) in chosen.into_iter().enumerate() {
            if term % 4096 == 0 {
                context.check()?;
                limits::TERMS.check(loose.len() as u64)?;
            }
            for (meaning, exponent) in meanings.iter().zip(f.exponents(term)) {
                if let Meaning::Variable(place) = meaning {
                    exponents[*place] = exponent;
                }
            }
            let parts = values[value].coordinates.iter().zip(&self.basis).rev();
            for (c, monomial) in parts.filter(|(c, _)| !c.is_zero()) {
                exponents[count..].copy_from_slice(monomial);
                loose.push_loose(&exponents, c * &f.coefficients[term])?;
            }
        }
        let Poly { layout, monomials, coefficients } = loose;
        Ok((Poly::from_packed(&Field::rationals(), layout, monomials, coefficients), common))
    }
}
