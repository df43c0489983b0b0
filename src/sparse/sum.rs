//! Sums and constant multiples.

use std::cmp::Ordering;

use super::Poly;
use crate::arith::Ring;

impl<C: Clone> Poly<C> {
    pub fn add<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        let layout = self.layout.join(other.layout);
        let (a, b) = (self.in_layout(layout), other.in_layout(layout));
        let mut sum = Self::from_sorted(layout, Vec::new(), Vec::new());
        sum.monomials.reserve(a.monomials.len() + b.monomials.len());
        sum.coefficients.reserve(a.len() + b.len());
        let (mut i, mut j) = (0, 0);
        while i < a.len() && j < b.len() {
            let order = a.monomial(i).cmp(b.monomial(j));
            let (monomial, coefficient) = match order {
                Ordering::Greater => (a.monomial(i), a.coefficients[i].clone()),
                Ordering::Less => (b.monomial(j), b.coefficients[j].clone()),
                Ordering::Equal => {
                    (a.monomial(i), ring.add(&a.coefficients[i], &b.coefficients[j]))
                }
            };
            if !ring.is_zero(&coefficient) {
                sum.monomials.extend_from_slice(monomial);
                sum.coefficients.push(coefficient);
            }
            (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
        }
        for (rest, start) in [(&a, i), (&b, j)] {
            sum.monomials.extend_from_slice(&rest.monomials[start * layout.words()..]);
            sum.coefficients.extend_from_slice(&rest.coefficients[start..]);
        }
        sum
    }

    pub fn sub<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        self.add(ring, &other.neg(ring))
    }

    pub fn neg<R: Ring<Elem = C>>(&self, ring: &R) -> Self {
        self.map(ring, |c| ring.neg(c))
    }

    pub fn scale<R: Ring<Elem = C>>(&self, ring: &R, factor: &C) -> Self {
        self.map(ring, |c| ring.mul(c, factor))
    }
}
