//! Between terms and their power sums `sums[j] = sum of value * node^j`.

use crate::arith::FiniteField;

use crate::dense::{self, PointTree};

/// The first `count` power sums.
pub(crate) fn power_sums<F: FiniteField>(
    field: &F,
    values: &[F::Elem],
    nodes: &[F::Elem],
    count: usize,
) -> Vec<F::Elem> {
    let mut sums = vec![field.zero(); count];
    if !dense::tree_pays(field, nodes.len(), count) {
        field.add_power_sums(&mut sums, &mut values.to_vec(), nodes);
        return sums;
    }
    for (values, nodes) in values.chunks(count).zip(nodes.chunks(count)) {
        let tree = PointTree::new(field, nodes);
        let numerator = dense::reversed(&tree.numerator(field, values));
        let denominator = dense::reversed(tree.vanishing());
        let series = dense::series_quotient(field, &numerator, &denominator, count);
        field.add_scaled(&mut sums, &field.one(), &series);
    }
    sums
}

/// A transposed Vandermonde system, prepared for several right-hand sides.
pub(crate) struct Vandermonde<'a, F: FiniteField> {
    tree: PointTree<'a, F>,
    weights: Vec<F::Elem>,
}

impl<'a, F: FiniteField> Vandermonde<'a, F> {
    /// `None` if two nodes are equal.
    pub fn new(field: &F, nodes: &'a [F::Elem]) -> Option<Self> {
        let tree = PointTree::new(field, nodes);
        Some(Self { weights: tree.weights(field)?, tree })
    }

    /// The values that go with the nodes, from one sum for each node. Further sums are ignored.
    pub fn solve(&self, field: &F, sums: &[F::Elem]) -> Vec<F::Elem> {
        let mut values = self.tree.evaluate_fraction(field, &sums[..self.weights.len()]);
        field.mul_each(&mut values, &self.weights);
        values
    }

    /// Whether there are enough sums, and those beyond that number agree with the others.
    pub fn admits(&self, field: &F, sums: &[F::Elem]) -> bool {
        let count = self.weights.len();
        if sums.len() <= count {
            return sums.len() == count;
        }
        let product =
            dense::mul_low(field, &dense::reversed(self.tree.vanishing()), sums, sums.len());
        product[count..].iter().all(|error| field.is_zero(error))
    }
}

/// The values that go with `nodes`. `None` if two nodes are equal, if there are fewer sums
/// than nodes, or if the sums beyond that number disagree.
pub(crate) fn solve_vandermonde<F: FiniteField>(
    field: &F,
    nodes: &[F::Elem],
    sums: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    let system = Vandermonde::new(field, nodes)?;
    system.admits(field, sums).then(|| system.solve(field, sums))
}
