//! Integers, finite fields and the vector kernels under them.

mod integer;
mod ring;
mod word;

pub use integer::Integer;
pub(crate) use integer::gcd;
pub(crate) use ring::{FiniteField, Integers, Ring};
pub(crate) use word::WordField;
