//! The engine that needs only images in two variables, and adds one variable at a time.
//!
//! It serves black boxes, small characteristic, and questions about some of the factors.
//! `docs/stepwise.md` explains the method.

pub(crate) mod attempt;
mod batch;
mod blocks;
mod confirm;
mod continuation;
mod divisors;
mod expanded;
mod factor;
mod free_term;
mod images;
mod line_factors;
mod omissions;
mod partition;
mod probes;
mod product;
mod rational;
mod restriction;
mod round;
mod search;
mod slice;
mod sparse_lift;
mod step;
mod subject;
mod subsets;
#[cfg(test)]
mod tests;
mod wanted;

pub(crate) use divisors::{Divisors, divisors, divisors_among};
pub(super) use expanded::STEPWISE;
pub(crate) use factor::{Found, factor};
pub(super) use restriction::planes_through;
pub(crate) use subsets::divisor_candidates;
pub(crate) use wanted::Wanted;
