//! The algorithms of Chuyoon and Shpilka, on the curves of their generator.
//!
//! No choice here depends on the seed, which serves only the final test of a black box. The size m
//! is fixed, or grows until the answer is verified. `docs/paper.md` says where this departs from
//! the paper. The public module `paper` exports [`Generator`] and the [`tools`] from here.

mod divisibility;
mod maps;
mod meta;
mod power;
mod rational;
mod reconstruct;
mod restriction;
#[cfg(test)]
mod tests;
pub(crate) mod tools;

pub(crate) use divisibility::{multiplicity, refutes_divisibility};
pub use maps::Generator;
pub(crate) use maps::{exponents, prime_above};
pub(crate) use meta::{divisors, factor};
pub(crate) use power::{multiplicity_gcd, refutes_power};
pub(crate) use rational::{Quotients, interpolate_multiples};
pub(crate) use reconstruct::{by_the_theorem, reconstruct, reconstruct_until};
