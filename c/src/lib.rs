//! The C interface. The comments on its items become those of `sparsefactor.h`.
//!
//! Every function has the same contract, which C states by its types: a pointer is NULL or points
//! to as much as its description says, and a handle has not been freed.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod answer;
mod black_box;
mod boundary;
mod context;
mod input;
mod questions;
mod terms;
