//! Sparse interpolation on the generator.

use crate::base::{Context, Result, Rng};
use crate::engine::generator;
use crate::questions::{Guarantee, Input};
use crate::sparse::Polynomial;

/// Klivans and Spielman's reconstruction of `f` from its values on the curves of G^KS. The size m
/// grows until the result agrees with `f`.
///
/// [`Solver::interpolate`](crate::Solver::interpolate) needs far fewer values by its default method.
///
/// ```
/// let f: sparsefactor::Input = "(x + y/3)*(x - y/3)".parse()?;
/// assert_eq!(sparsefactor::paper::reconstruct(f)?.0.to_string(), "x^2 - 1/9*y^2");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// `f` is not a polynomial, its black box fails, or it has too many terms.
pub fn reconstruct(f: impl Into<Input>) -> Result<(Polynomial, Guarantee)> {
    let (source, context) = (f.into().source, Context::default());
    source.field().check_paper_applies()?;
    let (found, bound) = generator::reconstruct(&source, &mut Rng::new(1), &context)?;
    Ok((found, Guarantee::from_bound(bound)))
}
