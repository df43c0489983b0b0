//! Sparse interpolation: terms from their power sums.

mod decoder;
mod degrees;
mod evaluable;
mod logarithms;
mod progression;
mod prony;
mod rationals;
mod recurrence;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use decoder::Decoder;
pub(crate) use degrees::degrees;
pub(crate) use evaluable::{
    ATTEMPTS, Evaluable, PROBES_IN_A_ROUND, WORDS_IN_A_BATCH, extension_for,
};
pub(crate) use progression::Progression;
pub(crate) use prony::{Vandermonde, power_sums, prony, solve_vandermonde};
pub(crate) use rationals::{from_primes, reconstruct, working_prime};
pub(crate) use recurrence::Recurrence;
pub(crate) use sparse::{Interpolated, projected, sparse, sparse_within, with_coefficients};
