//! The choice of engine, and of the strength of the guarantee.

use super::factor::factors_of;
use super::{Guarantee, Solver};
use crate::arith::Field;
use crate::base::{Context, Error, Result, Rng};
use crate::blackbox::{ErrorBound, Source};
use crate::certify::certified;
use crate::engine::generator;
use crate::engine::stepwise::{self, Found, Wanted};

/// How answers are found. They are the same either way.
///
/// ```
/// use sparsefactor::{Method, Polynomial, Solver};
/// let f: Polynomial = "x^2*y - y^3".parse()?;
/// let answer = Solver::new().method(Method::Generator).factor(&f)?;
/// assert_eq!(answer.to_string(), "y*(x - y)*(x + y)");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest engine that suits the input.
    #[default]
    Auto,
    /// The algorithms of Chuyoon and Shpilka on their generator. Their route does not depend on the
    /// seed. They are slow.
    Generator,
}

impl Method {
    pub(super) fn factor(
        self,
        piece: &Source,
        wanted: &Wanted,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Found> {
        match self {
            Self::Auto => stepwise::factor(piece, wanted, rng, context),
            Self::Generator => generator::factor(piece, wanted, rng, context),
        }
    }
}

impl Solver {
    /// The sources on which to work: those given, or with a certificate, products of expanded
    /// polynomials that are proved to equal them.
    pub(super) fn prepared(
        &self,
        sources: &[Source],
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Vec<Source>> {
        let is_algebraic = sources.first().is_some_and(|source| source.field().numbers().is_some());
        sources.iter().try_for_each(|source| self.check_method(source.field()))?;
        if !self.certify || is_algebraic {
            return Ok(sources.to_vec());
        }
        let mut guess = |source: &Source| {
            let found = factors_of(source, Wanted::default(), self.method, rng, context)?;
            Ok(found.unit.map(|unit| (unit, 1)).into_iter().chain(found.factors).collect())
        };
        sources.iter().map(|source| certified(source, self.promise, &mut guess, context)).collect()
    }

    pub(super) fn check_method(&self, field: &Field) -> Result<()> {
        match self.method {
            Method::Auto => Ok(()),
            Method::Generator => field.check_paper_applies(),
        }
    }

    /// What an answer about `sources` has earned, if the work on the prepared ones has this `bound`.
    pub(super) fn earned(
        &self,
        sources: &[Source],
        bound: Option<ErrorBound>,
    ) -> Result<Guarantee> {
        if self.certify && bound.is_some() {
            return Err(Error::limit("the answer is only probable: an exact check is too large"));
        }
        let is_opaque = sources.iter().any(|source| matches!(source, Source::Opaque(_)));
        Ok(match self.promise.filter(|_| is_opaque) {
            Some(promise) => Guarantee::ProvedGivenBounds { promise },
            None => Guarantee::from_bound(bound),
        })
    }
}
