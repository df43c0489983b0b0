//! The one error type.

use std::fmt;

/// A result whose error is [`Error`].
///
/// ```
/// fn big() -> sparsefactor::Result<sparsefactor::Integer> {
///     "123456789012345678901234567890".parse()
/// }
/// assert!(big().is_ok());
/// ```
pub type Result<T> = std::result::Result<T, Error>;

/// The class of an [`Error`].
///
/// ```
/// use sparsefactor::{ErrorKind, Integer};
/// assert_eq!("ten".parse::<Integer>().unwrap_err().kind(), ErrorKind::Input);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option is malformed or ambiguous.
    Input,
    /// The input is valid but passes a stated limit.
    Limit,
    /// The time allowed ran out.
    Timeout,
    /// [`Control::cancel`](crate::Control::cancel) was called.
    Cancelled,
    /// A black box failed, is not a polynomial, or broke its promise.
    BlackBox,
}

/// Why there is no answer. Its `Display` form is a message for the user.
///
/// ```
/// let error = "ten".parse::<sparsefactor::Integer>().unwrap_err();
/// assert_eq!(error.to_string(), "`ten` is not an integer");
/// ```
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<(usize, usize)>,
    source: Option<Box<dyn std::error::Error + Send + Sync>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { kind, message, position: None, source: None }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn at(mut self, line: usize, column: usize) -> Self {
        self.0.position = Some((line, column));
        self
    }

    /// The error for a black box to return. `cause` comes back unchanged from `source`.
    ///
    /// ```
    /// use sparsefactor::{Error, ErrorKind};
    /// assert_eq!(Error::black_box("the solver diverged").kind(), ErrorKind::BlackBox);
    /// ```
    pub fn black_box(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        let cause = cause.into();
        let mut error = Self::new(ErrorKind::BlackBox, cause.to_string());
        error.0.source = Some(cause);
        error
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line and column, both counted from 1, where the input text is at fault.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.0.position {
            write!(out, "line {line}, column {column}: ")?;
        }
        out.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|cause| cause as _)
    }
}

/// `None` in place of a refusal, for a method that has a successor.
pub(crate) fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        other => other.map(Some),
    }
}
