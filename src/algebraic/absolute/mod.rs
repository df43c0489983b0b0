//! The factors of an irreducible polynomial over the algebraic closure of its field.
//!
//! They are conjugate, so one stands for all. Its coefficients, once it is monic, generate the
//! least field over which it can be written, and the degree of that field is their number.

mod embeddings;
mod finite;
mod generator;
mod order;
mod rational;

use super::P;
use crate::arith::{Field, Integer, Ring, gcd};
use crate::base::{Context, Result, Rng, limits};
use crate::engine;

/// A monic absolutely irreducible polynomial, and the minimal polynomial of its generator. Both
/// are still to be divided by their leading coefficients.
pub(crate) struct Conjugates {
    /// The generator is one more variable, the last.
    pub factor: P,
    pub modulus: P,
}

/// For a normalized irreducible `f` over Q or a finite field. `None` if it stays irreducible.
pub(crate) fn conjugates(
    field: &Field,
    f: &P,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Conjugates>> {
    if f.outline().1 == 1 {
        return Ok(None);
    }
    if let Some(found) = on_a_line(field, f)? {
        return match field.finite() {
            None => generator::with_small_modulus(found, rng, context).map(Some),
            Some(_) => Ok(Some(found)),
        };
    }
    if engine::is_absolutely_irreducible_by_exponents(field, f, rng, context)? {
        return Ok(None);
    }
    context.record_method("smooth-points");
    match field.finite() {
        None => rational::conjugates(f, rng, context),
        Some(_) => finite::conjugates(field, f, rng, context),
    }
}

/// If `f` is a polynomial u in a quotient M/N of coprime monomials that is no power, its factors
/// are M - aN for the roots a of u. Their polytope is a segment with no lattice point inside.
fn on_a_line(field: &Field, f: &P) -> Result<Option<Conjugates>> {
    let ends: [Vec<u32>; 2] = [0, f.len() - 1].map(|term| f.exponents(term).collect());
    let degree = ends.iter().flatten().fold(0, |common, &e| gcd(common, e.into())) as u32;
    let [top, bottom] = ends.map(|end| end.iter().map(|e| e / degree).collect::<Vec<_>>());
    let Some(leading) = (0..top.len()).find(|&v| top[v] > 0 && bottom[v] == 0) else {
        return Ok(None);
    };
    let mut terms = Vec::new();
    for (term, c) in f.coefficients().iter().enumerate() {
        let power = (f.exponent(term, leading) / top[leading]).min(degree);
        let expected = top.iter().zip(&bottom).map(|(m, n)| m * power + n * (degree - power));
        if !f.exponents(term).eq(expected) {
            return Ok(None);
        }
        terms.push(([power], c.clone()));
    }
    let sides =
        [([top, vec![0]].concat(), field.one()), ([bottom, vec![1]].concat(), field.int(-1))];
    let factor = P::from_terms(field, f.variables() + 1, sides)?;
    Ok(Some(Conjugates { factor, modulus: P::from_terms(field, 1, terms)? }))
}

/// A multiple of the number of absolute factors of an irreducible `f` over a finite field.
///
/// A simple root on a line is a smooth point, so it lies on just one of them. What fixes the point
/// fixes that factor, so their number divides the degree of the point.
fn multiple_of_the_count(field: &Field, f: &P, rng: &mut Rng, context: &Context) -> Result<u64> {
    const LINES: usize = 8;
    let (mut multiple, degrees) = (f.outline().1, f.degrees());
    let (p, order) = (field.characteristic(), field.characteristic().pow(field.degree()));
    let is_separable = |&v: &usize| {
        (0..f.len()).any(|term| !Integer::from(f.exponent(term, v)).modulo(&p).is_zero())
    };
    let Some(variable) = (0..degrees.len()).filter(is_separable).min_by_key(|&v| degrees[v]) else {
        return Ok(multiple);
    };
    for _ in 0..LINES {
        if multiple == 1 {
            break;
        }
        limits::DENSE_DEGREE.check(degrees[variable].into())?;
        let mut point: Vec<_> =
            degrees.iter().map(|_| Integer::random_below(&order, rng)).collect();
        point[variable] = Integer::ONE;
        let powers = (0..f.len()).map(|term| [f.exponent(term, variable)]);
        let image = P::from_terms(field, 1, powers.zip(f.term_values(field, &point)))?;
        if !image.is_constant() {
            let factors = engine::factor_expanded(field, &image, rng, context)?;
            let simple = factors.iter().filter(|(_, times)| *times == 1);
            multiple = simple.map(|(g, _)| g.total_degree()).fold(multiple, gcd);
        }
    }
    Ok(multiple)
}

/// The polynomial in one variable with these coefficients, the lowest first.
fn univariate(field: &Field, coefficients: &[Integer]) -> Result<P> {
    P::from_terms(field, 1, (0..).map(|exponent| [exponent]).zip(coefficients.iter().cloned()))
}
