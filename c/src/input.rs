//! The subject of a question.

use std::ffi::{CString, c_char, c_void};

use sparsefactor::Input;

use crate::black_box::{Callback, sf_black_box};
use crate::boundary::{bytes, free, handle, is_null, made, sf_status, to_c};
use crate::context::{Options, sf_context};
use crate::terms::sf_terms;

/// A polynomial or a rational function: expanded, an expression, or a black box.
pub struct sf_input {
    pub(crate) input: Input,
    notes: CString,
}

impl From<Input> for sf_input {
    fn from(input: Input) -> Self {
        Self { notes: to_c(&input.warnings().join("\n")), input }
    }
}

/// Reads an expression, in any syntax that the command reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_input_from_text(
    context: *const sf_context,
    text: *const c_char,
    out: *mut *mut sf_input,
) -> sf_status {
    unsafe {
        made(out, || Ok(Options::of(context)?.reader().read(bytes(text, "the text")?)?.into()))
    }
}

/// Copies a polynomial from arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_input_from_terms(
    context: *const sf_context,
    terms: *const sf_terms,
    out: *mut *mut sf_input,
) -> sf_status {
    unsafe {
        made(out, || {
            let f = handle(terms, "the terms")?.polynomial(&Options::of(context)?)?;
            Ok(Input::from(f).into())
        })
    }
}

/// A function of so many `variables` that is known by its values. `data` is passed to it, and must
/// last as long as the input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_input_from_black_box(
    context: *const sf_context,
    variables: usize,
    function: sf_black_box,
    data: *mut c_void,
    out: *mut *mut sf_input,
) -> sf_status {
    unsafe {
        made(out, || {
            let function = function.ok_or_else(|| is_null("the function"))?;
            let options = Options::of(context)?;
            let (names, field) = (options.names(variables)?, options.field.unwrap_or_default());
            Ok(Input::black_box(&field, names, Callback { function, data })?.into())
        })
    }
}

/// The quotient of two inputs over one field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_input_quotient(
    numerator: *const sf_input,
    denominator: *const sf_input,
    out: *mut *mut sf_input,
) -> sf_status {
    unsafe {
        made(out, || {
            let numerator = handle(numerator, "the numerator")?.input.clone();
            Ok(numerator.divided_by(&handle(denominator, "the denominator")?.input)?.into())
        })
    }
}

/// What was assumed in reading the text, a line each, for the user to see. Mostly it is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_input_notes(input: *const sf_input) -> *const c_char {
    unsafe { input.as_ref() }.map_or(c"".as_ptr(), |input| input.notes.as_ptr())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_input_free(input: *mut sf_input) {
    unsafe { free(input) }
}
