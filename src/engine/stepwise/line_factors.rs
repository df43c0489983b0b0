//! Lifting some factors of an image in two variables from their images on a line.

use std::borrow::Cow;

use super::attempt::{Attempt, Unlucky, require};
use crate::arith::FiniteField;
use crate::base::{Context, Rng};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate, Lifted};

/// A factor's image in the main variable alone, and its multiplicity.
pub(super) type LineFactor<E> = (Vec<E>, u64);

/// The `line_factors` need not account for all of `image`; the rest is lifted as one factor and dropped.
/// `degrees` bound those of the factors in `y`.
pub(super) fn lift<F: FiniteField>(
    field: &F,
    image: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    line_factors: &[LineFactor<F::Elem>],
    degrees: Option<&[usize]>,
    context: &Context,
) -> Attempt<Lifted<F::Elem>> {
    let (mut all, mut degrees) = (Cow::Borrowed(line_factors), degrees.map(Cow::Borrowed));
    let degrees_in_x =
        line_factors.iter().map(|(on_line, e)| on_line.len().saturating_sub(1) * *e as usize);
    if degrees_in_x.sum::<usize>() < image.degree_x() {
        let rest = cofactor(field, &image.at_y(field, anchor), line_factors)?;
        if rest.len() > 1 {
            all.to_mut().push((rest, 1));
            degrees.iter_mut().for_each(|degrees| degrees.to_mut().push(image.degree_y()));
        }
    }
    // The choices within a lift affect its time alone.
    let rng = &mut Rng::new(0);
    let lifted = bivariate::lift(field, image, anchor, &all, degrees.as_deref(), rng, context)?;
    let mut lifted = lifted.ok_or(Unlucky)?;
    lifted.factors.truncate(line_factors.len());
    Ok(lifted)
}

pub(super) fn power_product<F: FiniteField>(
    field: &F,
    line_factors: &[LineFactor<F::Elem>],
) -> Vec<F::Elem> {
    let powers: Vec<_> =
        line_factors.iter().map(|(on_line, e)| dense::pow(field, on_line, *e)).collect();
    dense::product(field, &powers)
}

/// The quotient of `line` by its factors, none of which may be constant.
pub(super) fn cofactor<F: FiniteField>(
    field: &F,
    line: &[F::Elem],
    line_factors: &[LineFactor<F::Elem>],
) -> Attempt<Vec<F::Elem>> {
    require(!line.is_empty() && line_factors.iter().all(|(on_line, _)| on_line.len() > 1))?;
    dense::div_exact(field, line, &power_product(field, line_factors)).ok_or(Unlucky)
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
