//! Irreducible factors, with the free term of each found by rational interpolation.

use super::curve::{constants, nodes, sizes, stripped};
use super::images::Images;
use super::selection::{Step, multiplicities, walk};
use super::subject::Subject;
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};
use crate::blackbox::lines::{UNBOUNDED, divide_out};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate};
use crate::sparse::Poly;

pub(super) type Powers<E> = Vec<(Poly<E>, u64)>;

/// Monic irreducible factors other than variables: all those of at most `max_degree` in each
/// variable, and perhaps some more.
pub(super) fn factors<F: FiniteField>(
    subject: &Subject<F>,
    max_degree: u32,
    context: &Context,
) -> Result<Powers<F::Elem>> {
    let Some(&main) = subject.live().first() else { return Ok(Vec::new()) };
    let below = factors(&subject.free_term(main, context)?, max_degree, context)?;
    for m in sizes() {
        let Some(images) = Images::new(subject, m, context)? else { continue };
        let Some(mut found) = on_curve(&images, &below, max_degree, m, context)? else { continue };
        // A factor without the main variable divides the free term.
        for (phi, most) in below {
            let multiplicity = subject.multiplicity(&phi, most, context)?;
            found.extend((multiplicity > 0).then_some((phi, multiplicity)));
        }
        return Ok(found);
    }
    Err(limits::GENERATOR_SIZE.refusal())
}

/// The factors with the main variable, if this curve proves that none is missing.
///
/// Each such factor has an image of positive degree. So none is missing once the images of those
/// found use up every factor of the image that could belong to a wanted one. A factor of the image
/// cannot if its degree is too high, or if its free term does not divide the image of `below`,
/// since the factors of a wanted c_0 are within `max_degree` too.
fn on_curve<F: FiniteField>(
    images: &Images<F>,
    below: &Powers<F::Elem>,
    max_degree: u32,
    m: u64,
    context: &Context,
) -> Result<Option<Powers<F::Elem>>> {
    let Images { subject, curve, plain, .. } = images;
    let field = subject.field;
    let traces =
        below.iter().map(|(phi, _)| curve.trace(field, phi)).collect::<Result<Vec<_>>>()?;
    let powers = traces.iter().zip(below).map(|(trace, (_, e))| dense::pow(field, trace, *e));
    let known = dense::product(field, &powers.collect::<Vec<_>>());
    let could_be_wanted = |(g, _): &(Bivariate<F::Elem>, u64)| {
        g.degree_y() <= max_degree as usize
            && dense::div_exact(field, &known, stripped(field, &g.rows[0])).is_some()
    };
    let open: Vec<bool> = plain.factors.iter().map(could_be_wanted).collect();

    let (mut left, mut found) = (multiplicities(&plain.factors), Vec::new());
    let mut visit = |selection: &[usize]| {
        if !selection.iter().any(|&i| open[i]) {
            return Ok(Step::Extend);
        }
        // Rational interpolation: c_0 is the denominator of the normalised coefficients.
        let product = plain.product(field, selection);
        let (mut rest, mut parts) = (product.rows[0].clone(), Vec::new());
        for (trace, (phi, most)) in traces.iter().zip(below).filter(|(trace, _)| trace.len() > 1) {
            parts.push((phi.clone(), divide_out(field, &mut rest, trace, *most, context)?));
        }
        let c_0 = Poly::product(field, subject.low.len(), &parts, context)?;
        let image = plain.with_free_term(field, &product, &curve.trace(field, &c_0)?);
        let Some(image) = image else { return Ok(Step::Extend) };
        let Some(h) = images.candidate(selection, &image, &c_0, context)? else {
            return Ok(Step::Extend);
        };
        let multiplicity = subject.multiplicity(&h, UNBOUNDED, context)?;
        if multiplicity == 0 || !is_irreducible(field, &h, curve.main, m, context)? {
            return Ok(Step::Extend);
        }
        found.push((h, multiplicity));
        Ok(Step::Take(multiplicity))
    };
    // Most factors stay whole on most curves, so a larger m is a better buy than many products.
    walk(&mut left, open.len() as u64 + 4 * m, &mut visit, context)?;
    Ok(left.iter().zip(&open).all(|(&left, &open)| left == 0 || !open).then_some(found))
}

/// True only if `h` is irreducible.
///
/// All variables but `main` are put on a line, as when w alone moves in the generator. If that
/// keeps the total degree of `h`, it keeps that of each factor, so a split of `h` would show.
/// Curves of monomials would not do: some irreducible polynomials split on all of them.
fn is_irreducible<F: FiniteField>(
    field: &F,
    h: &Poly<F::Elem>,
    main: usize,
    m: u64,
    context: &Context,
) -> Result<bool> {
    let (degree, height) = (h.total_degree(), h.degrees()[main] as usize + 1);
    let slices = h.coefficients_in(main);
    let width = slices.iter().map(|(_, c)| c.total_degree()).max().unwrap_or(0) + 1;
    limits::GENERATOR_IMAGE.check(width.saturating_mul(height as u64))?;
    let (line, places) = (constants(field, m, 2 * h.variables()), nodes(field, width as usize));
    let (origin, direction) = line.split_at(h.variables());
    let mut rows = vec![Vec::new(); height];
    for (power, coefficient) in slices {
        context.check()?;
        let value = |w: &F::Elem| {
            let mut point = origin.to_vec();
            field.add_scaled(&mut point, w, direction);
            coefficient.evaluate(field, &point)
        };
        let values: Vec<_> = places.iter().map(value).collect();
        rows[power as usize] = dense::interpolate(field, &places, &values);
    }
    if !rows.iter().zip(0..).any(|(row, i)| !row.is_empty() && row.len() as u64 + i == degree + 1) {
        return Ok(false);
    }
    let split = bivariate::factor(field, &Bivariate::new(field, rows), &mut Rng::new(0), context)?;
    Ok(matches!(split.as_deref(), Some([(_, 1)])))
}
