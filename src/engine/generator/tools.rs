//! Normalisation, resultants and higher discriminants, in the variable at a given place.

use crate::arith::{Integer, Ring};
use crate::base::{Context, Result, limits, within_limits};
use crate::expression::{Expression, Node};
use crate::sparse::{Poly, Polynomial};

/// The reverse monic polynomial f(y f_0, ...) / f_0. `None` if the free term f_0 is zero.
pub(crate) fn normalize(
    f: &Polynomial,
    place: usize,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let mut slices = f.numerator().coefficients_in(place).into_iter();
    let Some((0, free_term)) = slices.next() else { return Ok(None) };
    let (field, count) = (f.field(), f.variables().len());
    let mut sum = Expression::leaf(f.with_numerator(Poly::constant(field, count, Integer::ONE)));
    let (mut summands, y) = (vec![(0, false)], Poly::variable(field, count, place));
    for (power, slice) in slices {
        let summand = Expression::product(&[
            (part(f, slice), 1),
            (part(f, free_term.clone()), u64::from(power) - 1),
            (f.with_numerator(y.clone()), power.into()),
        ]);
        summands.push((sum.append(&summand), false));
    }
    sum.nodes.push(Node::Sum(summands));
    expanded(&sum, context).map(Some)
}

/// The operands have the same field and variables.
pub(crate) fn resultant(
    f: &Polynomial,
    g: &Polynomial,
    place: usize,
    context: &Context,
) -> Result<Polynomial> {
    let mut resultant = Expression::leaf(f.clone());
    let g = resultant.append(&Expression::leaf(g.clone()));
    resultant.nodes.push(Node::Resultant { f: 0, g, variable: place });
    expanded(&resultant, context)
}

/// Delta_k: the resultant of `f` and the combination of its first k derivatives by the `lambdas`.
pub(crate) fn higher_discriminant(
    f: &Polynomial,
    place: usize,
    lambdas: &[Poly<Integer>],
    context: &Context,
) -> Result<Polynomial> {
    let (field, mut derivative) = (f.field(), f.numerator().clone());
    let mut sum = Poly::zero(f.variables().len());
    for lambda in lambdas {
        derivative = derivative.derivative(field, place);
        sum = sum.add(field, &derivative.mul(field, lambda, context)?);
    }
    resultant(f, &part(f, sum), place, context)
}

/// True only if `f`, a polynomial in one variable, has roots but none of multiplicity above `k`.
///
/// Such a root is one of the first k derivatives too, in any characteristic, so Delta_k would
/// vanish. It is evaluated at the powers of `lambda`, and only where that is cheap.
pub(super) fn has_no_root_above(
    f: &Polynomial,
    place: usize,
    k: u64,
    lambda: &Integer,
    context: &Context,
) -> Result<bool> {
    const CHEAP_DEGREE: u64 = 24;
    let (field, degree) = (f.field(), f.numerator().total_degree());
    if !(1..=CHEAP_DEGREE).contains(&degree) {
        return Ok(false);
    }
    let powers = field.powers(lambda, k.min(degree) as usize).into_iter();
    let lambdas: Vec<_> = powers.map(|c| Poly::constant(field, f.variables().len(), c)).collect();
    let discriminant = within_limits(higher_discriminant(f, place, &lambdas, context))?;
    Ok(discriminant.is_some_and(|value| !value.is_zero()))
}

/// Some terms of the numerator of `f`, over its denominator.
pub(crate) fn part(f: &Polynomial, terms: Poly<Integer>) -> Polynomial {
    Polynomial::new(f.field().clone(), f.shared_variables().clone(), terms, f.denominator().clone())
}

fn expanded(expression: &Expression, context: &Context) -> Result<Polynomial> {
    let limit = limits::PRODUCT_WORK;
    expression.expand(limit.most, context)?.ok_or_else(|| limit.refusal())
}
