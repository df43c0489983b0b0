//! The library as JavaScript sees it. `package/src/index.ts` gives it its public shape.

mod answer;
mod failure;
mod options;
mod table;

use sparsefactor::{Form, Input};
use wasm_bindgen::prelude::*;

use answer::{Answer, Shape};
use failure::Failure;
use options::Options;

/// Answers `factor`, `cancel` or `squareFree` about one function.
#[wasm_bindgen]
pub fn ask(question: &str, text: &[u8], options: &Options) -> Result<Answer, Failure> {
    let (f, solver) = (options.reader()?.read(text)?, options.solver());
    Ok(match form(question) {
        Form::Cancelled => {
            let found = solver.cancel(&f)?;
            Answer::new(
                Shape::Quotient(found.value().clone()),
                found.guarantee(),
                found.stats(),
                &[f],
            )
        }
        Form::SquareFree => {
            let found = solver.square_free(&f)?;
            let shape = Shape::Product(found.value().unit().clone(), found.value().powers());
            Answer::new(shape, found.guarantee(), found.stats(), &[f])
        }
        _ => {
            let found = solver.factor(&f)?;
            let unit = found.unit().expect("no factor is left out without a limit").clone();
            Answer::new(
                Shape::Product(unit, found.powers()),
                found.guarantee(),
                found.stats(),
                &[f],
            )
        }
    })
}

/// The GCD of `texts`, or else their LCM.
#[wasm_bindgen]
pub fn common(is_gcd: bool, texts: Vec<String>, options: &Options) -> Result<Answer, Failure> {
    let (reader, solver) = (options.reader()?, options.solver());
    let mut inputs = texts.iter().map(|text| reader.read(text)).collect::<Result<Vec<_>, _>>()?;
    Input::align(&mut inputs)?;
    let found = if is_gcd { solver.gcd(&inputs)? } else { solver.lcm(&inputs)? };
    Ok(Answer::new(
        Shape::Polynomial(found.value().clone()),
        found.guarantee(),
        found.stats(),
        &inputs,
    ))
}

/// Whether `text` holds more than one function.
#[wasm_bindgen(js_name = isTable)]
pub fn is_table(text: &[u8]) -> Result<bool, Failure> {
    Ok(!sparsefactor::Reader::new().table(text)?.is_single())
}

/// Answers a question about each entry of a table.
#[wasm_bindgen]
pub fn rewrite(
    question: &str,
    text: &[u8],
    options: &Options,
) -> Result<table::Rewritten, Failure> {
    let table = options.reader()?.table(text)?.collect(&options.collect);
    Ok(table::Rewritten::new(&options.solver().rewrite(&table, form(question))?))
}

fn form(question: &str) -> Form {
    match question {
        "cancel" => Form::Cancelled,
        "squareFree" => Form::SquareFree,
        _ => Form::Factored,
    }
}
