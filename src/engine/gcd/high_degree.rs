//! Operands whose images would be too long to write out.

use super::images::{ImageField, image, keeps_ends};
use super::restriction::Shared;
use crate::arith::{Field, FiniteField, Integer, with_field};
use crate::base::{Context, Result, Rng};
use crate::dense::{self, Modulus};
use crate::engine::base_point::base_point;
use crate::engine::curve::Curve;
use crate::engine::problem::Problem;
use crate::sparse::Poly;

/// True only if the operands are coprime. The image of the second is taken modulo that of the
/// first, a term at a time, and the argument is that of `Restriction::verify`.
pub(super) fn are_coprime(
    field: &Field,
    operands: [&Poly<Integer>; 2],
    curve: &Curve,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    const FIELD_BITS: usize = 48;
    const MOST_COEFFICIENTS: usize = 1 << 24;
    if curve.slices.degree.saturating_mul(operands[1].len()) > MOST_COEFFICIENTS {
        return Ok(false);
    }
    let place = &ImageField::new(field, FIELD_BITS, rng, context)?;
    with_field!(&place.field, field => have_coprime_images(field, place, operands, curve, rng, context))
}

fn have_coprime_images<F: FiniteField>(
    field: &F,
    place: &ImageField,
    [a, b]: [&Poly<Integer>; 2],
    curve: &Curve,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let point = base_point(field, a.variables(), rng);
    let first = image(field, &curve.slices, &place.term_values(field, a, &point));
    if !keeps_ends(field, &first) {
        return Ok(false);
    }
    let first = dense::monic(field, &first);
    let (mut modulus, mut second) = (Modulus::new(field, &first), vec![field.zero(); first.len()]);
    for (height, value) in curve.heights(b).into_iter().zip(place.term_values(field, b, &point)) {
        let power = modulus.pow(&[field.zero(), field.one()], &height.into(), context)?;
        field.add_scaled(&mut second, &value, &power);
    }
    Ok(dense::gcd(field, &first, &second).len() == 1)
}

/// Factors the polynomial of `problem`, and divides `other` by each factor as often as both allow.
pub(super) fn by_factoring(
    problem: &Problem,
    other: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Shared> {
    let (field, mut other) = (problem.field, other.clone());
    let mut common = problem.solve(rng, context)?;
    for (factor, multiplicity) in &mut common {
        *multiplicity = other.divide_out(field, factor, *multiplicity, context)?;
    }
    let divisor = Poly::product(field, other.variables(), &common, context)?;
    if divisor.is_constant() {
        return Ok(None);
    }
    let cofactor = problem.f.div_exact(field, &divisor, context)?;
    Ok(Some((divisor, [cofactor.expect("a product of its factors divides it"), other])))
}
