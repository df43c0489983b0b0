//! The power sums of the slices: the hot loop of the engine.

use super::curve::blocks;
use super::image::Image;
use super::{Attempt, Input};
use crate::arith::FiniteField;
use crate::base::Result;

/// For each order `j` and height, the sum of `value * node^j` over the terms of that height,
/// where a term's node is a linear form in its exponents less those of the top.
pub(super) struct Jets<'a, F: FiniteField> {
    image: &'a Image<'a, F>,
    shards: Vec<Shard<F::Elem>>,
    /// The inverse of the top's value, by which all sums are scaled.
    scale: F::Elem,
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
        let (field, Attempt { input, curve, context, .. }) = (image.field, image.attempt);
        let at_top = |form: &[u64]| Input::weigh(form, input.f.exponents(curve.top));
        let (top_node, top_mark) = (at_top(form), marks.map_or(0, at_top));
        let shards = context.map(image.shares(), |terms| {
            let mut starts = vec![0; curve.degree + 2];
            curve.heights[terms.clone()]
                .iter()
                .for_each(|&height| starts[usize::from(height) + 1] += 1);
            (1..starts.len()).for_each(|height| starts[height] += starts[height - 1]);
            let (mut next, zeros) = (starts.clone(), || vec![field.zero(); terms.len()]);
            let mut shard =
                Shard { starts, values: zeros(), nodes: zeros(), terms: vec![0; terms.len()] };
            image.scan(terms, form, |block, values, weights| {
                if let Some(marks) = marks {
                    let mut buffer = vec![0; block.len()];
                    for (value, mark) in
                        values.iter_mut().zip(input.f.weigh(block.clone(), marks, &mut buffer))
                    {
                        *value = field.mul(value, &field.int(mark.wrapping_sub(top_mark) as i64));
                    }
                }
                let heights = &curve.heights[block.clone()];
                for (((term, value), weight), &height) in
                    block.zip(values).zip(weights).zip(heights)
                {
                    let slot = next[usize::from(height)];
                    next[usize::from(height)] += 1;
                    shard.values[slot] = value.clone();
                    shard.nodes[slot] = field.int(weight.wrapping_sub(top_node) as i64);
                    shard.terms[slot] = term as u32;
                }
            });
            shard
        });
        let mut scale = field.zero();
        image.scan(curve.top..curve.top + 1, &[], |_, values, _| scale = field.inv(&values[0]));
        Self { image, shards, scale, rows: Vec::new() }
    }

    /// Computes the sums of all orders below `orders`.
    pub fn extend_to(&mut self, orders: usize) -> Result<()> {
        // Between two checks for cancellation.
        const MOST_PRODUCTS: usize = 1 << 27;
        let (field, Attempt { input, curve, context, .. }) = (self.image.field, self.image.attempt);
        let width = curve.degree + 1;
        while self.rows.len() < orders * width {
            context.check()?;
            let count =
                (orders - self.rows.len() / width).min(8.max(MOST_PRODUCTS / input.f.len()));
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
            let start = self.rows.len();
            for order in 0..count {
                let total = |at: usize| {
                    sums.iter().fold(field.zero(), |total, sums| field.add(&total, &sums[at]))
                };
                self.rows.extend((0..width).map(|height| total(height * count + order)));
            }
            field.scale(&mut self.rows[start..], &self.scale);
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
