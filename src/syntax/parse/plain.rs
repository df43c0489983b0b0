//! The quick way through an expanded sum, which is nearly all of any large input.
//!
//! It takes only terms whose meaning is beyond doubt, made of integers and of names that the full
//! grammar has already met. At anything else it stops, and the full grammar reads that term.

use std::collections::HashMap;

use super::Parser;
use crate::arith::Integer;
use crate::base::Result;
use crate::syntax::draft::Power;
use crate::syntax::scan::integer;

const CACHE_BITS: u32 = 10;

/// The numbers of variables by their spelling.
#[derive(Default)]
pub(super) struct KnownNames<'a> {
    all: HashMap<&'a [u8], u32>,
    /// Names of up to eight bytes, as words, each in the one slot that its hash gives.
    cache: Vec<(u64, u32)>,
}

impl<'a> KnownNames<'a> {
    pub fn insert(&mut self, spelling: &'a str, number: u32) {
        self.cache.resize(1 << CACHE_BITS, (0, 0));
        self.all.insert(spelling.as_bytes(), number);
    }

    /// `word` holds the last eight bytes of `spelling`, none of which is zero.
    #[inline]
    fn get(&mut self, spelling: &[u8], word: u64) -> Option<u32> {
        let hash = word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS);
        let slot = self.cache.get_mut(hash as usize)?;
        if spelling.len() > 8 {
            return self.all.get(spelling).copied();
        }
        if slot.0 != word {
            *slot = (word, *self.all.get(spelling)?);
        }
        Some(slot.1)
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

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

/// The digits and the sign of a coefficient.
struct Coefficient<'a> {
    negative: bool,
    top: &'a str,
    bottom: &'a str,
}

impl<'a> Cursor<'a> {
    /// The byte `ahead` of the cursor; the end of the text reads as the end of a statement.
    #[inline]
    fn byte(&self, ahead: usize) -> u8 {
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
            word = word << 8 | u64::from(cursor.byte(0));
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

    /// Passes a term with its sign, and stops at what ends it.
    #[inline]
    fn term(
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
                powers.push((self.name(known)?, self.exponent()?));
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

impl Parser<'_> {
    /// Reads plain terms for as long as they come, and says whether they end the sum.
    pub(super) fn plain_terms(&mut self) -> Result<bool> {
        let mut cursor = Cursor { text: self.scanner.source, at: self.scanner.at };
        let mut powers = Vec::new();
        while let Some(Coefficient { negative, top, bottom }) =
            cursor.term(&mut self.known, &mut powers)
        {
            self.operand_start = self.scanner.at;
            let value =
                |digits: &str| if digits.is_empty() { Ok(Integer::ONE) } else { integer(digits) };
            let (top, bottom) = (value(top)?, value(bottom)?);
            if !bottom.is_one() && self.draft.vanishes(&bottom) {
                break;
            }
            self.level.sum.terms.push(&powers, if negative { -&top } else { top }, bottom)?;
            powers.clear();
            self.context.check()?;
            self.scanner.at = cursor.at;
            if !matches!(cursor.byte(0), b'+' | b'-') {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
