//! The polynomial on an edge of the Newton polytope, and its divisors.

use crate::arith::{Field, Integer, Ring, gcd};
use crate::base::{Context, Result, Rng};
use crate::engine::line::{factor_dense, line_through};
use crate::engine::problem::Problem;
use crate::sparse::Poly;

/// The polynomial on an edge of more steps is not split.
const MOST_STEPS: u64 = 64;

/// The terms on an edge, as a polynomial in the monomial `t` with the exponents `step`.
pub(super) struct Edge {
    pub polynomial: Poly<Integer>,
    /// Its first entry that is not zero is positive.
    pub step: Vec<i64>,
    /// The power of `t` in each term. The last term has none.
    positions: Vec<u64>,
}

impl Edge {
    /// `None` if the `terms` only cast an edge, and are not on a line themselves.
    ///
    /// The step is as long as can be, unless `is_refined`: the factors may have terms between those
    /// of their product, as with `1 - t^2` and `1 + t^3`.
    pub fn new(problem: &Problem, terms: &[usize], is_refined: bool) -> Result<Option<Self>> {
        let polynomial = part(problem, terms)?;
        let Some((mut step, mut positions)) = line_through(&polynomial) else { return Ok(None) };
        let mut stride = positions.iter().copied().fold(0, gcd);
        if is_refined && positions[0] / stride * gcd(stride, 60) <= MOST_STEPS {
            stride /= gcd(stride, 60);
        }
        step.iter_mut().for_each(|entry| *entry *= stride as i64);
        positions.iter_mut().for_each(|position| *position /= stride);
        Ok(Some(Self { polynomial, step, positions }))
    }

    /// An edge of no length, whose lines are single terms.
    pub fn vertex(problem: &Problem, term: usize) -> Result<Self> {
        let polynomial = part(problem, &[term])?;
        Ok(Self { polynomial, step: vec![0; problem.low.len()], positions: vec![0] })
    }

    /// The coefficients, lowest first.
    pub fn dense(&self) -> Vec<Integer> {
        let mut dense = vec![Integer::ZERO; self.positions[0] as usize + 1];
        for (&position, coefficient) in self.positions.iter().zip(self.polynomial.coefficients()) {
            dense[position as usize] = coefficient.clone();
        }
        dense
    }

    /// The exponents of the term that has no `t`.
    pub fn origin(&self) -> Vec<i64> {
        self.polynomial.exponents(self.positions.len() - 1).map(i64::from).collect()
    }

    /// A random divisor that is coprime to its cofactor and not constant; over Q it is primitive.
    /// `None` if the edge is too long.
    pub fn draw_seed(
        &self,
        field: &Field,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Vec<Integer>>> {
        if self.positions[0] > MOST_STEPS {
            return Ok(None);
        }
        let mut factors = factor_dense(field, &self.dense(), rng, context)?;
        rng.shuffle(&mut factors);
        factors.truncate(1 + rng.index(factors.len()));
        let mut share = vec![field.one()];
        for factor in factors.iter().flat_map(|(g, times)| (0..*times).map(move |_| g)) {
            let mut product = vec![field.zero(); share.len() + factor.len() - 1];
            for (i, a) in share.iter().enumerate() {
                (product[i..].iter_mut().zip(factor))
                    .for_each(|(sum, b)| field.add_product(sum, a, b));
            }
            share = product;
        }
        Ok(Some(share))
    }
}

fn part(&Problem { field, f, .. }: &Problem, terms: &[usize]) -> Result<Poly<Integer>> {
    let term = |&at: &usize| (f.exponents(at).collect::<Vec<_>>(), f.coefficients()[at].clone());
    Poly::from_terms(field, f.variables(), terms.iter().map(term))
}
