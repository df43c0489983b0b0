//! Factors and divisors of any source, and the checks that earn their guarantee.

use super::descent::{Goal, of_black_box, of_expanded};
use crate::base::{Context, Error, Result, Rng, StableSort, within_limits};
use crate::blackbox::lines::{self, UNBOUNDED};
use crate::blackbox::{ErrorBound, Source, check};
use crate::engine::generator::multiplicity;
use crate::engine::stepwise::{Divisors, Found, Wanted};
use crate::engine::unit::checked_unit;
use crate::engine::{Factors, variable_powers};
use crate::interpolation::{self, extension_for};
use crate::sparse::{Poly, Polynomial};

/// What was found and shown to divide the source.
struct Listed {
    monomial: Vec<u32>,
    powers: Factors,
    degrees: Vec<u32>,
    bound: Option<ErrorBound>,
}

/// The irreducible factors of `source` that are `wanted`.
pub(crate) fn factor(
    source: &Source,
    wanted: &Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Found> {
    let (field, variables) = (source.field(), source.variables().len());
    let goal = match wanted.max_terms {
        Some(_) => Goal::Divisors(*wanted),
        None => Goal::Factors(wanted.max_degree.unwrap_or(u32::MAX)),
    };
    verified(source, goal, rng, context, &|source, listed, rng| {
        let Some(Listed { monomial, mut powers, degrees, mut bound }) = listed else {
            let unit = Some(source.polynomial(Poly::zero(variables)));
            return Ok(Some(Found { unit, factors: Vec::new(), complete: true, bound: None }));
        };
        if wanted.max_terms.is_some() {
            powers = irreducible_among(source, &powers, rng, context)?;
        }
        powers.extend(variable_powers(field, &monomial));
        powers.retain(|(g, _)| wanted.allows(g));
        powers.stable_sort();
        let mut missing: Vec<i128> = degrees.into_iter().map(i128::from).collect();
        for (g, e) in &powers {
            let own = g.degrees().into_iter().map(|degree| i128::from(degree) * i128::from(*e));
            missing.iter_mut().zip(own).for_each(|(missing, own)| *missing -= own);
        }
        let complete = missing.iter().all(|&degree| degree == 0);
        let factors: Vec<_> = powers.into_iter().map(|(g, e)| (source.polynomial(g), e)).collect();
        let mut unit = None;
        if complete || !wanted.is_limited() {
            // Each factor is irreducible by its own proof, so this test bounds the whole error.
            let extension = extension_for(field, 0, context)?;
            let checked = checked_unit(source, &factors, extension.as_ref(), rng, context)?;
            let Some(checked) = checked else { return Ok(None) };
            (unit, bound) = (Some(checked.0), checked.1);
        }
        Ok(Some(Found { unit, factors, complete, bound }))
    })
    .map(|(found, bound)| Found { bound: bound.or(found.bound), ..found })
}

/// The wanted divisors of `source` that no variable divides, and its largest monomial divisor.
pub(crate) fn divisors(
    source: &Source,
    wanted: &Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Divisors> {
    verified(source, Goal::Divisors(*wanted), rng, context, &|source, listed, _| {
        let Listed { monomial, powers, bound, .. } =
            listed.ok_or_else(|| Error::input("every polynomial divides zero"))?;
        let divisors = powers.into_iter().map(|(g, _)| g).collect();
        Divisors::new(source, divisors, &monomial, bound).map(Some)
    })
    .map(|(found, bound)| Divisors { bound: bound.or(found.bound), ..found })
}

/// Makes an answer of a list, or of `None` for zero. It gives `None` if the list fails its test.
type Conclude<'a, T> = &'a dyn Fn(&Source, Option<Listed>, &mut Rng) -> Result<Option<T>>;

/// A black box is taken as it is. If that fails, as it does over Q when a factor has large
/// coefficients or splits modulo the prime, it is interpolated first, at the bound returned.
fn verified<T>(
    source: &Source,
    goal: Goal,
    rng: &mut Rng,
    context: &Context,
    conclude: Conclude<T>,
) -> Result<(T, Option<ErrorBound>)> {
    let (f, bound) = match source {
        Source::Expanded(f) => (f.clone(), None),
        _ => {
            if let Some(listed) =
                within_limits(list_of_black_box(source, goal, rng, context))?.flatten()
                && let Some(answer) = conclude(source, Some(listed), rng)?
            {
                return Ok((answer, None));
            }
            let (above, below) = interpolation::sparse(source, &mut Rng::new(0), context)?;
            let f =
                Polynomial::new(source.field().clone(), source.variables().clone(), above, below);
            let bound = check::agrees(source, &[(f.clone(), 1)], &[], rng, context)?;
            let changed = || Error::black_box("the black box does not keep to one polynomial");
            (f, Some(bound.ok_or_else(changed)?))
        }
    };
    let mut listed = None;
    if !f.is_zero() {
        let (monomial, degrees) = f.numerator().degree_ranges();
        let powers = of_expanded(&f, goal, context)?;
        listed = Some(Listed { monomial, powers, degrees, bound: None });
    }
    let answer = conclude(&Source::Expanded(f), listed, rng)?;
    Ok((answer.ok_or_else(|| Error::limit("the generator's answer failed its test"))?, bound))
}

/// `None` if the black box seems to be zero, or if something listed does not divide it.
fn list_of_black_box(
    source: &Source,
    goal: Goal,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Listed>> {
    let Some((_, degrees)) = interpolation::degrees(source, &mut Rng::new(0), context)? else {
        return Ok(None);
    };
    let (monomial, powers) = of_black_box(source, &degrees, goal, context)?;
    for (g, e) in powers.iter().cloned().chain(variable_powers(source.field(), &monomial)) {
        if check::divides(source, &[(source.polynomial(g), e)], rng, context)?.is_none() {
            return Ok(None);
        }
    }
    // A fixed prime or point that hides a whole factor lowers a degree, which a fresh one shows.
    let fresh = interpolation::degrees(source, &mut context.test_rng(rng)?, context)?;
    if fresh.is_none_or(|(_, fresh)| fresh != degrees) {
        return Ok(None);
    }
    // No other test can see what is missing from a part of the factors.
    let bound = Some(ErrorBound::of(&[source]).assuming_unsplit());
    Ok(Some(Listed { monomial, powers, degrees, bound }))
}

/// A sparse divisor that no other divides may still be a product of dense factors, so it is
/// factored to be sure.
fn irreducible_among(
    source: &Source,
    divisors: &Factors,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let mut found = Vec::new();
    'divisors: for (g, _) in divisors {
        for (other, _) in divisors.iter().filter(|(other, _)| other != g) {
            if g.div_exact(source.field(), other, context)?.is_some() {
                continue 'divisors;
            }
        }
        let named = source.polynomial(g.clone());
        if let [(_, 1)] = of_expanded(&named, Goal::Factors(u32::MAX), context)?[..] {
            let mut verify = |phi: &Source, f: &Source, most| match f {
                Source::Expanded(f) => {
                    f.numerator().clone().divide_out(f.field(), g, most, context)
                }
                _ => Ok(lines::multiplicity(phi, f, most, rng, context)?.0),
            };
            let times =
                multiplicity(&Source::Expanded(named), source, UNBOUNDED, &mut verify, context)?;
            found.push((g.clone(), times));
        }
    }
    Ok(found)
}
