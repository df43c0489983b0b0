//! Rational functions of one variable from their values.

use crate::arith::FiniteField;
use crate::base::{Context, Result};
use crate::dense::{self, matrix};

/// A numerator and a denominator, which are coprime. They are indexed by [`SIDES`].
pub(super) type Fraction<E> = [Vec<E>; 2];

pub(super) const NUMERATOR: usize = 0;
pub(super) const DENOMINATOR: usize = 1;
pub(super) const SIDES: [usize; 2] = [NUMERATOR, DENOMINATOR];

/// The side on which a factor with this exponent stands.
pub(super) fn side_of(exponent: i64) -> usize {
    usize::from(exponent < 0)
}

/// The exponent of a factor that has this multiplicity on `side`.
pub(super) fn signed(side: usize, multiplicity: u64) -> i64 {
    if side == NUMERATOR { multiplicity as i64 } else { -(multiplicity as i64) }
}

pub(super) fn degree<E>(f: &[E]) -> usize {
    f.len().saturating_sub(1)
}

/// The exponents that occur in `f`, ascending.
pub(super) fn support<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<u32> {
    (0..).zip(f).filter(|(_, c)| !field.is_zero(c)).map(|(exponent, _)| exponent).collect()
}

/// The polynomial with these coefficients at the ascending `exponents`.
pub(super) fn spread<F: FiniteField>(
    field: &F,
    exponents: &[u32],
    coefficients: &[F::Elem],
) -> Vec<F::Elem> {
    let mut f = vec![field.zero(); exponents.last().map_or(0, |&top| top as usize + 1)];
    exponents.iter().zip(coefficients).for_each(|(&e, c)| f[e as usize] = c.clone());
    dense::trimmed(field, f)
}

/// `None` at a pole.
pub(super) fn evaluate<F: FiniteField>(
    field: &F,
    fraction: &Fraction<F::Elem>,
    point: &F::Elem,
) -> Option<F::Elem> {
    let [above, below] = fraction.each_ref().map(|side| dense::evaluate(field, side, point));
    (!field.is_zero(&below)).then(|| field.mul(&above, &field.inv(&below)))
}

/// The fraction that takes these values at distinct points, if it has fewer unknowns than there are
/// values. Degrees m and n need m + n + 2 values, however unequal they are: see Khodadad and
/// Monagan, *Fast rational function reconstruction*.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    points: &[F::Elem],
    values: &[F::Elem],
    context: &Context,
) -> Result<Option<Fraction<F::Elem>>> {
    let mut older = [dense::from_roots(field, points), Vec::new()];
    let mut newer = [dense::interpolate(field, points, values), vec![field.one()]];
    if newer[NUMERATOR].is_empty() {
        return Ok((!points.is_empty()).then_some(newer));
    }
    while !newer[NUMERATOR].is_empty() {
        if newer[NUMERATOR].len() + newer[DENOMINATOR].len() <= points.len() {
            return Ok(Some(newer));
        }
        context.check()?;
        let (quotient, rest) = dense::div_rem(field, &older[NUMERATOR], &newer[NUMERATOR]);
        let multiple = dense::mul(field, &quotient, &newer[DENOMINATOR]);
        let next = [rest, dense::sub(field, &older[DENOMINATOR], &multiple)];
        older = std::mem::replace(&mut newer, next);
    }
    Ok(None)
}

/// A fraction with the same few exponents as `model` that takes these values, if one value is left
/// to confirm it.
pub(super) fn interpolate_like<F: FiniteField>(
    field: &F,
    model: &Fraction<F::Elem>,
    points: &[F::Elem],
    values: &[F::Elem],
) -> Option<Fraction<F::Elem>> {
    const FEW: usize = 32;
    let [above, below] = model.each_ref().map(|side| support(field, side));
    let unknowns = above.len() + below.len();
    if unknowns > points.len().min(FEW) {
        return None;
    }
    let equation = |(point, value): (&F::Elem, &F::Elem)| {
        let power = |&exponent: &u32| field.pow(point, exponent.into());
        let scaled = below.iter().map(|exponent| field.neg(&field.mul(value, &power(exponent))));
        above.iter().map(power).chain(scaled).collect()
    };
    let equations = points.iter().zip(values).take(unknowns).map(equation).collect();
    let [solution] = &matrix::kernel(field, equations, unknowns)[..] else { return None };
    let (upper, lower) = solution.split_at(above.len());
    let found = [spread(field, &above, upper), spread(field, &below, lower)];
    let is_reduced = dense::gcd(field, &found[NUMERATOR], &found[DENOMINATOR]).len() == 1;
    is_reduced.then_some(found)
}
