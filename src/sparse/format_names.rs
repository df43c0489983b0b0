//! The names by which the command and the bindings choose a format.

use std::str::FromStr;

use super::Format;
use crate::base::{Error, Result};

pub(crate) const FORMAT_NAMES: [(&str, Format); 4] = [
    ("plain", Format::Plain),
    ("mathematica", Format::Mathematica),
    ("sympy", Format::SymPy),
    ("latex", Format::Latex),
];

/// Reads `plain`, `mathematica`, `sympy` or `latex`, in either case.
///
/// ```
/// assert_eq!("SymPy".parse::<sparsefactor::Format>()?, sparsefactor::Format::SymPy);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = FORMAT_NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, format)| format).ok_or_else(|| {
            let known = FORMAT_NAMES.map(|(known, _)| known).join(", ");
            Error::input(format!("`{name}` is no format: use one of {known}"))
        })
    }
}
