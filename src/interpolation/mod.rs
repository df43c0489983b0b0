//! Sparse interpolation: terms from their power sums.

mod decoder;
mod degrees;
mod evaluable;
mod logarithms;
mod power_sums;
mod progression;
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
pub(crate) use power_sums::{Vandermonde, power_sums, solve_vandermonde};
pub(crate) use progression::Progression;
pub(crate) use rationals::{from_primes, reconstruct, working_prime};
pub(crate) use recurrence::Recurrence;
pub(crate) use sparse::{projected, sparse, sparse_within, with_coefficients};
