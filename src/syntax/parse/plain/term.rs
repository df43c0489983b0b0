//! The spelling of one plain term.

use std::collections::HashMap;

use crate::syntax::draft::Power;

const CACHE_BITS: u32 = 12;
/// These bytes are in no text.
const VACANT: u64 = u64::MAX;

/// The numbers of variables by their spelling.
#[derive(Clone, Default)]
pub(in crate::syntax::parse) struct KnownNames<'a> {
    all: HashMap<&'a [u8], u32>,
    /// Short spellings as words, each in the one slot that its hash gives: names, and powers with
    /// the byte that ends them.
    cache: Vec<(u64, Power)>,
}

impl<'a> KnownNames<'a> {
    pub fn insert(&mut self, spelling: &'a str, number: u32) {
        self.all.insert(spelling.as_bytes(), number);
        // A short text must not pay for a large cache.
        let size = (64 * self.all.len().next_power_of_two()).min(1 << CACHE_BITS);
        self.cache.resize(size, (VACANT, (0, 0)));
    }

    #[inline]
    fn slot(&self, word: u64) -> usize {
        let hash = word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS);
        hash as usize & self.cache.len().wrapping_sub(1)
    }

    #[inline]
    fn recall(&self, word: u64) -> Option<Power> {
        self.cache.get(self.slot(word)).filter(|entry| entry.0 == word).map(|entry| entry.1)
    }

    fn remember(&mut self, word: u64, power: Power) {
        let slot = self.slot(word);
        self.cache[slot] = (word, power);
    }

    /// `word` holds `spelling` if that has at most seven bytes.
    #[inline]
    fn get(&mut self, spelling: &[u8], word: u64) -> Option<u32> {
        // No text has this byte, so the word is not that of a power.
        let (is_short, word) = (spelling.len() < 8, word | 0xff << 56);
        if let Some((number, _)) = self.recall(word).filter(|_| is_short) {
            return Some(number);
        }
        let number = *self.all.get(spelling)?;
        if is_short {
            self.remember(word, (number, 1));
        }
        Some(number)
    }
}

/// The bytes that can be part of a name outside its brackets.
const IN_NAME: [bool; 256] = {
    let mut table = [true; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'.');
        byte += 1;
    }
    table
};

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
    fn name(&mut self, known: &mut KnownNames<'_>) -> Option<u32> {
        let (start, mut word) = (self.at, 0);
        let mut pass = |cursor: &mut Self| {
            word |= u64::from(cursor.byte(0)) << (8 * ((cursor.at - start) % 8));
            cursor.at += 1;
        };
        while IN_NAME[usize::from(self.byte(0))] {
            pass(self);
        }
        while matches!(self.byte(0), b'(' | b'[') {
            pass(self);
            while matches!(self.byte(0), b'0'..=b'9' | b',' | b' ') {
                pass(self);
            }
            matches!(self.byte(0), b')' | b']').then(|| pass(self))?;
        }
        (word != 0).then(|| known.get(&self.text.as_bytes()[start..self.at], word))?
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
    fn powers(&mut self, known: &mut KnownNames<'_>, powers: &mut Vec<Power>) -> Option<()> {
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
        known: &mut KnownNames<'_>,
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
