//! Reading and changing the exponents of a polynomial.

use std::borrow::Cow;
use std::ops::Range;

use super::{Layout, Poly};
use crate::arith::{self, Ring, gcd, linear_form};
use crate::base::{Context, Result};

impl<C> Poly<C> {
    /// The least and the greatest exponent of each variable; zeros for the zero polynomial.
    pub fn degree_ranges(&self) -> (Vec<u32>, Vec<u32>) {
        self.ranges_among(&self.monomials)
    }

    /// The same, on several threads.
    pub fn degree_ranges_in(&self, context: &Context) -> (Vec<u32>, Vec<u32>) {
        let jobs = context.jobs_for(self.monomials.len());
        if jobs == 1 {
            return self.degree_ranges();
        }
        let (layout, share) = (self.layout, self.len().div_ceil(jobs) * self.layout.words());
        let ends = context
            .map(self.monomials.chunks(share).collect(), |part| extremes(layout, part).concat());
        self.ranges_among(&ends.concat())
    }

    fn ranges_among(&self, monomials: &[u64]) -> (Vec<u32>, Vec<u32>) {
        let [low, high] = extremes(self.layout, monomials);
        (self.layout.unpack(&low).collect(), self.layout.unpack(&high).collect())
    }

    pub fn degrees(&self) -> Vec<u32> {
        self.degree_ranges().1
    }

    pub fn lowest_degrees(&self) -> Vec<u32> {
        self.degree_ranges().0
    }

    /// Some measures of the Newton polytope, which add when polynomials multiply, in lowest terms;
    /// and their common divisor.
    ///
    /// Conjugate polynomials have the same monomials. So all products of conjugates of one
    /// polynomial have one outline, and the number of factors in such a product divides that divisor.
    pub fn outline(&self) -> (Vec<u64>, u64) {
        let ends = self.exponents(0).chain(self.exponents(self.len() - 1));
        let measures = self.degrees().into_iter().chain(ends).map(u64::from);
        let measures: Vec<u64> = measures.chain([self.total_degree()]).collect();
        let common = measures.iter().copied().fold(0, gcd);
        (measures.into_iter().map(|measure| measure / common.max(1)).collect(), common)
    }

    /// The terms that have `exponents` in the first variables.
    pub fn terms_starting_with(&self, exponents: &[u32]) -> Range<usize> {
        let order =
            |term| self.exponents(term).take(exponents.len()).cmp(exponents.iter().copied());
        let (mut start, mut end) = (0, self.len());
        while start < end {
            let middle = start.midpoint(end);
            if order(middle).is_gt() { start = middle + 1 } else { end = middle }
        }
        start..(start..self.len()).find(|&term| order(term).is_ne()).unwrap_or(self.len())
    }

    pub fn total_degree(&self) -> u64 {
        self.weights(&vec![1; self.variables()]).into_iter().max().unwrap_or(0)
    }

    /// For each term, its exponents times `form`, summed modulo 2^64.
    pub fn weights(&self, form: &[u64]) -> Vec<u64> {
        let mut weights = vec![0; self.len()];
        self.weigh(0..self.len(), form, &mut weights);
        weights
    }

    /// The [`weights`](Self::weights) of some terms, written to the start of `out`.
    pub fn weigh<'a>(&self, terms: Range<usize>, form: &[u64], out: &'a mut [u64]) -> &'a [u64] {
        let (width, out) = (self.layout.words(), &mut out[..terms.len()]);
        let monomials = &self.monomials[terms.start * width..terms.end * width];
        linear_form(out, monomials, self.layout.bits(), form);
        out
    }
}

fn extremes(layout: Layout, monomials: &[u64]) -> [Vec<u64>; 2] {
    arith::extremes(monomials, layout.words(), layout.bits())
}

impl<C: Clone> Poly<C> {
    /// The exponents of the largest monomial divisor, and the quotient by it.
    pub fn strip_monomial(&self) -> (Vec<u32>, Cow<'_, Self>) {
        let lowest = self.lowest_degrees();
        let quotient = self.over_monomial(&lowest);
        (lowest, quotient)
    }

    /// The quotient by a monomial that divides every term.
    pub fn over_monomial(&self, exponents: &[u32]) -> Cow<'_, Self> {
        if exponents.iter().all(|&exponent| exponent == 0) {
            return Cow::Borrowed(self);
        }
        let mut quotient = self.clone();
        quotient.divide_by_monomial(exponents);
        Cow::Owned(quotient)
    }

    pub(super) fn divide_by_monomial(&mut self, exponents: &[u32]) {
        let mut divisor = Vec::new();
        self.layout.pack(exponents.iter().copied(), &mut divisor);
        if divisor.iter().any(|&word| word != 0) {
            for monomial in self.monomials.chunks_exact_mut(divisor.len()) {
                monomial.iter_mut().zip(&divisor).for_each(|(word, by)| *word -= by);
            }
        }
    }

    /// Moves each term to the exponents that `map` writes over zeros, in `variables` variables.
    pub fn map_exponents<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        variables: usize,
        mut map: impl FnMut(&[u32], &mut [u32]),
    ) -> Result<Self> {
        let (mut old, mut new) = (Vec::new(), vec![0; variables]);
        let mut moved = Self::zero(variables);
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            old.clear();
            old.extend(self.exponents(term));
            new.fill(0);
            map(&old, &mut new);
            moved.push_loose(&new, coefficient.clone())?;
        }
        Ok(Self::from_packed(ring, moved.layout, moved.monomials, moved.coefficients))
    }

    /// The powers of `variable` that occur, lowest first, with coefficients that are free of it.
    pub fn coefficients_in(&self, variable: usize) -> Vec<(u32, Self)> {
        let (word, shift) = self.layout.lane(variable);
        let mut parts = std::collections::BTreeMap::new();
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            let exponent = self.exponent(term, variable);
            let empty = || Self::from_sorted(self.layout, Vec::new(), Vec::new());
            let part = parts.entry(exponent).or_insert_with(empty);
            let start = part.monomials.len();
            part.monomials.extend_from_slice(self.monomial(term));
            part.monomials[start + word] -= u64::from(exponent) << shift;
            part.coefficients.push(coefficient.clone());
        }
        parts.into_iter().collect()
    }

    pub fn derivative<R: Ring<Elem = C>>(&self, ring: &R, variable: usize) -> Self {
        let mut exponents = (0..self.len()).map(|term| self.exponent(term, variable));
        let scaled =
            self.map(ring, |c| ring.mul(c, &ring.int(exponents.next().unwrap_or(0).into())));
        let unit: Vec<u32> =
            (0..self.variables()).map(|other| u32::from(other == variable)).collect();
        scaled.over_monomial(&unit).into_owned()
    }
}
