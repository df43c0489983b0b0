//! Planted factors, and the sources that hide them.

mod black_boxes;
mod coincidences;
mod expanded;
mod limits;

use std::sync::Arc;

use proptest::prelude::{Strategy, prop_assert, prop_assert_eq, proptest};

use super::*;
use crate::arith::{Field, FiniteField, Integer, Integers, Ring, WordField};
use crate::base::{Context, Control, Rng};
use crate::blackbox::Source;
use crate::engine::Factors;
use crate::sparse::{Poly, Polynomial};
use crate::testing::config;

const FIELDS: [&str; 9] = [
    "Q",
    "GF(2)",
    "GF(3)",
    "GF(4)",
    "GF(7^2)",
    "GF(251)",
    "GF(32003)",
    "GF(18446744073709551557)",
    "GF(170141183460469231731687303715884105727)",
];

#[derive(Clone, Copy)]
struct Shape {
    variables: usize,
    terms: usize,
    degree: u64,
    bits: usize,
}

fn coefficient(field: &Field, bits: usize, rng: &mut Rng) -> Integer {
    match field.finite() {
        Some(any) => &Integer::random_below(&(&any.order() - &Integer::ONE), rng) + &Integer::ONE,
        None => {
            let size = &Integer::random_below(&(&Integer::ONE << bits), rng) + &Integer::ONE;
            if rng.below(2) == 0 { -&size } else { size }
        }
    }
}

/// A monomial times one variable, plus a polynomial in the others that has a constant term.
/// It is linear in that variable with coprime coefficients, and so irreducible.
/// All other exponents are multiples of `stretch`.
fn irreducible(field: &Field, shape: Shape, stretch: u32, rng: &mut Rng) -> Poly<Integer> {
    let linear = rng.index(shape.variables);
    let mut monomials = vec![vec![0; shape.variables]];
    for term in 1..shape.terms {
        let mut exponents: Vec<u32> =
            (0..shape.variables).map(|_| stretch * rng.below(shape.degree + 1) as u32).collect();
        exponents[linear] = u32::from(term == 1);
        if !monomials.contains(&exponents) {
            monomials.push(exponents);
        }
    }
    let terms = monomials.into_iter().map(|m| (m, coefficient(field, shape.bits, rng)));
    let g = Poly::from_terms(field, shape.variables, terms).unwrap();
    g.normalized(field).1.into_owned()
}

fn canonical(factors: &[(Poly<Integer>, u64)]) -> Factors {
    let mut factors = factors.to_vec();
    factors.sort();
    let runs = factors.chunk_by(|a, b| a.0 == b.0);
    runs.map(|run| (run[0].0.clone(), run.iter().map(|(_, e)| e).sum())).collect()
}

fn expand(field: &Field, factors: &[(Poly<Integer>, u64)]) -> Poly<Integer> {
    Poly::product(field, factors[0].0.variables(), factors, &Context::default()).unwrap()
}

/// By this engine alone.
fn stepwise(field: &Field, f: &Poly<Integer>, rng: &mut Rng) -> Factors {
    let (limit, context) = (crate::base::limits::TERMS, Context::new(Control::new(), None, 2));
    super::expanded::factor_expanded(field, f, limit, rng, &context).unwrap()
}

fn field_among(names: &'static [&str]) -> impl Strategy<Value = Field> {
    proptest::sample::select(names).prop_map(|name| name.parse().unwrap())
}

fn small_factors(field: &Field, rng: &mut Rng) -> Factors {
    let variables = 2 + rng.index(5);
    let p = field.characteristic().to_u64().filter(|p| (2..4).contains(p)).unwrap_or(2);
    let count = 1 + rng.index(3);
    let factor = |_| {
        let shape = Shape {
            variables,
            terms: 2 + rng.index(4),
            degree: 1 + rng.below(2),
            bits: [1, 8, 90][rng.index(3)],
        };
        let stretch = [1, 1, p as u32][rng.index(3)];
        (irreducible(field, shape, stretch, rng), [1, 1, 2, p][rng.index(4)])
    };
    canonical(&(0..count).map(factor).collect::<Vec<_>>())
}

fn names(variables: usize) -> Arc<[String]> {
    (0..variables).map(|v| format!("x{v}")).collect()
}

fn expanded(field: &Field, f: Poly<Integer>) -> Source {
    Source::Expanded(Polynomial::new(field.clone(), names(f.variables()), f, Integer::ONE))
}

/// The product as an expression, which the engine probes without looking inside.
fn expression(field: &Field, factors: &[(Poly<Integer>, u64)]) -> Source {
    let one = Poly::constant(field, factors[0].0.variables(), Integer::ONE);
    let powers: Vec<_> = factors.iter().map(|(g, e)| (expanded(field, g.clone()), *e)).collect();
    expanded(field, one).times(&powers, &[])
}

/// The product over the rationals as a closure.
fn opaque(factors: &[(Poly<Integer>, u64)]) -> Source {
    let (variables, factors) = (factors[0].0.variables(), factors.to_vec());
    let value = move |p: u64, point: &[u64]| {
        let field = &WordField::new(p);
        let powers = factors.iter().map(|(g, e)| {
            let residues: Vec<u64> = g.coefficients().iter().map(|c| field.reduce(c)).collect();
            field.pow(&field.dot(&residues, &g.monomial_values(field, point)), *e)
        });
        powers.fold(1, |product, power| field.mul(&product, &power))
    };
    Source::opaque(Field::rationals(), names(variables), Arc::new(value))
}

fn written<const N: usize>(terms: &[(i64, [u32; N])]) -> Poly<Integer> {
    Poly::from_terms(&Integers, N, terms.iter().map(|(c, exponents)| (exponents, (*c).into())))
        .unwrap()
}

fn over(field: &Field, f: &Poly<Integer>) -> Poly<Integer> {
    f.map(field, |c| field.reduce(c)).normalized(field).1.into_owned()
}

fn factors_of(found: &Found) -> Factors {
    found.factors.iter().map(|(g, e)| (g.numerator().clone(), *e)).collect()
}

/// x^3 + 2 y^3 + 4 z^3 - 6 x y z, the norm of x + y 2^(1/3) + z 2^(2/3), and x^4 + y^4 z^4.
/// Both are irreducible over the rationals and split modulo the primes in use.
fn norms() -> Factors {
    let cubic = written(&[(1, [3, 0, 0]), (2, [0, 3, 0]), (4, [0, 0, 3]), (-6, [1, 1, 1])]);
    canonical(&[(cubic, 1), (written(&[(1, [4, 0, 0]), (1, [0, 4, 4])]), 2)])
}
