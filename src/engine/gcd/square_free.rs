//! The square-free decomposition, by Yun's algorithm in one variable after another.

use super::coprime_base;
use super::pair::common_divisor;
use crate::arith::{Field, Integer};
use crate::base::{Context, Result, Rng, StableSort, limits};
use crate::engine::{Factors, variable_powers};
use crate::sparse::Poly;

/// For each multiplicity in the product of `powers`, in rising order, the normalized product of the
/// irreducible factors that have it. No base is zero, and the unit is dropped.
pub(crate) fn square_free(
    field: &Field,
    powers: &[(Poly<Integer>, u64)],
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let mut parts = Vec::new();
    for (f, power) in powers.iter().filter(|(_, power)| *power > 0) {
        for (part, times) in square_free_parts(field, f, rng, context)? {
            limits::MULTIPLICITY.check(times.saturating_mul(*power))?;
            parts.push((part, times * power));
        }
    }
    if powers.len() > 1 || field.finite().is_some() {
        let base = coprime_base(field, &[parts], rng, context)?;
        parts = base.into_iter().map(|(part, exponents)| (part, exponents[0])).collect();
    }
    parts.stable_sort_by_key(|(part, times)| (*times, part.len()));
    let mut grouped: Factors = Vec::new();
    for (part, times) in parts {
        match grouped.last_mut().filter(|(_, last)| *last == times) {
            Some((product, _)) => *product = product.mul(field, &part, context)?,
            None => grouped.push((part, times)),
        }
    }
    Ok(grouped)
}

/// Square-free polynomials whose powers multiply to `f`. They are coprime in characteristic zero.
fn square_free_parts(
    field: &Field,
    f: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let mut parts = variable_powers(field, &f.lowest_degrees());
    let (mut rest, mut power) = (f.clone().into_normal(field), 1);
    while !rest.is_constant() {
        if let Some((root, p)) = rest.frobenius_root(field)? {
            (rest, power) = (root, power * p);
            continue;
        }
        let degrees = rest.degrees();
        let mut variables: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
        variables.stable_sort_by_key(|&variable| degrees[variable]);
        for variable in variables {
            let found = yun(field, &mut rest, variable, rng, context)?;
            parts.extend(found.into_iter().map(|(part, times)| (part, times * power)));
        }
    }
    Ok(parts)
}

/// Divides the normalized `f` by powers of square-free parts until its derivative in `variable` is
/// zero, and returns them. In characteristic p it sees multiplicities modulo p.
///
/// Let `w` be the product of the irreducible `g` whose powers `g^e` in `f` have a derivative. Then
/// `w f'/f - i w'` is the sum of the `(e - i) g' w/g`, which `g` divides just if `e - i` is zero.
fn yun(
    field: &Field,
    f: &mut Poly<Integer>,
    variable: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let derivative = f.derivative(field, variable);
    if derivative.is_zero() {
        return Ok(Vec::new());
    }
    let Some((repeated, [mut radical, mut weighted])) =
        common_divisor(field, [f, &derivative], rng, context)?
    else {
        let one = Poly::constant(field, f.variables(), Integer::ONE);
        return Ok(vec![(std::mem::replace(f, one), 1)]);
    };
    let mut parts = Vec::new();
    for multiplicity in 1.. {
        weighted = weighted.sub(field, &radical.derivative(field, variable));
        if weighted.is_zero() {
            parts.push((radical, multiplicity));
            break;
        }
        if let Some((part, rest)) = common_divisor(field, [&radical, &weighted], rng, context)? {
            [radical, weighted] = rest;
            parts.push((part, multiplicity));
        }
    }
    let surplus: Factors =
        parts.iter().filter(|(_, e)| *e > 1).map(|(part, e)| (part.clone(), e - 1)).collect();
    let rest = repeated.div_by_powers(field, &surplus, limits::TERMS, context)?;
    *f = rest.expect("the GCD with the derivative holds all but one of each power");
    Ok(parts)
}
