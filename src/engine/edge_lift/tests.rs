//! Few terms of high degree, through the whole plan.

use proptest::prelude::*;

use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, ErrorKind, Result, Rng, limits};
use crate::engine::problem::Problem;
use crate::engine::{Factors, factor_expanded, line, stepwise};
use crate::sparse::Poly;
use crate::sparse::tests::{Shape, random};
use crate::testing::config;

type P = Poly<Integer>;

const FIELDS: [&str; 5] = ["Q", "GF(2)", "GF(7)", "GF(9)", "GF(2305843009213693951)"];

fn factors(field: &Field, f: &P, rng: &mut Rng) -> Result<Factors> {
    let mut factors = factor_expanded(field, f, rng, &Context::default())?;
    factors.sort();
    Ok(factors)
}

fn product(field: &Field, factors: &[(P, u64)]) -> P {
    Poly::product(field, factors[0].0.variables(), factors, &Context::default()).unwrap()
}

fn plane(field: &Field, terms: &[(i64, u32, u32)]) -> P {
    Poly::from_terms(field, 2, terms.iter().map(|&(c, x, y)| ([x, y], field.int(c)))).unwrap()
}

fn assert_recovered(field: &Field, planted: Factors, rng: &mut Rng) {
    let normal = planted.into_iter().map(|(g, times)| (g.into_normal(field), times));
    let mut planted: Factors = normal.collect();
    planted.sort();
    assert_eq!(factors(field, &product(field, &planted), rng).unwrap(), planted, "{field}");
}

proptest! {
    #![proptest_config(config(60))]

    /// At these degrees no other method has an answer, and a random polynomial is irreducible.
    #[test]
    fn planted_factors_come_back(
        seed: u64, field in 0..5usize, variables in 2..6usize, terms in 7..13usize,
        degree in prop::sample::select(vec![100_000, 1 << 28]),
        bits in prop::sample::select(vec![4, 150]),
        powers in prop::sample::select(vec![&[1, 1][..], &[1, 1, 1], &[2, 1], &[3]]),
    ) {
        let (field, rng) = (&FIELDS[field].parse::<Field>().unwrap(), &mut Rng::new(seed));
        let shape = Shape { variables, terms, degree, bits };
        let planted: Factors = powers.iter().map(|&e| (random(field, shape, rng), e)).collect();
        prop_assume!(planted.iter().all(|(g, _)| g.len() > 4));
        assert_recovered(field, planted, rng);
    }

    #[test]
    fn factors_with_the_same_terms_come_back(seed: u64, variables in 2..5usize) {
        let (field, rng) = (&Field::rationals(), &mut Rng::new(seed));
        let shape = Shape { variables, terms: 5, degree: 1_000_000, bits: 20 };
        let [a, b] = [(); 2].map(|()| random(field, shape, rng));
        let redrawn = a.add(field, &b).map(field, |_| (1 + rng.below(1000)).into());
        assert_recovered(field, vec![(a.add(field, &b), 1), (a.sub(field, &b), 1)], rng);
        assert_recovered(field, vec![(a.add(field, &b), 1), (redrawn, 1)], rng);
    }

    #[test]
    fn the_stepwise_engine_agrees(
        seed: u64, field in 0..3usize, terms in 2..5usize, stride in 1..3u32, extra in 0..2usize,
    ) {
        let (field, rng) = (&FIELDS[field].parse::<Field>().unwrap(), &mut Rng::new(seed));
        let mut draw = |terms| random(field, Shape { variables: 2, terms, degree: 11, bits: 1 }, rng);
        let f = product(field, &[(draw(terms), 1), (draw(4), 1)]).add(field, &draw(extra));
        prop_assume!(!f.is_zero());
        let inflate = |old: &[u32], new: &mut [u32]| new.copy_from_slice(&[old[0] * stride, old[1]]);
        let f = &f.map_exponents(field, 2, inflate).unwrap();
        let ((low, high), plan) = (&f.degree_ranges(), const { &[line::UNIVARIATE, stepwise::STEPWISE] });
        let problem = Problem { field, f, low, high, limit: limits::TERMS, plan, is_inflated: false };
        let mut expected = problem.solve(rng, &Context::default()).unwrap();
        expected.sort();
        prop_assert_eq!(factors(field, f, rng).unwrap(), expected);
    }
}

#[test]
fn factors_whose_edges_are_all_parallel_come_back() {
    for field in &FIELDS.map(|name| name.parse::<Field>().unwrap()) {
        let fermat = |n| (plane(field, &[(1, n, 0), (1, 0, n), (1, 0, 0)]), 1);
        assert_recovered(field, [299, 1_000_001, 1_000_003].map(fermat).into(), &mut Rng::new(1));
    }
}

#[test]
fn terms_inside_a_polygon_that_decomposes_are_no_obstacle() {
    for field in &["Q", "GF(2)"].map(|name| name.parse::<Field>().unwrap()) {
        let curve = |n| plane(field, &[(1, n, 0), (1, 0, n), (1, 0, 0), (1, 17, 24), (1, 30, 7)]);
        assert_recovered(field, vec![(curve(53), 1), (curve(49), 1)], &mut Rng::new(1));
    }
}

#[test]
fn huge_strides_are_answered_unless_the_factors_are_huge() {
    let (field, rng, n) = (&Field::rationals(), &mut Rng::new(1), 1_000_000_000);
    let conic = [(1, 2 * n, 0), (1, n, n), (1, 0, 2 * n), (1, n, 0), (1, 0, n), (2, 0, 0)];
    assert_recovered(field, vec![(plane(field, &conic), 1)], rng);
    assert_recovered(field, vec![(plane(field, &[(1, n + 7, 0), (-2, 0, n + 7)]), 1)], rng);
    assert_recovered(field, vec![(plane(field, &[(1, 2 * n, 0), (1, n, 0), (3, 0, 0)]), 1)], rng);
    let sophie_germain = |b| (plane(field, &[(1, 1 << 29, 0), (b, 1 << 28, 0), (2, 0, 0)]), 1);
    assert_recovered(field, vec![sophie_germain(-2), sophie_germain(2)], rng);
    let refusal = factors(field, &plane(field, &[(1, n, 0), (-1, 0, n)]), rng).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit);
}

#[test]
fn the_test_of_binomials_agrees_with_their_factors() {
    for field in
        &["Q", "GF(2)", "GF(5)", "GF(7)", "GF(9)"].map(|name| name.parse::<Field>().unwrap())
    {
        let constants =
            (-9..=9).chain([-64, 64, 324]).map(|c| field.int(c)).filter(|c| !c.is_zero());
        for (b, n) in constants.flat_map(|b| (1..13).map(move |n| (b.clone(), n))) {
            let mut f = vec![Integer::ZERO; n + 1];
            (f[0], f[n]) = (b, field.int(-1));
            let found =
                line::factor_dense(field, &f, &mut Rng::new(1), &Context::default()).unwrap();
            let is_irreducible = line::is_irreducible_binomial(field, &f[n], &f[0], n as u64);
            assert_eq!(is_irreducible, matches!(found[..], [(_, 1)]), "{field} {f:?}");
        }
    }
}
