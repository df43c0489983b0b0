//! One sparse polynomial from its values, after Ben-Or and Tiwari.

use super::evaluable::{ATTEMPTS, Evaluable, extension_for, values_at};
use super::{Decoder, PROBES_IN_A_ROUND, Progression, Recurrence};
use super::{degrees, from_primes, solve_vandermonde, working_prime};
use crate::arith::modular::Crt;
use crate::arith::{FiniteField, Integer, Integers, Ring, WordField, with_field};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::dense::Extension;
use crate::sparse::Poly;

/// A numerator and its denominator, which is one over a finite field.
pub(crate) type Interpolated = (Poly<Integer>, Integer);

/// The polynomial behind `function`. It is right but for bad luck, and the caller checks it.
pub(crate) fn sparse(
    function: &impl Evaluable,
    rng: &mut Rng,
    context: &Context,
) -> Result<Interpolated> {
    let expected = function.expected_terms(context)?;
    if let Err(refusal) = limits::INTERPOLATED_TERMS.check(expected as u64) {
        let expected = expected.min(1e99);
        return Err(Error::limit(format!("{refusal}: expect {expected:.1e} terms or more")));
    }
    for attempt in 0..ATTEMPTS {
        let Some((_, degrees)) = degrees(function, rng, context)? else {
            return Ok((Poly::zero(function.variables()), Integer::ONE));
        };
        let extension = extension_for(function.field(), attempt, context)?;
        if let Some(found) = sparse_within(function, &degrees, extension.as_ref(), rng, context)? {
            return Ok(found);
        }
    }
    Err(Error::black_box("the values of the black box do not belong to one polynomial"))
}

/// One attempt at a polynomial within `degrees`. A finite field comes with an `extension`.
pub(crate) fn sparse_within(
    function: &impl Evaluable,
    degrees: &[u32],
    extension: Option<&Extension>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Interpolated>> {
    context.stage("interpolating");
    let Some(extension) = extension else { return over_rationals(function, degrees, rng, context) };
    with_field!(extension.field(), field => {
        let embed = |c: &Integer| field.decode(&extension.embed(c));
        let image = image(function, field, &embed, degrees, rng, context)?;
        Ok(image.and_then(|image| Some((projected(extension, field, &image)?, Integer::ONE))))
    })
}

/// The polynomial over the base of `extension`, whose field is `field`, if `g` lies there.
pub(crate) fn projected<F: FiniteField>(
    extension: &Extension,
    field: &F,
    g: &Poly<F::Elem>,
) -> Option<Poly<Integer>> {
    let codes = g.coefficients().iter().map(|c| extension.project(&field.encode(c)));
    Some(with_coefficients(g, codes.collect::<Option<_>>()?))
}

/// The monomials of `support` with new coefficients; those that are zero are dropped.
pub(crate) fn with_coefficients<C: Clone>(support: &Poly<C>, new: Vec<Integer>) -> Poly<Integer> {
    Poly::from_packed(&Integers, support.layout(), support.monomials().to_vec(), new)
}

fn over_rationals(
    function: &impl Evaluable,
    degrees: &[u32],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Interpolated>> {
    let field = &working_prime(rng);
    let image = image(function, field, &|c| field.reduce(c), degrees, rng, context)?;
    let Some(support) = image else { return Ok(None) };
    let mut known = Crt::new(support.len());
    known.push(field, support.coefficients());
    let mut residues = |field: &_, rng: &mut _| on_support(function, field, &support, rng, context);
    let fractions = from_primes(Some(known), &mut residues, rng, context)?;
    Ok(fractions.map(|(numerators, below)| (with_coefficients(&support, numerators), below)))
}

fn image<F: FiniteField>(
    function: &impl Evaluable,
    field: &F,
    embed: &dyn Fn(&Integer) -> F::Elem,
    degrees: &[u32],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Poly<F::Elem>>> {
    let Some(probe) = function.over(field, embed)? else { return Ok(None) };
    let point = degrees.iter().map(|_| field.random_unit(rng)).collect();
    let decoder = Decoder::new(field, point, degrees, rng);
    let along = |points: &Progression<F::Elem>, count| {
        values_at(&*probe, &mut points.iter(field).take(count), context)
    };
    let mut sequence = Recurrence::new(field);
    let monomials = degrees.iter().fold(1usize, |all, &d| all.saturating_mul(d as usize + 1));
    while !decoder.is_settled(&sequence) {
        // What is no polynomial within the degrees, such as a wrong quotient, would never settle.
        if sequence.order() > monomials {
            return Ok(None);
        }
        limits::INTERPOLATED_TERMS.check(sequence.order() as u64)?;
        let count = (sequence.len() / 8).max(PROBES_IN_A_ROUND);
        let values = along(&decoder.points().after(field, sequence.len()), count)?;
        let Some(values) = values else { return Ok(None) };
        decoder.feed(field, vec![(&mut sequence, values)], context)?;
    }
    let mut shifted = Vec::new();
    for points in decoder.shifts(field) {
        let Some(values) = along(&points, sequence.order())? else { return Ok(None) };
        shifted.push(vec![values]);
    }
    let terms = decoder.decode(field, &[&sequence], &shifted, rng, context)?;
    terms
        .map(|terms| Poly::from_terms(field, degrees.len(), terms.into_iter().flatten()))
        .transpose()
}

/// The coefficients modulo a further prime. One surplus value tests the support.
fn on_support(
    function: &impl Evaluable,
    field: &WordField,
    support: &Poly<u64>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<u64>>> {
    let Some(probe) = function.over(field, &|c| field.reduce(c))? else { return Ok(None) };
    let start = (0..support.variables()).map(|_| field.random_unit(rng)).collect();
    let points = Progression::random(field, start, 0..support.variables(), rng);
    let sums = values_at(&*probe, &mut points.iter(field).take(support.len() + 1), context)?;
    let nodes = support.monomial_values(field, &points.ratios);
    Ok(sums.and_then(|sums| solve_vandermonde(field, &nodes, &sums)).map(|values| {
        let mut coefficients = support.monomial_values(field, &points.start);
        field.invert_all(&mut coefficients);
        field.mul_each(&mut coefficients, &values);
        coefficients
    }))
}
