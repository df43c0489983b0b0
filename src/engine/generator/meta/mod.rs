//! The meta-algorithm: recurse on the free term, factor an image, and interpolate its divisors.

mod answers;
mod candidates;
mod descent;
mod divisors;
mod factors;
mod instance;
mod subsets;

pub(crate) use answers::{divisors, factor};
#[cfg(test)]
pub(super) use descent::{Goal, of_black_box};
