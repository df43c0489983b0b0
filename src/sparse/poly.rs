//! The sparse polynomial type and the ways to build and read one.

use std::borrow::Cow;

use super::Layout;
use crate::arith::Ring;
use crate::base::Result;

/// Terms in descending lexicographic order, with distinct monomials and no zero coefficient.
/// Operands of one operation have the same number of variables, and any layouts.
#[derive(Clone, Debug)]
pub(crate) struct Poly<C> {
    pub(super) layout: Layout,
    pub(super) monomials: Vec<u64>,
    pub(super) coefficients: Vec<C>,
}

impl<C: Clone> Poly<C> {
    pub fn zero(variables: usize) -> Self {
        Self::from_sorted(Layout::narrow(variables), Vec::new(), Vec::new())
    }

    pub fn constant<R: Ring<Elem = C>>(ring: &R, variables: usize, value: C) -> Self {
        let layout = Layout::narrow(variables);
        Self::from_packed(ring, layout, vec![0; layout.words()], vec![value])
    }

    pub fn variable<R: Ring<Elem = C>>(ring: &R, variables: usize, variable: usize) -> Self {
        let (layout, mut monomials) = (Layout::narrow(variables), Vec::new());
        layout.pack((0..variables).map(|other| u32::from(other == variable)), &mut monomials);
        Self::from_sorted(layout, monomials, vec![ring.one()])
    }

    /// From terms that already keep the invariants.
    pub(super) fn from_sorted(layout: Layout, monomials: Vec<u64>, coefficients: Vec<C>) -> Self {
        #[cfg(test)]
        assert_eq!(monomials.len(), coefficients.len() * layout.words());
        Self { layout, monomials, coefficients }
    }

    /// From packed terms in any order. Like terms are added and zeros dropped.
    pub fn from_packed<R: Ring<Elem = C>>(
        ring: &R,
        layout: Layout,
        monomials: Vec<u64>,
        mut coefficients: Vec<C>,
    ) -> Self {
        let width = layout.words();
        if monomials.chunks_exact(width).is_sorted_by(|a, b| a > b)
            && !coefficients.iter().any(|c| ring.is_zero(c))
        {
            return Self::from_sorted(layout, monomials, coefficients);
        }
        let monomial = |index: usize| &monomials[index * width..][..width];
        let order = descending_order(&monomials, width);
        let mut sorted = Self::from_sorted(layout, Vec::new(), Vec::new());
        sorted.monomials.reserve(monomials.len());
        sorted.coefficients.reserve(coefficients.len());
        for run in order.chunk_by(|a, b| a.0 == b.0 && monomial(a.1) == monomial(b.1)) {
            let first = std::mem::replace(&mut coefficients[run[0].1], ring.zero());
            let sum =
                run[1..].iter().fold(first, |sum, term| ring.add(&sum, &coefficients[term.1]));
            if !ring.is_zero(&sum) {
                sorted.monomials.extend_from_slice(monomial(run[0].1));
                sorted.coefficients.push(sum);
            }
        }
        sorted
    }

    /// From exponent vectors and coefficients in any order.
    pub fn from_terms<R: Ring<Elem = C>, E: AsRef<[u32]>>(
        ring: &R,
        variables: usize,
        terms: impl IntoIterator<Item = (E, C)>,
    ) -> Result<Self> {
        let mut loose = Self::zero(variables);
        for (exponents, coefficient) in terms {
            loose.push_loose(exponents.as_ref(), coefficient)?;
        }
        Ok(Self::from_packed(ring, loose.layout, loose.monomials, loose.coefficients))
    }

    /// Appends a term without regard to order, and widens the layout if it must.
    pub(super) fn push_loose(&mut self, exponents: &[u32], coefficient: C) -> Result<()> {
        let degree = exponents.iter().copied().max().unwrap_or(0);
        if degree > self.layout.max_exponent() {
            *self = self.in_layout(Layout::new(self.variables(), degree.into())?).into_owned();
        }
        self.layout.pack(exponents.iter().copied(), &mut self.monomials);
        self.coefficients.push(coefficient);
        Ok(())
    }

    /// The same polynomial in a layout that holds its exponents.
    pub fn in_layout(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        let mut monomials = Vec::with_capacity(self.len() * layout.words());
        (0..self.len()).for_each(|term| layout.pack(self.exponents(term), &mut monomials));
        Cow::Owned(Self::from_sorted(layout, monomials, self.coefficients.clone()))
    }

    /// The image in `ring` under `map`; terms that vanish are dropped.
    pub fn map<R: Ring>(&self, ring: &R, map: impl FnMut(&C) -> R::Elem) -> Poly<R::Elem> {
        let mut coefficients: Vec<R::Elem> = self.coefficients.iter().map(map).collect();
        if !coefficients.iter().any(|c| ring.is_zero(c)) {
            return Poly::from_sorted(self.layout, self.monomials.clone(), coefficients);
        }
        let kept = (0..self.len()).filter(|&term| !ring.is_zero(&coefficients[term]));
        let monomials = kept.flat_map(|term| self.monomial(term)).copied().collect();
        coefficients.retain(|c| !ring.is_zero(c));
        Poly::from_sorted(self.layout, monomials, coefficients)
    }
}

/// The first word and the index of each monomial, greatest monomial first.
pub(super) fn descending_order(monomials: &[u64], width: usize) -> Vec<(u64, usize)> {
    let monomial = |index: usize| &monomials[index * width..][..width];
    let mut order: Vec<(u64, usize)> = monomials.iter().step_by(width).copied().zip(0..).collect();
    order.sort_unstable_by_key(|&(first, _)| !first);
    if width > 1 {
        for run in order.chunk_by_mut(|a, b| a.0 == b.0) {
            run.sort_unstable_by(|a, b| monomial(b.1).cmp(monomial(a.1)));
        }
    }
    order
}

impl<C> Poly<C> {
    #[inline]
    pub fn layout(&self) -> Layout {
        self.layout
    }

    #[inline]
    pub fn variables(&self) -> usize {
        self.layout.variables()
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Zero is constant too.
    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.monomial(0).iter().all(|&word| word == 0)
    }

    /// The leading coefficient comes first.
    #[inline]
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// All monomials, packed one after another.
    #[inline]
    pub fn monomials(&self) -> &[u64] {
        &self.monomials
    }

    #[inline]
    pub fn monomial(&self, term: usize) -> &[u64] {
        let width = self.layout.words();
        &self.monomials[term * width..][..width]
    }

    #[inline]
    pub fn exponent(&self, term: usize, variable: usize) -> u32 {
        self.layout.exponent(self.monomial(term), variable)
    }

    pub fn exponents(&self, term: usize) -> impl ExactSizeIterator<Item = u32> {
        self.layout.unpack(self.monomial(term))
    }
}

impl<C: Ord> Ord for Poly<C> {
    /// The canonical order of factors: fewer terms first, then by monomials, greater first,
    /// then by coefficients.
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let by_monomial = |term| other.exponents(term).cmp(self.exponents(term));
        let by_monomials = || (0..self.len()).map(by_monomial).find(|order| order.is_ne());
        (self.len().cmp(&other.len()))
            .then_with(|| by_monomials().unwrap_or(self.coefficients.cmp(&other.coefficients)))
    }
}

impl<C: Ord> PartialOrd for Poly<C> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<C: PartialEq> PartialEq for Poly<C> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
            && if self.layout == other.layout {
                self.monomials == other.monomials
            } else {
                (0..self.len()).all(|term| self.exponents(term).eq(other.exponents(term)))
            }
    }
}

impl<C: Eq> Eq for Poly<C> {}
