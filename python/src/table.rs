//! Tables in text, rewritten in their own frame.

use pyo3::prelude::*;
use sparsefactor::{Entry, Form, Rewritten, Term};

use crate::errors::{InputError, exception, with_keywords};
use crate::polynomial::Polynomial;
use crate::reply::{Powers, Reply, reply, signed};

/// The integral, the unit and the powers.
type Summand = Reply<(Option<String>, Option<Polynomial>, Powers)>;

#[pyclass(frozen, module = "sparsefactor._native")]
pub struct Table(pub Rewritten);

pub fn form(question: &str) -> PyResult<Form> {
    match question {
        "factor" => Ok(Form::Factored),
        "cancel" => Ok(Form::Cancelled),
        "square_free" => Ok(Form::SquareFree),
        _ => Err(InputError::new_err(format!(
            "`{question}` is no question for a table: use factor, cancel or square_free"
        ))),
    }
}

#[pymethods]
impl Table {
    #[getter]
    fn text(&self) -> &str {
        self.0.text()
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
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(|warning| with_keywords(warning)).collect()
    }

    fn errors(&self, py: Python<'_>) -> Vec<Py<PyAny>> {
        let errors = self.0.entries().iter().filter_map(Entry::error);
        errors.map(|error| exception(error).into_value(py).into_any()).collect()
    }

    /// Whether each entry is an equation, and its terms.
    fn entries(&self) -> Vec<(bool, Vec<Summand>)> {
        let summand = |term: &Term| {
            let (times, unit) =
                (term.times().map(String::from), term.unit().cloned().map(Polynomial));
            reply((times, unit, signed(term.powers())), term.guarantee(), self.0.stats())
        };
        let entry =
            |entry: &Entry| (entry.is_equation(), entry.terms().iter().map(summand).collect());
        self.0.entries().iter().map(entry).collect()
    }
}
