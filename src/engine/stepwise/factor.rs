//! The factors of any source.

use super::Wanted;
use super::attempt::{Attempt, Unlucky};
use super::confirm::{confirm, named};
use super::search::{Search, search_until};
use crate::arith::Ring;
use crate::base::limits::{self, Limit};
use crate::base::{Context, Result, Rng, StableSort, within_limits};
use crate::blackbox::{ErrorBound, Source, check};
use crate::engine::{self, Factors};
use crate::sparse::{Poly, Polynomial};

pub(crate) struct Found {
    /// Present if no factor was left out.
    pub unit: Option<Polynomial>,
    /// Normalized, in canonical order.
    pub factors: Vec<(Polynomial, u64)>,
    pub complete: bool,
    /// `None` if the answer is proved.
    pub bound: Option<ErrorBound>,
}

/// The irreducible factors of `source` that are `wanted`. Others are built only if that is cheap.
pub(crate) fn factor(
    source: &Source,
    wanted: &Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Found> {
    if let Source::Expanded(f) = source
        && let Some(factors) = all_factors(f, *wanted, rng, context)?
    {
        return Ok(found(source, Some(unit_of(f, &factors)), factors, *wanted, None));
    }
    factor_by_search(source, *wanted, rng, context)
}

pub(super) fn factor_by_search(
    source: &Source,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Found> {
    context.record_method(super::STEPWISE.name);
    search_until(source, wanted, rng, context, &|search: Option<Search>, rng| {
        let Some(search) = search else { return zero(source, rng, context) };
        let (unit, bound) = confirm(source, &search, wanted, rng, context)?;
        Ok(found(source, unit, search.factors(), wanted, bound))
    })
}

/// All the factors of `f`, unless it is zero or one that need not be built is far longer than `f`.
/// The others are cheaper to build than to rule out, and then nothing can be missing.
pub(super) fn all_factors(
    f: &Polynomial,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Factors>> {
    /// No factor of a polynomial with so few possible monomials is dear to build.
    const SMALL_BOX: u64 = 1 << 21;
    const SPARE_TERMS: u64 = 1 << 12;
    let (field, f) = (f.field(), f.numerator());
    let monomials = || {
        let (low, high) = f.degree_ranges();
        let sides = low.iter().zip(&high).map(|(low, high)| u64::from(high - low) + 1);
        sides.fold(1, u64::saturating_mul)
    };
    if f.is_zero() {
        return Ok(None);
    }
    if !wanted.is_limited() || monomials() <= SMALL_BOX {
        return engine::factor_expanded(field, f, rng, context).map(Some);
    }
    let limit = Limit { most: 2 * f.len() as u64 + SPARE_TERMS, ..limits::TERMS };
    within_limits(engine::factor_within(field, f, limit, rng, context))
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
    factors.stable_sort();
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
