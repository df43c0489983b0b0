//! What crosses to C and back: pointers, strings, and errors in place of panics.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use sparsefactor::{Error, ErrorKind};

/// How a call ended. Later versions may add kinds of failure.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum sf_status {
    SF_OK = 0,
    /// The input or an option is malformed or ambiguous.
    SF_ERROR_INPUT = 1,
    /// The input is valid but passes a stated limit.
    SF_ERROR_LIMIT = 2,
    SF_ERROR_TIMEOUT = 3,
    SF_ERROR_CANCELLED = 4,
    /// A black box failed, or is no rational function.
    SF_ERROR_BLACK_BOX = 5,
    /// A fault of the library. The handles are still good.
    SF_ERROR_INTERNAL = 6,
}

pub struct Failure(sf_status, String);

pub type Outcome<T> = Result<T, Failure>;

impl Failure {
    pub fn input(message: impl Into<String>) -> Self {
        Self(sf_status::SF_ERROR_INPUT, message.into())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Input => sf_status::SF_ERROR_INPUT,
            ErrorKind::Limit => sf_status::SF_ERROR_LIMIT,
            ErrorKind::Timeout => sf_status::SF_ERROR_TIMEOUT,
            ErrorKind::Cancelled => sf_status::SF_ERROR_CANCELLED,
            ErrorKind::BlackBox => sf_status::SF_ERROR_BLACK_BOX,
            _ => sf_status::SF_ERROR_INTERNAL,
        };
        Self(status, error.to_string())
    }
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// The version of the library, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn sf_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Why the last failed call of this thread failed. It is good until the next one fails.
#[unsafe(no_mangle)]
pub extern "C" fn sf_error_message() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Runs the body of a call. Neither its failure nor a panic goes further.
pub fn guarded(work: impl FnOnce() -> Outcome<()>) -> sf_status {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref().copied()).unwrap_or("unknown");
        Err(Failure(sf_status::SF_ERROR_INTERNAL, format!("a fault in sparsefactor: {cause}")))
    });
    let Err(Failure(status, message)) = outcome else { return sf_status::SF_OK };
    // The storage is gone only while the thread ends.
    let _ = MESSAGE.try_with(|kept| kept.replace(to_c(&message)));
    status
}

/// As [`guarded`], for a call that makes a handle.
pub unsafe fn made<T>(out: *mut *mut T, make: impl FnOnce() -> Outcome<T>) -> sf_status {
    guarded(|| {
        let out = unsafe { out.as_mut() }.ok_or_else(|| is_null("the place for the result"))?;
        *out = std::ptr::null_mut();
        *out = Box::into_raw(Box::new(make()?));
        Ok(())
    })
}

pub unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}

pub unsafe fn handle<'a, T>(pointer: *const T, what: &str) -> Outcome<&'a T> {
    unsafe { pointer.as_ref() }.ok_or_else(|| is_null(what))
}

/// An empty array may be NULL.
pub unsafe fn array<'a, T>(pointer: *const T, length: usize, what: &str) -> Outcome<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::input(format!("{what} cannot be so long")));
    }
    unsafe { handle(pointer, what)? };
    Ok(unsafe { std::slice::from_raw_parts(pointer, length) })
}

pub unsafe fn bytes<'a>(pointer: *const c_char, what: &str) -> Outcome<&'a [u8]> {
    unsafe { handle(pointer, what)? };
    Ok(unsafe { CStr::from_ptr(pointer) }.to_bytes())
}

pub unsafe fn text<'a>(pointer: *const c_char, what: &str) -> Outcome<&'a str> {
    let bytes = unsafe { bytes(pointer, what)? };
    str::from_utf8(bytes).map_err(|_| Failure::input(format!("{what} is not UTF-8")))
}

pub fn to_c(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

pub fn is_null(what: &str) -> Failure {
    Failure::input(format!("{what} is NULL"))
}
