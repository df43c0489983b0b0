//! The images of factors at any point, without their terms.

use super::images::Images;
use super::luck::Attempt;
use super::seeds::Seed;
use super::sweep::lift_all;
use crate::arith::FiniteField;

/// Carries `seeds`, the images in `x` at `base`, to each of `targets`, one coordinate at a time.
pub(super) fn walk<F: FiniteField>(
    images: &Images<F>,
    x: usize,
    base: &[F::Elem],
    seeds: &[Seed<F::Elem>],
    targets: &[Vec<F::Elem>],
) -> Attempt<Vec<Vec<Seed<F::Elem>>>> {
    let mut points = vec![base.to_vec(); targets.len()];
    let mut carried = vec![seeds.to_vec(); targets.len()];
    for y in (0..base.len()).filter(|&y| y != x && images.degrees[y] > 0) {
        let planes = images.planes(&points, x, &[y])?;
        let lifted = lift_all(images, &planes, &carried, &base[y], None)?;
        for (index, factors) in lifted.iter().enumerate() {
            points[index][y] = targets[index][y].clone();
            for ((seed, _), factor) in carried[index].iter_mut().zip(factors) {
                *seed = factor.at_y(images.field, &targets[index][y]);
            }
        }
    }
    Ok(carried)
}
