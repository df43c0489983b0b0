//! Rational interpolation: the a_j and b from the polynomials a_j f^j / b.
//!
//! The power of an irreducible phi in b is the most by which its multiplicity in a multiple falls
//! short of that in f^j. Both are read from images under G_(m,i). Then each a_j is a black box.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::divisibility::{SIZES_TRIED, multiplicity_in_u};
use super::reconstruct::reconstruct;
use super::restriction::{
    Curve, GeneratorSize, Image, Operand, Values, WorkingField, exhausted, for_each_revived, sizes,
};
use crate::base::{Context, Error, Result, Rng};
use crate::blackbox::lines::UNBOUNDED;
use crate::blackbox::{ErrorBound, Source, check};
use crate::sparse::Polynomial;

pub(crate) struct Quotients {
    pub numerators: Vec<Polynomial>,
    pub denominator: Vec<(Polynomial, u64)>,
    pub bound: Option<ErrorBound>,
}

/// The quotients of the j-th of `multiples` by `f^j`, over their least common denominator. Its
/// factors must be among `factors`, which are irreducible and distinct.
pub(crate) fn interpolate_multiples(
    multiples: &[Source],
    f: &Source,
    factors: &[Polynomial],
    rng: &mut Rng,
    context: &Context,
) -> Result<Quotients> {
    // The theorem needs multiples that are polynomials. Where they are not, f takes on a power of
    // all the factors, which changes no quotient.
    let mut missing = 0;
    for (multiple, j) in multiples.iter().zip(1..) {
        missing = missing.max(order_of_poles(multiple, factors, context)??.div_ceil(j));
    }
    let raised = |(source, j): (&Source, u64)| {
        let powers = factors.iter().map(|phi| (Source::Expanded(phi.clone()), missing * j));
        Operand::new(
            &source.times(&powers.filter(|_| missing > 0).collect::<Vec<_>>(), &[]),
            None,
            context,
        )
    };
    let operands = || [(f, 1)].into_iter().chain(multiples.iter().zip(1..)).map(raised).collect();
    let operands: Result<Vec<_>> = if factors.is_empty() { Ok(Vec::new()) } else { operands() };
    let operands = operands?;
    for size in sizes(context).take(SIZES_TRIED) {
        if let Some(denominator) = denominator(&operands, factors, size, context)?
            && let Some(quotients) = over(denominator, multiples, f, rng, context)?
        {
            return Ok(quotients);
        }
    }
    Err(exhausted(context))
}

/// What the images of f and then of the multiples give for b. `None` if they tell too little.
fn denominator(
    operands: &[Operand],
    factors: &[Polynomial],
    size: GeneratorSize,
    context: &Context,
) -> Result<Option<Vec<(Polynomial, u64)>>> {
    let Some(f) = operands.first() else { return Ok(Some(Vec::new())) };
    let field = WorkingField::new(f.source.field(), size.m, context)?;
    let first_variable = |phi: &Polynomial| phi.numerator().degrees().iter().position(|&d| d > 0);
    let revived = Vec::from_iter(BTreeSet::from_iter(factors.iter().filter_map(first_variable)));
    let mut multiplicities = vec![vec![UNBOUNDED; operands.len()]; factors.len()];
    let mut visit = |_, curve: &Curve, images: &[Image]| {
        for (phi, least) in factors.iter().zip(&mut multiplicities) {
            let phi = curve.image(&field, &field.embed(phi.numerator()))?;
            for (image, least) in images.iter().zip(least) {
                *least = multiplicity_in_u(&field, &phi, image, *least, context)?;
            }
        }
        Ok(ControlFlow::Continue(()))
    };
    for_each_revived(&field, size, operands, &revived, &mut visit, context)?;
    let mut powers = Vec::new();
    for (phi, found) in factors.iter().zip(multiplicities) {
        let in_f = found[0];
        if in_f == UNBOUNDED {
            return Ok(None);
        }
        let shortfalls =
            found.iter().zip(0..).map(|(&present, j)| (j * in_f).saturating_sub(present));
        powers
            .extend(shortfalls.max().filter(|&power| power > 0).map(|power| (phi.clone(), power)));
    }
    Ok(Some(powers))
}

/// The verified numerators, if `denominator` is the least common one.
fn over(
    denominator: Vec<(Polynomial, u64)>,
    multiples: &[Source],
    f: &Source,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Quotients>> {
    let (mut numerators, mut bound) = (Vec::new(), None);
    for (multiple, j) in multiples.iter().zip(1..) {
        let cleared = multiple.times(&check::powers(&denominator), &[(f.clone(), j)]);
        if let Err(unexplained) = order_of_poles(&cleared, &[], context)? {
            // On a scaled curve the multiplicities are right, so the candidates are at fault.
            return context.generator_size().map_or(Err(unexplained), |_| Ok(None));
        }
        let (numerator, error) = reconstruct(&cleared, rng, context)?;
        numerators.push(numerator);
        bound = bound.into_iter().chain(error).reduce(ErrorBound::and);
    }
    'factors: for (phi, _) in &denominator {
        for a in &numerators {
            if a.numerator().div_exact(f.field(), phi.numerator(), context)?.is_none() {
                continue 'factors;
            }
        }
        return Ok(None);
    }
    Ok(Some(Quotients { numerators, denominator, bound }))
}

/// The least power of the product of `factors` that makes `source` a polynomial, as seen with each
/// variable revived at one point. The inner error says that there is none.
fn order_of_poles(
    source: &Source,
    factors: &[Polynomial],
    context: &Context,
) -> Result<Result<u64>> {
    if source.bounds().is_some_and(|bounds| bounds.is_polynomial()) {
        return Ok(Ok(0));
    }
    let field = WorkingField::new(source.field(), 0, context)?;
    let (point, mut order) = (Curve::point(&field, 0, source.variables().len()), 0);
    for (variable, name) in source.variables().iter().enumerate() {
        let axis = point.reviving(variable);
        let mut rest = Values::new(&field, source).denominator(&axis, context)?;
        for phi in factors {
            let phi = axis.image(&field, &field.embed(phi.numerator()))?;
            let most = if phi.degree() > 0 { UNBOUNDED } else { 0 };
            order = order.max(rest.divide_out(&field, &phi, most, context)?);
        }
        if rest.degree() > 0 {
            return Ok(Err(Error::black_box(format!(
                "the candidates do not explain the denominator: degree {} in `{name}` is left over",
                rest.degree()
            ))));
        }
    }
    Ok(Ok(order))
}
