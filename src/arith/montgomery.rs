//! Sums of products modulo a prime of a few words, on the stack and with one reduction at the end.

use super::Integer;

const MOST_WORDS: usize = 9;

const BATCH: usize = 32;

/// The operands of a sum of products: `count` elements of each slice. The first are taken from the
/// start, and the second from the start or, if `is_falling`, from the end.
pub(super) struct Terms<'a> {
    pub a: &'a [Integer],
    pub b: &'a [Integer],
    pub count: usize,
    /// The distance between two operands in each slice.
    pub steps: [usize; 2],
    pub is_falling: bool,
}

impl<'a> Terms<'a> {
    /// The products `a[i] * b[i]` over the shorter slice.
    pub fn zip(a: &'a [Integer], b: &'a [Integer]) -> Self {
        Self { a, b, count: a.len().min(b.len()), steps: [1, 1], is_falling: false }
    }

    #[inline]
    fn pair(&self, i: usize) -> (&Integer, &Integer) {
        let j = if self.is_falling { self.count - 1 - i } else { i };
        (&self.a[i * self.steps[0]], &self.b[j * self.steps[1]])
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&Integer, &Integer)> {
        (0..self.count).map(|i| self.pair(i))
    }
}

/// An odd modulus of N words, with Montgomery's radix `R = 2^(64 (N + 1))`.
#[derive(Debug)]
pub(super) struct Montgomery {
    words: usize,
    modulus: [u64; MOST_WORDS],
    /// `R^2` modulo the modulus.
    square: [u64; MOST_WORDS],
    /// Minus the inverse of the modulus, modulo 2^64.
    twist: u64,
}

impl Montgomery {
    /// `None` if the modulus is too long.
    pub fn new(modulus: &Integer) -> Option<Self> {
        let words = [2, 4, 6, MOST_WORDS].into_iter().find(|words| 64 * words >= modulus.bits())?;
        let square = (&(&Integer::ONE << (128 * (words + 1))) % modulus).low_words();
        let modulus = modulus.low_words();
        Some(Self { words, modulus, square, twist: word_inverse(modulus[0]).wrapping_neg() })
    }

    /// The residue of `start` plus the products. All operands are residues.
    pub fn sum(&self, start: &Integer, terms: &Terms) -> Integer {
        match self.words {
            2 => self.sum_in::<2>(start, terms),
            4 => self.sum_in::<4>(start, terms),
            6 => self.sum_in::<6>(start, terms),
            _ => self.sum_in::<MOST_WORDS>(start, terms),
        }
    }

    fn sum_in<const N: usize>(&self, start: &Integer, terms: &Terms) -> Integer {
        let mut sum = Columns::<N>::new(start.low_words());
        let mut done = 0;
        // Batches keep the sums in registers, and the few operands left are not worth a buffer.
        while terms.count - done >= 4 {
            let (mut a, mut b) = ([[0; N]; BATCH], [[0; N]; BATCH]);
            let count = BATCH.min(terms.count - done);
            for i in 0..count {
                let pair = terms.pair(done + i);
                (a[i], b[i]) = (pair.0.low_words(), pair.1.low_words());
            }
            sum.add_products(&a[..count], &b[..count]);
            done += count;
        }
        for i in done..terms.count {
            let (a, b) = terms.pair(i);
            sum.add_product(&a.low_words(), &b.low_words::<N>());
        }
        let mut product = Columns::<N>::new([0; N]);
        product.add_product(&self.divide(sum), &self.square[..N]);
        Integer::from_words(&self.divide(product))
    }

    /// The residue of `sum / R`, for fewer than 2^60 products.
    fn divide<const N: usize>(&self, mut sum: Columns<N>) -> [u64; N] {
        let (columns, mut carry) = (sum.0.as_flattened_mut(), 0);
        for i in 0..=N {
            columns[i] += carry;
            let multiple = (columns[i] as u64).wrapping_mul(self.twist);
            add_row(&mut columns[i..=i + N], multiple, &self.modulus[..N]);
            carry = columns[i] >> 64;
        }
        // The quotient is below twice the modulus.
        let (mut quotient, mut less, mut borrow) = ([0; N], [0; N], 0);
        for i in 0..N {
            carry += columns[N + 1 + i];
            (quotient[i], carry) = (carry as u64, carry >> 64);
            borrow += i128::from(quotient[i]) - i128::from(self.modulus[i]);
            (less[i], borrow) = (borrow as u64, borrow >> 64);
        }
        if borrow + carry as i128 >= 0 { less } else { quotient }
    }
}

/// The inverse of an odd word modulo 2^64, by Newton's iteration.
pub(super) fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// A number whose carries are still in its columns.
struct Columns<const N: usize>([[u128; N]; 3]);

impl<const N: usize> Columns<N> {
    #[inline]
    fn new(words: [u64; N]) -> Self {
        let mut columns = [[0; N]; 3];
        for (column, &word) in columns[0].iter_mut().zip(&words) {
            *column = word.into();
        }
        Self(columns)
    }

    #[inline]
    fn add_product(&mut self, a: &[u64; N], b: &[u64]) {
        for (i, &word) in a.iter().enumerate() {
            add_row(&mut self.0.as_flattened_mut()[i..=i + N], word, &b[..N]);
        }
    }

    #[inline]
    fn add_products(&mut self, a: &[[u64; N]], b: &[[u64; N]]) {
        let columns = self.0.as_flattened_mut();
        for i in 0..N {
            for j in 0..N {
                let (mut sum, mut carries) = (0u128, 0u64);
                for (a, b) in a.iter().zip(b) {
                    let (next, carry) = sum.overflowing_add(u128::from(a[i]) * u128::from(b[j]));
                    (sum, carries) = (next, carries + u64::from(carry));
                }
                columns[i + j] += u128::from(sum as u64);
                columns[i + j + 1] += sum >> 64 | u128::from(carries) << 64;
            }
        }
    }
}

#[inline]
fn add_row(columns: &mut [u128], factor: u64, words: &[u64]) {
    for (j, &word) in words.iter().enumerate() {
        let product = u128::from(factor) * u128::from(word);
        columns[j] += u128::from(product as u64);
        columns[j + 1] += product >> 64;
    }
}
