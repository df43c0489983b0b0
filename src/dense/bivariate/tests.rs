use proptest::prelude::{prop, proptest};

use super::*;
use crate::arith::{FiniteField, Ring, WordField, with_field};
use crate::base::{Context, Rng};
use crate::dense::{self, tests::other_fields, tests::random};

fn from_terms<F: FiniteField>(field: &F, terms: &[(i64, usize, usize)]) -> Bivariate<F::Elem> {
    let mut rows = vec![vec![field.zero(); 300]; 300];
    terms.iter().for_each(|&(c, i, j)| rows[j][i] = field.int(c));
    Bivariate::new(field, rows)
}

/// Irreducible by Eisenstein's criterion at a random value of y, and then stripped of its content.
/// Only the powers of x that `step` divides occur.
fn irreducible<F: FiniteField>(
    field: &F,
    (degree_x, degree_y, step): (usize, usize, usize),
    rng: &mut Rng,
) -> Bivariate<F::Elem> {
    let mut rows = vec![vec![field.zero(); degree_x * step + 1]; degree_y + 1];
    for c in rows[1..].iter_mut().flat_map(|row| row.iter_mut().step_by(step)) {
        *c = field.random(rng);
    }
    (rows[0][degree_x * step], rows[1][0]) = (field.one(), field.random_unit(rng));
    let mut g = Bivariate::new(field, rows).shifted(field, &field.random(rng));
    g.remove_content_in_y(field);
    g
}

fn expand<F: FiniteField>(field: &F, powers: &[(Bivariate<F::Elem>, u64)]) -> Bivariate<F::Elem> {
    let copies = powers.iter().flat_map(|(g, e)| std::iter::repeat_n(g, *e as usize));
    Bivariate::product(field, &copies.collect::<Vec<_>>(), usize::MAX)
}

fn check_factors<F: FiniteField>(field: &F, powers: &[(Bivariate<F::Elem>, u64)], rng: &mut Rng) {
    let mut expected = std::collections::HashMap::new();
    for (mut g, e) in powers.iter().cloned() {
        g.scale(field, &field.inv(g.rows.last().unwrap().last().unwrap()));
        *expected.entry(g).or_insert(0) += e;
    }
    let (f, context) = (expand(field, powers), &Context::default());
    let found = factor(field, &f, rng, context).unwrap().unwrap();
    assert_eq!(found.len(), expected.len());
    assert_eq!(expected, found.into_iter().collect());
}

fn check_random_product<F: FiniteField>(field: &F, rng: &mut Rng) {
    let p = Some(dense::small_characteristic(field)).filter(|&p| p < 6).unwrap_or(2);
    let mut powers = Vec::new();
    for _ in 0..1 + rng.index(4) {
        let shape = (1 + rng.index(3), 1 + rng.index(3), [1, 1, p][rng.index(3)]);
        let g = match rng.index(8) {
            0 => Bivariate { rows: vec![random(field, 2, rng)] },
            _ => irreducible(field, shape, rng),
        };
        let g = if rng.index(2) == 0 { g.transposed(field) } else { g };
        powers.push((g, [1, 1, 1, 2, 3, 4][rng.index(6)]));
    }
    check_factors(field, &powers, rng);
}

#[test]
fn many_factors_and_long_ones_come_apart() {
    let rng = &mut Rng::new(1);
    for field in &[32003, (1 << 50) - 27].map(WordField::new) {
        for (count, shape) in [(40, (1, 1, 1)), (20, (3, 2, 1)), (3, (2, 1100, 1))] {
            let powers: Vec<_> = (0..count).map(|_| (irreducible(field, shape, rng), 1)).collect();
            check_factors(field, &powers, rng);
        }
    }
}

#[test]
fn sparse_factors_whose_images_split_stay_whole() {
    let (field, rng) = (&WordField::new(65537), &mut Rng::new(2));
    let fermat = from_terms(field, &[(1, 32, 0), (1, 0, 32), (1, 0, 0)]);
    let thin = from_terms(field, &[(1, 205, 17), (3, 1, 0), (1, 0, 0)]);
    // 3 is not a square, so this splits only over an extension.
    let norm = from_terms(field, &[(1, 2, 0), (-3, 0, 2)]);
    check_factors(field, &[(fermat, 1), (thin, 1), (norm, 1)], rng);
    let field = &WordField::new(101);
    let inseparable = from_terms(field, &[(1, 101, 0), (1, 0, 1)]);
    check_factors(field, &[(inseparable, 1), (from_terms(field, &[(1, 1, 1), (1, 0, 0)]), 2)], rng);
}

fn check_random_lift<F: FiniteField>(field: &F, rng: &mut Rng) {
    let anchor = if rng.index(2) == 0 { field.zero() } else { field.random(rng) };
    let mut powers = Vec::new();
    for _ in 0..1 + rng.index(4) {
        let width = 2 + rng.index(4);
        let mut rows: Vec<_> = (0..2 + rng.index(4)).map(|_| random(field, width, rng)).collect();
        if width > 2 && rng.index(4) == 0 {
            rows[0].pop();
        }
        let g = Bivariate::new(field, rows).shifted(field, &field.neg(&anchor));
        powers.push((g, [1, 1, 2, 3][rng.index(4)]));
    }
    let local_factors: Vec<_> = powers.iter().map(|(g, e)| (g.at_y(field, &anchor), *e)).collect();
    let degrees: Vec<_> = powers.iter().map(|(g, _)| g.degree_y()).collect();
    let mut content = random(field, 1 + rng.index(3), rng);
    if rng.index(5) == 0 {
        content.insert(0, field.zero());
    }
    let mut f = expand(field, &powers).mul(field, &Bivariate::in_y(field, &content), usize::MAX);
    let expected = Lifted { factors: powers.into_iter().map(|(g, _)| g).collect(), content };
    let mut run = |f: &Bivariate<_>, degrees| {
        lift(field, f, &anchor, &local_factors, degrees, rng, &Context::default()).unwrap()
    };
    assert_eq!(run(&f, None).as_ref(), Some(&expected));
    assert_eq!(run(&f, Some(&degrees)).as_ref(), Some(&expected));
    if local_factors.len() > 1 {
        f.rows.push(vec![field.one()]);
        assert_eq!(run(&f, None), None);
    }
}

proptest! {
    #![proptest_config(crate::testing::config(200))]

    #[test]
    fn products_of_known_irreducibles_come_apart(
        p in prop::sample::select(&[257, 32003, (1 << 50) - 27, u64::MAX - 58]),
        seed: u64,
    ) {
        check_random_product(&WordField::new(p), &mut Rng::new(seed));
    }

    #[test]
    fn triangles_come_apart_by_their_traces(degrees in prop::collection::vec(9..16usize, 1..4), seed: u64) {
        let (field, rng) = (&WordField::new(32003), &mut Rng::new(seed));
        // Eisenstein's criterion holds at y = 0.
        let triangle = |&degree: &usize| {
            let mut rows: Vec<_> = (0..=degree).map(|j| random(field, degree + 1 - j, rng)).collect();
            rows[0][..degree].fill(0);
            rows[1][0] = 1;
            (Bivariate::new(field, rows).shifted(field, &field.random(rng)), 1)
        };
        let powers: Vec<_> = degrees.iter().map(triangle).collect();
        check_factors(field, &powers, rng);
    }

    #[test]
    fn images_lift_to_their_factors(seed: u64) {
        check_random_lift(&WordField::new((1 << 50) - 27), &mut Rng::new(seed));
    }
}

proptest! {
    #![proptest_config(crate::testing::config(12))]

    #[test]
    fn small_characteristic_and_large_primes_work_alike(any in prop::sample::select(other_fields()), seed: u64) {
        let (rng, binary) = (&mut Rng::new(seed), other_fields().remove(0));
        for any in [&any].into_iter().chain([&binary; 8]) {
            with_field!(any, field => {
                check_random_product(field, rng);
                check_random_lift(field, rng);
            });
        }
    }
}

#[test]
fn a_field_without_a_good_anchor_is_reported() {
    let field = &WordField::new(2);
    let f = from_terms(field, &[(1, 2, 2), (1, 2, 1), (1, 1, 2), (1, 1, 1), (1, 0, 0)]);
    let g = from_terms(field, &[(1, 3, 2), (1, 3, 1), (1, 1, 2), (1, 1, 1), (1, 0, 0)]);
    let f = f.mul(field, &g, usize::MAX);
    assert_eq!(f.at_y(field, &field.one()), [1]);
    assert_eq!(factor(field, &f, &mut Rng::new(4), &Context::default()).unwrap(), None);
}
