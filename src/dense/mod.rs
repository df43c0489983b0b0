//! Dense polynomials over finite fields.
//!
//! A univariate polynomial is a slice of coefficients, lowest first, with no trailing zero.

mod arithmetic;
pub(crate) mod bivariate;
mod composition;
mod crossover;
mod cyclic;
mod distinct_degree;
mod divide;
mod equal_degree;
mod euclid;
mod extension;
mod factor;
pub(crate) mod integers;
pub(crate) mod matrix;
mod modulus;
mod multiply;
mod points;
mod roots;
mod square_free;
#[cfg(test)]
pub(crate) mod tests;
mod two_power;

pub(crate) use arithmetic::{
    add, derivative, evaluate, monic, padded, reduced, reversed, scaled, sub, trim, trimmed,
};
pub(crate) use divide::{div_exact, div_rem, quotient, rem, series_quotient};
pub(crate) use euclid::{cancelling_factor, gcd, inverse_mod, minimal_polynomial};
pub(crate) use extension::Extension;
pub(crate) use factor::{factor, factor_degrees};
pub(crate) use modulus::Modulus;
pub(crate) use multiply::{accumulate, add_mul, mul, mul_low, pow, product};
pub(crate) use points::{PointTree, from_roots, interpolate, tree_pays};
pub(crate) use roots::roots;
pub(crate) use square_free::{pth_root, small_characteristic, square_free};
