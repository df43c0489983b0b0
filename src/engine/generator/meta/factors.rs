//! Irreducible factors, with the free term of each found by rational interpolation.

use super::candidates::{FactoredImage, Restriction, ScaledImages};
use super::instance::Instance;
use super::subsets::{Step, for_each_subset, multiplicities, selected};
use crate::arith::{Integer, Ring};
use crate::base::{Context, Result, limits};
use crate::blackbox::lines::UNBOUNDED;
use crate::engine::Factors;
use crate::engine::generator::restriction::{Image, WorkingField, exhausted, sizes};
use crate::sparse::Poly;

/// Monic irreducible factors other than variables: all those of at most `max_degree` in each
/// variable, and perhaps some more.
pub(super) fn factors(instance: &Instance, max_degree: u32, context: &Context) -> Result<Factors> {
    let variables = instance.variables();
    let Some((&main, others)) = variables.split_first() else { return Ok(Vec::new()) };
    let below = factors(&instance.free_term(main, context)?, max_degree, context)?;
    let mut found = Vec::new();
    for size in sizes(context) {
        for curve in size.curves(instance.field, instance.low.len(), others)? {
            let restriction = Restriction::new(instance, size, &curve, &found);
            let (more, is_complete) = on_curve(&restriction, &found, &below, max_degree, context)?;
            found.extend(more);
            if !is_complete {
                continue;
            }
            // A factor without the main variable divides the free term.
            for (phi, most) in below {
                let multiplicity = instance.multiplicity(&phi, most, context)?;
                found.extend((multiplicity > 0).then_some((phi, multiplicity)));
            }
            return Ok(found);
        }
    }
    Err(exhausted(context))
}

/// Further factors with the main variable, and whether this curve proves that none is missing.
///
/// Each such factor has an image of positive degree. So none is missing once the images of those
/// found use up every factor of the image that could belong to a wanted one. A factor of the image
/// cannot if its degree is too high, or if its free term does not divide the image of `below`,
/// since the factors of a wanted c_0 are within `max_degree` too.
fn on_curve(
    restriction: &Restriction,
    known: &Factors,
    below: &Factors,
    max_degree: u32,
    context: &Context,
) -> Result<(Factors, bool)> {
    let Restriction { instance, size, curve, .. } = restriction;
    let (field, main) = (instance.field, instance.variables()[0]);
    let images =
        below.iter().map(|(phi, _)| curve.image(field, phi)).collect::<Result<Vec<_>>>()?;
    let factored = restriction.factored(curve, context)?;
    let Some(factored) = factored.filter(|_| !images.iter().any(Image::is_zero)) else {
        return Ok((Vec::new(), false));
    };
    let free_terms = FreeTerms { field, below, images, variables: instance.low.len() };
    let all =
        free_terms.images.iter().zip(below).flat_map(|(image, (_, e))| (0..*e).map(move |_| image));
    let all = all.fold(Image::one(), |all, image| all.mul(field, image));
    let could_be_wanted = |(g, _): &(Image, u64)| {
        g.degree() <= max_degree as usize && all.div_exact(field, &g.free_term()).is_some()
    };
    let open: Vec<bool> = factored.factors.iter().map(could_be_wanted).collect();

    let (mut left, mut found) = (multiplicities(&factored.factors), Vec::new());
    let mut scaled = ScaledImages::default();
    let mut visit = |subset: &[usize]| {
        if !subset.iter().any(|&i| open[i]) {
            return Ok(Step::Extend);
        }
        let product = factored.product(field, subset);
        let candidates = match size.is_fixed {
            true => free_terms.all_that_fit(&product, &factored, context)?,
            false => vec![free_terms.by_multiplicities(&product, context)?],
        };
        for c_0 in candidates {
            let image = factored.with_free_term(field, &product, &curve.image(field, &c_0)?);
            let Some(image) = image else { continue };
            let h = restriction.candidate(&image, &c_0, &mut scaled, context)?;
            let Some(h) = h.filter(|h| known.iter().all(|(g, _)| g != h)) else { continue };
            let multiplicity = instance.multiplicity(&h, UNBOUNDED, context)?;
            if multiplicity > 0 && is_irreducible(field, &h, main, size.m, context)? {
                found.push((h, multiplicity));
                return Ok(Step::Take(multiplicity));
            }
        }
        Ok(Step::Extend)
    };
    // Most factors stay whole on most curves, so another curve is a better buy than many products.
    for_each_subset(&mut left, open.len() as u64 + 4 * size.m, &mut visit, context)?;
    Ok((found, left.iter().zip(&open).all(|(&left, &open)| left == 0 || !open)))
}

/// The factors of f_0 with their images, of which the free term c_0 of a factor is a product.
struct FreeTerms<'a> {
    field: &'a WorkingField,
    below: &'a Factors,
    images: Vec<Image>,
    variables: usize,
}

impl FreeTerms<'_> {
    /// Rational interpolation: c_0 is the denominator of the normalised coefficients of `product`.
    fn by_multiplicities(&self, product: &Image, context: &Context) -> Result<Poly<Integer>> {
        let (mut rest, mut parts) = (product.free_term(), Vec::new());
        for (image, (phi, most)) in self.images.iter().zip(self.below) {
            let most = if image.size() > 1 { *most } else { 0 };
            parts.push((phi.clone(), rest.divide_out(self.field, image, most, context)?));
        }
        Poly::product(&self.field.ring, self.variables, &parts, context)
    }

    /// On an unscaled curve the images share roots of unity, so multiplicities mislead. As in the
    /// paper's algorithm for one sparse polynomial, the divisors of f_0 are tried instead.
    fn all_that_fit(
        &self,
        product: &Image,
        factored: &FactoredImage,
        context: &Context,
    ) -> Result<Vec<Poly<Integer>>> {
        const MOST_TRIED: u64 = 4096;
        let (field, own) = (self.field, product.free_term());
        let largest = own.mul(field, &factored.content);
        let mut found = vec![Poly::constant(&field.ring, self.variables, Integer::ONE)];
        let mut visit = |subset: &[usize]| {
            let image = subset.iter().fold(Image::one(), |all, &i| all.mul(field, &self.images[i]));
            if largest.div_exact(field, &image).is_none() {
                return Ok(Step::Prune);
            }
            if image.div_exact(field, &own).is_some() {
                let parts = selected(self.below, subset);
                found.push(Poly::product(&field.ring, self.variables, &parts, context)?);
            }
            Ok(Step::Extend)
        };
        for_each_subset(&mut multiplicities(self.below), MOST_TRIED, &mut visit, context)?;
        Ok(found)
    }
}

/// True only if `h` is irreducible.
///
/// All variables but `main` are put on a line, as when w alone moves in the generator. If that
/// keeps the total degree of `h`, it keeps that of each factor, so a split of `h` would show.
/// Curves of monomials would not do: some irreducible polynomials split on all of them.
fn is_irreducible(
    field: &WorkingField,
    h: &Poly<Integer>,
    main: usize,
    label: u64,
    context: &Context,
) -> Result<bool> {
    let (ring, height) = (&field.ring, h.degrees()[main] as usize + 1);
    let slices = h.coefficients_in(main);
    let width = slices.iter().map(|(_, c)| c.total_degree()).max().unwrap_or(0) + 1;
    limits::GENERATOR_IMAGE.check(width.saturating_mul(height as u64))?;
    let nodes: Vec<Integer> = (1..=width).map(Integer::from).collect();
    let line = field.constants(label, 2 * h.variables());
    let (origin, direction) = line.split_at(h.variables());
    let mut rows = vec![vec![Integer::ZERO; nodes.len()]; height];
    for (j, w) in nodes.iter().enumerate() {
        context.check()?;
        let point = origin.iter().zip(direction).map(|(a, b)| ring.add(a, &ring.mul(b, w)));
        let point: Vec<_> = point.collect();
        slices.iter().for_each(|(power, c)| rows[*power as usize][j] = c.evaluate(ring, &point));
    }
    field.interpolate(&nodes, &mut rows, context)?;
    let image = Image::new(rows);
    let degree = image.terms().map(|(power, weight, _)| u64::from(power + weight)).max();
    Ok(degree == Some(h.total_degree()) && matches!(image.factor(field, context)?[..], [(_, 1)]))
}
