//! Primality, and primes drawn at random.

use dashu_int::UBig;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::UnsignedAbs;

use super::{Integer, Ring, WordField};
use crate::base::Rng;

/// Exact below 2^64. Above, it is the test of Baillie, Pomerance, Selfridge and Wagstaff, which no
/// composite is known to pass.
pub(crate) fn is_prime(n: &Integer) -> bool {
    if let Some(word) = n.to_u64() {
        return is_prime_word(word);
    }
    if n.is_negative() || primes_from(2).take(18).any(|field| field.reduce(n) == 0) {
        return false;
    }
    let size = n.big().into_owned().unsigned_abs();
    let ring = MontgomeryRepr::new(size.clone());
    passes_strong_fermat(&size, &ring)
        && n.exact_root(2).is_none()
        && passes_strong_lucas(&size, &ring, selfridge_discriminant(n))
}

pub(crate) fn is_prime_word(n: u64) -> bool {
    machine_prime::is_prime(n)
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

fn passes_strong_fermat(n: &UBig, ring: &MontgomeryRepr) -> bool {
    let (odd, twos) = split_twos(n - UBig::ONE);
    let (power, one) = (ring.reduce(2).pow(&odd), ring.reduce(1));
    let squares = std::iter::successors(Some(power.clone()), |power| Some(power.sqr()));
    power == one || squares.take(twos).any(|square| (square + &one).is_zero())
}

/// The first D in 5, -7, 9, ... that is not a square modulo `n`, which is not a square itself.
fn selfridge_discriminant(n: &Integer) -> i32 {
    // Every such D is 1 modulo 4, so by reciprocity (D / n) = (n / |D|).
    let mut size = 5;
    while jacobi(WordField::new(size).reduce(n), size) != -1 {
        size += 2;
    }
    if size % 4 == 1 { size as i32 } else { -(size as i32) }
}

fn passes_strong_lucas(n: &UBig, ring: &MontgomeryRepr, discriminant: i32) -> bool {
    let (odd, twos) = split_twos(n + UBig::ONE);
    let (u, mut v, mut power) = ring.lucas_uv(1, (1 - discriminant) / 4, &odd);
    u.is_zero()
        || (0..twos).any(|_| {
            let vanishes = v.is_zero();
            (v, power) = (v.sqr() - &power - &power, power.sqr());
            vanishes
        })
}

fn split_twos(n: UBig) -> (UBig, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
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
