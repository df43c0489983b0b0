//! Cyclic convolutions of words, modulo one prime with enough roots of unity or exactly.

use std::cell::RefCell;
use std::rc::Rc;

use super::kernels::lanes::{PRIME_BOUND, Prime};
use super::kernels::{Simd, modular, transform};
use super::primes::is_prime_word;
use super::{FiniteField, Integer, Ring, WordField};

/// Rising, just below 2^50, and 1 modulo 2^32.
const PRIMES: [u64; 4] =
    [0x3_ffc1_0000_0001, 0x3_ffeb_0000_0001, 0x3_ffed_0000_0001, 0x3_fff3_0000_0001];

/// Products modulo `x^len - 1`, for a power of two `len`.
pub(crate) struct Ntt {
    simd: Simd,
    len: usize,
    tables: Vec<Rc<Table>>,
    /// Whether the operands are too wide for the kernels to load.
    is_wide: bool,
}

/// An operand's transform modulo each prime.
pub(crate) struct Spectrum(Aligned);

/// Words that start on a cache line: vectors that straddle two are much slower.
struct Aligned {
    words: Vec<u64>,
    start: usize,
}

impl Aligned {
    fn with_capacity(len: usize) -> Self {
        let mut words = Vec::<u64>::with_capacity(len + 7);
        let start = words.as_ptr().addr().wrapping_neg() % 64 / 8;
        words.resize(start, 0);
        Self { words, start }
    }

    /// Fills up with zeros to the end of row `index`, and returns that row.
    fn complete_row(&mut self, index: usize, len: usize) -> &mut [u64] {
        self.words.resize(self.start + (index + 1) * len, 0);
        &mut self.words[self.start + index * len..]
    }

    fn row(&self, index: usize, len: usize) -> &[u64] {
        &self.words[self.start + index * len..][..len]
    }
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

    /// There must be at most `len` words.
    pub fn forward(&self, words: &[u64]) -> Spectrum {
        let mut rows = Aligned::with_capacity(self.tables.len() * self.len);
        for (i, table) in self.tables.iter().enumerate() {
            if self.is_wide {
                rows.words.extend(words.iter().map(|&word| table.field.reduce_word(word)));
            } else {
                rows.words.extend_from_slice(words);
            }
            let row = rows.complete_row(i, self.len);
            transform::forward(self.simd, &table.lanes, row, &table.twiddles);
        }
        Spectrum(rows)
    }

    /// The first `count` coefficients of a sum of products in Garner's mixed radix: each radix
    /// with its digit of every coefficient.
    pub fn digits(&self, pairs: &[[&Spectrum; 2]], count: usize) -> Vec<(Integer, Vec<u64>)> {
        let mut digits: Vec<(Integer, Vec<u64>)> = Vec::with_capacity(self.tables.len());
        for (i, table) in self.tables.iter().enumerate() {
            let Table { field, lanes, twiddles, .. } = &**table;
            let mut scratch = Aligned::with_capacity(self.len);
            let sum = scratch.complete_row(0, self.len);
            for [a, b] in pairs {
                transform::add_products(
                    self.simd,
                    lanes,
                    sum,
                    a.0.row(i, self.len),
                    b.0.row(i, self.len),
                );
            }
            let over_radix = if i == 0 { 1 } else { table.over_radix };
            let over_len = field.prime() - (field.prime() >> self.len.ilog2());
            transform::backward(self.simd, lanes, sum, twiddles, field.mul(&over_radix, &over_len));
            sum[1..].reverse();
            let mut data = sum[..count].to_vec();
            for (radix, lower) in &digits {
                field.add_scaled(
                    &mut data,
                    &field.neg(&field.mul(&field.reduce(radix), &over_radix)),
                    lower,
                );
            }
            let radix =
                digits.last().map_or(Integer::ONE, |(radix, _)| radix * &PRIMES[i - 1].into());
            digits.push((radix, data));
        }
        digits
    }

    /// The first `count` coefficients of a sum of products, modulo `p`.
    pub fn residues(&self, pairs: &[[&Spectrum; 2]], count: usize, p: u64) -> Vec<u64> {
        let mut digits = self.digits(pairs, count);
        if let ([(_, residues)], true) = (&mut digits[..], self.tables[0].field.prime() == p) {
            return std::mem::take(residues);
        }
        let (field, mut residues) = (WordField::new(p), vec![0; count]);
        for (radix, digits) in &digits {
            let radix = field.reduce(radix);
            if p < PRIME_BOUND {
                // The kernel's quotients stay below 2^50 although the digits may exceed p.
                modular::add_scaled(self.simd, &Prime::new(p), &mut residues, radix, digits);
            } else {
                field.add_scaled(&mut residues, &radix, digits);
            }
        }
        residues
    }
}

/// What transforms modulo one prime need.
struct Table {
    field: WordField,
    lanes: Prime,
    /// Roots of unity in bit-reversed order, as doubles of least size. Shorter tables are prefixes.
    twiddles: Vec<u64>,
    /// The inverse of the product of the smaller [`PRIMES`].
    over_radix: u64,
}

impl Table {
    /// `None` if `p` is not prime.
    fn shared(p: u64, len: usize) -> Option<Rc<Self>> {
        const KEPT: usize = 8;
        thread_local!(static TABLES: RefCell<Vec<Rc<Table>>> = const { RefCell::new(Vec::new()) });
        TABLES.with_borrow_mut(|tables| {
            let known = tables.iter().position(|table| table.field.prime() == p);
            let known = known.map(|i| tables.remove(i)).filter(|t| 2 * t.twiddles.len() >= len);
            let table = known.or_else(|| is_prime_word(p).then(|| Rc::new(Self::new(p, len))))?;
            tables.insert(0, table.clone());
            tables.truncate(KEPT);
            Some(table)
        })
    }

    fn new(p: u64, len: usize) -> Self {
        let field = WordField::new(p);
        let non_square = (2..p).find(|a| field.pow(a, p / 2) != 1).unwrap_or(1);
        let mut roots = vec![1];
        while 2 * roots.len() < len {
            let known = roots.len();
            roots.extend_from_within(..);
            field.scale(&mut roots[known..], &field.pow(&non_square, p / (4 * known as u64)));
        }
        let twiddles = roots.into_iter().map(|w| (field.signed(w) as f64).to_bits()).collect();
        let radix = PRIMES.iter().filter(|&&q| q < p).fold(1, |radix, q| field.mul(&radix, q));
        Self { field, lanes: Prime::new(p), twiddles, over_radix: field.inv(&radix) }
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
        assert_eq!(ntt.residues(&[[&a, &a]], 4, modulus), [1, modulus - 514, 0, 0]);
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
        for ((p, primes), len) in cases.into_iter().flat_map(|c| [16, 64, 8192].map(|n| (c, n))) {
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
                let found = ntt.residues(&[[&a, &a], [&a, &b]], len, p);
                let found: Vec<_> = found.into_iter().step_by(len / 200 + 1).collect();
                assert_eq!(found, expected, "{simd:?}, p = {p}, length {len}");
            }
        }
    }
}
