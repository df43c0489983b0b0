use proptest::prelude::{prop, prop_assert_eq, proptest};

use super::*;
use crate::arith::{AnyField, Field, FiniteField, WordField, with_field};
use crate::base::{Context, Rng};

/// Tiny, with few and with many roots of unity, and filling a word.
pub(crate) const PRIMES: [u64; 7] =
    [2, 3, 17, 65537, (1 << 50) - 27, 1_108_307_720_798_209, u64::MAX - 58];

/// A random polynomial with exactly `len` coefficients.
pub(crate) fn random<F: FiniteField>(field: &F, len: usize, rng: &mut Rng) -> Vec<F::Elem> {
    (1..=len).map(|i| if i == len { field.random_unit(rng) } else { field.random(rng) }).collect()
}

/// Extensions that do and do not fit a word, and a large prime field.
pub(crate) fn other_fields() -> Vec<AnyField> {
    let names =
        ["2^20", "3^12", "5^9", "2^70", "1000003^4", "170141183460469231731687303715884105727"];
    let field = |name| format!("GF({name})").parse::<Field>().unwrap().finite().unwrap().clone();
    names.map(field).into()
}

fn check_product<F: FiniteField>(field: &F, (m, n): (usize, usize), rng: &mut Rng) {
    let (a, b) = (random(field, m, rng), random(field, n, rng));
    let mut expected = vec![field.zero(); m + n - 1];
    a.iter().enumerate().for_each(|(i, c)| field.add_scaled(&mut expected[i..], c, &b));
    assert_eq!(mul(field, &a, &b), expected);
    assert_eq!(mul_low(field, &a, &b, n), expected[..n]);
    let rest = random(field, n - 1, rng);
    assert_eq!(div_rem(field, &add(field, &expected, &rest), &b), (a, rest));
}

#[test]
fn products_and_quotients_agree_with_the_definition() {
    let rng = &mut Rng::new(1);
    let sizes = [(1, 1), (2, 9), (7, 7), (33, 70), (129, 130), (700, 513), (300, 4100)];
    for field in &PRIMES.map(WordField::new) {
        sizes.into_iter().for_each(|size| check_product(field, size, rng));
    }
    for any in &other_fields() {
        with_field!(any, field => sizes[..5].iter().for_each(|&size| check_product(field, size, rng)));
    }
}

#[test]
fn gcds_and_inverses_certify_each_other() {
    let rng = &mut Rng::new(2);
    for field in &PRIMES.map(WordField::new) {
        for len in [2, 5, 40, 700, 2300] {
            let common = random(field, len / 3 + 1, rng);
            let [a, b] = [0, 1].map(|i| mul(field, &common, &random(field, len + i, rng)));
            let divisor = gcd(field, &a, &b);
            let [a, b] = [a, b].map(|f| div_exact(field, &f, &divisor).unwrap());
            let inverse = inverse_mod(field, &a, &b).unwrap();
            assert_eq!(rem(field, &mul(field, &a, &inverse), &b), rem(field, &[1], &b));
        }
        assert_eq!(inverse_mod(field, &[0, 1], &[0, 1, 1]), None);
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    let (field, rng) = (&WordField::new(PRIMES[4]), &mut Rng::new(3));
    for len in [0, 1, 20, 3500] {
        let (f, points) = (random(field, len, rng), random(field, len, rng));
        let values = field.horner(&f, &points);
        assert_eq!(interpolate(field, &points, &values), f);
    }
}

/// Berlekamp's criterion, which shares no step with the factorizer.
fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem]) -> bool {
    let (n, mut modulus) = (f.len() - 1, Modulus::new(field, f));
    let x = modulus.residue(&[field.zero(), field.one()]);
    let image = modulus.pow(&x, &field.order(), &Context::default()).unwrap();
    let mut power = modulus.residue(&[field.one()]);
    let row = |i: usize| {
        let mut row = power.clone();
        row[i] = field.sub(&row[i], &field.one());
        modulus.mul(&mut power, &image);
        row
    };
    gcd(field, f, &derivative(field, f)).len() == 1
        && matrix::kernel(field, (0..n).map(row).collect(), n).len() == 1
}

fn check_factors<F: FiniteField>(field: &F, f: &[F::Elem], rng: &mut Rng) {
    let context = &Context::default();
    let factors = factor(field, f, rng, context).unwrap();
    let powers: Vec<_> = factors.iter().map(|(g, e)| pow(field, g, *e)).collect();
    assert_eq!(product(field, &powers), monic(field, f));
    assert!(factors.iter().all(|(g, _)| is_irreducible(field, g)));
    let distinct: Vec<_> = factors.into_iter().map(|(g, _)| g).collect();
    let mut degrees: Vec<_> = distinct.iter().map(|g| g.len() - 1).collect();
    degrees.sort();
    assert_eq!(factor_degrees(field, &product(field, &distinct), context).unwrap(), degrees);
    let linear: Vec<_> = distinct.iter().filter(|g| g.len() == 2).collect();
    assert_eq!(from_roots(field, &roots(field, f, rng, context).unwrap()), product(field, &linear));
}

/// Factors a product of random polynomials of these degrees and multiplicities.
fn check_random_product<F: FiniteField>(field: &F, shapes: &[(usize, u64)], rng: &mut Rng) {
    let mut f = vec![field.random_unit(rng)];
    for &(degree, multiplicity) in shapes {
        f = mul(field, &f, &pow(field, &random(field, degree + 1, rng), multiplicity));
    }
    check_factors(field, &f, rng);
}

proptest! {
    #![proptest_config(crate::testing::config(200))]

    #[test]
    fn factors_are_irreducible_and_multiply_back(
        p in prop::sample::select(&PRIMES),
        shapes in prop::collection::vec((1..8usize, prop::sample::select(&[1, 1, 1, 2, 3, 4, 7])), 0..9),
        seed: u64,
    ) {
        check_random_product(&WordField::new(p), &shapes, &mut Rng::new(seed));
    }

    #[test]
    fn a_prepared_sum_multiplies_like_a_plain_one(p in prop::sample::select(&PRIMES), n in 1..300usize, seed: u64) {
        let (field, rng) = (&WordField::new(p), &mut Rng::new(seed));
        let [mut a, b, c] = [n; 3].map(|len| random(field, len, rng));
        let f = monic(field, &random(field, n + 1, rng));
        let expected = rem(field, &mul(field, &a, &add(field, &b, &c)), &f);
        let mut modulus = Modulus::new(field, &f);
        let [b, c] = [b, c].map(|summand| modulus.prepare(&summand));
        modulus.mul_prepared(&mut a, &[&b, &c]);
        prop_assert_eq!(trimmed(field, a), expected);
    }
}

proptest! {
    #![proptest_config(crate::testing::config(30))]

    #[test]
    fn factoring_works_in_every_kind_of_field(
        any in prop::sample::select(other_fields()),
        shapes in prop::collection::vec((1..4usize, 1..4u64), 0..5),
        seed: u64,
    ) {
        with_field!(&any, field => check_random_product(field, &shapes, &mut Rng::new(seed)));
    }
}

#[test]
fn long_polynomials_come_apart() {
    let rng = &mut Rng::new(4);
    for field in &PRIMES.map(WordField::new) {
        check_random_product(field, &[(200, 1)], rng);
        check_random_product(field, &[(150, 1), (70, 1), (70, 1), (9, 2)], rng);
        check_factors(field, &from_roots(field, &random(field, 150, rng)), rng);
        // Cyclotomic polynomials have many factors of one degree.
        for n in [73, 255, 257] {
            let mut f = padded(field, &[field.prime() - 1], n + 1);
            f[n] = 1;
            check_factors(field, &f, rng);
        }
    }
}

#[test]
fn packed_bits_multiply_by_halves() {
    check_product(&WordField::new(2), (6400, 13_001), &mut Rng::new(5));
}

#[test]
fn a_singular_matrix_has_a_kernel() {
    let field = &WordField::new(101);
    let singular = vec![vec![1, 2, 3], vec![4, 5, 6], vec![7, 8, 9]];
    assert_eq!(matrix::kernel(field, singular, 3), [[1, 99, 1]]);
}
