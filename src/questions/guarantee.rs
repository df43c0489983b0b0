//! How sure an answer is.

use std::fmt;

use crate::blackbox::ErrorBound;
use crate::certify::Promise;

/// What stands behind an answer.
///
/// ```
/// let f: sparsefactor::Polynomial = "x^2 - 1".parse()?;
/// assert_eq!(sparsefactor::factor(&f)?.guarantee(), &sparsefactor::Guarantee::Proved);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Guarantee {
    /// The answer was checked exactly. Random choices affected only the time.
    Proved,
    /// The answer is proved if the black box keeps a promise.
    #[non_exhaustive]
    ProvedGivenBounds {
        /// What was promised.
        promise: Promise,
    },
    /// The answer was checked at fresh random points.
    #[non_exhaustive]
    Probable {
        /// The chance of a wrong answer, over the draws of the final tests, is at most this.
        error_bound: f64,
        /// What the bound takes for granted, if anything.
        assumption: Option<String>,
    },
}

impl Guarantee {
    /// An answer that needed no random test is proved.
    pub(crate) fn from_bound(bound: Option<ErrorBound>) -> Self {
        bound.map_or(Self::Proved, |bound| Self::Probable {
            error_bound: bound.probability(),
            assumption: bound.assumption(),
        })
    }

    /// The name of the kind, as in the command's JSON: `proved`, `proved-given-bounds` or
    /// `probable`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::ProvedGivenBounds { .. } => "proved-given-bounds",
            Self::Probable { .. } => "probable",
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.kind())?;
        if let Self::ProvedGivenBounds { promise } = self {
            return write!(out, ": the black box is taken to keep the promise {promise}");
        }
        let Self::Probable { error_bound, assumption } = self else { return Ok(()) };
        write!(out, ": the chance of an error is at most 2^{}", error_bound.log2().ceil())?;
        assumption.iter().try_for_each(|assumption| write!(out, ", assuming that {assumption}"))
    }
}
