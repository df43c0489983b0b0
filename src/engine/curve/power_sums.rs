//! The power sums of the slices: the hot loop of the one lift and of the GCD.

use std::ops::Range;

use super::{Slices, blocks};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};
use crate::dense;

/// Appends the nodes of some terms to a list.
pub(in crate::engine) type Nodes<'a, E> = &'a (dyn Fn(Range<usize>, &mut Vec<E>) + Sync);

/// For each order `j` and height, the sum of `value * node^j` over the terms of that height.
pub(in crate::engine) struct PowerSums<'a, F: FiniteField> {
    field: &'a F,
    slices: &'a Slices,
    context: &'a Context,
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

impl<'a, F: FiniteField> PowerSums<'a, F> {
    pub fn new(
        field: &'a F,
        slices: &'a Slices,
        values: &[F::Elem],
        nodes: Nodes<F::Elem>,
        context: &'a Context,
    ) -> Self {
        let shards = context.map(context.split(values.len(), 5 * values.len()), |terms| {
            let mut starts = vec![0; slices.degree + 2];
            slices.heights[terms.clone()].iter().for_each(|&h| starts[h as usize + 1] += 1);
            (1..starts.len()).for_each(|height| starts[height] += starts[height - 1]);
            let (mut next, zeros) = (starts.clone(), || vec![field.zero(); terms.len()]);
            let mut shard =
                Shard { starts, values: zeros(), nodes: zeros(), terms: vec![0; terms.len()] };
            let mut buffer = Vec::new();
            for block in blocks(terms) {
                nodes(block.clone(), &mut buffer);
                let known = slices.heights[block.clone()].iter().zip(&values[block.clone()]);
                for ((term, (&height, value)), node) in block.zip(known).zip(buffer.drain(..)) {
                    let slot = next[height as usize];
                    next[height as usize] += 1;
                    shard.values[slot] = value.clone();
                    shard.nodes[slot] = node;
                    shard.terms[slot] = term as u32;
                }
            }
            shard
        });
        Self { field, slices, context, shards, rows: Vec::new() }
    }

    /// Computes the sums of all orders below `orders`.
    pub fn extend_to(&mut self, orders: usize) -> Result<()> {
        // Between two checks for cancellation.
        const MOST_PRODUCTS: usize = 1 << 28;
        let Self { field, context, .. } = *self;
        let (width, terms) = (self.slices.degree + 1, self.slices.heights.len());
        while self.rows.len() < orders * width {
            context.check()?;
            let done = self.rows.len() / width;
            // Once the terms have left the cache, fetching them costs as much as many orders do.
            let is_memory_bound = terms > 30_000.max(16 * width) && field.order().bits() <= 50;
            let ahead = if is_memory_bound { 16 + done.min(48) } else { 0 };
            let count = (orders - done).max(ahead).min(8.max(MOST_PRODUCTS / terms));
            let sums = context.map(self.shards.iter_mut().collect(), |shard| {
                let mut sums = vec![field.zero(); width * count];
                for (ends, sums) in shard.starts.windows(2).zip(sums.chunks_mut(count)) {
                    let slice = ends[0]..ends[1];
                    if !slice.is_empty() {
                        let values = &mut shard.values[slice.clone()];
                        field.add_power_sums(sums, values, &shard.nodes[slice]);
                    }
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
        let width = self.slices.degree + 1;
        &self.rows[order * width..][..width]
    }

    /// The number of terms at `height`.
    pub fn thickness(&self, height: usize) -> usize {
        self.shards.iter().map(|shard| shard.starts[height + 1] - shard.starts[height]).sum()
    }

    /// The nodes and indices of the terms at `height` whose nodes are roots of `polynomial`.
    pub fn roots_among_terms(
        &self,
        height: usize,
        polynomial: &[F::Elem],
    ) -> Result<Vec<(F::Elem, usize)>> {
        const BUCKETS: usize = 4096;
        let field = self.field;
        // Where products have no vector kernel, finding the roots can beat trying every node.
        let to_solve = 6 * field.order().bits() * polynomial.len();
        let (mut roots, mut is_taken) = (None, Vec::new());
        if field.degree() > 1 && self.thickness(height) > to_solve {
            let found = dense::roots(field, polynomial, &mut Rng::new(0), self.context)?;
            is_taken.resize(BUCKETS, false);
            field
                .encode_words(&found)
                .iter()
                .for_each(|&code| is_taken[code as usize % BUCKETS] = true);
            roots = Some(found);
        }
        let mut found = Vec::new();
        for shard in &self.shards {
            for block in blocks(shard.starts[height]..shard.starts[height + 1]) {
                let (nodes, terms) = (&shard.nodes[block.clone()], &shard.terms[block]);
                let mut keep = |i: usize| found.push((nodes[i].clone(), terms[i] as usize));
                if let Some(roots) = &roots {
                    let codes = field.encode_words(nodes);
                    let likely =
                        (0..nodes.len()).filter(|&i| is_taken[codes[i] as usize % BUCKETS]);
                    likely.filter(|&i| roots.contains(&nodes[i])).for_each(&mut keep);
                } else {
                    let values = field.horner(polynomial, nodes);
                    (0..nodes.len()).filter(|&i| field.is_zero(&values[i])).for_each(&mut keep);
                }
            }
        }
        Ok(found)
    }
}
