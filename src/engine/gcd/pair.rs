//! The GCD of two polynomials: the reductions, and the choice of method.

use super::restriction::{Restriction, Shared};
use super::{high_degree, interpolate};
use crate::arith::{Field, FiniteField, Integer, gcd, with_field};
use crate::base::{Context, Result, Rng, limits};
use crate::dense;
use crate::engine::curve::{self, Curve};
use crate::engine::plan::PLAN;
use crate::engine::problem::Problem;
use crate::sparse::Poly;

/// Each is more generic than the last. Then the shorter operand is factored.
const ATTEMPTS: usize = 8;

/// For operands that are not zero.
pub(super) fn common_divisor(
    field: &Field,
    operands: [&Poly<Integer>; 2],
    rng: &mut Rng,
    context: &Context,
) -> Result<Shared> {
    context.check()?;
    let [(low_a, high_a), (low_b, high_b)] = operands.map(|f| f.degree_ranges_in(context));
    let (a, b) = (operands[0].over_monomial(&low_a), operands[1].over_monomial(&low_b));
    let degrees = [difference(&high_a, &low_a), difference(&high_b, &low_b)];
    let found = without_monomials(field, [&a, &b], [&degrees[0], &degrees[1]], rng, context)?;
    let low: Vec<u32> = low_a.iter().zip(&low_b).map(|(a, b)| *a.min(b)).collect();
    let is_one = |exponents: &[u32]| exponents.iter().all(|&exponent| exponent == 0);
    let (divisor, [a, b]) = match found {
        Some(found) => found,
        None if is_one(&low) => return Ok(None),
        None => (Poly::constant(field, low.len(), Integer::ONE), [a.into_owned(), b.into_owned()]),
    };
    let times = |f: Poly<Integer>, exponents: &[u32]| {
        if is_one(exponents) {
            return Ok(f);
        }
        f.mul(field, &Poly::from_terms(field, low.len(), [(exponents, Integer::ONE)])?, context)
    };
    let cofactors = [times(a, &difference(&low_a, &low))?, times(b, &difference(&low_b, &low))?];
    Ok(Some((times(divisor, &low)?, cofactors)))
}

fn difference(high: &[u32], low: &[u32]) -> Vec<u32> {
    high.iter().zip(low).map(|(high, low)| high - low).collect()
}

/// For operands that no variable divides.
fn without_monomials(
    field: &Field,
    [a, b]: [&Poly<Integer>; 2],
    degrees: [&[u32]; 2],
    rng: &mut Rng,
    context: &Context,
) -> Result<Shared> {
    let variables = 0..a.variables();
    if !variables.clone().any(|v| degrees[0][v] > 0 && degrees[1][v] > 0) {
        return Ok(None);
    }
    if a.len() > b.len() {
        let found = without_monomials(field, [b, a], [degrees[1], degrees[0]], rng, context)?;
        return Ok(found.map(|(divisor, [b, a])| (divisor, [a, b])));
    }
    let most: Vec<u32> = variables.clone().map(|v| degrees[0][v].max(degrees[1][v])).collect();
    let strides: Vec<u32> = variables.clone().map(|v| stride([a, b], v, most[v])).collect();
    if strides.iter().any(|&stride| stride > 1) {
        return deflated(field, [a, b], &strides, rng, context);
    }
    if let [variable] = variables.clone().filter(|&v| most[v] > 0).collect::<Vec<_>>()[..]
        && u64::from(most[variable]) <= limits::GCD_DEGREE.most
    {
        return univariate(field, [a, b], variable, context);
    }
    let low = &vec![0; a.variables()];
    let (limit, plan) = (limits::TERMS, PLAN);
    let problem = Problem { field, f: a, low, high: degrees[0], limit, plan, is_inflated: false };
    // The curve should avoid the variables in which either operand has a high degree.
    let high = &variables.map(|v| if degrees[0][v] > 0 { most[v] } else { 0 }).collect::<Vec<_>>();
    let (spread, most_degree) = (curve::spread_for(a.len()), limits::GCD_DEGREE.most as usize);
    context.stage("interpolating a common divisor");
    for attempt in 0..ATTEMPTS {
        let curve = Curve::choose(&Problem { high, ..problem }, spread, most_degree, rng, context)?;
        let Some(curve) = curve else { break };
        let Some(restriction) = Restriction::new(field, [a, b], &most, &curve, context) else {
            if high_degree::are_coprime(field, [a, b], &curve, rng, context)? {
                return Ok(None);
            }
            break;
        };
        context.record_method("gcd-interpolation");
        let bits = interpolate::field_bits(&restriction) + 10 * attempt;
        if let Some(found) = interpolate::attempt(&restriction, bits, rng)? {
            return Ok(found);
        }
    }
    high_degree::by_factoring(&problem, b, rng, context)
}

/// The greatest common divisor of the exponents of `variable`; 1 if its `degree` is low.
fn stride(operands: [&Poly<Integer>; 2], variable: usize, degree: u32) -> u32 {
    const LEAST_DEGREE: u32 = 64;
    let mut exponents =
        operands.into_iter().flat_map(|f| (0..f.len()).map(move |term| f.exponent(term, variable)));
    let narrow = |stride, exponent: u32| Some(gcd(exponent.into(), stride)).filter(|&s| s > 1);
    let stride = (degree >= LEAST_DEGREE).then(|| exponents.try_fold(degree.into(), narrow));
    stride.flatten().map_or(1, |stride| stride as u32)
}

/// Putting powers for variables keeps coprime polynomials coprime, so it commutes with the GCD.
fn deflated(
    field: &Field,
    [a, b]: [&Poly<Integer>; 2],
    strides: &[u32],
    rng: &mut Rng,
    context: &Context,
) -> Result<Shared> {
    context.record_method("deflation");
    let moved = |f: &Poly<Integer>, by: fn(u32, u32) -> u32| {
        f.map_exponents(field, strides.len(), |old, new| {
            (0..strides.len()).for_each(|v| new[v] = by(old[v], strides[v]));
        })
    };
    let (deflate, inflate) = (|f| moved(f, |e, s| e / s), |f| moved(&f, |e, s| e * s));
    let found = common_divisor(field, [&deflate(a)?, &deflate(b)?], rng, context)?;
    found.map(|(g, [a, b])| Ok((inflate(g)?, [inflate(a)?, inflate(b)?]))).transpose()
}

fn univariate(
    field: &Field,
    operands: [&Poly<Integer>; 2],
    variable: usize,
    context: &Context,
) -> Result<Shared> {
    context.record_method("euclid");
    let [a, b] = operands.map(|f| {
        let mut dense = vec![Integer::ZERO; f.exponent(0, variable) as usize + 1];
        let terms = f.coefficients().iter().enumerate();
        terms.for_each(|(term, c)| dense[f.exponent(term, variable) as usize] = c.clone());
        dense
    });
    let [divisor, a, b] = match field.finite() {
        Some(any) => with_field!(any, finite => euclid(finite, [&a, &b])),
        None => dense::integers::gcd_with_cofactors(a, b, context)?,
    };
    if divisor.len() == 1 {
        return Ok(None);
    }
    let variables = operands[0].variables();
    let sparse = |f: Vec<Integer>| {
        let terms = f.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let f = Poly::from_terms(field, 1, terms.map(|(power, c)| ([power as u32], c)))?;
        f.map_exponents(field, variables, |old, new| new[variable] = old[0])
    };
    Ok(Some((sparse(divisor)?, [sparse(a)?, sparse(b)?])))
}

/// The monic GCD and the cofactors, all as codes.
fn euclid<F: FiniteField>(field: &F, operands: [&[Integer]; 2]) -> [Vec<Integer>; 3] {
    let [a, b] = operands.map(|f| f.iter().map(|code| field.decode(code)).collect::<Vec<_>>());
    let divisor = dense::gcd(field, &a, &b);
    let [a, b] = [a, b].map(|f| dense::quotient(field, &f, &divisor));
    [divisor, a, b].map(|f| f.iter().map(|c| field.encode(c)).collect())
}
