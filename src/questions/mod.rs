//! What users ask: inputs, the solver, and one file for each question.

mod factor;
mod field;
mod guarantee;
mod input;
mod reader;
mod solver;

pub use factor::{Factorization, factor};
pub use guarantee::Guarantee;
pub use input::Input;
pub use reader::Reader;
pub use solver::{Solver, Stats};
