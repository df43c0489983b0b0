//! The answer for a whole table.

use sparsefactor::{Entry, Guarantee, Term};
use wasm_bindgen::prelude::*;

use crate::failure::Failure;

#[wasm_bindgen(getter_with_clone)]
pub struct Rewritten {
    pub text: String,
    pub entries: usize,
    pub failures: Vec<Failure>,
    /// The weakest of those of the entries.
    pub guarantee: String,
    pub seconds: f64,
    pub variables: Vec<String>,
    pub notes: Vec<String>,
}

impl Rewritten {
    pub(crate) fn new(table: &sparsefactor::Rewritten) -> Self {
        let entries = table.entries();
        let mut guarantees = entries.iter().flat_map(Entry::terms).map(Term::guarantee);
        let weakest = guarantees.find(|&guarantee| *guarantee != Guarantee::Proved);
        Self {
            text: table.text().into(),
            entries: entries.len(),
            failures: entries.iter().filter_map(Entry::error).map(Failure::from).collect(),
            guarantee: weakest
                .map_or("proved".into(), |weak| format!("{}, for some entries", weak.kind())),
            seconds: table.stats().time.as_secs_f64(),
            variables: table.variables().to_vec(),
            notes: table.warnings().to_vec(),
        }
    }
}
