//! Polynomials whose exponents lie on a line: one variable in disguise.

use super::Factors;
use super::problem::{Problem, Step};
use crate::arith::primes::prime_divisors;
use crate::arith::{Field, FiniteField, Integer, Rational, Ring, gcd, with_field};
use crate::base::{Context, Result, Rng, limits};
use crate::dense;
use crate::sparse::Poly;

pub(super) const UNIVARIATE: Step = Step { name: "univariate", suits, run };

fn suits(problem: &Problem) -> bool {
    problem.f.len() == 1 || line_through(problem.f).is_some()
}

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let Problem { field, f, .. } = *problem;
    if f.len() == 1 {
        return Ok(Some(Vec::new()));
    }
    let Some((step, positions)) = line_through(f) else { return Ok(None) };
    if let [a, b] = f.coefficients()
        && is_irreducible_binomial(field, a, b, positions[0])
    {
        return Ok(Some(vec![(f.clone().into_normal(field), 1)]));
    }
    // In characteristic p, a polynomial in z^(p^k) is the p^k-th power of a far smaller one.
    let terms = positions.iter().zip(f.coefficients()).map(|(&at, c)| ([at as u32], c.clone()));
    let (mut g, mut power) = (Poly::from_terms(field, 1, terms)?, 1);
    while let Some((root, p)) = g.frobenius_root(field)? {
        (g, power) = (root, power * p);
    }
    limits::DENSE_DEGREE.check(positions[0] / power)?;
    let mut univariate = vec![Integer::ZERO; (positions[0] / power) as usize + 1];
    for (term, coefficient) in g.coefficients().iter().enumerate() {
        univariate[g.exponent(term, 0) as usize] = coefficient.clone();
    }
    let factors = factor_dense(field, &univariate, rng, context)?;
    // The step is a primitive vector, so z = x^step extends to an invertible change of monomials.
    // Such a change keeps irreducible what is irreducible, up to a monomial.
    let spread = |(factor, multiplicity): (Vec<Integer>, u64)| {
        let degree = factor.len() as i64 - 1;
        let exponents =
            |at: i64| step.iter().map(|s| (s * at - s.min(&0) * degree) as u32).collect();
        let terms = (0..).zip(factor).filter(|(_, c)| !c.is_zero());
        let poly = Poly::from_terms::<_, Vec<u32>>(
            field,
            f.variables(),
            terms.map(|(at, c)| (exponents(at), c)),
        )?;
        Ok((poly.into_normal(field), multiplicity * power))
    };
    factors.into_iter().map(spread).collect::<Result<_>>().map(Some)
}

/// The primitive step of the line, and how many steps each term is from the last.
pub(super) fn line_through(f: &Poly<Integer>) -> Option<(Vec<i64>, Vec<u64>)> {
    let offset = |term| {
        f.exponents(term).zip(f.exponents(f.len() - 1)).map(|(a, b)| i64::from(a) - i64::from(b))
    };
    let length = offset(0).fold(0, |length, entry| gcd(length, entry.unsigned_abs()));
    let step: Vec<i64> = offset(0).map(|entry| entry / length as i64).collect();
    let pivot = step.iter().position(|&entry| entry != 0)?;
    let position = |term| {
        let steps = offset(term).nth(pivot)? / step[pivot];
        offset(term).eq(step.iter().map(|entry| entry * steps)).then_some(steps as u64)
    };
    let positions = (0..f.len()).map(position).collect::<Option<_>>()?;
    Some((step, positions))
}

/// Whether `a z^n + b` is irreducible. By Capelli's theorem it is unless `-b/a` is a p-th power for
/// a prime p of n, or 4 divides n and it is -4 times a fourth power.
pub(super) fn is_irreducible_binomial(field: &Field, a: &Integer, b: &Integer, n: u64) -> bool {
    // Dividing out the primes of a larger length takes too long.
    let Ok(length) = u32::try_from(n) else { return false };
    let is_power = |above: &Integer, below: &Integer, exponent: usize| match field.finite() {
        Some(any) => with_field!(any, finite => {
            let units = &finite.order() - &Integer::ONE;
            let cofactor = &units / &units.gcd(&exponent.into());
            let [above, below] = [above, below].map(|c| finite.pow_big(&finite.decode(c), &cofactor));
            above == below
        }),
        None => {
            let ratio = Rational::new(above.clone(), below.clone());
            let has_root =
                |n: Integer| n.is_one() || n.bits() > exponent && n.exact_root(exponent).is_some();
            (exponent % 2 == 1 || !ratio.numerator().is_negative())
                && has_root(ratio.numerator().abs())
                && has_root(ratio.denominator().clone())
        }
    };
    let splits = prime_divisors(length as usize).into_iter().any(|p| is_power(&field.neg(b), a, p))
        || length.is_multiple_of(4) && is_power(b, &field.mul(a, &field.int(4)), 4);
    !splits
}

/// The irreducible factors of a polynomial in one variable, lowest coefficient first.
pub(super) fn factor_dense(
    field: &Field,
    f: &[Integer],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<(Vec<Integer>, u64)>> {
    match field.finite() {
        None => dense::integers::factor(f, rng, context),
        Some(any) => with_field!(any, field => factor_codes(field, f, rng, context)),
    }
}

pub(super) fn decoded<F: FiniteField>(field: &F, codes: &[Integer]) -> Vec<F::Elem> {
    codes.iter().map(|code| field.decode(code)).collect()
}

fn factor_codes<F: FiniteField>(
    field: &F,
    f: &[Integer],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<(Vec<Integer>, u64)>> {
    let encode = |(g, multiplicity): (Vec<F::Elem>, u64)| {
        (g.iter().map(|c| field.encode(c)).collect(), multiplicity)
    };
    Ok(dense::factor(field, &decoded(field, f), rng, context)?.into_iter().map(encode).collect())
}
