//! One suite for every kind of finite field, and the number theory beside them.

mod kernels;

use proptest::{prop_assert_eq, proptest};

use super::modular::{Crt, reconstruct_rational};
use super::primes::{is_prime, is_prime_word, random_prime};
use super::*;
use crate::base::Rng;

const FIELDS: &str = "2 7 1125899906842597 18446744073709551557 18446744073709551629 \
    2^2 2^8 2^14 2^31 2^33 2^63 2^64 2^130 3^2 3^9 3^32 3^41 5^5 7^3 7^5 7^11 7^21 127^3 251^8 \
    1021^6 2039^2 32003^2 32003^3 65521^4 2097143^3 4294967291^2 4294967311^2 18446744073709551629^3";

fn all_fields() -> impl Iterator<Item = Field> {
    FIELDS.split_whitespace().map(|order| format!("GF({order})").parse().unwrap())
}

/// Random elements, with zero and the element whose coordinates are all largest mixed in.
fn draw<F: FiniteField>(field: &F, len: usize, rng: &mut Rng) -> Vec<F::Elem> {
    let largest = field.decode(&(&field.order() - &Integer::ONE));
    let element = |_| match rng.index(8) {
        0 => field.zero(),
        1 | 2 => largest.clone(),
        _ => field.random(rng),
    };
    (0..len).map(element).collect()
}

fn check_axioms<F: FiniteField>(field: &F, modulus: Option<&[Integer]>, rng: &mut Rng) {
    for [a, b, c] in draw(field, 90, rng).as_chunks().0 {
        assert_eq!(field.decode(&field.encode(a)), *a);
        assert_eq!(field.add(&field.sub(a, b), b), *a);
        assert_eq!(field.mul(a, b), field.mul(b, a));
        assert_eq!(field.mul(&field.mul(a, b), c), field.mul(a, &field.mul(b, c)));
        assert_eq!(field.mul(a, &field.add(b, c)), field.add(&field.mul(a, b), &field.mul(a, c)));
        assert_eq!(field.mul(a, &field.inv(a)), field.int((!field.is_zero(a)).into()));
    }
    let a = field.random(rng);
    assert_eq!(field.pow_big(&a, &field.order()), a);
    assert_eq!(field.inv(&field.zero()), field.zero());
    if let Some(modulus) = modulus {
        let generator = [field.decode(&field.characteristic())];
        let at_generator = |f: &[Integer]| {
            field.horner(&f.iter().map(|c| field.reduce(c)).collect::<Vec<_>>(), &generator)
        };
        assert_eq!(at_generator(modulus), [field.zero()]);
        assert_eq!(at_generator(&field.encode(&a).digits(&field.characteristic())), [a]);
    }
}

fn check_slices<F: FiniteField>(field: &F, len: usize, rng: &mut Rng) {
    let [a, b, start] = [3 * len, 3 * len, len].map(|len| draw(field, len, rng));
    let factors = draw(field, 3, rng);
    let sum = |start: &F::Elem, count: usize, product: &dyn Fn(usize) -> F::Elem| {
        (0..count).fold(start.clone(), |sum, j| field.add(&sum, &product(j)))
    };
    let check = |run: &dyn Fn(&mut [F::Elem]), expected: &dyn Fn(usize, &F::Elem) -> F::Elem| {
        let mut out = start.clone();
        run(&mut out);
        assert!((0..len).all(|i| out[i] == expected(i, &start[i])), "{field:?}, length {len}");
    };
    let (mul, factor) = (|a: &F::Elem, b: &F::Elem| field.mul(a, b), &factors[0]);
    assert_eq!(field.dot(&a, &start), sum(&field.zero(), len, &|i| mul(&a[i], &start[i])));
    check(&|out| field.add_each(out, &a), &|i, c| field.add(c, &a[i]));
    check(&|out| field.sub_each(out, &a), &|i, c| field.sub(c, &a[i]));
    check(&|out| field.scale(out, factor), &|_, c| mul(c, factor));
    check(&|out| field.mul_each(out, &a), &|i, c| mul(c, &a[i]));
    check(&|out| field.add_scaled(out, factor, &a), &|i, c| field.add(c, &mul(factor, &a[i])));
    check(&|out| field.add_products(out, &a, &b), &|i, c| field.add(c, &mul(&a[i], &b[i])));
    check(&|out| field.add_rows(out, &factors, &a, len), &|i, c| {
        sum(c, 3, &|j| mul(&factors[j], &a[j * len + i]))
    });
    check(&|out| field.add_convolution(out, &a, &b), &|i, c| {
        sum(c, 3, &|j| mul(&a[j * len + i], &b[(2 - j) * len + i]))
    });
    assert_eq!(field.horner(&factors, &start), scalar::horner(field, &factors, &start));
    for orders in [3, 31] {
        let mut found = (draw(field, orders, rng), start.clone());
        let mut expected = found.clone();
        field.add_power_sums(&mut found.0, &mut found.1, &a[..len]);
        scalar::add_power_sums(field, &mut expected.0, &mut expected.1, &a[..len]);
        assert_eq!(found, expected);
    }
}

/// The axioms come before and after the slices, whose work brings in a small field's tables.
fn check_field<F: FiniteField>(field: &F, modulus: Option<&[Integer]>, lengths: &[usize]) {
    let mut rng = Rng::new(1);
    check_axioms(field, modulus, &mut rng);
    lengths.iter().for_each(|&len| check_slices(field, len, &mut rng));
    check_axioms(field, modulus, &mut rng);
}

#[test]
fn every_field_obeys_the_axioms_in_all_its_methods() {
    for field in all_fields() {
        let (any, modulus) = (field.finite().unwrap(), field.modulus());
        let lengths = [0, 1, 13, 30, if matches!(any, AnyField::General(_)) { 2 } else { 300 }];
        with_field!(any, field => check_field(field, modulus, &lengths));
        let scalar =
            modulus.and_then(|m| PackedField::with_kernels(&any.characteristic(), m, None));
        scalar.inspect(|field| check_field(field, modulus, &lengths));
    }
}

#[test]
fn dense_moduli_work_too() {
    let mut rng = Rng::new(2);
    for p_and_degree in all_fields().filter(|field| (2..=33).contains(&field.degree())) {
        let p = p_and_degree.characteristic();
        let field = std::iter::repeat_with(|| {
            let lower = (0..p_and_degree.degree()).map(|_| Integer::random_below(&p, &mut rng));
            Field::with_modulus(&p, &lower.chain([Integer::ONE]).collect::<Vec<_>>(), "t")
        });
        let field = field.flatten().next().unwrap();
        with_field!(field.finite().unwrap(), any => check_field(any, field.modulus(), &[40]));
    }
}

#[test]
fn primes_are_told_from_pseudoprimes() {
    for n in 0..30_000u64 {
        assert_eq!(is_prime_word(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    for composite in ["1194649", "3215031751", "3825123056546413051", "318665857834031151167461"] {
        assert!(!is_prime(&composite.parse().unwrap()), "{composite}");
    }
    let mersenne = |exponent: &usize| is_prime(&(&(&Integer::ONE << *exponent) - &Integer::ONE));
    assert_eq!((30..600).filter(mersenne).collect::<Vec<_>>(), [31, 61, 89, 107, 127, 521]);
    let mut rng = Rng::new(3);
    assert!((2..=64).all(|bits| random_prime(bits, &mut rng).characteristic().bits() == bits));
}

#[test]
fn not_every_residue_is_a_small_fraction() {
    assert_eq!(reconstruct_rational(&8.into(), &101.into()), None);
}

proptest! {
    #![proptest_config(crate::testing::config(200))]

    #[test]
    fn fractions_come_back_from_their_residues(primes in 1..20usize, seed: u64) {
        let rng = &mut Rng::new(seed);
        let mut part = || &Integer::random_below(&(&Integer::ONE << (29 * primes)), rng) + &1.into();
        let (fraction, mut crt) = (Rational::new(part(), -&part()), Crt::new(1));
        for _ in 0..primes {
            let field = random_prime(61, rng);
            let parts = [fraction.numerator(), fraction.denominator()].map(|n| field.reduce(n));
            crt.push(&field, &[field.div_exact(&parts[0], &parts[1]).unwrap()]);
        }
        prop_assert_eq!(reconstruct_rational(&crt.values()[0], crt.modulus()), Some(fraction));
    }

    #[test]
    fn montgomery_sums_match_long_division(bits in 65..=576usize, len in 0..70usize, seed: u64) {
        let rng = &mut Rng::new(seed);
        let gap = Integer::random_below(&(&Integer::ONE << rng.index(bits - 2)), rng);
        let modulus = &(&(&Integer::ONE << bits) - &Integer::ONE) - &(&gap << 1);
        let ring = GeneralField::prime(&modulus);
        let [a, b] = [len; 2].map(|len| draw(&ring, len, rng));
        let mut sum = Integer::ZERO;
        a.iter().zip(&b).for_each(|(a, b)| sum += &(a * b));
        prop_assert_eq!(ring.dot(&a, &b), &sum % &modulus);
    }
}
