//! How long an expansion must be, so that a hopeless one is refused before it starts.
//!
//! If a polynomial's exponents span d dimensions, the sums of k of them are at least C(k + d, d)
//! points. For d + 1 terms in characteristic zero these are exactly the terms of the k-th power.
//! Otherwise terms could cancel, so this is an estimate, which is kept on the low side.

use super::EXPANSION_BUDGET;
use crate::arith::{Integer, Ring, WordField};
use crate::base::{Context, Result, StableSort};
use crate::blackbox::bounds::multisets;
use crate::dense::matrix;
use crate::expression::{Expression, Node};
use crate::sparse::Poly;

/// Distinct factors in the same variables may be conjugates, in whose product most terms cancel.
const CANCELLATION: f64 = 64.0;

impl Expression {
    /// Zero if nothing is known.
    pub fn expected_terms(&self, context: &Context) -> Result<f64> {
        if !self.bounds().is_polynomial() {
            return Ok(0.0);
        }
        let pieces = self.pieces()?;
        let [(sum, 1)] = &pieces[..] else { return self.terms_of_product(&pieces, context) };
        let Node::Sum(summands) = &sum.nodes[sum.root()] else { return Ok(0.0) };
        // Each term of the other summands cancels at most one of the longest.
        let most_terms = |&(id, _): &(usize, bool)| (sum.part(id).bounds().numerator.terms, id);
        let mut summands: Vec<_> = summands.iter().map(most_terms).collect();
        summands.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, longest)) = summands.pop() else { return Ok(0.0) };
        let terms = self.terms_of_product(&sum.part(longest).pieces()?, context)?;
        Ok((terms - summands.iter().map(|summand| summand.0).sum::<f64>()).max(0.0))
    }

    fn terms_of_product(&self, pieces: &[(Self, u64)], context: &Context) -> Result<f64> {
        let p = self.field.characteristic().to_u64().filter(|&p| p > 0).unwrap_or(u64::MAX);
        let (mut powers, mut degree) = (Vec::new(), 0u64);
        for (piece, exponent) in pieces {
            let base = piece.expand(EXPANSION_BUDGET / 64 / pieces.len() as u64, context)?;
            let Some(base) = base.filter(|base| !base.is_zero()) else { return Ok(0.0) };
            let (f, dimension) = (base.numerator(), dimension(base.numerator()));
            degree = degree.saturating_add(f.total_degree().saturating_mul(*exponent));
            let terms = if f.len() == dimension + 1 {
                // In characteristic p, each digit of the exponent acts on its own (Lucas).
                let quotients =
                    std::iter::successors(Some(*exponent), |e| (*e >= p).then(|| e / p));
                quotients.map(|e| multisets(f.len() as f64, (e % p) as f64)).product()
            } else if f.total_degree().saturating_mul(*exponent) < p {
                multisets(dimension as f64 + 1.0, *exponent as f64)
            } else {
                1.0
            };
            powers.push((terms, dimension, *exponent, f.degrees()));
        }
        // The terms of factors that share no variable multiply.
        powers.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut used, mut apart) = (vec![false; self.variables.len()], 1.0);
        for (terms, _, _, degrees) in &powers {
            if used.iter().zip(degrees).all(|(&used, &degree)| !used || degree == 0) {
                used.iter_mut().zip(degrees).for_each(|(used, &degree)| *used |= degree > 0);
                apart *= terms;
            } else if degree >= p {
                // From degree p on, distinct factors can multiply to a p-th power, with very few terms.
                return Ok(0.0);
            }
        }
        powers.stable_sort_by_key(|power| !power.1);
        let (mut count, mut together) = (0.0, 0.0f64);
        for (_, dimension, exponent, _) in powers.iter().filter(|_| degree < p) {
            count += *exponent as f64;
            together = together.max(multisets(*dimension as f64 + 1.0, count) / CANCELLATION);
        }
        Ok(together.max(apart))
    }
}

/// A lower bound on the dimension of the Newton polytope, from some of the terms.
fn dimension(f: &Poly<Integer>) -> usize {
    const SAMPLE: usize = 64;
    let field = &WordField::new(65521);
    let edge = |term| {
        let pairs = f.exponents(term).zip(f.exponents(0));
        pairs.map(|(a, b)| field.int(i64::from(a) - i64::from(b))).collect()
    };
    let mut edges = (1..f.len()).step_by(f.len().div_ceil(SAMPLE)).map(edge).collect();
    matrix::row_reduce(field, &mut edges).len()
}
