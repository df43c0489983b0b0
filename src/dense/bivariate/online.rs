//! Products of power series whose terms become known one at a time, at many points side by side.

use crate::arith::FiniteField;
use crate::dense::crossover::long_length;
use crate::dense::multiply::mul_middle;

/// One product of two series that start with 1.
pub(super) struct Product<E> {
    pub operands: [usize; 2],
    /// Its exponent in the whole.
    pub weight: u64,
    /// What the first `settled` entries of the operands add to the next terms, row after row.
    ahead: Vec<E>,
    settled: usize,
}

impl<E: Clone> Product<E> {
    /// Products of pairs that build the product of the leaves to these exponents, by squaring.
    /// Operands number the leaves first and then the products.
    pub fn plan(exponents: Vec<u64>) -> Vec<Self> {
        let (mut products, mut result) = (Vec::new(), None);
        for bit in (0..=exponents.iter().max().map_or(0, |e| e.ilog2())).rev() {
            let leaves = (0..exponents.len()).filter(|&leaf| exponents[leaf] >> bit & 1 == 1);
            for operand in result.into_iter().chain(leaves) {
                result = Some(result.map_or(operand, |so_far| {
                    let (operands, weight) = ([so_far, operand], 1 << bit);
                    products.push(Self { operands, weight, ahead: Vec::new(), settled: 0 });
                    exponents.len() + products.len() - 1
                }));
            }
        }
        products
    }

    /// Adds to `next` the part of the next term that the operands' terms in y, y^2, ... give.
    /// Each term is a row as long as `next`, and each call has one more than the last.
    pub fn add_known_part<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        next: &mut [E],
        [a, b]: [&[E]; 2],
    ) {
        let (width, terms) = (next.len(), a.len() / next.len());
        if terms < 16 * long_length(field) {
            return field.add_convolution(next, a, b);
        }
        // Fast products settle the old terms for a block of calls: n^1.5 steps instead of n^2.
        if a.len() >= self.settled + self.ahead.len() {
            let block = terms.min(16 * terms.isqrt());
            (self.settled, self.ahead) = (a.len(), vec![field.zero(); block * width]);
            for point in 0..width {
                let [a, b] =
                    [a, b].map(|f| f[point..].iter().step_by(width).cloned().collect::<Vec<_>>());
                let sums = mul_middle(field, &a, &b, terms - 1..terms - 1 + block);
                self.ahead[point..].iter_mut().step_by(width).zip(sums).for_each(|(to, c)| *to = c);
            }
        }
        let fresh = a.len() - self.settled;
        field.add_scaled(next, &field.one(), &self.ahead[fresh..]);
        field.add_convolution(next, &a[self.settled..], &b[..fresh]);
        field.add_convolution(next, &a[..fresh], &b[self.settled..]);
    }
}
