//! The subject of a question.

use std::sync::Arc;

use pyo3::prelude::*;

use crate::black_box::Function;
use crate::errors::{exception, with_keywords};
use crate::field::Field;
use crate::polynomial::Polynomial;

#[pyclass(frozen, from_py_object, module = "sparsefactor._native")]
#[derive(Clone)]
pub struct Input(pub sparsefactor::Input);

#[pymethods]
impl Input {
    #[staticmethod]
    fn expanded(polynomial: &Polynomial) -> Self {
        Self((&polynomial.0).into())
    }

    #[staticmethod]
    fn black_box(field: &Field, variables: Vec<String>, function: Py<PyAny>) -> PyResult<Self> {
        let function = Function(Arc::new(function));
        sparsefactor::Input::black_box(&field.0, variables, function).map(Self).map_err(exception)
    }

    #[staticmethod]
    fn align(py: Python<'_>, inputs: Vec<Self>) -> PyResult<Vec<Self>> {
        let mut inputs: Vec<_> = inputs.into_iter().map(|input| input.0).collect();
        py.detach(|| sparsefactor::Input::align(&mut inputs)).map_err(exception)?;
        Ok(inputs.into_iter().map(Self).collect())
    }

    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    #[getter]
    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    #[getter]
    fn atoms(&self) -> &[String] {
        self.0.atoms()
    }

    #[getter]
    fn is_equation(&self) -> bool {
        self.0.is_equation()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(|warning| with_keywords(warning)).collect()
    }
}
