//! Fast factorization of sparse multivariate polynomials.

mod arith;
mod base;
mod blackbox;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod dense;
mod engine;
mod interpolation;
mod questions;
mod sparse;
mod syntax;

pub use arith::{Field, Integer};
pub use base::{Control, Error, ErrorKind, Progress, Result};
pub use blackbox::{Batch, BlackBox, Command};
pub use questions::{
    Answer, Divisors, Factorization, Guarantee, Input, PrimitiveDivisors, Quotient, Reader, Solver,
    Stats, factor,
};
pub use sparse::{Format, Polynomial};
