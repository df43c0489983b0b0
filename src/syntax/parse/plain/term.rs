//! The spelling of one plain term.

use std::ops::Range;

use crate::arith::text::below_and_equal;
use crate::syntax::build::{OpenMonomial, Power};
use crate::syntax::scan::{IN_NAME, count_digits, spelling_length};
use crate::syntax::symbols::KnownNames;

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

/// The digits and the sign of a coefficient.
pub(super) struct Coefficient {
    pub negative: bool,
    pub top: Range<usize>,
    pub bottom: Range<usize>,
}

impl Cursor<'_> {
    /// The byte `ahead` of the cursor; the end of the text reads as the end of a statement.
    #[inline]
    pub fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(b';')
    }

    #[inline]
    fn skip_space(&mut self) {
        while matches!(self.byte(0), b' ' | b'\n' | b'\t') {
            self.at += 1;
        }
    }

    #[inline]
    fn digits(&mut self) -> Range<usize> {
        let start = self.at;
        self.at += count_digits(&self.text.as_bytes()[start..]);
        start..self.at
    }

    #[inline]
    fn name(&mut self, known: &mut KnownNames) -> Option<u32> {
        let rest = &self.text.as_bytes()[self.at..];
        let length = spelling_length(rest)?;
        self.at += length;
        known.get(&rest[..length])
    }

    /// The exponent after a name: 1 if there is none, and `None` unless it is a small number.
    #[inline]
    fn exponent(&mut self) -> Option<u32> {
        match self.byte(0) {
            b'^' => self.at += 1,
            b'*' if self.byte(1) == b'*' => self.at += 2,
            _ => return Some(1),
        }
        let (start, mut exponent) = (self.at, 0u32);
        while self.byte(0).is_ascii_digit() {
            exponent = exponent.wrapping_mul(10).wrapping_add((self.byte(0) - b'0').into());
            self.at += 1;
        }
        (1..=9).contains(&(self.at - start)).then_some(exponent)
    }

    /// The bytes from `at` up to and with the next sign, space or round bracket as a word, the
    /// place of that byte, and whether it is a `*`. A first `**` counts as no sign.
    #[inline]
    fn word_at(&self, at: usize) -> Option<(u64, usize, bool)> {
        const ONES: u64 = u64::MAX / 255;
        let bytes: &[u8; 12] = self.text.as_bytes().get(at..)?.first_chunk()?;
        let word = u64::from_le_bytes(*bytes.first_chunk()?);
        let mut ends = !(((word | ONES << 7) - ONES * u64::from(b'.')) | word) & (ONES << 7);
        let next = |ends: u64| {
            let length = ends.trailing_zeros() as usize / 8;
            (length, u16::from_le_bytes([bytes[length], bytes[length + 1]]))
        };
        const POWER: u16 = u16::from_le_bytes(*b"**");
        let (mut length, mut pair) = next(ends);
        if pair == POWER {
            ends &= ends.wrapping_sub(1);
            ends &= ends.wrapping_sub(1);
            (length, pair) = next(ends);
        }
        (ends != 0 && pair != POWER).then_some((
            word & (ends ^ ends.wrapping_sub(1)),
            at + length,
            pair as u8 == b'*',
        ))
    }

    /// Passes one power or several with `*` between them.
    #[inline]
    fn powers(&mut self, known: &mut KnownNames, monomial: &mut OpenMonomial<'_>) -> Option<()> {
        let mut at = self.at;
        loop {
            let (length, goes_on) = match self.text.as_bytes()[at..].first_chunk() {
                Some(window) => recall_powers(window, known, monomial),
                None => {
                    let Some((word, end, goes_on)) = self.word_at(at) else { break };
                    let Some(power) = known.recall(word) else { break };
                    monomial.multiply(power);
                    (end + 1 - at, goes_on)
                }
            };
            at += length;
            if !goes_on {
                break;
            }
        }
        if at > self.at {
            self.at = at - 1;
            return Some(());
        }
        self.new_power(known).map(|power| monomial.multiply(power))
    }

    #[inline(never)]
    fn new_power(&mut self, known: &mut KnownNames) -> Option<Power> {
        let (word, power) = (self.word_at(self.at), (self.name(known)?, self.exponent()?));
        if let Some((word, ..)) = word.filter(|&(_, end, _)| end == self.at) {
            known.remember(word, power);
        }
        Some(power)
    }

    /// Passes a term with its sign, and stops at what ends it.
    #[inline]
    pub fn term(
        &mut self,
        known: &mut KnownNames,
        monomial: &mut OpenMonomial<'_>,
    ) -> Option<Coefficient> {
        self.skip_space();
        let negative = self.byte(0) == b'-';
        self.at += usize::from(negative || self.byte(0) == b'+');
        self.skip_space();
        let mut coefficient = Coefficient { negative, top: self.digits(), bottom: 0..0 };
        let mut wants_name = coefficient.top.is_empty();
        loop {
            if wants_name {
                self.powers(known, monomial)?;
            }
            wants_name = true;
            if self.byte(0) == b'*' && IN_NAME[usize::from(self.byte(1))] {
                self.at += 1;
                continue;
            }
            if self.byte(0) == b' ' && self.byte(1).is_ascii_alphabetic() {
                self.at += 1;
                continue;
            }
            self.skip_space();
            match self.byte(0) {
                b'+' | b'-' | b')' | b']' | b'}' | b',' | b';' => return Some(coefficient),
                b'*' => {
                    self.at += 1;
                    self.skip_space();
                }
                b'/' if coefficient.bottom.is_empty() && self.byte(1).is_ascii_digit() => {
                    self.at += 1;
                    (coefficient.bottom, wants_name) = (self.digits(), false);
                }
                _ => return None,
            }
        }
    }
}

/// Passes the powers at the start of `window` that were met before, each with the byte that ends
/// it. Gives their length, and whether the product may go on with more of them.
///
/// The words are those of [`Cursor::word_at`]. Their ends are found at once, so that no look-up
/// waits for the one before.
#[inline(always)]
fn recall_powers(
    window: &[u8; 72],
    known: &KnownNames,
    monomial: &mut OpenMonomial<'_>,
) -> (usize, bool) {
    /// By length. What is longer than a word becomes zero, which is no spelling.
    const MASKS: [u64; 64] = {
        let (mut masks, mut length) = ([0; 64], 1);
        while length <= 8 {
            masks[length] = u64::MAX >> (64 - 8 * length);
            length += 1;
        }
        masks
    };
    let Some(block) = window.first_chunk() else { return (0, false) };
    let [signs, stars] = below_and_equal(block, b'.', b'*');
    let doubled = stars & stars >> 1;
    // The last byte could be half of a `**`.
    let ends = signs & !(doubled | doubled << 1) & u64::MAX >> 1;
    let final_ends = ends & !stars;
    let (mut ends, mut start) = (ends & (final_ends ^ final_ends.wrapping_sub(1)), 0);
    while ends != 0 {
        let next = ends.trailing_zeros() as usize + 1;
        let word = window[start % 64..].first_chunk().map_or(0, |&word| u64::from_le_bytes(word));
        let Some(power) = known.recall(word & MASKS[(next - start) % 64]) else {
            return (start, false);
        };
        monomial.multiply(power);
        (start, ends) = (next, ends & (ends - 1));
    }
    (start, final_ends == 0 && start > 0)
}
