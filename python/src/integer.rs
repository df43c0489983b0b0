//! Integers of any size, to and from Python.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};
use pyo3::{IntoPyObjectExt, intern};
use sparsefactor::Integer;

/// Reads whatever has `__index__`, as the integers of NumPy, SymPy and python-flint do.
pub fn from_python(number: &Bound<'_, PyAny>) -> PyResult<Integer> {
    static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = number.py();
    // Converting a long integer of python-flint is dear, so it is done once.
    let number = match number.is_instance_of::<PyInt>() {
        true => number.clone(),
        false => INDEX.import(py, "operator", "index")?.call1((number,))?,
    };
    if let Ok(small) = number.extract::<i64>() {
        return Ok(small.into());
    }
    if let Ok(word) = number.extract::<u64>() {
        return Ok(word.into());
    }
    let bits: usize = number.call_method0(intern!(py, "bit_length"))?.extract()?;
    let signed = [(intern!(py, "signed"), true)].into_py_dict(py)?;
    let shape = (bits / 8 + 1, intern!(py, "little"));
    let bytes = number.call_method(intern!(py, "to_bytes"), shape, Some(&signed))?;
    Ok(Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes()))
}

pub fn to_python<'py>(py: Python<'py>, number: &Integer) -> PyResult<Bound<'py, PyAny>> {
    match (number.to_i64(), number.to_u64()) {
        (Some(small), _) => small.into_bound_py_any(py),
        (_, Some(word)) => word.into_bound_py_any(py),
        _ => {
            let signed = [(intern!(py, "signed"), true)].into_py_dict(py)?;
            let digits = (PyBytes::new(py, &number.to_le_bytes()), intern!(py, "little"));
            py.get_type::<PyInt>().call_method(intern!(py, "from_bytes"), digits, Some(&signed))
        }
    }
}

pub fn all_to_python<'a, 'py>(
    py: Python<'py>,
    numbers: impl IntoIterator<Item = &'a Integer>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    numbers.into_iter().map(|number| to_python(py, number)).collect()
}
