//! Monic polynomials as their p-adic digits, and exact products of those digits.

use crate::arith::Integer;
use crate::arith::ntt::{Ntt, Spectrum};

/// Lifting works in a base just below this many bits.
pub(super) const DIGIT_BITS: usize = 50;

pub(super) struct Digits {
    /// The residue modulo the base.
    pub first: Vec<u64>,
    /// The further digits of each coefficient but the leading one.
    further: Vec<Vec<u64>>,
}

impl Digits {
    pub fn new(first: Vec<u64>) -> Self {
        Self { further: vec![Vec::new(); first.len() - 1], first }
    }

    pub fn push(&mut self, next: &[u64]) {
        self.further.iter_mut().zip(next).for_each(|(digits, &digit)| digits.push(digit));
    }

    pub fn integers(&self, base: u64) -> Vec<Integer> {
        let lower =
            self.first.iter().zip(&self.further).map(|(&first, rest)| join(first, rest, base));
        lower.chain([Integer::ONE]).collect()
    }
}

/// How the digits of two polynomials are multiplied. The sums leave out the leading coefficient.
pub(super) enum Products {
    Plain,
    /// Each digit of each side is transformed once.
    Transformed(Ntt, [Vec<Spectrum>; 2]),
}

impl Products {
    /// With the product of the first digits.
    pub fn new(left: &[u64], right: &[u64]) -> (Self, Vec<u128>) {
        const LEAST_TRANSFORMED: usize = 48;
        let (degree, is_long) =
            (left.len() + right.len() - 2, left.len().min(right.len()) > LEAST_TRANSFORMED);
        let mut sums = vec![0; degree];
        let Some(ntt) =
            is_long.then(|| Ntt::exact(degree.next_power_of_two(), DIGIT_BITS)).flatten()
        else {
            add_product(&mut sums, left, right);
            return (Self::Plain, sums);
        };
        let [left, right] = [left, right].map(|first| ntt.forward(first));
        ntt.add_wide(&[[&left, &right]], &mut sums);
        // The leading 1 may have wrapped around.
        sums[0] -= u128::from(degree.is_power_of_two());
        (Self::Transformed(ntt, [vec![left], vec![right]]), sums)
    }

    /// Adds what the known digits give to the next digit of the product.
    pub fn add_known(&self, sums: &mut [u128], left: &Digits, right: &Digits) {
        if let Self::Transformed(ntt, [left, right]) = self {
            let pairs: Vec<_> = left[1..].iter().zip(right.iter().rev()).map(Into::into).collect();
            if !pairs.is_empty() {
                ntt.add_wide(&pairs, sums);
            }
            return;
        }
        for (i, a) in left.further.iter().enumerate() {
            for (sum, b) in sums[i..].iter_mut().zip(&right.further) {
                let pairs = a.iter().zip(b.iter().rev());
                *sum += pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>();
            }
        }
    }

    /// Adds the product of the next digit of one side with the first of the other.
    pub fn add_new(&mut self, sums: &mut [u128], side: usize, next: &[u64], other: &Digits) {
        let Self::Transformed(ntt, spectra) = self else {
            return add_product(sums, next, &other.first);
        };
        let next = ntt.forward(next);
        ntt.add_wide(&[[&next, &spectra[1 - side][0]]], sums);
        spectra[side].push(next);
    }
}

fn add_product(sums: &mut [u128], a: &[u64], b: &[u64]) {
    for (i, &a) in a.iter().enumerate() {
        sums[i..].iter_mut().zip(b).for_each(|(sum, &b)| *sum += u128::from(a) * u128::from(b));
    }
}

/// The number with these digits, lowest first.
fn join(first: u64, rest: &[u64], base: u64) -> Integer {
    let mut words: Vec<u64> = Vec::with_capacity(rest.len() + 1);
    for &digit in rest.iter().rev().chain([&first]) {
        let mut carry = digit;
        for word in &mut words {
            let wide = u128::from(*word) * u128::from(base) + u128::from(carry);
            (*word, carry) = (wide as u64, (wide >> 64) as u64);
        }
        words.extend((carry != 0).then_some(carry));
    }
    Integer::from_words(&words)
}
