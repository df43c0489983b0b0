//! `sparsefactor._native`: the library as Python sees it. The package's own modules convert the
//! types of its users and shape the answers; `_native.pyi` states this interface.

mod black_box;
mod errors;
mod field;
mod input;
mod integer;
mod polynomial;
mod reader;
mod reply;
mod solver;
mod table;
mod worker;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        field::Field,
        input::Input,
        polynomial::{Polynomial, product_text},
        reader::Reader,
        solver::{Solver, bounds},
        table::Table,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| sparsefactor::cli::run(arguments))
    }
}
