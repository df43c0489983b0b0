//! Runs of decimal digits, eight at a time.

use std::ops::Range;

use crate::arith::Integer;
use crate::base::{Result, limits};

const ONES: u64 = u64::MAX / 255;

/// Up to this many digits, the quadratic method is the quickest.
const FEW_DIGITS: usize = 2000;

/// How many digits start `bytes`.
#[inline]
pub(in crate::syntax) fn count_digits(bytes: &[u8]) -> usize {
    let mut count = 0;
    while let Some(chunk) = bytes[count..].first_chunk() {
        // Only a digit becomes a byte below 10. No carry reaches the first that is none.
        let offsets = u64::from_le_bytes(*chunk) ^ (ONES * 0x30);
        let others = (offsets.wrapping_add(ONES * 0x76) | offsets) & (ONES << 7);
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += 8;
    }
    count + bytes[count..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The value of eight digits, of which the first is the lowest byte.
#[inline]
fn eight(digits: u64) -> u64 {
    let pairs = (digits & (ONES * 0x0f)).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
    (fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The value of the at most 19 digits that start `bytes`.
#[inline]
fn word(bytes: &[u8], count: usize) -> u64 {
    let head = count % 8;
    let first = match bytes.first_chunk() {
        Some(chunk) => eight(u64::from_le_bytes(*chunk) << 8 << (56 - 8 * head)),
        None => bytes[..head].iter().fold(0, |value, byte| value * 10 + u64::from(byte - b'0')),
    };
    let rest = bytes[head..count].as_chunks().0.iter();
    rest.fold(first, |value, chunk| value * 100_000_000 + eight(u64::from_le_bytes(*chunk)))
}

/// The value of the `digits` of `text`, with a sign.
#[inline]
pub(in crate::syntax) fn signed_integer(
    text: &str,
    digits: Range<usize>,
    negative: bool,
) -> Result<Integer> {
    match digits.len() {
        // Signs follow no pattern, so a product is cheaper than a branch.
        count @ ..=18 => Ok((word(&text.as_bytes()[digits.start..], count) as i64
            * (1 - 2 * i64::from(negative)))
        .into()),
        _ => long_integer(&text[digits]).map(|size| if negative { -&size } else { size }),
    }
}

pub(super) fn integer(digits: &str) -> Result<Integer> {
    signed_integer(digits, 0..digits.len(), false)
}

fn long_integer(digits: &str) -> Result<Integer> {
    const BASE: u128 = 10u128.pow(19);
    let (head, chunks) = digits.as_bytes().as_rchunks::<19>();
    let head = word(digits.as_bytes(), head.len());
    if let [low] = chunks {
        return Ok((u128::from(head) * BASE + u128::from(word(low, 19))).into());
    }
    if digits.len() > FEW_DIGITS {
        return check_digits(digits.len() as u64).and_then(|()| digits.parse());
    }
    let (mut words, mut length) = ([0; FEW_DIGITS / 19 + 1], 1);
    words[0] = head;
    for chunk in chunks {
        let mut carry = word(chunk, 19);
        for word in &mut words[..length] {
            let wide = u128::from(*word) * BASE + u128::from(carry);
            (*word, carry) = (wide as u64, (wide >> 64) as u64);
        }
        words[length] = carry;
        length += usize::from(carry != 0);
    }
    Ok(Integer::from_words(&words[..length]))
}

pub(super) fn check_digits(count: u64) -> Result<()> {
    limits::INTEGER_BITS.check(count.saturating_mul(3322) / 1000)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::config(300))]

        #[test]
        fn digits_have_their_value(
            digits in prop_oneof![1..45usize, 1990..2010usize].prop_flat_map(|n| prop::collection::vec(b'0'..=b'9', n)),
            after in prop::sample::select(&["", "/", ":1234567", "*x^2 + 3*y", "é9"][..]),
        ) {
            let digits = String::from_utf8(digits).unwrap();
            let text = digits.clone() + after;
            prop_assert_eq!(count_digits(text.as_bytes()), digits.len());
            prop_assert_eq!(signed_integer(&text, 0..digits.len(), true).unwrap(), format!("-{digits}").parse().unwrap());
        }
    }
}
