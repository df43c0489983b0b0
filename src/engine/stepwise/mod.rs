//! The engine that needs only images in two variables, and adds one variable at a time.
//!
//! It serves black boxes, small characteristic, and questions about some of the factors.
//! `docs/stepwise.md` explains the method.

mod cross;
mod divisors;
mod expanded;
mod factor;
mod free_term;
mod images;
mod luck;
mod pencil;
mod probes;
mod product;
mod rational;
mod reveal;
mod round;
mod search;
mod seeds;
mod slice;
mod step;
mod subject;
mod subsets;
mod sweep;
#[cfg(test)]
mod tests;

mod walk;
mod wanted;

pub(crate) use divisors::{Divisors, divisors, divisors_among};
pub(super) use expanded::STEPWISE;
pub(crate) use factor::{Found, factor};
pub(super) use pencil::planes_through;
pub(crate) use wanted::Wanted;
