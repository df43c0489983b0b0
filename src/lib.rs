//! Fast factorization of sparse multivariate polynomials, expanded or given as black boxes, over
//! the rationals, number fields and every finite field. Each answer says how sure it is.
//!
#![doc = include_str!("../docs/library.md")]

mod algebraic;
mod arith;
mod base;
mod blackbox;
mod certify;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod dense;
mod engine;
mod expression;
mod interpolation;
#[cfg(test)]
mod limit_tests;
pub mod paper;
mod questions;
mod rational;
mod reconstruct;
mod sparse;
mod syntax;
mod table;
#[cfg(test)]
mod testing;

#[cfg(doctest)]
#[doc = include_str!("../docs/black-boxes.md")]
struct BlackBoxExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/tables.md")]
struct TableExamples;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

pub use arith::{Field, Integer};
pub use base::{Control, Error, ErrorKind, Progress, Result};
pub use blackbox::{Batch, BlackBox, Command};
pub use certify::Promise;
pub use questions::{
    AbsoluteFactor, AbsoluteFactorization, Answer, Divisors, Entry, Factorization, Form, Guarantee,
    Input, Method, PrimitiveDivisors, Quotient, RationalFunction, Reader, Rewritten, Solver,
    SquareFree, Stats, Table, Term, factor,
};
pub use sparse::{Format, Polynomial};
