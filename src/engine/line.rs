//! Polynomials whose exponents lie on a line: one variable in disguise.

use super::Factors;
use super::problem::{Problem, Step};
use crate::arith::{FiniteField, Integer, gcd, with_field};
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
    let factors = match field.finite() {
        None => dense::integers::factor(&univariate, rng, context)?,
        Some(any) => with_field!(any, field => factor_codes(field, &univariate, rng, context)?),
    };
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
fn line_through(f: &Poly<Integer>) -> Option<(Vec<i64>, Vec<u64>)> {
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

fn factor_codes<F: FiniteField>(
    field: &F,
    f: &[Integer],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<(Vec<Integer>, u64)>> {
    let f: Vec<F::Elem> = f.iter().map(|code| field.decode(code)).collect();
    let encode = |(g, multiplicity): (Vec<F::Elem>, u64)| {
        (g.iter().map(|c| field.encode(c)).collect(), multiplicity)
    };
    Ok(dense::factor(field, &f, rng, context)?.into_iter().map(encode).collect())
}
