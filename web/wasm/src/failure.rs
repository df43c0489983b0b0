//! An error, with its parts apart.

use sparsefactor::{Error, ErrorKind};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub struct Failure {
    pub kind: String,
    pub message: String,
    pub line: Option<usize>,
    pub column: Option<usize>,
}

impl From<&Error> for Failure {
    fn from(error: &Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::Input => "input",
            ErrorKind::Timeout => "timeout",
            _ => "limit",
        };
        let (line, column) = error.position().unzip();
        Self { kind: kind.into(), message: error.to_string(), line, column }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::from(&error)
    }
}
