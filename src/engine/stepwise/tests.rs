use super::*;
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Control, Rng};
use crate::engine::Factors;
use crate::sparse::Poly;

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

fn assert_recovered(field: &Field, planted: &[(Poly<Integer>, u64)], rng: &mut Rng) {
    let context = Context::new(Control::new(), None, 2);
    let found = factor_expanded(field, &expand(field, planted), rng, &context).unwrap();
    assert_eq!(found.len(), canonical(planted).len(), "over {field}: {planted:?}");
    assert_eq!(canonical(&found), canonical(planted), "over {field}");
}

#[test]
fn small_planted_factors_come_back() {
    let rng = &mut Rng::new(1);
    for (name, count) in FIELDS.into_iter().zip([40, 80, 60, 40, 20, 20, 20, 10, 4]) {
        let field: Field = name.parse().unwrap();
        (0..count).for_each(|_| assert_recovered(&field, &small_factors(&field, rng), rng));
    }
}

#[test]
fn large_planted_factors_come_back() {
    let rng = &mut Rng::new(2);
    for name in ["Q", "GF(2)", "GF(7)", "GF(32003)"] {
        let field: Field = name.parse().unwrap();
        for sizes in [[120, 120], [4, 900]] {
            let shape = |terms| Shape { variables: 9, terms, degree: 3, bits: 12 };
            let planted = sizes.map(|terms| (irreducible(&field, shape(terms), 1, rng), 1));
            assert_recovered(&field, &planted, rng);
        }
    }
}
