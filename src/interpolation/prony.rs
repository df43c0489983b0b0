//! Between terms and their power sums `sums[j] = sum of value * node^j`.

use super::Recurrence;
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};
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

/// The values that go with `nodes`. `None` if two nodes are equal, if there are fewer sums
/// than nodes, or if the sums beyond that number disagree.
pub(crate) fn solve_vandermonde<F: FiniteField>(
    field: &F,
    nodes: &[F::Elem],
    sums: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    let tree = PointTree::new(field, nodes);
    let product = dense::mul_low(field, &dense::reversed(tree.vanishing()), sums, sums.len());
    let (numerator, errors) = product.split_at_checked(nodes.len())?;
    if errors.iter().any(|error| !field.is_zero(error)) {
        return None;
    }
    tree.residues(field, &tree.evaluate(field, &dense::reversed(numerator)))
}

/// The `(node, value)` pairs with these power sums, if at most `sums.len() / 2` pairs have them.
pub(crate) fn prony<F: FiniteField>(
    field: &F,
    sums: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<(F::Elem, F::Elem)>>> {
    let Some(polynomial) = characteristic_polynomial(field, sums) else { return Ok(None) };
    let nodes = dense::roots(field, &polynomial, rng, context)?;
    if nodes.len() + 1 < polynomial.len() {
        return Ok(None);
    }
    let values = solve_vandermonde(field, &nodes, &sums[..nodes.len()]);
    Ok(values.map(|values| nodes.into_iter().zip(values).collect()))
}

fn characteristic_polynomial<F: FiniteField>(field: &F, sums: &[F::Elem]) -> Option<Vec<F::Elem>> {
    if dense::tree_pays(field, sums.len(), sums.len()) {
        return dense::minimal_polynomial(field, sums);
    }
    let mut recurrence = Recurrence::new(field);
    sums.iter().for_each(|sum| recurrence.push(field, sum.clone()));
    (2 * recurrence.order() <= sums.len()).then(|| recurrence.polynomial(field))
}
