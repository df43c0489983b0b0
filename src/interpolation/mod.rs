//! Sparse interpolation: terms from their power sums.

mod prony;
mod recurrence;
#[cfg(test)]
mod tests;

pub(crate) use prony::{power_sums, prony, solve_vandermonde};
pub(crate) use recurrence::Recurrence;
