//! The spelling of one plain term.

use crate::syntax::build::Power;
use crate::syntax::scan::{IN_NAME, spelling_length};
use crate::syntax::symbols::KnownNames;

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

/// The digits and the sign of a coefficient.
pub(super) struct Coefficient<'a> {
    pub negative: bool,
    pub top: &'a str,
    pub bottom: &'a str,
}

impl<'a> Cursor<'a> {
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
    fn digits(&mut self) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|b| b.is_ascii_digit()).count();
        &self.text[start..self.at]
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

    /// The bytes from `at` up to and with the next sign, space or round bracket as a word, and the
    /// place of that byte. Without one among eight, these are the word.
    #[inline]
    fn word_at(&self, at: usize) -> Option<(u64, usize)> {
        const ONES: u64 = u64::MAX / 255;
        let word = u64::from_le_bytes(*self.text.as_bytes().get(at..)?.first_chunk()?);
        let ends = word.wrapping_sub(ONES * u64::from(b'.')) & !word & (ONES << 7);
        Some((word & (ends ^ ends.wrapping_sub(1)), at + ends.trailing_zeros() as usize / 8))
    }

    /// Passes one power or several with `*` between them. Those that were met before cost no
    /// branch that is hard to predict.
    #[inline]
    fn powers(&mut self, known: &mut KnownNames, powers: &mut Vec<Power>) -> Option<()> {
        let (mut at, mut end) = (self.at, None);
        while let Some((word, next)) = self.word_at(at)
            && let Some(power) = known.recall(word)
        {
            let rest = &self.text.as_bytes()[next..];
            if rest.starts_with(b"**") {
                break;
            }
            powers.push(power);
            (at, end) = (next + 1, Some(next));
            if !rest.starts_with(b"*") {
                break;
            }
        }
        if let Some(end) = end {
            self.at = end;
            return Some(());
        }
        let power = (self.name(known)?, self.exponent()?);
        if let Some((word, _)) = self.word_at(at).filter(|&(_, end)| end == self.at && end < at + 8)
        {
            known.remember(word, power);
        }
        powers.push(power);
        Some(())
    }

    /// Passes a term with its sign, and stops at what ends it.
    #[inline]
    pub fn term(
        &mut self,
        known: &mut KnownNames,
        powers: &mut Vec<Power>,
    ) -> Option<Coefficient<'a>> {
        self.skip_space();
        let negative = self.byte(0) == b'-';
        self.at += usize::from(negative || self.byte(0) == b'+');
        self.skip_space();
        let mut coefficient = Coefficient { negative, top: self.digits(), bottom: "" };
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
