//! Integers, finite fields and number fields, on the vector kernels.

pub(crate) mod binary;
mod field;
mod general;
mod integer;
mod integers;
pub(crate) mod modular;
mod montgomery;
pub(crate) mod ntt;
mod number_field;
mod packed;
pub(crate) mod primes;
mod quotient;
mod rational;
mod ring;
mod scalar;
#[cfg(test)]
mod tests;
mod word;

use sparsefactor_kernels as kernels;

pub use field::Field;
pub(crate) use field::{AnyField, with_field};
pub(crate) use general::GeneralField;
pub use integer::Integer;
pub(crate) use integer::{coprime_powers, gcd};
pub(crate) use integers::Integers;
pub(crate) use kernels::extremes::extremes;
pub(crate) use kernels::linear_form::linear_form;
pub(crate) use kernels::{reals, text};
pub(crate) use number_field::{
    Algebraic, NumberField, Radical, UNIT_NAMES, Unreduced, combination,
};
pub(crate) use packed::PackedField;
pub(crate) use rational::Rational;
pub(crate) use ring::{FiniteField, ProductCost, Ring};
pub(crate) use word::WordField;
