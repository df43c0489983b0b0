use proptest::prelude::{prop, proptest};

use super::*;
use crate::dense;

fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

fn mul(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += &(a * b));
    }
    dense::trimmed(&Integers, product)
}

fn expand(factors: &[(Vec<Integer>, u64)]) -> Vec<Integer> {
    let repeated = factors.iter().flat_map(|(f, count)| std::iter::repeat_n(f, *count as usize));
    repeated.fold(integers(&[1]), |product, f| mul(&product, f))
}

fn factors_of(f: &[Integer]) -> Vec<(Vec<Integer>, u64)> {
    let mut factors = factor(f, &mut Rng::new(1), &Context::default()).unwrap();
    factors.sort();
    factors
}

fn assert_recovers(mut planted: Vec<(Vec<Integer>, u64)>) {
    planted.sort();
    planted.dedup_by(|a, b| a.0 == b.0);
    assert_eq!(factors_of(&mul(&expand(&planted), &integers(&[-6]))), planted);
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(degree: usize, bits: usize, lead_bits: usize, rng: &mut Rng) -> Vec<Integer> {
    let mut draw = |bits| Integer::random_below(&(&Integer::ONE << bits), rng);
    let mut f: Vec<Integer> = (0..degree).map(|_| &(&draw(bits) - &draw(bits)) << 1).collect();
    f[0] = &(&f[0] << 1) + &2.into();
    f.push(&(&draw(lead_bits) << 1) + &Integer::ONE);
    primitive(f, &Context::default()).unwrap()
}

/// The minimal polynomial of `shift` plus the square roots of some primes.
fn swinnerton_dyer(primes: &[i64], shift: i64) -> Vec<Integer> {
    primes.iter().fold(integers(&[-shift, 1]), |f, &p| {
        // f(x + sqrt p) = even + odd sqrt p
        let (mut even, mut odd) = (Vec::new(), Vec::new());
        let (x, p, add) = (integers(&[0, 1]), integers(&[p]), dense::add::<Integers>);
        for c in f.into_iter().rev() {
            let next = add(&Integers, &mul(&even, &x), &mul(&odd, &p));
            odd = add(&Integers, &mul(&odd, &x), &even);
            even = add(&Integers, &next, &[c]);
        }
        dense::sub(&Integers, &mul(&even, &even), &mul(&mul(&odd, &odd), &p))
    })
}

#[test]
fn constants_and_monomials() {
    assert!(factors_of(&[]).is_empty() && factors_of(&integers(&[-4])).is_empty());
    assert_eq!(factors_of(&integers(&[0, 0, -3])), [(integers(&[0, 1]), 2)]);
}

proptest! {
    #![proptest_config(crate::testing::config(300))]

    #[test]
    fn planted_factors_come_back(
        most_degree in prop::sample::select(&[2, 6, 20]),
        most_bits in prop::sample::select(&[2, 30, 200]),
        shapes in prop::collection::vec(prop::sample::select(&[(1, 1), (1, 1), (2, 1), (1, 2), (2, 3)]), 1..6),
        seed: u64,
    ) {
        let rng = &mut Rng::new(seed);
        let planted = shapes.into_iter().map(|(stride, multiplicity)| {
            let (degree, bits) = (1 + rng.index(most_degree), rng.index(most_bits));
            (inflated(&eisenstein(degree, bits, rng.index(most_bits), rng), stride), multiplicity)
        });
        assert_recovers(planted.collect());
    }
}

#[test]
fn long_factors_are_lifted_by_transforms() {
    let rng = &mut Rng::new(2);
    // The degrees add up to a power of two, where the leading term wraps around.
    assert_recovers([60, 68].map(|degree| (eisenstein(degree, 300, 40, rng), 1)).into());
}

#[test]
fn small_factors_leave_the_lattice_before_large_ones() {
    // (x + 1)^240 - 1 has a factor for each divisor of 240.
    let (power, divisors) = (expand(&[(integers(&[1, 1]), 240)]), 20);
    let f = dense::sub(&Integers, &power, &integers(&[1]));
    let factors = factors_of(&f);
    assert_eq!((factors.len(), expand(&factors)), (divisors, f));
}

#[test]
fn many_small_factors() {
    let linear = (1..100).map(|i| (integers(&[i, 1]), 1));
    assert_recovers(linear.chain((1..60).map(|i| (integers(&[i, 1, 1]), 1))).collect());
    let mut rng = Rng::new(3);
    assert_recovers((0..25).map(|_| (eisenstein(8, 10, 4, &mut rng), 1)).collect());
}

#[test]
fn factors_that_split_modulo_every_prime() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19];
    assert_recovers(vec![(swinnerton_dyer(&primes, 0), 1)]);
    assert_recovers(vec![(swinnerton_dyer(&primes[..6], 1), 1)]);
    assert_recovers((0..3).map(|i| (swinnerton_dyer(&primes[i..i + 5], i as i64), 1)).collect());
    assert_recovers([1, -1].map(|shift| (swinnerton_dyer(&primes[..5], shift), 1)).into());
}

#[test]
fn binomials() {
    let cases =
        [(385, -1, 8), (10_000, -1, 25), (60, 1, 4), (9973, -2, 1), (8, 4, 2), (12, -64, 4)];
    for (degree, constant, count) in cases {
        let f = inflated(&integers(&[constant, 1]), degree);
        let factors = factors_of(&f);
        assert_eq!((factors.len(), expand(&factors)), (count, f), "{degree}");
    }
}

#[test]
fn cyclotomic_factors_among_others() {
    let binomial = |degree| inflated(&integers(&[-1, 1]), degree);
    let f = mul(&mul(&binomial(360), &binomial(77)), &integers(&[7, 3, 2]));
    let factors = factors_of(&f);
    assert_eq!((factors.len(), expand(&factors)), (24 + 3 + 1, f));
}

#[test]
fn lifting_is_long_enough_for_transforms_modulo_a_prime_power() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19];
    assert_recovers(vec![
        (swinnerton_dyer(&primes[..7], 1), 1),
        (swinnerton_dyer(&primes[1..], 0), 1),
    ]);
}

#[test]
fn division_by_values_is_exact_or_left_open() {
    let rng = &mut Rng::new(0);
    for _ in 0..200 {
        let [mut g, h] = [(); 2].map(|()| eisenstein(1 + rng.index(9), rng.index(130), 9, rng));
        g.iter_mut().step_by(1 + rng.index(2)).for_each(|c| *c = -&*c);
        let mut f = mul(&g, &h);
        let width = (Integer::largest_bits(&f) + 16) / 64 + 1;
        assert_eq!(kronecker::divide_at(&f, &g, width), Some(Some(h)));
        f[0] += &Integer::ONE;
        assert_eq!(kronecker::divide_at(&f, &g, width), Some(None));
    }
    // At 2^64 the value of x - 1 divides that of this f, although f(1) is not zero.
    let f = integers(&[(1 << 62) - 1, 1 << 62, 1 << 62, 1 << 62]);
    assert_eq!(kronecker::divide_at(&f, &integers(&[-1, 1]), 1), None);
}
