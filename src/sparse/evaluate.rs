//! Values of a polynomial and of its monomials at a point.

use super::Poly;
use crate::arith::Ring;

impl<C> Poly<C> {
    /// The value of each monomial, without its coefficient, in any ring.
    pub fn monomial_values<R: Ring>(&self, ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
        let (layout, one) = (self.layout, ring.one());
        let lanes = 64 / layout.bits() as usize;
        let tabulate = |(base, degree): (&R::Elem, u32)| {
            ring.powers(base, (degree as usize).min(4 * self.len()).min(1 << 16) + 1)
        };
        let tables: Vec<_> = point.iter().zip(self.degrees()).map(tabulate).collect();
        // Sorted neighbours share their first variables, so the products over those are kept,
        // each with the number of variables it covers.
        let mut prefixes: Vec<(usize, R::Elem)> = Vec::new();
        let value = |term: usize| {
            let monomial = self.monomial(term);
            let before = self.monomial(term.saturating_sub(1));
            let changed = (0..monomial.len()).find(|&word| monomial[word] != before[word]);
            let shared = changed.map_or(0, |word| {
                word * lanes
                    + ((monomial[word] ^ before[word]).leading_zeros() / layout.bits()) as usize
            });
            prefixes.truncate(prefixes.partition_point(|(covered, _)| *covered <= shared));
            for variable in shared..layout.variables() {
                let exponent = layout.exponent(monomial, variable);
                if exponent > 0 {
                    let prefix = prefixes.last().map_or(&one, |(_, product)| product);
                    let product = match tables[variable].get(exponent as usize) {
                        Some(power) => ring.mul(prefix, power),
                        None => ring.mul(prefix, &ring.pow(&point[variable], exponent.into())),
                    };
                    prefixes.push((variable + 1, product));
                }
            }
            prefixes.last().map_or(&one, |(_, product)| product).clone()
        };
        (0..self.len()).map(value).collect()
    }

    pub fn evaluate<R: Ring<Elem = C>>(&self, ring: &R, point: &[C]) -> C {
        let mut sum = ring.zero();
        for (coefficient, value) in self.coefficients.iter().zip(self.monomial_values(ring, point))
        {
            ring.add_product(&mut sum, coefficient, &value);
        }
        sum
    }
}
