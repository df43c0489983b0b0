//! A sparse polynomial from its images under G^KS, after Klivans and Spielman.

use super::restriction::{
    Curve, GeneratorSize, Image, Operand, Reconstruction, Scaling, WorkingField, exhausted, sizes,
};
use crate::arith::modular::Crt;
use crate::arith::primes::primes_from;
use crate::arith::{AnyField, FiniteField, Integer, Integers, Ring, WordField};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::{ErrorBound, Size, Source, check};
use crate::interpolation::{Evaluable, from_primes, with_coefficients};
use crate::sparse::{Poly, Polynomial};

/// The polynomial behind `source`, verified exactly or by a final test.
pub(crate) fn reconstruct(
    source: &Source,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Polynomial, Option<ErrorBound>)> {
    // An image holds every term.
    limits::GENERATOR_IMAGE.check(source.expected_terms(context)? as u64)?;
    let (operand, mut bound) = (Operand::new(source, None, context)?, None);
    let mut verify = |f: &Polynomial| match &operand.source {
        Source::Expanded(given) => Ok(f == given),
        black_box => {
            bound = check::agrees(black_box, &[(f.clone(), 1)], &[], rng, context)?;
            Ok(bound.is_some())
        }
    };
    Ok((first_verified(&operand, &mut verify, context)?, bound))
}

type Verify<'a> = &'a mut dyn FnMut(&Polynomial) -> Result<bool>;

/// The polynomial behind a black box within `promised`, from the first size that `verify` accepts.
pub(crate) fn reconstruct_until(
    source: &Source,
    promised: &Size,
    verify: Verify,
    context: &Context,
) -> Result<Polynomial> {
    first_verified(&Operand::new(source, Some(promised), context)?, verify, context)
}

/// The polynomial behind a black box within `promised`, if a size m >= (n s d)^2 was asked for.
///
/// It needs no test. Two of the s terms merge on fewer than n curves, so some curve keeps all terms
/// apart, and it is one on which the image has the most. Over Q this holds modulo each prime, and
/// the product of the primes exceeds twice any coefficient.
pub(crate) fn by_the_theorem(
    source: &Source,
    promised: &Size,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let degree = promised.degrees.iter().copied().max().unwrap_or(0);
    let needed = (promised.degrees.len() as f64 * promised.terms.ceil() * degree as f64).powi(2);
    let Some(size) = sizes(context).next().filter(|size| size.is_fixed && size.m as f64 >= needed)
    else {
        return Ok(None);
    };
    let operand = Operand::new(source, Some(promised), context)?;
    let broken =
        || Error::black_box("the black box breaks its promise: no curve keeps its terms apart");
    let within =
        |field: &WorkingField| in_field(&operand, field, size, context)?.ok_or_else(broken);
    if source.field().finite().is_some() {
        let field = WorkingField::new(source.field(), size.m, context)?;
        return Ok(Some(source.polynomial(within(&field)?)));
    }
    let (mut f, mut modulus) = (Poly::zero(operand.degrees.len()), Integer::ONE);
    for p in primes_from(1 << 49).map(|prime| prime.characteristic()) {
        if modulus.bits() as f64 > promised.bits + 2.0 {
            break;
        }
        // Garner's step, on whole polynomials because a term may vanish modulo one prime.
        let field = WorkingField::modulo(&p);
        let inverse = field.inv(&field.ring.reduce(&modulus));
        let digit = within(&field)?.sub(&field.ring, &field.embed(&f)).scale(&field.ring, &inverse);
        f = f.add(source.field(), &digit.map(&Integers, |c| &c.balanced(&p) * &modulus));
        modulus *= &p;
    }
    Ok(Some(source.polynomial(f)))
}

fn first_verified(operand: &Operand, verify: Verify, context: &Context) -> Result<Polynomial> {
    for size in sizes(context) {
        if let Some(f) = at_size(operand, size, context)?
            && verify(&f)?
        {
            return Ok(f);
        }
    }
    Err(exhausted(context))
}

/// Over Q, further primes are taken until the coefficients are clear.
fn at_size(
    operand: &Operand,
    size: GeneratorSize,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let source = &operand.source;
    let field = WorkingField::new(source.field(), size.m, context)?;
    let Some(support) = in_field(operand, &field, size, context)? else { return Ok(None) };
    let (None, AnyField::Word(prime)) = (field.extension(), field.concrete()) else {
        return Ok(Some(source.polynomial(support)));
    };
    let words = |f: &Poly<Integer>| f.coefficients().iter().filter_map(Integer::to_u64).collect();
    let (mut known, first): (_, Vec<u64>) = (Crt::new(support.len()), words(&support));
    known.push(prime, &first);
    let mut residues = |prime: &WordField, _: &mut Rng| {
        let image =
            in_field(operand, &WorkingField::modulo(&prime.characteristic()), size, context)?;
        Ok(image.filter(|f| f.len() == support.len()).map(|f| words(&f)))
    };
    let fractions = from_primes(Some(known), &mut residues, &mut Rng::new(!size.m), context)?;
    Ok(fractions.map(|(above, below)| {
        let above = with_coefficients(&support, above);
        Polynomial::new(source.field().clone(), source.variables().clone(), above, below)
    }))
}

/// The terms on the curve whose image has the most, if they give the right value at one more point.
fn in_field(
    operand: &Operand,
    field: &WorkingField,
    size: GeneratorSize,
    context: &Context,
) -> Result<Option<Poly<Integer>>> {
    let (variables, coordinates) = (operand.degrees.len(), operand.variables());
    let mut best: Option<(Curve, Image)> = None;
    for curve in size.curves(field, variables, &coordinates)? {
        let Some(image) = operand.image(field, &curve, context)? else { continue };
        size.check_work(image.size())?;
        if best.as_ref().is_none_or(|(_, best)| best.terms().count() < image.terms().count()) {
            best = Some((curve, image));
        }
    }
    let Some((curve, image)) = best else { return Ok(None) };
    let mut terms = Reconstruction::new(field, &curve, &image);
    for variable in coordinates {
        let scaling = Scaling::new(field, &curve, variable, (0, operand.degrees[variable]))?;
        let scaled = operand.image(field, &scaling.curve, context)?;
        if !scaled.is_some_and(|scaled| terms.read(&scaling, &scaled)) {
            return Ok(None);
        }
    }
    let Some(f) = terms.finish()? else { return Ok(None) };
    let point = Curve::point(field, 0, variables);
    let agrees = operand.image(field, &point, context)? == Some(point.image(field, &f)?);
    Ok(field.project(f).filter(|_| agrees))
}
