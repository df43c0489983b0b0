//! Univariate factorization over the integers.
//!
//! Binomials, cyclotomic factors and polynomials in `x^k` are taken apart by their structure. The
//! rest is factored modulo a prime, lifted p-adically and recombined.

mod arithmetic;
mod cyclotomic;
mod digits;
mod factor_tree;
mod hensel;
mod image;
mod kronecker;
mod lattice;
mod lll;
mod recombine;
mod search;
mod sieve;
mod square_free;
#[cfg(test)]
mod tests;
mod traces;

use super::arithmetic::negated;
use crate::arith::primes::prime_divisors;
use crate::arith::{Integer, Integers, Rational, gcd};
use crate::base::{Context, Result, Rng, limits};
use arithmetic::{inflated, primitive};
pub(crate) use lll::reducing_steps;
pub(crate) use square_free::gcd_with_cofactors;

/// The irreducible factors of `f`, primitive and with positive leading coefficients, and their
/// multiplicities. The content is dropped.
pub(crate) fn factor(
    f: &[Integer],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<(Vec<Integer>, u64)>> {
    let Some(zeros) = f.iter().position(|c| !c.is_zero()) else { return Ok(Vec::new()) };
    let mut factors = Vec::new();
    if zeros > 0 {
        factors.push((vec![Integer::ZERO, Integer::ONE], zeros as u64));
    }
    let exponents = f[zeros..].iter().zip(0..).filter(|(c, _)| !c.is_zero());
    let stride = exponents.fold(0, |stride, (_, exponent)| gcd(exponent, stride)) as usize;
    if stride == 0 {
        return Ok(factors);
    }
    let deflated = primitive(f[zeros..].iter().step_by(stride).cloned().collect(), context)?;
    limits::DENSE_DEGREE.check(deflated.len() as u64 - 1)?;
    for (part, multiplicity) in square_free::decompose(deflated, context)? {
        for factor in factor_square_free(part, rng, context)? {
            let pieces = factor_inflated(factor, stride, rng, context)?;
            factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
        }
    }
    Ok(factors)
}

/// The factors of `f(x^stride)` for an irreducible `f` other than x, one prime at a time.
fn factor_inflated(
    f: Vec<Integer>,
    stride: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Integer>>> {
    let Some(&prime) = prime_divisors(stride).first() else { return Ok(vec![f]) };
    if let Some(index) = cyclotomic::index(&f, context)? {
        return cyclotomic::inflated_factors(index, stride, context);
    }
    // By Capelli's theorem f(x^prime) is irreducible unless a root of f is a prime-th power in the
    // field that it generates, and then so is its norm.
    let norm = Rational::new(f[0].clone(), f[f.len() - 1].clone());
    let is_power =
        |n: &Integer| n.abs().is_one() || n.bits() > prime && n.exact_root(prime).is_some();
    let mut pieces = vec![inflated(&f, prime)];
    if is_power(norm.numerator()) && is_power(norm.denominator()) {
        // Its roots are no roots of unity, as their powers are none.
        pieces = factor_by_lifting(pieces.remove(0), rng, context)?;
    }
    let mut factors = Vec::new();
    for piece in pieces {
        factors.extend(factor_inflated(piece, stride / prime, rng, context)?);
    }
    Ok(factors)
}

/// For a primitive, square-free `f` with a positive leading coefficient and `f(0) != 0`.
fn factor_square_free(
    mut f: Vec<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Integer>>> {
    if f.len() == 2 {
        return Ok(vec![f]);
    }
    limits::DENSE_DEGREE.check(f.len() as u64 - 1)?;
    let mut factors = cyclotomic::extract(&mut f, context)?;
    if f.len() > 1 {
        factors.extend(factor_by_lifting(f, rng, context)?);
    }
    Ok(factors)
}

/// The same, where cyclotomic factors are unlikely.
fn factor_by_lifting(
    f: Vec<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Integer>>> {
    limits::DENSE_DEGREE.check(f.len() as u64 - 1)?;
    // Recombination pays for the size of the leading coefficient, so the smaller end leads.
    if f[0].bits() + 32 >= f[f.len() - 1].bits() {
        return recombine::factor(f, rng, context);
    }
    let reversed = |mut f: Vec<Integer>| {
        f.reverse();
        if f[f.len() - 1].is_negative() { negated(&Integers, &f) } else { f }
    };
    Ok(recombine::factor(reversed(f), rng, context)?.into_iter().map(reversed).collect())
}
