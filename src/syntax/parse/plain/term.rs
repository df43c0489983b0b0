//! The spelling of one plain term.

use std::ops::Range;

use crate::syntax::build::Power;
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

    /// Passes one power or several with `*` between them. Those that were met before cost no
    /// branch that is hard to predict.
    #[inline]
    fn powers(&mut self, known: &mut KnownNames, powers: &mut Vec<Power>) -> Option<()> {
        let mut at = self.at;
        while let Some((word, end, goes_on)) = self.word_at(at)
            && let Some(power) = known.recall(word)
        {
            powers.push(power);
            at = end + 1;
            if !goes_on {
                break;
            }
        }
        if at > self.at {
            self.at = at - 1;
            return Some(());
        }
        self.new_power(known).map(|power| powers.push(power))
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
    pub fn term(&mut self, known: &mut KnownNames, powers: &mut Vec<Power>) -> Option<Coefficient> {
        self.skip_space();
        let negative = self.byte(0) == b'-';
        self.at += usize::from(negative || self.byte(0) == b'+');
        self.skip_space();
        let mut coefficient = Coefficient { negative, top: self.digits(), bottom: 0..0 };
        let mut wants_name = coefficient.top.is_empty();
        loop {
            if wants_name {
                self.powers(known, powers)?;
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
