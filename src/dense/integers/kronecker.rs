//! Exact division of long polynomials as one division of integers (Kronecker's substitution).

use super::arithmetic::bit_length;
use crate::arith::Integer;

/// A division of integers costs about this many products of words, for each word of the dividend.
const PRODUCTS_A_WORD: usize = 1000;
/// Nothing can stop that division, so it is kept to a second or two.
const MOST_WORDS: usize = 1 << 21;

/// The quotient, if `divisor` divides `f`. The outer `None` leaves the question open.
pub(super) fn div_exact(f: &[Integer], divisor: &[Integer]) -> Option<Option<Vec<Integer>>> {
    let length = f.len().checked_sub(divisor.len())? + 1;
    let (f_bits, divisor_bits) = (Integer::largest_bits(f), Integer::largest_bits(divisor));
    let words = |bits: usize| (bits / 64 + 1) as u64;
    let pair =
        (words(divisor_bits) * words(f_bits.saturating_sub(divisor_bits))).saturating_add(20);
    let pairs = divisor.iter().filter(|c| !c.is_zero()).count() as u64 * length as u64;
    let pays = |width: &usize| {
        let total = width.saturating_mul(f.len());
        total <= MOST_WORDS && ((total * PRODUCTS_A_WORD) as u64) < pairs.saturating_mul(pair)
    };
    // Where terms cancel, the coefficients of the factors need more room than those of `f`.
    let narrow = (f_bits.max(divisor_bits) + bit_length(f.len())) / 64 + 2;
    let mut widths = [narrow, 2 * narrow].into_iter().filter(pays);
    widths.find_map(|width| divide_at(f, divisor, width))
}

/// The same, from the values at `2^(64 * width)`. That must be over twice each coefficient.
pub(super) fn divide_at(
    f: &[Integer],
    divisor: &[Integer],
    width: usize,
) -> Option<Option<Vec<Integer>>> {
    let Some(value) = value_at(f, width).div_exact(&value_at(divisor, width)) else {
        return Some(None);
    };
    let quotient = balanced_digits(&value, width);
    // Then the product is, as `f` is, the only way to write its value in balanced digits.
    let product_bits = Integer::largest_bits(divisor)
        + Integer::largest_bits(&quotient)
        + bit_length(divisor.len());
    (product_bits < 64 * width).then_some(Some(quotient))
}

fn value_at(f: &[Integer], width: usize) -> Integer {
    let mut parts = [(); 2].map(|()| vec![0; f.len() * width]);
    for (place, c) in f.iter().enumerate() {
        let part = &mut parts[usize::from(c.is_negative())][place * width..];
        c.with_words(|words| part[..words.len()].copy_from_slice(words));
    }
    &Integer::from_words(&parts[0]) - &Integer::from_words(&parts[1])
}

fn balanced_digits(value: &Integer, width: usize) -> Vec<Integer> {
    let (base, mut carry) = (&Integer::ONE << (64 * width), false);
    let mut digits: Vec<Integer> = value.with_words(|words| {
        let digit = |words: &[u64]| {
            let digit = &Integer::from_words(words) + &Integer::from(u64::from(carry));
            carry = digit.bits() >= 64 * width;
            if carry { &digit - &base } else { digit }
        };
        words.chunks(width).map(digit).collect()
    });
    digits.extend(carry.then_some(Integer::ONE));
    if value.is_negative() {
        digits.iter_mut().for_each(|digit| *digit = -&*digit);
    }
    digits
}
