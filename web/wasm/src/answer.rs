//! The answer about one function, printed on demand.

use sparsefactor::{Format, Guarantee, Input, Polynomial, RationalFunction, Stats};
use wasm_bindgen::prelude::*;

use crate::failure::Failure;

pub enum Shape {
    Polynomial(Polynomial),
    Quotient(RationalFunction),
    Product(Polynomial, Vec<(Polynomial, i64)>),
}

#[wasm_bindgen(getter_with_clone)]
pub struct Answer {
    shape: Shape,
    is_equation: bool,
    /// The kind, and after a colon what it rests on.
    pub guarantee: String,
    pub seconds: f64,
    pub field: String,
    pub modulus: Option<String>,
    pub variables: Vec<String>,
    pub notes: Vec<String>,
}

impl Answer {
    /// There is at least one input, and they are aligned.
    pub(crate) fn new(shape: Shape, guarantee: &Guarantee, stats: Stats, inputs: &[Input]) -> Self {
        let field = inputs[0].field();
        Self {
            shape,
            is_equation: inputs.iter().any(Input::is_equation),
            guarantee: guarantee.to_string(),
            seconds: stats.time.as_secs_f64(),
            field: field.to_string(),
            modulus: field.defining_polynomial().map(|modulus| modulus.to_string()),
            variables: inputs[0].variables().to_vec(),
            notes: inputs.iter().flat_map(Input::warnings).cloned().collect(),
        }
    }

    fn powers(&self) -> Vec<(&Polynomial, i64)> {
        match &self.shape {
            Shape::Polynomial(f) => vec![(f, 1)],
            Shape::Quotient(f) => vec![(f.numerator(), 1), (f.denominator(), -1)],
            Shape::Product(unit, powers) => {
                [(unit, 1)].into_iter().chain(powers.iter().map(|(g, e)| (g, *e))).collect()
            }
        }
    }
}

#[wasm_bindgen]
impl Answer {
    pub fn print(&self, format: &str) -> Result<String, Failure> {
        let format: Format = format.parse()?;
        let text = match &self.shape {
            Shape::Polynomial(f) => format.polynomial(f),
            Shape::Quotient(f) => f.to_string_in(format),
            Shape::Product(unit, powers) => format.quotient(Some(unit), powers),
        };
        Ok(text + if self.is_equation { " = 0" } else { "" })
    }

    /// The polynomials whose powers multiply to the answer. Of a product, the first is the unit.
    pub fn bases(&self) -> Vec<String> {
        self.powers().iter().map(|(f, _)| f.to_string()).collect()
    }

    pub fn exponents(&self) -> Vec<i64> {
        self.powers().iter().map(|&(_, exponent)| exponent).collect()
    }
}
