//! The field of coefficients.

use pyo3::prelude::*;
use sparsefactor::Reader;

use crate::polynomial::Polynomial;
use crate::worker;

#[pyclass(frozen, eq, module = "sparsefactor._native")]
#[derive(PartialEq)]
pub struct Field(pub sparsefactor::Field);

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (name, modulus=None, timeout=None))]
    fn new(
        py: Python<'_>,
        name: String,
        modulus: Option<String>,
        timeout: Option<f64>,
    ) -> PyResult<Self> {
        // Testing a long prime, or searching for a modulus, can take a while.
        let define =
            move |control| Reader::new().control(control).field_named(&name, modulus.as_deref());
        worker::run(py, worker::duration(timeout), define).map(Self)
    }

    #[getter]
    fn name(&self) -> String {
        self.0.to_string()
    }

    #[getter]
    fn modulus(&self) -> Option<Polynomial> {
        self.0.defining_polynomial().map(Polynomial)
    }

    #[getter]
    fn generators(&self) -> &[String] {
        self.0.generators()
    }

    fn __getnewargs__(&self) -> (String, Option<String>) {
        (self.name(), self.0.defining_polynomial().map(|modulus| modulus.to_string()))
    }
}
