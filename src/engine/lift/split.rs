//! From the image to the factors modulo one prime.

use super::hensel::{Hensel, LocalFactor};
use super::image::Image;
use super::lifting::{Candidates, Lift, Screen};
use super::nodes::Nodes;
use super::recombination::{self, Recombination};
use super::{Attempt, Attempted, Failure};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense;
use crate::sparse::Poly;

/// The degree of an image, and the number of its parts, from which a lift is costly.
const LONG_IMAGE: usize = 150;
const MANY_PARTS: usize = 6;

/// Local factors that are proved to lie in one irreducible factor, and a guess at that factor.
pub(super) struct Part<E> {
    /// The indices of the local factors.
    pub members: Vec<usize>,
    /// Their product.
    pub local: LocalFactor<E>,
    /// Its image is `local`, and its heaviest term is the input's heaviest monomial. At most one
    /// part, of multiplicity 1, has none: that factor is cheaper to get by division.
    pub factor: Option<Poly<E>>,
}

/// The parts of the image. Each of `locals`, if given, must lie in one irreducible factor.
pub(super) fn split<F: FiniteField>(
    image: &Image<F>,
    locals: Option<Vec<LocalFactor<F::Elem>>>,
    screen: Screen<F::Elem>,
    rng: &mut Rng,
) -> Attempted<Vec<Part<F::Elem>>> {
    let (field, Attempt { problem, curve, context, .. }) = (image.field, image.attempt);
    let is_long = curve.slices.degree >= LONG_IMAGE.max(problem.f.len().isqrt() / 2);
    if is_long || image.attempt.retries > 0 {
        image.attempt.look_for_content(rng)?;
    }
    let mut directions = recombination::directions(image.attempt, rng);
    let plane = image.plane(&directions.next().unwrap_or_default());
    let mut univariate = vec![field.zero(); curve.slices.degree + 1];
    plane
        .rows
        .chunks(curve.slices.degree + 1)
        .for_each(|row| field.add_scaled(&mut univariate, &field.one(), row));
    // The irreducibility argument needs the lightest slice, so that no factor loses degree.
    if field.is_zero(&univariate[0]) {
        return Err(Failure::Unlucky);
    }
    let is_recombined = locals.is_none() && plane.outgrows(field);
    let locals = match locals {
        Some(given) => given,
        None if is_recombined => plane.factors_at_one(field, rng, context)?,
        None => dense::factor(field, &univariate, rng, context)?,
    };
    if let [(_, 1)] = locals[..] {
        return Ok(vec![Part { members: vec![0], local: (univariate, 1), factor: None }]);
    }
    let hensel = Hensel::new(field, &univariate, &locals, rng, context)?;
    let mut recombination = Recombination::new(image, locals, hensel, directions, rng.fork());
    if !is_recombined {
        recombination.impose(&plane)?;
    }
    if recombination.classes.len() >= MANY_PARTS {
        image.attempt.look_for_content(rng)?;
    }
    let mut lazy = None;
    loop {
        let locals = recombination.parts()?;
        let mut factors = vec![None];
        if !matches!(locals[..], [(_, 1)]) {
            let (nodes, derivatives) = lazy.get_or_insert_with(|| {
                let nodes = Nodes::new(field, image.attempt, rng);
                let derivatives = image.power_sums(&nodes.form, None);
                (nodes, derivatives)
            });
            let hensel = if recombination.is_finest() {
                recombination.hensel.clone()
            } else {
                Hensel::new(field, &univariate, &locals, rng, context)?
            };
            let mut lift = Lift::new(image, nodes, derivatives, &hensel, &locals);
            factors = match lift.run(&mut |most| recombination.refine(most), screen, rng) {
                Ok(Some(found)) => found,
                Ok(None) => continue,
                // A part of a binomial has a recurrence too, but on fractional exponents.
                Err(Failure::Unlucky) if recombination.refine(usize::MAX)? => continue,
                Err(failure) => return Err(failure),
            };
        }
        let parts = recombination.classes.into_iter().zip(locals).zip(factors);
        return Ok(parts
            .map(|((members, local), factor)| Part { members, local, factor })
            .collect());
    }
}

/// The factors of the same input at another prime, for local factors that are already recombined.
/// The one at index `skipped` is left out.
pub(super) fn repeat<F: FiniteField>(
    image: &Image<F>,
    locals: &[LocalFactor<F::Elem>],
    skipped: Option<usize>,
    rng: &mut Rng,
) -> Attempted<Candidates<F::Elem>> {
    let field = image.field;
    let nodes = Nodes::new(field, image.attempt, rng);
    let mut derivatives = image.power_sums(&nodes.form, None);
    derivatives.extend_to(1)?;
    let hensel = Hensel::new(field, derivatives.row(0), locals, rng, image.attempt.context)?;
    let mut lift = Lift::new(image, &nodes, &mut derivatives, &hensel, locals);
    while !(0..locals.len()).all(|part| Some(part) == skipped || lift.has_terminated(part)) {
        lift.advance()?;
    }
    lift.read_all(skipped, rng)
}
