//! The checks that earn a search its guarantee.

use super::Wanted;
use super::attempt::{Attempt, Unlucky, require};
use super::omissions::proves_none_missing;
use super::search::{Search, search};
use crate::arith::Integer;
use crate::base::{Context, Rng, limits, within_limits};
use crate::blackbox::{ErrorBound, Source, check};
use crate::engine::unit::checked_unit;
use crate::engine::{self, Factors};
use crate::interpolation::extension_for;
use crate::sparse::{Poly, Polynomial};

/// Checks a search. Gives the unit if every factor was built, and the chance of error if any.
pub(super) fn confirm(
    source: &Source,
    search: &Search,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Attempt<(Option<Polynomial>, Option<ErrorBound>)> {
    context.stage("checking the answer");
    // Classes that were merged before they were built have no proof from the partition.
    for (g, _) in search.findings.built.iter().filter(|_| wanted.is_limited()) {
        require(matches!(engine::factor_expanded(source.field(), g, rng, context)?[..], [(_, 1)]))?;
    }
    if !search.findings.unbuilt.is_empty() {
        return Ok((None, confirm_part(source, search, wanted, rng, context)?));
    }
    // If the product is the source, then the degrees were measured right, every image was exact,
    // and the partitions prove the factors irreducible. So this one test bounds the whole error.
    let factors = named(source, search.factors());
    let checked = checked_unit(source, &factors, search.extension.as_ref(), rng, context)?;
    checked.map(|(unit, bound)| (Some(unit), bound)).ok_or(Unlucky)
}

/// The built factors must divide the source. That the others are unwanted can be proved from
/// degrees, if the images are exact. Otherwise a second, independent search must bear it out.
fn confirm_part(
    source: &Source,
    first: &Search,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Attempt<Option<ErrorBound>> {
    let bound = confirm_divisors(source, &first.factors(), rng, context)?;
    if matches!(source, Source::Expanded(_)) && proves_none_missing(first, wanted, rng, context)? {
        return Ok(bound);
    }
    let extension = extension_for(source.field(), 0, context)?;
    let second = search(source, Wanted::NONE, extension, rng, context)?.ok_or(Unlucky)?;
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

pub(super) fn named(source: &Source, factors: Factors) -> Vec<(Polynomial, u64)> {
    factors.into_iter().map(|(g, multiplicity)| (source.polynomial(g), multiplicity)).collect()
}
