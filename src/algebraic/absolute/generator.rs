//! A generator with a small minimal polynomial, as in Cohen and Diaz y Diaz, "A polynomial
//! reduction algorithm". Any generator gives a right answer; this one gives a readable one.

use super::embeddings::Embeddings;
use super::order::order;
use super::{Conjugates, univariate};
use crate::algebraic::lattice::{Lattice, bits};
use crate::algebraic::norm::{common_denominator, norm};
use crate::algebraic::{height, primitive};
use crate::arith::{Algebraic, Field, Integer, NumberField, Radical, Rational, combination};
use crate::base::{Context, Result, Rng};
use crate::dense;
use crate::sparse::Meaning;

/// The work grows with about the seventh power of the degree.
const MOST_DEGREE: usize = 12;
/// On the bits of the modulus, times the square of its degree.
const MOST_SIZE: usize = 1 << 16;

/// The same factor in a better generator, where the search for one is cheap.
pub(super) fn with_small_modulus(
    given: Conjugates,
    rng: &mut Rng,
    context: &Context,
) -> Result<Conjugates> {
    let Conjugates { factor, modulus } = &given;
    let degree = modulus.total_degree() as usize;
    let is_small = modulus.coefficients()[0].is_one() && height(modulus) <= 3;
    if degree > 2
        && (is_small || degree > MOST_DEGREE || height(modulus) * degree * degree > MOST_SIZE)
    {
        return Ok(given);
    }
    let dense = modulus.dense_coefficients();
    let old = NumberField::of_modulus("a", dense.clone());
    let elements: Vec<_> = old.runs(factor).map(|run| old.coefficient(factor, run)).collect();
    let basis = short_basis(&old, &dense, &order(&old, &elements, context)?, context)?;
    let Some((generator, modulus)) = best_generator(&old, &basis, rng, context)? else {
        return Ok(given);
    };
    let (generator, modulus) = match &modulus[..] {
        [c, b, _] => square_root(&old, &generator, b, c)?,
        _ => (generator, modulus),
    };
    let powers = std::iter::successors(Some(old.one()), |power| Some(old.mul(power, &generator)));
    let powers: Vec<Algebraic> = powers.take(degree).collect();
    let common = common_denominator(powers.iter().map(|power| &power.denominator));
    let cleared = |a: &Algebraic| a.scaled(&common, &Integer::ONE).coordinates;
    let rows: Vec<_> = powers.iter().map(cleared).collect();
    let root = combination(&rows, &cleared(&old.generator(0)), context)?;
    let count = factor.variables() - 1;
    let meanings: Vec<_> =
        (0..count).map(Meaning::Variable).chain([Meaning::Number(root)]).collect();
    let new = NumberField::of_modulus("a", modulus.clone());
    let factor = primitive(&new.substituted(factor, &meanings, count, context)?.0);
    Ok(Conjugates { factor, modulus: univariate(&Field::rationals(), &modulus)? })
}

/// Elements of the order whose values lie close together, each with a trace near zero.
fn short_basis(
    numbers: &NumberField,
    modulus: &[Integer],
    order: &[Algebraic],
    context: &Context,
) -> Result<Vec<Algebraic>> {
    let degree = Integer::from(numbers.degree());
    let size =
        order.iter().map(Algebraic::bits).max().unwrap_or(0) + numbers.degree() * bits(modulus);
    let scale = size + 32;
    let shifted = |a: &Algebraic, shift: &dyn Fn(&Rational) -> Rational| {
        let shift = shift(&numbers.traces(std::slice::from_ref(a))[0]);
        a.minus(&numbers.one().scaled(shift.numerator(), shift.denominator()))
    };
    let mean = |trace: &Rational| trace * &Rational::new(Integer::ONE, degree.clone());
    let nearest = |trace: &Rational| {
        let (trace, rest) = (trace.numerator(), trace.numerator().balanced(&degree));
        Rational::from(&(trace - &rest) / &degree)
    };
    // The first element of the basis is rational. Each row starts with its weights on the others.
    let others = &order[1..];
    if let [only] = others {
        return Ok(vec![shifted(only, &nearest)]);
    }
    let embeddings = Embeddings::new(modulus, scale + size, context)?;
    let row = |(i, a): (usize, &Algebraic)| {
        let weights = (0..others.len()).map(|j| u32::from(i == j).into());
        weights.chain(embeddings.of(&shifted(a, &mean), scale)).collect()
    };
    let mut lattice = Lattice { rows: others.iter().enumerate().map(row).collect() };
    lattice.reduce(context)?;
    let element = |row: &Vec<Integer>| {
        let terms = others.iter().zip(row).map(|(a, weight)| a.scaled(weight, &Integer::ONE));
        shifted(&terms.fold(numbers.zero(), |sum, term| sum.minus(&term)), &nearest)
    };
    Ok(lattice.rows.iter().map(element).collect())
}

/// The element with the least minimal polynomial among a few that generate the field.
fn best_generator(
    numbers: &NumberField,
    basis: &[Algebraic],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<(Algebraic, Vec<Integer>)>> {
    let negative = |a: &Algebraic| numbers.zero().minus(a);
    let mut candidates = basis.to_vec();
    for other in basis {
        let mut generators = Vec::new();
        for a in &candidates {
            let polynomial = norm(numbers, &[negative(a), numbers.one()], context)?;
            if let [(modulus, 1)] = &dense::integers::factor(&polynomial, rng, context)?[..] {
                generators.push((a.clone(), modulus.clone()));
            }
        }
        let size = |modulus: &[Integer]| Integer::dot(modulus.iter().zip(modulus));
        if let Some((a, mut modulus)) =
            generators.into_iter().min_by_key(|(_, modulus)| size(modulus))
        {
            // Of a and -a, the one with the modulus a^3 - 2 reads better.
            let mut odd: Vec<_> = modulus.iter_mut().rev().skip(1).step_by(2).collect();
            if odd.iter().rfind(|c| !c.is_zero()).is_none_or(|c| c.is_negative()) {
                return Ok(Some((a, modulus)));
            }
            odd.iter_mut().for_each(|c| **c = -&**c);
            return Ok(Some((negative(&a), modulus)));
        }
        // They all lie in subfields.
        candidates.iter_mut().for_each(|a| *a = a.minus(other));
    }
    Ok(None)
}

/// For a root `a` of `a^2 + b a + c`, the square root of an integer that generates the same field.
fn square_root(
    numbers: &NumberField,
    a: &Algebraic,
    b: &Integer,
    c: &Integer,
) -> Result<(Algebraic, Vec<Integer>)> {
    let discriminant = &(b * b) - &(c << 2);
    let (outside, Radical { base, .. }) = Radical::of(&discriminant.into(), &2.into())?;
    let root = a.scaled(&2.into(), &Integer::ONE).minus(&numbers.monomial(0, -b));
    let root = root.scaled(outside.denominator(), outside.numerator());
    Ok((root, vec![-&base, Integer::ZERO, Integer::ONE]))
}
