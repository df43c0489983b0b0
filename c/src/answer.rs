//! An answer: polynomials with exponents, which are printed or laid out as arrays on demand.

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use sparsefactor::{Format, Guarantee, Polynomial};

use crate::boundary::{Failure, Outcome, free, guarded, handle, is_null, sf_status, to_c};
use crate::terms::{Arrays, sf_terms};

type Print = dyn Fn(Format, &[(Polynomial, i64)]) -> String + Send + Sync;

/// A list of items, each a polynomial with an exponent, and how sure they are.
pub struct sf_answer {
    items: Vec<(Polynomial, i64)>,
    views: Vec<(OnceLock<CString>, OnceLock<Arrays>)>,
    variables: Vec<CString>,
    guarantee: CString,
    error_bound: f64,
    format: Format,
    print: Box<Print>,
    text: OnceLock<CString>,
}

impl sf_answer {
    /// There is at least one item.
    pub(crate) fn new(
        items: Vec<(Polynomial, i64)>,
        guarantee: &Guarantee,
        format: Format,
        print: impl Fn(Format, &[(Polynomial, i64)]) -> String + Send + Sync + 'static,
    ) -> Self {
        Self {
            views: items.iter().map(|_| Default::default()).collect(),
            variables: items[0]
                .0
                .variables()
                .iter()
                .chain(items[0].0.field().generators())
                .map(|name| to_c(name))
                .collect(),
            guarantee: to_c(&guarantee.to_string()),
            error_bound: match guarantee {
                Guarantee::Probable { error_bound, .. } => *error_bound,
                _ => 0.0,
            },
            items,
            format,
            print: Box::new(print),
            text: OnceLock::new(),
        }
    }

    fn item(&self, index: usize) -> Outcome<&Polynomial> {
        let missing = || Failure::input(format!("the answer has no item {index}"));
        self.items.get(index).map(|(f, _)| f).ok_or_else(missing)
    }
}

/// NULL where `get` fails.
unsafe fn string(
    answer: *const sf_answer,
    get: impl FnOnce(&sf_answer) -> Outcome<&CString>,
) -> *const c_char {
    let mut string = std::ptr::null();
    guarded(|| get(unsafe { handle(answer, "the answer")? }).map(|found| string = found.as_ptr()));
    string
}

/// The whole answer as one expression, in the format that the context had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_text(answer: *const sf_answer) -> *const c_char {
    unsafe {
        string(answer, |it| Ok(it.text.get_or_init(|| to_c(&(it.print)(it.format, &it.items)))))
    }
}

/// "proved", or a line that starts with "probable" and gives the bound and what it assumes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_guarantee(answer: *const sf_answer) -> *const c_char {
    unsafe { string(answer, |answer| Ok(&answer.guarantee)) }
}

/// The chance that the answer is wrong is at most this. It is 0 if the answer is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_error_bound(answer: *const sf_answer) -> f64 {
    unsafe { answer.as_ref() }.map_or(1.0, |answer| answer.error_bound)
}

/// The name of the variable at this place in the exponents, or NULL past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_variable(
    answer: *const sf_answer,
    index: usize,
) -> *const c_char {
    let name = unsafe { answer.as_ref() }.and_then(|answer| answer.variables.get(index));
    name.map_or(std::ptr::null(), |name| name.as_ptr())
}

/// The number of items.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_length(answer: *const sf_answer) -> usize {
    unsafe { answer.as_ref() }.map_or(0, |answer| answer.items.len())
}

/// The exponent of an item, or 0 past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_item_exponent(answer: *const sf_answer, index: usize) -> i64 {
    unsafe { answer.as_ref() }.and_then(|answer| answer.items.get(index)).map_or(0, |item| item.1)
}

/// The polynomial of an item as text, or NULL past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_item_text(
    answer: *const sf_answer,
    index: usize,
) -> *const c_char {
    unsafe {
        string(answer, |answer| {
            let f = answer.item(index)?;
            Ok(answer.views[index].0.get_or_init(|| to_c(&answer.format.polynomial(f))))
        })
    }
}

/// The polynomial of an item as arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_item_terms(
    answer: *const sf_answer,
    index: usize,
    out: *mut sf_terms,
) -> sf_status {
    guarded(|| {
        let answer = unsafe { handle(answer, "the answer")? };
        let f = answer.item(index)?;
        if out.is_null() {
            return Err(is_null("the place for the result"));
        }
        unsafe { out.write(answer.views[index].1.get_or_init(|| Arrays::of(f)).view()) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_answer_free(answer: *mut sf_answer) {
    unsafe { free(answer) }
}
