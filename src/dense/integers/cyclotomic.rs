//! Cyclotomic factors. They are irreducible (Gauss), yet split into very many modulo every prime.

use super::arithmetic::{div_exact, inflated};
use crate::arith::primes::{is_prime_word, prime_divisors, primes_from};
use crate::arith::{FiniteField, Integer, Ring, WordField};
use crate::base::{Context, Result};
use crate::dense;

/// Up to this degree the search costs more than it is likely to save, unless `f` is symmetric.
const SEARCH_DEGREE: usize = 128;

/// Divides a square-free `f` by cyclotomic factors and returns them. It may leave some.
pub(super) fn extract(f: &mut Vec<Integer>, context: &Context) -> Result<Vec<Vec<Integer>>> {
    let mut factors = Vec::new();
    if f.len() <= SEARCH_DEGREE && !is_symmetric(f) {
        return Ok(factors);
    }
    // Up to sign they are their own reverses, so modulo any prime they divide this GCD.
    let field = WordField::new(65521);
    let image = dense::reduced(&field, f);
    let most = dense::gcd(&field, &image, &dense::reversed(&image)).len().saturating_sub(1);
    for (index, degree) in indices(most) {
        context.check()?;
        if degree <= most && degree < f.len() && may_vanish(f, index) {
            let factor = polynomial(index, context)?;
            if let Some(quotient) = div_exact(f, &factor, context)? {
                *f = quotient;
                factors.push(factor);
            }
        }
    }
    Ok(factors)
}

/// The order of the roots of `f`, if `f` is cyclotomic.
pub(super) fn index(f: &[Integer], context: &Context) -> Result<Option<usize>> {
    if is_symmetric(f) {
        for (index, degree) in indices(f.len() - 1) {
            if degree == f.len() - 1 && polynomial(index, context)? == f {
                return Ok(Some(index));
            }
        }
    }
    Ok(None)
}

/// The factors of the cyclotomic polynomial of `index` at `x^stride`: those whose roots have a
/// `stride`-th power of order `index`.
pub(super) fn inflated_factors(
    index: usize,
    stride: usize,
    context: &Context,
) -> Result<Vec<Vec<Integer>>> {
    let divisors = (1..=stride).filter(|&d| stride.is_multiple_of(d));
    divisors
        .filter(|d| crate::arith::gcd(index as u64, (stride / d) as u64) == 1)
        .map(|d| polynomial(index * d, context))
        .collect()
}

/// Whether `f` is monic and its own reverse up to sign, as products of cyclotomics are.
fn is_symmetric(f: &[Integer]) -> bool {
    f[f.len() - 1].is_one() && f.iter().zip(f.iter().rev()).all(|(a, b)| *a == b * &f[0])
}

/// Each index whose polynomial has at most the given degree, with that degree, rising.
fn indices(most: usize) -> Vec<(usize, usize)> {
    let primes = primes_from(2).map(|field| field.prime() as usize).take_while(|&p| p <= most + 1);
    let primes: Vec<usize> = primes.collect();
    // The last entry is the position of the first prime that the index may still gain.
    let (mut pending, mut found) = (vec![(1, 1, 0)], Vec::new());
    while let Some((index, degree, first)) = pending.pop() {
        found.push((index, degree));
        let usable = primes[first..].iter().take_while(|&p| degree * (p - 1) <= most);
        for (&p, next) in usable.zip(first + 1..) {
            let (mut index, mut degree) = (index * p, degree * (p - 1));
            while degree <= most {
                pending.push((index, degree, next));
                (index, degree) = (index * p, degree * p);
            }
        }
    }
    found.sort_unstable_by_key(|&(index, degree)| (degree, index));
    found
}

/// Whether `f` vanishes at an element of order `index` in some prime field.
fn may_vanish(f: &[Integer], index: usize) -> bool {
    let (order, divisors) = (index as u64, prime_divisors(index));
    let Some(cofactor) = ((1 << 24) / order..).find(|k| is_prime_word(k * order + 1)) else {
        return true;
    };
    let field = WordField::new(cofactor * order + 1);
    let is_primitive =
        |root: &u64| divisors.iter().all(|&p| field.pow(root, order / p as u64) != 1);
    let root = (2..field.prime()).map(|base| field.pow(&base, cofactor)).find(is_primitive);
    root.is_none_or(|root| {
        field.dot(&dense::reduced(&field, f), &field.powers(&root, f.len())) == 0
    })
}

/// For a square-free index above 1, this is the product of `(1 - x^d)^mu(index / d)`.
fn polynomial(index: usize, context: &Context) -> Result<Vec<Integer>> {
    if index == 1 {
        return Ok(vec![(-1).into(), Integer::ONE]);
    }
    let primes = prime_divisors(index);
    let radical: usize = primes.iter().product();
    let mut series = vec![Integer::ZERO; primes.iter().map(|p| p - 1).product::<usize>() + 1];
    series[0] = Integer::ONE;
    let mut binomials = vec![(radical, true)];
    for p in primes {
        binomials = binomials.iter().flat_map(|&(d, up)| [(d, up), (d / p, !up)]).collect();
    }
    for (d, multiplies) in binomials {
        context.check()?;
        if multiplies {
            (d..series.len()).rev().for_each(|i| series[i] = &series[i] - &series[i - d]);
        } else {
            (d..series.len()).for_each(|i| series[i] = &series[i] + &series[i - d]);
        }
    }
    Ok(inflated(&series, index / radical))
}
