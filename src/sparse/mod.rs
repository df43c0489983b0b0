//! Sparse polynomials: packed exponents, products and exact division.

mod layout;
mod poly;

pub(crate) use layout::Layout;
pub(crate) use poly::Poly;
