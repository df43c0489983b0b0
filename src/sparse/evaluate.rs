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
        if self.has_few_variables_in_a_term() {
            return self.products_of_powers(ring, point);
        }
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

    /// Whether most words of a monomial are zero, judged by a sample.
    fn has_few_variables_in_a_term(&self) -> bool {
        const FEWEST_WORDS: usize = 6;
        let (width, sample) = (self.layout.words(), (0..self.len()).step_by(self.len() / 16 + 1));
        let used = |term| self.monomial(term).iter().filter(|&&word| word != 0).count();
        width >= FEWEST_WORDS && 2 * sample.clone().map(used).sum::<usize>() < width * sample.len()
    }

    /// [`monomial_values`](Self::monomial_values) with one product for each variable in a term.
    fn products_of_powers<R: Ring>(&self, ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
        const LISTED: u32 = 32;
        let powers = |(base, degree): (_, u32)| ring.powers(base, degree.min(LISTED) as usize + 1);
        let tables: Vec<_> = point.iter().zip(self.degrees()).map(powers).collect();
        let (bits, lanes) = (self.layout.bits(), 64 / self.layout.bits() as usize);
        let value = |monomial: &[u64]| {
            let mut value = ring.one();
            for (index, mut word) in monomial.iter().copied().enumerate() {
                while word != 0 {
                    let lane = word.leading_zeros() / bits;
                    let (variable, shift) = (index * lanes + lane as usize, 64 - (lane + 1) * bits);
                    value = match tables[variable].get((word >> shift) as usize) {
                        Some(power) => ring.mul(&value, power),
                        None => ring.mul(&value, &ring.pow(&point[variable], word >> shift)),
                    };
                    word &= (1 << shift) - 1;
                }
            }
            value
        };
        self.monomials.chunks_exact(self.layout.words()).map(value).collect()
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
