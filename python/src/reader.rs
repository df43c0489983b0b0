//! The reading of text.

use std::time::Duration;

use pyo3::prelude::*;

use crate::field::Field;
use crate::input::Input;
use crate::worker;

#[pyclass(frozen, module = "sparsefactor._native")]
#[derive(Clone)]
pub struct Reader {
    pub options: sparsefactor::Reader,
    pub timeout: Option<Duration>,
}

#[pymethods]
impl Reader {
    #[new]
    fn new(
        field: Option<&Field>,
        variables: Option<Vec<String>>,
        threads: usize,
        timeout: Option<f64>,
    ) -> Self {
        let options = sparsefactor::Reader::new().threads(threads);
        let options = field.iter().fold(options, |options, field| options.field(field.0.clone()));
        let options = variables.into_iter().fold(options, sparsefactor::Reader::variables);
        Self { options, timeout: worker::duration(timeout) }
    }

    fn read(&self, py: Python<'_>, text: String) -> PyResult<Input> {
        let options = self.options.clone();
        worker::run(py, self.timeout, move |control| options.control(control).read(text)).map(Input)
    }
}
