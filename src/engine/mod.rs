//! The methods that find factors.

mod conjugates;
mod expanded;
pub(crate) mod generator;
mod lift;
mod line;
pub(crate) mod stepwise;
#[cfg(test)]
mod tests;

pub(crate) use expanded::factor_expanded;

/// Polynomials with their multiplicities.
pub(crate) type Factors = Vec<(crate::sparse::Poly<crate::arith::Integer>, u64)>;
