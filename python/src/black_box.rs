//! A Python function as a black box.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sparsefactor::{Batch, BlackBox, Integer};

use crate::{integer, worker};

/// Takes the characteristic, the modulus and the generator of a field, and points as codes.
pub struct Function(pub Arc<Py<PyAny>>);

impl BlackBox for Function {
    fn evaluate(&self, batch: &Batch<'_>) -> sparsefactor::Result<Vec<Option<Integer>>> {
        let function = Arc::clone(&self.0);
        let (p, modulus) = (batch.characteristic().clone(), batch.modulus().to_vec());
        let generator = batch.generator().cloned();
        let points: Vec<Vec<Integer>> = batch.points().map(<[_]>::to_vec).collect();
        worker::on_caller(move |py| {
            let tuple = |codes: &Vec<Integer>| PyTuple::new(py, integer::all_to_python(py, codes)?);
            let arguments = (
                integer::to_python(py, &p)?,
                tuple(&modulus)?,
                generator.map(|code| integer::to_python(py, &code)).transpose()?,
                points.iter().map(tuple).collect::<PyResult<Vec<_>>>()?,
            );
            let values: Vec<Option<Bound<'_, PyAny>>> =
                function.bind(py).call1(arguments)?.extract()?;
            values
                .iter()
                .map(|value| value.as_ref().map(integer::from_python).transpose())
                .collect()
        })
    }
}
