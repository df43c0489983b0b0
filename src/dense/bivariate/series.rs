//! Factors from their images by Hensel lifting, where the images belong to different factors.

use super::Bivariate;
use super::hensel::Hensel;
use super::reconstruct::Reconstruction;
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};
use crate::dense;

/// The factors up to constants, checked by division. The local factors must multiply to the image.
/// An unlucky draw may give `None` although they exist.
pub(super) fn lift_by_series<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    local_factors: &[(Vec<F::Elem>, u64)],
    degrees: Option<&[usize]>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Bivariate<F::Elem>>>> {
    let centred = f.shifted(field, anchor);
    // The p-th power of a factor is lifted in its place while p divides its multiplicity.
    let p = dense::small_characteristic(field) as u64;
    let wild = |e: u64| {
        (1..64).take_while(|&k| p.checked_pow(k).is_some_and(|q| e.is_multiple_of(q))).count()
    };
    let power = |i: usize| p.pow(wild(local_factors[i].1) as u32);
    let tame = |i: usize| {
        (
            dense::pow(field, &dense::monic(field, &local_factors[i].0), power(i)),
            local_factors[i].1 / power(i),
        )
    };
    let tame: Vec<_> = (0..local_factors.len()).map(tame).collect();
    let Some(mut hensel) = Hensel::new(field, &centred, &tame, context)? else { return Ok(None) };

    let degree = |i: usize| match degrees {
        Some(degrees) => degrees[i] * power(i) as usize,
        None => f.degree_y() / tame[i].1 as usize,
    };
    // One simple factor comes from a division: the one that loses degree, or else the largest.
    let loses_degree = centred.rows[0].len() <= f.degree_x();
    let simple = (0..local_factors.len()).filter(|&i| tame[i].1 == 1 && !loses_degree);
    let largest = simple.max_by_key(|&i| (degree(i), tame[i].0.len()));
    let reconstruction = Reconstruction::new(field, &centred);
    let needed = (0..local_factors.len()).filter(|&i| Some(i) != largest).map(degree).max();
    let precision =
        reconstruction.precision_for(needed.unwrap_or(0)) + 2 * usize::from(loses_degree);
    let series = hensel.lift(precision, context)?;
    let mut candidate = |i: usize| {
        let factor = reconstruction.factor(field, &series[i], degree(i), precision, rng)?;
        Some(factor.shifted(field, &field.neg(anchor)))
    };
    let candidates =
        (0..local_factors.len()).map(|i| if Some(i) == largest { None } else { candidate(i) });
    let Some(factors) = complete_by_division(field, f, candidates.collect(), &tame) else {
        return Ok(None);
    };
    let root = |(factor, (_, e)): (Bivariate<_>, &(_, u64))| {
        (0..wild(*e)).try_fold(factor, |factor, _| factor.pth_root(field))
    };
    Ok(factors.into_iter().zip(local_factors).map(root).collect())
}

/// Checks that the candidates account for all of `f` but its content and at most one simple
/// factor, which it fills in.
fn complete_by_division<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    mut candidates: Vec<Option<Bivariate<F::Elem>>>,
    local_factors: &[(Vec<F::Elem>, u64)],
) -> Option<Vec<Bivariate<F::Elem>>> {
    let found =
        candidates.iter().zip(local_factors).filter_map(|(g, (_, e))| Some((g.as_ref()?, *e)));
    let mut rest = f.div_exact(field, &found.collect::<Vec<_>>())?;
    match candidates.iter().position(Option::is_none) {
        Some(missing) if local_factors[missing].1 == 1 => {
            rest.remove_content_in_y(field);
            candidates[missing] = Some(rest);
        }
        None if rest.degree_x() == 0 => {}
        _ => return None,
    }
    candidates.into_iter().collect()
}
