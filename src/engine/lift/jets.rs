//! The power sums of the slices: the hot loop of the engine.

use super::curve::blocks;
use super::image::Image;
use super::{Attempt, Problem};
use crate::arith::FiniteField;
use crate::base::Result;

/// For each order `j` and height, the sum of `value * node^j` over the terms of that height,
/// where a term's node is a linear form in its exponents less those of the top.
pub(super) struct Jets<'a, F: FiniteField> {
    image: &'a Image<'a, F>,
    shards: Vec<Shard<F::Elem>>,
    /// The sums of all heights, one order after another.
    rows: Vec<F::Elem>,
}

/// One thread's terms, sorted by height.
struct Shard<E> {
    starts: Vec<usize>,
    /// Multiplied by the nodes once for each order that was summed.
    values: Vec<E>,
    nodes: Vec<E>,
    terms: Vec<u32>,
}

impl<'a, F: FiniteField> Jets<'a, F> {
    /// `form` gives the nodes. With `marks`, each value is multiplied by that form as well.
    pub fn new(image: &'a Image<'a, F>, form: &[u64], marks: Option<&[u64]>) -> Self {
        let (field, Attempt { problem, curve, context, .. }) = (image.field, image.attempt);
        let top_node = Problem::weigh(form, problem.f.exponents(curve.top));
        let marks = marks.map(|marks| problem.f.weights(marks));
        let shards = context.map(image.shares(), |terms| {
            let mut starts = vec![0; curve.degree + 2];
            curve.heights[terms.clone()]
                .iter()
                .for_each(|&height| starts[usize::from(height) + 1] += 1);
            (1..starts.len()).for_each(|height| starts[height] += starts[height - 1]);
            let (mut next, zeros) = (starts.clone(), || vec![field.zero(); terms.len()]);
            let mut shard =
                Shard { starts, values: zeros(), nodes: zeros(), terms: vec![0; terms.len()] };
            image.scan(terms, form, |term, height, value, weight| {
                let slot = next[height];
                next[height] += 1;
                shard.values[slot] = value.clone();
                shard.nodes[slot] = field.int(weight.wrapping_sub(top_node) as i64);
                shard.terms[slot] = term as u32;
            });
            if let Some(marks) = &marks {
                for (value, &term) in shard.values.iter_mut().zip(&shard.terms) {
                    let mark = marks[term as usize].wrapping_sub(marks[curve.top]);
                    *value = field.mul(value, &field.int(mark as i64));
                }
            }
            shard
        });
        Self { image, shards, rows: Vec::new() }
    }

    /// Computes the sums of all orders below `orders`.
    pub fn extend_to(&mut self, orders: usize) -> Result<()> {
        // Between two checks for cancellation.
        const MOST_PRODUCTS: usize = 1 << 28;
        let (field, Attempt { problem, curve, context, .. }) =
            (self.image.field, self.image.attempt);
        let width = curve.degree + 1;
        while self.rows.len() < orders * width {
            context.check()?;
            let done = self.rows.len() / width;
            // Once the terms have left the cache, fetching them costs as much as many orders do.
            let is_memory_bound = problem.f.len() > 30_000 && field.order().bits() <= 50;
            let ahead = if is_memory_bound { 16 + done.min(48) } else { 0 };
            let count = (orders - done).max(ahead).min(8.max(MOST_PRODUCTS / problem.f.len()));
            let sums = context.map(self.shards.iter_mut().collect(), |shard| {
                let mut sums = vec![field.zero(); width * count];
                for (ends, sums) in shard.starts.windows(2).zip(sums.chunks_mut(count)) {
                    let slice = ends[0]..ends[1];
                    field.add_power_sums(
                        sums,
                        &mut shard.values[slice.clone()],
                        &shard.nodes[slice],
                    );
                }
                sums
            });

            for order in 0..count {
                let total = |at: usize| {
                    sums.iter().fold(field.zero(), |total, sums| field.add(&total, &sums[at]))
                };
                self.rows.extend((0..width).map(|height| total(height * count + order)));
            }
        }
        Ok(())
    }

    pub fn row(&self, order: usize) -> &[F::Elem] {
        let width = self.image.attempt.curve.degree + 1;
        &self.rows[order * width..][..width]
    }

    /// The number of terms of the input at `height`.
    pub fn thickness(&self, height: usize) -> usize {
        self.shards.iter().map(|shard| shard.starts[height + 1] - shard.starts[height]).sum()
    }

    /// The nodes and indices of the terms at `height` whose nodes are roots of `polynomial`.
    pub fn roots_among_terms(
        &self,
        height: usize,
        polynomial: &[F::Elem],
    ) -> Vec<(F::Elem, usize)> {
        let field = self.image.field;
        let mut found = Vec::new();
        for shard in &self.shards {
            for block in blocks(shard.starts[height]..shard.starts[height + 1]) {
                let values = field.horner(polynomial, &shard.nodes[block.clone()]);
                let roots = block.zip(values).filter(|(_, value)| field.is_zero(value));
                found.extend(
                    roots.map(|(slot, _)| (shard.nodes[slot].clone(), shard.terms[slot] as usize)),
                );
                if found.len() + 1 >= polynomial.len() {
                    return found;
                }
            }
        }
        found
    }
}
