//! Products by short factors in machine words.
//!
//! Nearly all the work of a sum is to multiply numerators by letters of two to five terms. Merging
//! shifted copies does that with no table to set up, and with no conversion between two factors.

use super::P;
use crate::arith::Integers;
use crate::sparse::{Layout, Poly};

/// A merge for each term of the factor is slower than a table beyond this length.
const SHORT: usize = 10;

/// A monomial and its coefficient.
type Term = (u64, i64);

/// An integer polynomial whose monomials and coefficients each fit a word.
pub(super) struct WordPoly {
    layout: Layout,
    /// In descending order.
    terms: Vec<Term>,
}

impl WordPoly {
    pub fn new(poly: &P) -> Option<Self> {
        if poly.layout().words() > 1 {
            return None;
        }
        let mut terms = Vec::with_capacity(poly.len());
        for (&monomial, coefficient) in poly.monomials().iter().zip(poly.coefficients()) {
            terms.push((monomial, coefficient.to_i64()?));
        }
        Some(Self { layout: poly.layout(), terms })
    }

    pub fn is_short(factor: &P) -> bool {
        factor.len() <= SHORT
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// `None` if a coefficient or an exponent of the product might not fit.
    pub fn times(&self, factor: &P) -> Option<Self> {
        let factor = Self::new(factor).filter(|factor| factor.layout == self.layout)?;
        let sum = |total: u64, term: &Term| total.checked_add(term.1.unsigned_abs());
        let largest = self.terms.iter().fold(0, |bits, term| bits | term.1.unsigned_abs());
        i64::try_from(factor.terms.iter().try_fold(0, sum)?.checked_mul(largest)?).ok()?;
        let (mut product, mut spare) = (Vec::new(), Vec::new());
        for &term in &factor.terms {
            add_multiple(&product, &self.terms, term, &mut spare);
            std::mem::swap(&mut product, &mut spare);
        }
        // Two exponents cannot carry out of their lane, so one that is too large shows in its guard.
        let lanes = product.iter().fold(0, |lanes, term| lanes | term.0);
        product.retain(|term| term.1 != 0);
        (lanes & self.layout.guards() == 0).then_some(Self { layout: self.layout, terms: product })
    }

    pub fn into_poly(self) -> P {
        let monomials = self.terms.iter().map(|term| term.0).collect();
        let coefficients = self.terms.iter().map(|term| term.1.into()).collect();
        Poly::from_packed(&Integers, self.layout, monomials, coefficients)
    }
}

/// `out = a + b * term`. The order of the two is random, so the loop has no branch on it.
fn add_multiple(a: &[Term], b: &[Term], (shift, scale): Term, out: &mut Vec<Term>) {
    out.clear();
    out.reserve(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while let (Some(&(left, c)), Some(&(right, d))) = (a.get(i), b.get(j)) {
        let (takes_a, takes_b) = (left >= right + shift, left <= right + shift);
        let sum = (c & -i64::from(takes_a)) + ((d * scale) & -i64::from(takes_b));
        out.push((left.max(right + shift), sum));
        (i, j) = (i + usize::from(takes_a), j + usize::from(takes_b));
    }
    out.extend_from_slice(&a[i..]);
    out.extend(b[j..].iter().map(|&(monomial, d)| (monomial + shift, d * scale)));
}
