//! The options of one call.

use std::time::Duration;

use sparsefactor::{Reader, Result, Solver};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct Options {
    pub field: Option<String>,
    pub modulus: Option<String>,
    pub variables: Option<Vec<String>>,
    pub collect: Vec<String>,
    pub seed: Option<u64>,
    pub timeout: Option<f64>,
}

#[wasm_bindgen]
impl Options {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }
}

impl Options {
    pub(crate) fn reader(&self) -> Result<Reader> {
        let mut reader = self.duration().fold(Reader::new().threads(1), Reader::timeout);
        if self.field.is_some() || self.modulus.is_some() {
            let field = reader
                .field_named(self.field.as_deref().unwrap_or("Q"), self.modulus.as_deref())?;
            reader = reader.field(field);
        }
        Ok(self.variables.iter().fold(reader, Reader::variables))
    }

    pub(crate) fn solver(&self) -> Solver {
        let solver = self.duration().fold(Solver::new().threads(1), Solver::timeout);
        self.seed.into_iter().fold(solver, Solver::seed)
    }

    /// A time too long to represent is no limit.
    fn duration(&self) -> impl Iterator<Item = Duration> {
        self.timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).into_iter()
    }
}
