//! Arithmetic on the coordinates of GF(p^k) over GF(p).

use super::{FiniteField, Integer};

/// Polynomials over `base` modulo a monic irreducible one. Missing top coordinates are zero.
#[derive(Clone, Debug)]
pub(super) struct Quotient<F: FiniteField> {
    pub base: F,
    pub degree: usize,
    /// The coordinates of `x^degree`, without trailing zeros.
    pub tail: Vec<F::Elem>,
}

impl<F: FiniteField> Quotient<F> {
    pub fn new(base: F, modulus: &[Integer]) -> Self {
        let degree = modulus.len() - 1;
        let used = modulus[..degree].iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1);
        let tail = modulus[..used].iter().map(|c| base.reduce(&-c)).collect();
        Self { base, degree, tail }
    }

    /// Applies an operation of the base field to each pair of coordinates.
    pub fn zip(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        operation: impl Fn(&F, &F::Elem, &F::Elem) -> F::Elem,
    ) -> Vec<F::Elem> {
        let zero = self.base.zero();
        (0..a.len().max(b.len()))
            .map(|i| operation(&self.base, a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero)))
            .collect()
    }

    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let reversed: Vec<F::Elem> = b.iter().rev().cloned().collect();
        let coefficient = |end: usize| {
            let skipped = end.saturating_sub(b.len());
            self.base.dot(&a[skipped..], &reversed[b.len().saturating_sub(end)..])
        };
        let mut product: Vec<F::Elem> = (1..a.len() + b.len()).map(coefficient).collect();
        self.fold(&mut product);
        product.truncate(self.degree);
        product
    }

    /// Leaves the remainder of a polynomial in its lowest coefficients.
    pub fn fold(&self, polynomial: &mut [F::Elem]) {
        for top in (self.degree..polynomial.len()).rev() {
            let (lower, upper) = polynomial.split_at_mut(top);
            self.base.add_scaled(&mut lower[top - self.degree..], &upper[0], &self.tail);
        }
    }

    /// Euclid's algorithm, one leading term at a time. Zero gives zero.
    pub fn inv(&self, a: &[F::Elem]) -> Vec<F::Elem> {
        let base = &self.base;
        let trim = |f: &mut Vec<F::Elem>| while f.pop_if(|top| base.is_zero(top)).is_some() {};
        let (mut r0, mut r1) = (self.tail.clone(), a.to_vec());
        r0.resize(self.degree, base.zero());
        r0.push(base.int(-1));
        trim(&mut r1);
        let mut t0 = vec![base.zero(); self.degree];
        let mut t1 = t0.clone();
        t1[0] = base.one();
        while let Some(lead) = r1.last() {
            let inverse = base.inv(lead);
            if r1.len() == 1 {
                base.scale(&mut t1, &inverse);
                return t1;
            }
            while let Some(shift) = r0.len().checked_sub(r1.len()) {
                let factor = base.neg(&base.mul(&r0[r0.len() - 1], &inverse));
                base.add_scaled(&mut r0[shift..], &factor, &r1);
                base.add_scaled(&mut t0[shift..], &factor, &t1);
                trim(&mut r0);
            }
            (r0, r1, t0, t1) = (r1, r0, t1, t0);
        }
        Vec::new()
    }

    pub fn encode(&self, a: &[F::Elem]) -> Integer {
        let p = self.base.characteristic();
        a.iter().rfold(Integer::ZERO, |code, digit| &(&code * &p) + &self.base.encode(digit))
    }

    pub fn decode(&self, code: &Integer) -> Vec<F::Elem> {
        code.digits(&self.base.characteristic()).iter().map(|c| self.base.decode(c)).collect()
    }
}
