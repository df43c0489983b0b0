//! Fast factorization of sparse multivariate polynomials.

mod arith;
mod base;
mod dense;
mod interpolation;
mod sparse;

pub use arith::{Field, Integer};
pub use base::{Control, Error, ErrorKind, Progress, Result};
pub use sparse::{Format, Polynomial};
