//! What users ask: inputs, the solver, and one file for each question.

mod absolute;
mod algebra;
mod answer;
mod cancel;
mod divides;
mod divisors;
mod factor;
mod field;
mod gcd;
mod guarantee;
mod input;
mod interpolate;
mod method;
mod multiplicity;
mod number_field;
mod outputs;
mod pieces;
mod power;
mod primitive_divisors;
mod reader;
mod solver;
mod square_free;
mod table;

pub use absolute::{AbsoluteFactor, AbsoluteFactorization};
pub use answer::Answer;
pub use cancel::RationalFunction;
pub use divisors::Divisors;
pub use factor::{Factorization, factor};
pub use guarantee::Guarantee;
pub use input::Input;
pub use interpolate::Quotient;
pub use method::Method;
pub use primitive_divisors::PrimitiveDivisors;
pub use reader::Reader;
pub use solver::{Solver, Stats};
pub use square_free::SquareFree;
#[cfg(feature = "cli")]
pub(crate) use table::{Batch, Output};
pub use table::{Entry, Form, Rewritten, Table, Term};
