//! Fast factorization of sparse multivariate polynomials.

mod arith;
mod base;
mod blackbox;
mod dense;
mod engine;
mod interpolation;
mod sparse;

pub use arith::{Field, Integer};
pub use base::{Control, Error, ErrorKind, Progress, Result};
pub use blackbox::{Batch, BlackBox, Command};
pub use sparse::{Format, Polynomial};
