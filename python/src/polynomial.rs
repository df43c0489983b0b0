//! Polynomials, in and out as terms.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{IntoPyObjectExt, intern};
use sparsefactor::{Format, Integer};

use crate::errors::{InputError, LimitError, exception};
use crate::field::Field;
use crate::integer;

#[pyclass(frozen, from_py_object, module = "sparsefactor._native")]
#[derive(Clone)]
pub struct Polynomial(pub sparsefactor::Polynomial);

#[pymethods]
impl Polynomial {
    /// With `widths`, a monomial is a tuple of one integer, which holds the exponents in fields of
    /// that many bits, the first variable highest.
    #[new]
    #[pyo3(signature = (field, variables, monomials, coefficients, denominator, widths=None))]
    fn new(
        field: &Field,
        variables: Vec<String>,
        monomials: &Bound<'_, PyAny>,
        coefficients: &Bound<'_, PyAny>,
        #[pyo3(from_py_with = integer::from_python)] denominator: Integer,
        widths: Option<Vec<u8>>,
    ) -> PyResult<Self> {
        let (py, width) = (monomials.py(), variables.len() + field.0.generators().len());
        let (mut exponents, mut numbers) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in monomials.try_iter()?.zip(coefficients.try_iter()?) {
            py.check_signals()?;
            let monomial = monomial?;
            match (monomial.cast::<PyTuple>(), &widths) {
                (Ok(packed), Some(widths)) => {
                    unpack(&integer::from_python(&packed.get_item(0)?)?, widths, &mut exponents)?;
                }
                (Ok(listed), None) if listed.len() == width => {
                    for each in listed {
                        exponents.push(each.extract().map_err(|_| bad_exponent(&each))?);
                    }
                }
                _ => {
                    let message = format!("{monomial:?} is not a tuple of {width} exponents");
                    return Err(InputError::new_err(message));
                }
            }
            numbers.push(integer::from_python(&coefficient?)?);
        }
        let terms = numbers.into_iter().enumerate();
        let terms = terms.map(|(term, number)| (&exponents[term * width..][..width], number));
        let build = || {
            sparsefactor::Polynomial::from_terms(&field.0, variables, terms)?
                .divided_by(denominator)
        };
        py.detach(build).map(Self).map_err(exception)
    }

    #[getter]
    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    #[getter]
    fn denominator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer::to_python(py, self.0.denominator())
    }

    fn monomials<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        self.0.terms().map(|(exponents, _)| PyTuple::new(py, exponents)).collect()
    }

    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        integer::all_to_python(py, self.0.terms().map(|(_, coefficient)| coefficient))
    }

    fn renamed(&self, variables: Vec<String>) -> PyResult<Self> {
        let terms = self.0.terms().map(|(e, c)| (e.collect::<Vec<_>>(), c.clone()));
        let renamed = sparsefactor::Polynomial::from_terms(self.0.field(), variables, terms);
        renamed
            .and_then(|f| f.divided_by(self.0.denominator().clone()))
            .map(Self)
            .map_err(exception)
    }

    fn __len__(&self) -> usize {
        self.0.terms().len()
    }

    fn __str__(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_string())
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (field, denominator) = (self.field(), self.denominator(py)?);
        (field, self.variables(), self.monomials(py)?, self.coefficients(py)?, denominator)
            .into_bound_py_any(py)
    }
}

fn unpack(packed: &Integer, widths: &[u8], exponents: &mut Vec<u32>) -> PyResult<()> {
    let mut bytes = packed.to_le_bytes().into_iter();
    let (start, mut window, mut filled) = (exponents.len(), 0u64, 0);
    for &width in widths.iter().rev() {
        if width > 32 {
            return Err(degree_too_high());
        }
        while filled < width {
            window |= u64::from(bytes.next().unwrap_or(0)) << filled;
            filled += 8;
        }
        exponents.push((window & ((1 << width) - 1)) as u32);
        (window, filled) = (window >> width, filled - width);
    }
    exponents[start..].reverse();
    Ok(())
}

fn bad_exponent(exponent: &Bound<'_, PyAny>) -> PyErr {
    let is_integer = exponent.hasattr(intern!(exponent.py(), "__index__")).unwrap_or(false);
    if is_integer && exponent.gt(0).unwrap_or(false) {
        return degree_too_high();
    }
    InputError::new_err(format!("the exponent {exponent:?} is not a natural number"))
}

fn degree_too_high() -> PyErr {
    LimitError::new_err(format!("past the limit of {} on the degree in one variable", i32::MAX))
}

#[pyfunction]
pub fn product_text(
    py: Python<'_>,
    syntax: &str,
    unit: Option<Polynomial>,
    factors: Vec<(Polynomial, i64)>,
) -> PyResult<String> {
    let format =
        if syntax.is_empty() { Format::Plain } else { syntax.parse().map_err(exception)? };
    let factors: Vec<_> = factors.into_iter().map(|(g, e)| (g.0, e)).collect();
    Ok(py.detach(|| format.quotient(unit.as_ref().map(|unit| &unit.0), &factors)))
}
