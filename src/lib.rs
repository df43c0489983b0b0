//! Fast factorization of sparse multivariate polynomials.

mod arith;
mod base;
mod sparse;

pub use arith::Integer;
pub use base::{Control, Error, ErrorKind, Progress, Result};
