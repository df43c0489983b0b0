//! Cyclic convolutions of words, modulo one prime with enough roots of unity or exactly.

mod spectrum;
mod table;

use std::rc::Rc;

use super::kernels::lanes::{PRIME_BOUND, Prime};
use super::kernels::transform::{self, Output};
use super::kernels::{Simd, modular};
use super::{FiniteField, Integer, Ring, WordField};
pub(crate) use spectrum::Spectrum;
use table::{PRIMES, Table};

/// Products modulo `x^len - 1`, for a power of two `len`.
#[derive(Clone)]
pub(crate) struct Ntt {
    simd: Simd,
    len: usize,
    tables: Vec<Rc<Table>>,
    /// Whether the operands are too wide for the kernels to load.
    is_wide: bool,
}

impl Ntt {
    /// For exact sums of a few products of words of `bits` bits. `None` without vector kernels.
    pub fn exact(len: usize, bits: usize) -> Option<Self> {
        let count = (2 * bits + len.ilog2() as usize + 3).div_ceil(50);
        Self::with_primes(Simd::chosen()?, len, PRIMES.get(..count)?, bits > 52)
    }

    /// For sums of a few products of residues modulo `p`, which need not be prime.
    pub fn modulo(len: usize, p: u64) -> Option<Self> {
        if p < PRIME_BOUND
            && (p - 1).is_multiple_of(len as u64)
            && let Some(ntt) = Self::with_primes(Simd::chosen()?, len, &[p], false)
        {
            return Some(ntt);
        }
        Self::exact(len, p.ilog2() as usize + 1)
    }

    fn with_primes(simd: Simd, len: usize, primes: &[u64], is_wide: bool) -> Option<Self> {
        let tables = primes.iter().map(|&p| Table::shared(p, len)).collect::<Option<_>>()?;
        (len >= transform::LEAST_LEN).then_some(Self { simd, len, tables, is_wide })
    }

    /// Half as long, for a length above the least. It also takes the spectra of this one.
    pub fn halved(&self) -> Self {
        Self { len: self.len / 2, ..self.clone() }
    }

    /// There must be at most `len` words.
    pub fn forward(&self, words: &[u64]) -> Spectrum {
        let mut spectrum = Spectrum::new(self.tables.len(), self.len);
        for (i, table) in self.tables.iter().enumerate() {
            let reduce = |&word: &u64| table.field.reduce_word(word);
            let reduced: Option<Vec<u64>> =
                self.is_wide.then(|| words.iter().map(reduce).collect());
            let (row, words) = (spectrum.row_mut(i), reduced.as_deref().unwrap_or(words));
            transform::forward(self.simd, table.field.lanes(), row, words, &table.twiddles);
        }
        spectrum
    }

    /// The first `count` coefficients of a sum of products, in Garner's mixed radix: digit i counts
    /// the product of the first i primes. A lone digit is reduced by `modulus`.
    fn digits(
        &self,
        pairs: &[[&Spectrum; 2]],
        count: usize,
        modulus: Option<&Prime>,
    ) -> Vec<Vec<u64>> {
        let mut digits: Vec<Vec<u64>> = Vec::with_capacity(self.tables.len());
        let mut sum = Spectrum::new(1, self.len);
        for (i, table) in self.tables.iter().enumerate() {
            let (field, lanes) = (&table.field, table.field.lanes());
            let rows: Vec<_> = pairs.iter().map(|[a, b]| [a.row(i), b.row(i)]).collect();
            transform::sum_products(self.simd, lanes, sum.row_mut(0), &rows);
            let mut factor = if i == 0 { 1 } else { table.over_radix };
            let over_len = field.prime() - (field.prime() >> self.len.ilog2());
            let (mut words, scale) = (vec![0; count], field.signed(field.mul(&factor, &over_len)));
            let output = Output { words: &mut words, scale: scale as f64, modulus };
            transform::backward(self.simd, lanes, sum.row_mut(0), &table.inverse_twiddles, output);
            for (lower, prime) in digits.iter().zip(&PRIMES) {
                field.add_scaled(&mut words, &field.neg(&factor), lower);
                factor = field.mul(&factor, prime);
            }
            digits.push(words);
        }
        digits
    }

    /// The first `count` coefficients of a sum of at least one product, modulo `ring`.
    pub fn residues(&self, pairs: &[[&Spectrum; 2]], count: usize, ring: &WordField) -> Vec<u64> {
        let p = ring.prime();
        if let [table] = &self.tables[..] {
            let modulus = (table.field.prime() != p).then_some(ring.lanes());
            return self.digits(pairs, count, modulus).remove(0);
        }
        let (mut residues, mut radix) = (vec![0; count], 1);
        for (digits, prime) in self.digits(pairs, count, None).iter().zip(PRIMES) {
            if p < PRIME_BOUND {
                // The kernel's quotients stay below 2^50 although the digits may exceed p.
                modular::add_scaled(self.simd, ring.lanes(), &mut residues, radix, digits);
            } else {
                ring.add_scaled(&mut residues, &radix, digits);
            }
            radix = ring.mul(&radix, &ring.reduce_word(prime));
        }
        residues
    }

    /// Adds the first coefficients of a sum of at least one product to `sums`, modulo 2^128.
    pub fn add_wide(&self, pairs: &[[&Spectrum; 2]], sums: &mut [u128]) {
        let mut radix = 1u128;
        for (digits, prime) in self.digits(pairs, sums.len(), None).iter().zip(PRIMES) {
            for (sum, &digit) in sums.iter_mut().zip(digits) {
                *sum = sum.wrapping_add(radix.wrapping_mul(digit.into()));
            }
            radix = radix.wrapping_mul(prime.into());
        }
    }

    /// `count` numbers from a sum of at least one product, each with `slot` coefficients as words.
    pub fn integers(&self, pairs: &[[&Spectrum; 2]], count: usize, slot: usize) -> Vec<Integer> {
        let digits = self.digits(pairs, count * slot, None);
        let mut words = vec![0; slot + digits.len()];
        let number = |start: usize| {
            words.fill(0);
            for (digits, &prime) in digits.iter().zip(&PRIMES).rev() {
                let (mut digits, mut carry) = (digits[start..][..slot].iter(), 0);
                for word in &mut words {
                    carry += u128::from(*word) * u128::from(prime);
                    carry += u128::from(digits.next().copied().unwrap_or(0));
                    (*word, carry) = (carry as u64, carry >> 64);
                }
            }
            Integer::from_words(&words)
        };
        (0..count * slot).step_by(slot).map(number).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn a_composite_modulus_is_not_taken_for_a_prime() {
        let modulus = 257 * 257;
        let Some(ntt) = Ntt::modulo(16, modulus) else { return };
        let a = ntt.forward(&[modulus - 1, 257]);
        assert_eq!(
            ntt.residues(&[[&a, &a]], 4, &WordField::new(modulus)),
            [1, modulus - 514, 0, 0]
        );
    }

    #[test]
    fn every_instruction_set_matches_scalar_convolution() {
        let mut rng = Rng::new(0);
        let cases = [
            (65537, &[65537][..]),
            (PRIMES[3], &PRIMES[3..]),
            (2, &PRIMES[..1]),
            ((1 << 50) - 27, &PRIMES[..3]),
            (u64::MAX - 58, &PRIMES[..]),
        ];
        for ((p, primes), len) in
            cases.into_iter().flat_map(|c| [16, 32, 64, 8192, 16384].map(|n| (c, n)))
        {
            let field = WordField::with_kernels(p, None);
            let a: Vec<u64> =
                (0..len).map(|_| [p - 1, p / 2, rng.below(p)][rng.index(3)]).collect();
            let b = vec![p - 1; len - 1].into_iter().chain([1]).collect::<Vec<_>>();
            let coefficient = |k: usize| {
                field.sum_products(
                    (0..len).flat_map(|i| [&a, &b].map(|f| (a[i], f[(len + k - i) % len]))),
                )
            };
            let expected: Vec<_> = (0..len).step_by(len / 200 + 1).map(coefficient).collect();
            for simd in Simd::available() {
                let ntt = Ntt::with_primes(simd, len, primes, p >> 52 != 0).unwrap();
                let (a, b) = (ntt.forward(&a), ntt.forward(&b));
                let found = ntt.residues(&[[&a, &a], [&a, &b]], len, &field);
                let found: Vec<_> = found.into_iter().step_by(len / 200 + 1).collect();
                assert_eq!(found, expected, "{simd:?}, p = {p}, length {len}");
            }
        }
    }
}
