//! Primality, and primes drawn at random.

use super::{FiniteField, GeneralField, Integer, Ring, WordField};
use crate::base::Rng;

const SMALL_PRIMES: [u64; 18] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// The test of Baillie, Pomerance, Selfridge and Wagstaff. It is exact below 2^64, where all the
/// strong pseudoprimes to base 2 have been listed, and no larger composite is known to pass.
pub(crate) fn is_prime(n: &Integer) -> bool {
    if let Some(word) = n.to_u64() {
        return is_prime_word(word);
    }
    !n.is_negative()
        && SMALL_PRIMES.iter().all(|&p| WordField::new(p).reduce(n) != 0)
        && passes_both_tests(&GeneralField::prime(n))
}

pub(crate) fn is_prime_word(n: u64) -> bool {
    if n < 2 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL_PRIMES.contains(&n);
    }
    n < 67 * 67 || passes_both_tests(&WordField::new(n))
}

/// Uniform among the odd primes of exactly `bits` bits, for `bits` in `2..=64`.
pub(crate) fn random_prime(bits: usize, rng: &mut Rng) -> WordField {
    loop {
        let candidate = (rng.word() | 1 << 63) >> (64 - bits) | 1;
        if is_prime_word(candidate) {
            return WordField::new(candidate);
        }
    }
}

/// The primes from `start` up.
pub(crate) fn primes_from(start: u64) -> impl Iterator<Item = WordField> {
    (start..=u64::MAX).filter(|&n| is_prime_word(n)).map(WordField::new)
}

/// The distinct primes that divide a small positive number, in order.
pub(crate) fn prime_divisors(mut n: usize) -> Vec<usize> {
    let mut divisors = Vec::new();
    while n > 1 {
        let p = (2..=n.isqrt()).find(|&p| n.is_multiple_of(p)).unwrap_or(n);
        divisors.push(p);
        while n.is_multiple_of(p) {
            n /= p;
        }
    }
    divisors
}

/// `ring` is the integers modulo the odd number under test; nothing here divides.
fn passes_both_tests<F: FiniteField>(ring: &F) -> bool {
    passes_strong_fermat(ring) && passes_strong_lucas(ring)
}

fn passes_strong_fermat<F: FiniteField>(ring: &F) -> bool {
    let (odd, twos) = split_twos(&(&ring.characteristic() - &Integer::ONE));
    let power = bits_from_top(&odd).into_iter().fold(ring.one(), |power, bit| {
        let square = ring.mul(&power, &power);
        if bit { ring.add(&square, &square) } else { square }
    });
    let minus_one = ring.int(-1);
    power == ring.one()
        || std::iter::successors(Some(power), |power| Some(ring.mul(power, power)))
            .take(twos)
            .any(|power| power == minus_one)
}

/// With Selfridge's parameters: P = 1, and the first D in 5, -7, 9, ... that is not a square.
fn passes_strong_lucas<F: FiniteField>(ring: &F) -> bool {
    let n = ring.characteristic();
    if n.exact_root(2).is_some() {
        return false;
    }
    // Every such D is 1 modulo 4, so by reciprocity (D / n) = (n / |D|).
    let mut size = 5;
    while jacobi(WordField::new(size).reduce(&n), size) != -1 {
        size += 2;
    }
    let discriminant = if size % 4 == 1 { size as i64 } else { -(size as i64) };
    let q = ring.int((1 - discriminant) / 4);
    let doubled = |v: &F::Elem, power: &F::Elem| ring.sub(&ring.mul(v, v), &ring.add(power, power));
    let (odd, twos) = split_twos(&(&n + &Integer::ONE));
    // V(k), V(k + 1) and Q^k.
    let (mut v, mut next, mut power) = (ring.int(2), ring.one(), ring.one());
    for bit in bits_from_top(&odd) {
        let middle = ring.sub(&ring.mul(&v, &next), &power);
        (v, next, power) = if bit {
            let higher = ring.mul(&power, &q);
            (middle, doubled(&next, &higher), ring.mul(&power, &higher))
        } else {
            (doubled(&v, &power), middle, ring.mul(&power, &power))
        };
    }
    // D U(k) = 2 V(k + 1) - V(k)
    ring.add(&next, &next) == v
        || (0..twos).any(|_| {
            let vanishes = ring.is_zero(&v);
            (v, power) = (doubled(&v, &power), ring.mul(&power, &power));
            vanishes
        })
}

fn split_twos(n: &Integer) -> (Integer, usize) {
    let twos = (0..n.bits()).take_while(|&index| !n.bit(index)).count();
    (n >> twos, twos)
}

fn bits_from_top(n: &Integer) -> Vec<bool> {
    n.with_words(|words| (0..n.bits()).rev().map(|i| words[i / 64] >> (i % 64) & 1 == 1).collect())
}

/// The Jacobi symbol, for an odd `n`.
fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}
