//! Power sums whose nodes are among some candidates.

use crate::arith::FiniteField;
use crate::engine::stepwise::attempt::{Attempt, Unlucky};
use crate::interpolation::{Recurrence, solve_vandermonde};

/// Places in a list of nodes, each with its value.
pub(super) type Solution<E> = Vec<(usize, E)>;

/// The terms behind `sums`, once there is a sum for each candidate or two for each term.
pub(super) fn solve<F: FiniteField>(
    field: &F,
    sums: &Recurrence<F>,
    candidates: &[F::Elem],
) -> Attempt<Option<Solution<F::Elem>>> {
    // Any 2t sums obey some recurrence of order t. Its roots are sought only if that is cheap.
    const SHORT: usize = 8;
    let mut places: Vec<usize> = (0..candidates.len()).collect();
    if sums.len() < candidates.len() {
        if 2 * sums.order() + usize::from(sums.len() > SHORT) > sums.len() {
            return Ok(None);
        }
        let values = field.horner(&sums.polynomial(field), candidates);
        places.retain(|&place| field.is_zero(&values[place]));
        if places.len() != sums.order() {
            return Ok(None);
        }
    }
    solve_at(field, sums.values(), candidates, places).map(Some)
}

/// The terms behind `sums`, whose nodes are the candidates at these `places`.
pub(super) fn solve_at<F: FiniteField>(
    field: &F,
    sums: &[F::Elem],
    candidates: &[F::Elem],
    places: Vec<usize>,
) -> Attempt<Solution<F::Elem>> {
    if places.is_empty() {
        return Err(Unlucky);
    }
    let nodes: Vec<_> = places.iter().map(|&place| candidates[place].clone()).collect();
    let values = solve_vandermonde(field, &nodes, sums).ok_or(Unlucky)?;
    Ok(places.into_iter().zip(values).filter(|(_, value)| !field.is_zero(value)).collect())
}
