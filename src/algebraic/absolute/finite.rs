//! Absolute factors over a finite field.

use super::{Conjugates, P, multiple_of_the_count, univariate};
use crate::arith::primes::prime_divisors;
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Result, Rng, limits};
use crate::dense::Extension;
use crate::engine;

/// With r absolute factors, `f` has gcd(r, s) factors over the extension of degree s. So the
/// degree below ends as r, and the factors over that extension are absolutely irreducible.
pub(super) fn conjugates(
    base: &Field,
    f: &P,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Conjugates>> {
    let multiple = multiple_of_the_count(base, f, rng, context)? as usize;
    let (p, mut degree, mut found) = (base.characteristic(), 1, None);
    for prime in prime_divisors(multiple) {
        while multiple.is_multiple_of(degree * prime) {
            let total = degree * prime * base.degree();
            limits::FIELD_DEGREE.check(total as u64)?;
            limits::FIELD_BITS.check(p.pow(total).bits() as u64)?;
            // Both have the default modulus, so they share their codes.
            let extension = Extension::of_degree(base, degree * prime, context)?;
            let large = Field::of_order(&p, total, context)?;
            let image = f.map(&large, |code| extension.embed(code));
            let factors = engine::factor_expanded(&large, &image, rng, context)?;
            if factors.len() == degree {
                break;
            }
            degree *= prime;
            found = factors.into_iter().min().map(|(g, _)| (g, large, extension));
        }
    }
    found.map(|(g, large, extension)| over_the_base(&g, base, &large, &extension)).transpose()
}

/// Writes the coefficients of `g` as polynomials over `base` in the generator of `large`.
fn over_the_base(g: &P, base: &Field, large: &Field, extension: &Extension) -> Result<Conjugates> {
    let (p, degree) = (base.characteristic(), extension.degree());
    let (mut modulus, mut root) = (vec![Integer::ONE], p.clone());
    for _ in 0..degree {
        modulus =
            minus_multiple(large, &[&[Integer::ZERO], &modulus[..]].concat(), &root, &modulus);
        root = (0..base.degree()).fold(root, |root, _| frobenius(large, &root, &p));
    }
    let in_base = |c: &Integer| extension.project(c).expect("Frobenius fixes a minimal polynomial");
    let modulus: Vec<Integer> = modulus.iter().map(in_base).collect();
    let mut terms = Vec::new();
    for (term, code) in g.coefficients().iter().enumerate() {
        let mut rest = vec![Integer::ZERO; degree];
        for digit in code.digits(&p).into_iter().rev() {
            rest.insert(0, digit);
            rest = minus_multiple(base, &rest[..degree], &rest[degree], &modulus);
        }
        let monomial = |power| g.exponents(term).chain([power]).collect::<Vec<u32>>();
        terms.extend((0..).map(monomial).zip(rest));
    }
    let factor = P::from_terms(base, g.variables() + 1, terms)?;
    Ok(Conjugates { factor, modulus: univariate(base, &modulus)? })
}

/// `row - factor * other`, as far as `row` goes.
fn minus_multiple(
    field: &Field,
    row: &[Integer],
    factor: &Integer,
    other: &[Integer],
) -> Vec<Integer> {
    let others = other.iter().chain(std::iter::repeat(&Integer::ZERO));
    row.iter().zip(others).map(|(c, other)| field.sub(c, &field.mul(factor, other))).collect()
}

fn frobenius(field: &Field, a: &Integer, p: &Integer) -> Integer {
    (0..p.bits()).rev().fold(Integer::ONE, |power, bit| {
        let square = field.mul(&power, &power);
        if p.bit(bit) { field.mul(&square, a) } else { square }
    })
}
