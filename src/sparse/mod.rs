//! Sparse polynomials: packed exponents, products and exact division.

mod algebraic;
mod division;
mod evaluate;
mod exponents;
mod format_names;
mod frobenius;
mod layout;
mod normal;
mod poly;
mod polynomial;
mod print;
mod product;
mod sum;
#[cfg(test)]
pub(crate) mod tests;
mod window;

pub(crate) use algebraic::Meaning;
#[cfg(feature = "cli")]
pub(crate) use format_names::FORMAT_NAMES;
pub(crate) use layout::Layout;
pub(crate) use poly::Poly;
pub use polynomial::Polynomial;
pub(crate) use polynomial::variable_list;
pub use print::Format;
pub(crate) use print::{Bar, GREEK, Printer};
