//! Sparse polynomials: packed exponents, products and exact division.

mod division;
mod evaluate;
mod exponents;
mod layout;
mod normal;
mod poly;
mod product;
mod sum;
#[cfg(test)]
pub(crate) mod tests;
mod window;

pub(crate) use layout::Layout;
pub(crate) use poly::Poly;
