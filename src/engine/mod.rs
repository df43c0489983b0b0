//! The methods that find factors.

pub(crate) mod base_point;
mod conjugates;
mod content;
mod curve;
mod degree_patterns;
mod dense_plane;
mod edge_lift;
mod gcd;
pub(crate) mod generator;
mod lacunary;
mod lift;
mod line;
mod lone_variables;
mod plan;
mod polytope;
mod predetermination;
mod problem;
pub(crate) mod roots;
pub(crate) mod stepwise;
mod strides;
#[cfg(test)]
mod tests;
mod unit;

pub(crate) use gcd::{Gcd, coprime_base, gcd, square_free};
pub(crate) use plan::factor_expanded;
use plan::factor_within;
pub(crate) use polytope::is_absolutely_irreducible_by_exponents;

use crate::arith::{Field, Integer};
use crate::sparse::Poly;

/// Polynomials with their multiplicities.
pub(crate) type Factors<C = Integer> = Vec<(Poly<C>, u64)>;

/// The factors of the monomial with these exponents.
fn variable_powers(field: &Field, exponents: &[u32]) -> Factors {
    let present = exponents.iter().enumerate().filter(|(_, e)| **e > 0);
    present.map(|(v, &e)| (Poly::variable(field, exponents.len(), v), e.into())).collect()
}
