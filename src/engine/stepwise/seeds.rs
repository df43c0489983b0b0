//! Lifting some factors of an image in two variables from their images on a line.

use std::borrow::Cow;

use super::luck::{Attempt, Unlucky, require};
use crate::arith::FiniteField;
use crate::base::{Context, Rng};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate, Lifted};

/// A factor's image in the main variable alone, and its multiplicity.
pub(super) type Seed<E> = (Vec<E>, u64);

/// The seeds need not account for all of `image`; the rest is lifted as one factor and dropped.
/// `degrees` bound those of the factors in `y`.
pub(super) fn lift<F: FiniteField>(
    field: &F,
    image: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    seeds: &[Seed<F::Elem>],
    degrees: Option<&[usize]>,
    context: &Context,
) -> Attempt<Lifted<F::Elem>> {
    let (mut all, mut degrees) = (Cow::Borrowed(seeds), degrees.map(Cow::Borrowed));
    let seeded = seeds.iter().map(|(seed, e)| seed.len().saturating_sub(1) * *e as usize);
    if seeded.sum::<usize>() < image.degree_x() {
        let rest = cofactor(field, &image.at_y(field, anchor), seeds)?;
        if rest.len() > 1 {
            all.to_mut().push((rest, 1));
            degrees.iter_mut().for_each(|degrees| degrees.to_mut().push(image.degree_y()));
        }
    }
    // The choices within a lift affect its time alone.
    let rng = &mut Rng::new(0);
    let lifted = bivariate::lift(field, image, anchor, &all, degrees.as_deref(), rng, context)?;
    let mut lifted = lifted.ok_or(Unlucky)?;
    lifted.factors.truncate(seeds.len());
    Ok(lifted)
}

pub(super) fn power_product<F: FiniteField>(field: &F, seeds: &[Seed<F::Elem>]) -> Vec<F::Elem> {
    let powers: Vec<_> = seeds.iter().map(|(seed, e)| dense::pow(field, seed, *e)).collect();
    dense::product(field, &powers)
}

/// The quotient of `line` by the seeds, none of which may be constant.
pub(super) fn cofactor<F: FiniteField>(
    field: &F,
    line: &[F::Elem],
    seeds: &[Seed<F::Elem>],
) -> Attempt<Vec<F::Elem>> {
    require(!line.is_empty() && seeds.iter().all(|(seed, _)| seed.len() > 1))?;
    dense::div_exact(field, line, &power_product(field, seeds)).ok_or(Unlucky)
}

pub(super) fn are_coprime<'a, F: FiniteField<Elem: 'a>>(
    field: &F,
    parts: impl Iterator<Item = &'a [F::Elem]>,
) -> bool {
    let mut product = vec![field.one()];
    for part in parts {
        if dense::gcd(field, &product, part).len() > 1 {
            return false;
        }
        product = dense::mul(field, &product, part);
    }
    true
}
