//! Values of a polynomial and of its monomials at a point.

use super::Poly;
use crate::arith::Ring;

/// Terms evaluated at a time, so that their values stay in the cache.
const BLOCK: usize = 1024;

impl<C> Poly<C> {
    /// The value of each monomial, without its coefficient, in any ring.
    ///
    /// Variables are taken in groups, with a table of all monomials in each, so that a term costs
    /// one product for each group.
    pub fn monomial_values<R: Ring>(&self, ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
        let mut values = vec![ring.one(); self.len()];
        let (mut form, mut table) = (vec![0; self.variables()], vec![ring.one()]);
        let (room, mut buffer) = ((self.len() / 4).min(1 << 12), vec![0; self.len().min(BLOCK)]);
        let mut apply = |form: &mut [u64], power: &dyn Fn(u64) -> R::Elem, table: &[R::Elem]| {
            for (block, values) in values.chunks_mut(BLOCK).enumerate() {
                let terms = block * BLOCK..block * BLOCK + values.len();
                for (value, &index) in values.iter_mut().zip(self.weigh(terms, form, &mut buffer)) {
                    *value = match table.get(index as usize) {
                        Some(entry) => ring.mul(value, entry),
                        None => ring.mul(value, &power(index)),
                    };
                }
            }
            form.fill(0);
        };
        let degrees = self.degrees();
        let mut used = (0..self.variables()).filter(|&variable| degrees[variable] > 0).peekable();
        while let Some(variable) = used.next() {
            let (base, stride) = (&point[variable], table.len());
            form[variable] = stride as u64;
            // Only a variable that is alone in its group has powers beyond the table.
            let listed = (degrees[variable] as usize).min(4 * self.len()).min(1 << 16);
            for index in 0..stride * listed {
                table.push(ring.mul(&table[index], base));
            }
            let joins = |&next: &usize| table.len() * (degrees[next] as usize + 1) <= room;
            if !used.peek().is_some_and(joins) {
                apply(&mut form, &|exponent| ring.pow(base, exponent), &table);
                table.truncate(1);
            }
        }
        values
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
