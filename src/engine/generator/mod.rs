//! The meta-algorithm of Chuyoon and Shpilka, on the curves of their generator.
//!
//! No choice here depends on the seed, which serves only the final test of a black box. The size m
//! grows until the answer is verified. `docs/paper.md` says where this departs from the paper.

mod answers;
mod curve;
mod descent;
mod divisors;
mod factors;
mod images;
mod reconstruct;
mod revived;
mod selection;
mod subject;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use answers::{divisors, factor};
pub(crate) use curve::{exponents, prime_above};
pub(crate) use reconstruct::reconstruct;
pub(crate) use revived::{multiplicity, multiplicity_gcd};
