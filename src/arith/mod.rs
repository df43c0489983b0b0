//! Integers, finite fields and the vector kernels under them.

mod integer;
mod kernels;
mod ring;
mod scalar;
mod word;

pub use integer::Integer;
pub(crate) use integer::gcd;
pub(crate) use kernels::linear_form::linear_form;
pub(crate) use ring::{FiniteField, Integers, Ring};
pub(crate) use word::WordField;
