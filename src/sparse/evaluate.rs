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
        let mut entries = Vec::with_capacity(buffer.len());
        let mut apply = |form: &mut [u64], base: &R::Elem, table: &[R::Elem]| {
            let entry = |&index: &u64| {
                table.get(index as usize).cloned().unwrap_or_else(|| ring.pow(base, index))
            };
            for (block, values) in values.chunks_mut(BLOCK).enumerate() {
                let terms = block * BLOCK..block * BLOCK + values.len();
                entries.clear();
                entries.extend(self.weigh(terms, form, &mut buffer).iter().map(entry));
                ring.mul_each(values, &entries);
            }
            form.fill(0);
        };
        let degrees = self.degrees();
        let counts = |&variable: &usize| degrees[variable] > 0 && point[variable] != ring.one();
        let mut used = (0..self.variables()).filter(counts).peekable();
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
                apply(&mut form, base, &table);
                table.truncate(1);
            }
        }
        values
    }

    pub fn term_values<R: Ring<Elem = C>>(&self, ring: &R, point: &[C]) -> Vec<C> {
        let mut values = self.monomial_values(ring, point);
        ring.mul_each(&mut values, &self.coefficients);
        values
    }

    pub fn evaluate<R: Ring<Elem = C>>(&self, ring: &R, point: &[C]) -> C {
        self.term_values(ring, point).iter().fold(ring.zero(), |sum, value| ring.add(&sum, value))
    }
}
