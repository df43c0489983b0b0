//! From the image to the factors modulo one prime.

use super::exponents::Code;
use super::grouping::{self, Grouping};
use super::hensel::{Hensel, Seed};
use super::image::Image;
use super::settle::{Candidates, Lift, Screen};
use super::{Attempt, Attempted, Setback};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense;
use crate::sparse::Poly;

/// The degree of an image, and the number of its parts, from which a lift is costly.
const LONG_IMAGE: usize = 150;
const MANY_PARTS: usize = 6;

/// Seeds that are proved to lie in one irreducible factor, and a guess at that factor.
pub(super) struct Part<E> {
    /// The indices of the seeds.
    pub members: Vec<usize>,
    /// Their product.
    pub seed: Seed<E>,
    /// Its image is `seed`, and its heaviest term is the input's heaviest monomial. At most one
    /// part, of multiplicity 1, has none: that factor is cheaper to get by division.
    pub factor: Option<Poly<E>>,
}

/// The parts of the image. Each of `seeds`, if given, must lie in one irreducible factor.
pub(super) fn split<F: FiniteField>(
    image: &Image<F>,
    seeds: Option<Vec<Seed<F::Elem>>>,
    screen: Screen<F::Elem>,
    rng: &mut Rng,
) -> Attempted<Vec<Part<F::Elem>>> {
    let (field, Attempt { problem, curve, context, .. }) = (image.field, image.attempt);
    let is_long = curve.slices.degree >= LONG_IMAGE.max(problem.f.len().isqrt() / 2);
    if is_long || image.attempt.setbacks > 0 {
        image.attempt.look_for_content(rng)?;
    }
    let mut directions = grouping::directions(image.attempt, rng);
    let plane = image.plane(&directions.next().unwrap_or_default());
    let mut univariate = vec![field.zero(); curve.slices.degree + 1];
    plane
        .rows
        .chunks(curve.slices.degree + 1)
        .for_each(|row| field.add_scaled(&mut univariate, &field.one(), row));
    // The irreducibility argument needs the lightest slice, so that no factor loses degree.
    if field.is_zero(&univariate[0]) {
        return Err(Setback::Unlucky);
    }
    let seeds = seeds.map_or_else(|| dense::factor(field, &univariate, rng, context), Ok)?;
    if let [(_, 1)] = seeds[..] {
        return Ok(vec![Part { members: vec![0], seed: (univariate, 1), factor: None }]);
    }
    let hensel = Hensel::new(field, &univariate, &seeds, rng, context)?;
    let mut grouping = Grouping::new(image, seeds, hensel, directions);
    grouping.impose(&plane)?;
    if grouping.classes.len() >= MANY_PARTS {
        image.attempt.look_for_content(rng)?;
    }
    let mut lazy = None;
    loop {
        let seeds = grouping.parts()?;
        let mut factors = vec![None];
        if !matches!(seeds[..], [(_, 1)]) {
            let (code, jets) = lazy.get_or_insert_with(|| {
                let code = Code::new(image.attempt.problem, &field.characteristic(), rng);
                let jets = image.power_sums(&code.form, None);
                (code, jets)
            });
            let hensel = if grouping.is_finest() {
                grouping.hensel.clone()
            } else {
                Hensel::new(field, &univariate, &seeds, rng, context)?
            };
            let mut lift = Lift::new(image, code, jets, &hensel, &seeds);
            factors = match lift.run(&mut |most| grouping.refine(most), screen, rng) {
                Ok(Some(found)) => found,
                Ok(None) => continue,
                // A part of a binomial settles too, but on fractional exponents.
                Err(Setback::Unlucky) if grouping.refine(usize::MAX)? => continue,
                Err(setback) => return Err(setback),
            };
        }
        let parts = grouping.classes.into_iter().zip(seeds).zip(factors);
        return Ok(parts.map(|((members, seed), factor)| Part { members, seed, factor }).collect());
    }
}

/// The factors of the same input at another prime, for seeds that are already grouped.
/// The one at index `skipped` is left out.
pub(super) fn repeat<F: FiniteField>(
    image: &Image<F>,
    seeds: &[Seed<F::Elem>],
    skipped: Option<usize>,
    rng: &mut Rng,
) -> Attempted<Candidates<F::Elem>> {
    let field = image.field;
    let code = Code::new(image.attempt.problem, &field.characteristic(), rng);
    let mut jets = image.power_sums(&code.form, None);
    jets.extend_to(1)?;
    let hensel = Hensel::new(field, jets.row(0), seeds, rng, image.attempt.context)?;
    let mut lift = Lift::new(image, &code, &mut jets, &hensel, seeds);
    while !(0..seeds.len()).all(|part| Some(part) == skipped || lift.is_settled(part)) {
        lift.advance()?;
    }
    lift.read_all(skipped, rng)
}
