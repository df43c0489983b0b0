//! The images of factors at any point, without their terms.

use super::attempt::{Attempt, require};
use super::batch::lift_each;
use super::images::Images;
use super::line_factors::{LineFactor, cofactor};
use crate::arith::FiniteField;
use crate::dense;

/// Carries `line_factors`, the images in `x` at `base`, to each of `targets`, one coordinate at a time.
///
/// A true factor that has all the roots of one at `base` has all its roots at the target.
pub(super) fn continue_to<F: FiniteField>(
    images: &Images<F>,
    x: usize,
    base: &[F::Elem],
    line_factors: &[LineFactor<F::Elem>],
    targets: &[Vec<F::Elem>],
) -> Attempt<Vec<Vec<LineFactor<F::Elem>>>> {
    let mut points = vec![base.to_vec(); targets.len()];
    let mut carried = vec![line_factors.to_vec(); targets.len()];
    for y in (0..base.len()).filter(|&y| y != x && images.degrees[y] > 0) {
        let planes = images.planes(&points, x, &[y])?;
        for (plane, line_factors) in planes.iter().zip(&carried) {
            require_simple_roots(images, x, &plane.at_y(images.field, &base[y]), line_factors)?;
        }
        let lifted = lift_each(images, &planes, &carried, &base[y], None)?;
        for (index, factors) in lifted.iter().enumerate() {
            points[index][y] = targets[index][y].clone();
            for ((on_line, _), factor) in carried[index].iter_mut().zip(factors) {
                *on_line = factor.at_y(images.field, &targets[index][y]);
            }
        }
    }
    Ok(carried)
}

/// Makes sure that each root of `line_factors` lies in just one irreducible factor of an image
/// that lifts from them, and that each of its factors has a root on `line`.
fn require_simple_roots<F: FiniteField>(
    images: &Images<F>,
    x: usize,
    line: &[F::Elem],
    line_factors: &[LineFactor<F::Elem>],
) -> Attempt<()> {
    let field = images.field;
    require(line.len() == images.degrees[x] as usize + 1)?;
    let rest = cofactor(field, line, line_factors)?;
    let roots =
        line_factors.iter().fold(vec![field.one()], |all, (g, _)| dense::mul(field, &all, g));
    let coprime_to_roots = |other: &[F::Elem]| dense::gcd(field, &roots, other).len() == 1;
    require(coprime_to_roots(&rest) && coprime_to_roots(&dense::derivative(field, &roots)))
}
