//! The methods that find factors.

mod conjugates;
pub(crate) mod stepwise;

pub(crate) use stepwise::factor_expanded;

/// Polynomials with their multiplicities.
pub(crate) type Factors = Vec<(crate::sparse::Poly<crate::arith::Integer>, u64)>;
