//! The library's errors and warnings as Python's.

use std::borrow::Borrow;
use std::error::Error as _;
use std::fmt;

use pyo3::prelude::*;
use sparsefactor::{Error, ErrorKind};

pyo3::import_exception!(sparsefactor._errors, BlackBoxError);
pyo3::import_exception!(sparsefactor._errors, InputError);
pyo3::import_exception!(sparsefactor._errors, LimitError);
pyo3::import_exception!(sparsefactor._errors, TimeLimitError);

/// An exception on its way through the library. Unlike a `PyErr`, it prints without the GIL.
#[derive(Debug)]
pub struct Raised(pub PyErr);

impl fmt::Display for Raised {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the black box raised an exception")
    }
}

impl std::error::Error for Raised {}

/// The exception for `error`. One that a black box raised comes back as it is.
pub fn exception(error: impl Borrow<Error>) -> PyErr {
    let error = error.borrow();
    if let Some(Raised(raised)) = error.source().and_then(|cause| cause.downcast_ref()) {
        return Python::attach(|py| raised.clone_ref(py));
    }
    let message = with_keywords(&error.to_string());
    match error.kind() {
        ErrorKind::Input => InputError::new_err((message, error.position())),
        ErrorKind::BlackBox => BlackBoxError::new_err(message),
        ErrorKind::Timeout => TimeLimitError::new_err(message),
        _ => LimitError::new_err(message),
    }
}

/// The library's advice names the flags of the command, which are keywords here.
pub fn with_keywords(message: &str) -> String {
    const KEYWORDS: [(&str, &str); 10] = [
        (
            "--promise factors=L,terms=S,degree=D,bits=B",
            "promise=dict(factors=L, terms=S, degree=D, bits=B)",
        ),
        ("--vars x,y", "variables=['x', 'y']"),
        ("--vars", "variables="),
        ("--field ", "field="),
        ("--modulus", "modulus="),
        ("--max-terms", "max_terms="),
        ("--collect", "collect="),
        ("--generator-size", "generator_size="),
        ("--outputs", "outputs="),
        ("--lines", "a loop"),
    ];
    KEYWORDS.iter().fold(message.into(), |message, (flag, keyword)| message.replace(flag, keyword))
}
