//! Polynomials that are not expanded: expressions, functions and programs.

mod batch;
mod blocks;
mod bounds;
pub(crate) mod check;
mod checkpoint;
mod codes;
mod command;
mod evaluate;
mod expand;
pub(crate) mod lines;
mod opaque;
mod probe;
mod protocol;
mod source;
#[cfg(test)]
mod tests;
pub(crate) mod trial;

pub use batch::{Batch, BlackBox};
pub(crate) use bounds::{Bounds, Size};
pub(crate) use codes::modulus_of;
pub use command::Command;
pub(crate) use expand::{EXPANSION_BUDGET, Fraction, Meter};
pub(crate) use opaque::Opaque;
pub(crate) use probe::Probe;
pub(crate) use source::Source;
pub(crate) use trial::ErrorBound;
