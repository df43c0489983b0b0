//! Unlucky choices, which cost another attempt and never a wrong answer.

use crate::base::{Error, Result};

pub(crate) enum Setback {
    /// A random choice was not generic enough.
    Unlucky,
    Failed(Error),
}

pub(crate) use Setback::Unlucky;

pub(crate) type Attempt<T> = std::result::Result<T, Setback>;

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(crate) fn require(generic: bool) -> Attempt<()> {
    if generic { Ok(()) } else { Err(Unlucky) }
}

/// `None` if a choice was unlucky.
pub(crate) fn if_generic<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(value) => Ok(Some(value)),
        Err(Unlucky) => Ok(None),
        Err(Setback::Failed(error)) => Err(error),
    }
}

/// The first of at most `times` attempts that is not unlucky. They are told their number.
pub(crate) fn retry<T>(times: usize, mut attempt: impl FnMut(usize) -> Attempt<T>) -> Attempt<T> {
    let mut attempts = (0..times).map(&mut attempt);
    attempts.find(|result| !matches!(result, Err(Unlucky))).unwrap_or(Err(Unlucky))
}
