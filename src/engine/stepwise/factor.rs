//! The factors of any source, and the checks that earn their guarantee.

use super::Wanted;
use super::luck::{Attempt, Unlucky, require};
use super::search::{Search, search, search_until};
use crate::arith::{Integer, Ring};
use crate::base::{Context, Result, Rng, limits, within_limits};
use crate::blackbox::{ErrorBound, Source, check};
use crate::engine::{self, Factors};
use crate::interpolation::sparse_within;
use crate::sparse::{Poly, Polynomial};

/// No factor of a polynomial with so few possible monomials is dear to build.
const SMALL_BOX: u64 = 1 << 21;

pub(crate) struct Found {
    /// Present if no factor was left out.
    pub unit: Option<Polynomial>,
    /// Normalized, in canonical order.
    pub factors: Vec<(Polynomial, u64)>,
    pub complete: bool,
    /// `None` if the answer is proved.
    pub bound: Option<ErrorBound>,
}

/// The irreducible factors of `source` that are `wanted`. The others are never built.
pub(crate) fn factor(
    source: &Source,
    wanted: &Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Found> {
    let conclude = |search: Option<Search>, rng: &mut Rng| {
        let Some(search) = search else { return zero(source, rng, context) };
        let (unit, bound) = confirm(source, &search, *wanted, rng, context)?;
        Ok(found(source, unit, search.factors(), *wanted, bound))
    };
    match source {
        Source::Expanded(f) if !f.is_zero() && (!wanted.is_limited() || is_small(f)) => {
            let factors = engine::factor_expanded(f.field(), f.numerator(), rng, context)?;
            Ok(found(source, Some(unit_of(f, &factors)), factors, *wanted, None))
        }
        _ => {
            context.record_method(super::STEPWISE.name);
            search_until(source, *wanted, rng, context, &conclude)
        }
    }
}

/// Whether all the factors of `f`, which is then not zero, can be built without a second thought.
pub(super) fn is_small(f: &Polynomial) -> bool {
    let (low, high) = f.numerator().degree_ranges();
    let sides = low.iter().zip(&high).map(|(low, high)| u64::from(high - low) + 1);
    !f.is_zero() && sides.fold(1, u64::saturating_mul) <= SMALL_BOX
}

/// Checks a search. Gives the unit if every factor was built, and the chance of error if any.
pub(super) fn confirm(
    source: &Source,
    search: &Search,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Attempt<(Option<Polynomial>, Option<ErrorBound>)> {
    context.stage("checking the answer");
    let (field, variables, factors) = (source.field(), search.monomial.len(), search.factors());
    // Classes that were merged before they were built have no proof from the cross.
    for (g, _) in search.findings.built.iter().filter(|_| wanted.is_limited()) {
        require(matches!(engine::factor_expanded(field, g, rng, context)?[..], [(_, 1)]))?;
    }
    if !search.findings.unbuilt.is_empty() {
        return Ok((None, confirm_part(source, search, wanted, rng, context)?));
    }
    if let Source::Expanded(f) = source {
        let product = Poly::product(field, variables, &factors, context)?;
        require(product == *f.numerator().normalized(field).1)?;
        return Ok((Some(unit_of(f, &factors)), None));
    }
    // If the product is the source, then the degrees were measured right, every image was exact,
    // and the crosses prove the factors irreducible. So this one test bounds the whole error.
    let mut factors = named(source, factors);
    let below: Vec<_> = factors.iter().map(|(g, e)| (Source::Expanded(g.clone()), *e)).collect();
    let (quotient, extension) = (source.times(&[], &below), search.extension.as_ref());
    let unit = sparse_within(&quotient, &vec![0; variables], extension, rng, context)?;
    let (above, below) = unit.ok_or(Unlucky)?;
    let unit = Polynomial::new(field.clone(), source.variables().clone(), above, below);
    factors.push((unit.clone(), 1));
    let bound = check::agrees(source, &factors, &[], rng, context)?.ok_or(Unlucky)?;
    Ok((Some(unit), Some(bound)))
}

/// The built factors must divide the source; the line that they came from caps their
/// multiplicities. A class lies within one factor, so its degrees rule that factor out for certain.
/// Its terms do so only if it is the whole factor, which a second, independent search must bear out.
fn confirm_part(
    source: &Source,
    first: &Search,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Attempt<Option<ErrorBound>> {
    let bound = confirm_divisors(source, &first.factors(), rng, context)?;
    let by_degree = first.findings.unbuilt.iter().all(|g| !wanted.allows_degrees(&g.degrees));
    if by_degree && matches!(source, Source::Expanded(_)) {
        return Ok(bound);
    }
    let survey = Wanted { max_terms: None, max_degree: Some(0) };
    let second = search(source, survey, first.extension.clone(), rng, context)?.ok_or(Unlucky)?;
    require(second.shapes() == first.shapes() && second.monomial == first.monomial)?;
    Ok(Some(ErrorBound::of(&[source]).assuming_unsplit()))
}

/// Checks that each power divides the source: exactly, where the quotient is small enough.
pub(super) fn confirm_divisors(
    source: &Source,
    powers: &[(Poly<Integer>, u64)],
    rng: &mut Rng,
    context: &Context,
) -> Attempt<Option<ErrorBound>> {
    let (field, mut doubtful) = (source.field(), Vec::new());
    for (g, exponent) in powers {
        let Source::Expanded(f) = source else {
            doubtful.push((g.clone(), *exponent));
            continue;
        };
        let power = g.pow(field, *exponent, context)?;
        let most =
            limits::Limit { most: 16 * f.numerator().len() as u64 + (1 << 16), ..limits::TERMS };
        match within_limits(f.numerator().div_within(field, &power, most, context))? {
            None => doubtful.push((g.clone(), *exponent)),
            Some(quotient) => require(quotient.is_some())?,
        }
    }
    if doubtful.is_empty() {
        return Ok(None);
    }
    Ok(Some(check::divides(source, &named(source, doubtful), rng, context)?.ok_or(Unlucky)?))
}

fn zero(source: &Source, rng: &mut Rng, context: &Context) -> Attempt<Found> {
    let zero = source.polynomial(Poly::zero(source.variables().len()));
    let bound = match source {
        Source::Expanded(_) => None,
        _ => Some(check::agrees(source, &[(zero.clone(), 1)], &[], rng, context)?.ok_or(Unlucky)?),
    };
    Ok(Found { unit: Some(zero), factors: Vec::new(), complete: true, bound })
}

fn found(
    source: &Source,
    unit: Option<Polynomial>,
    mut factors: Factors,
    wanted: Wanted,
    bound: Option<ErrorBound>,
) -> Found {
    let unit = unit.filter(|_| factors.iter().all(|(g, _)| wanted.allows(g)));
    factors.retain(|(g, _)| wanted.allows(g));
    factors.sort();
    Found { complete: unit.is_some(), unit, factors: named(source, factors), bound }
}

/// Leading coefficients multiply, and over a finite field those of the factors are one.
fn unit_of(f: &Polynomial, factors: &Factors) -> Polynomial {
    let (field, numerator) = (f.field(), f.numerator());
    let leads = factors.iter().map(|(g, e)| field.pow(&g.coefficients()[0], *e));
    let unit = leads.fold(numerator.coefficients()[0].clone(), |unit, lead| &unit / &lead);
    let unit = Poly::constant(field, numerator.variables(), unit);
    Polynomial::new(field.clone(), f.shared_variables().clone(), unit, f.denominator().clone())
}

fn named(source: &Source, factors: Factors) -> Vec<(Polynomial, u64)> {
    factors.into_iter().map(|(g, multiplicity)| (source.polynomial(g), multiplicity)).collect()
}
