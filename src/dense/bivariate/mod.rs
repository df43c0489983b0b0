//! Dense polynomials in two variables: Hensel lifting and factorization.

mod factor;
mod hensel;
mod lift;
mod online;
mod polynomial;
mod products;
mod recombine;
mod reconstruct;
mod series;
#[cfg(test)]
mod tests;
mod traces;

pub(crate) use factor::factor;
pub(crate) use lift::{Lifted, lift};
pub(crate) use polynomial::Bivariate;
