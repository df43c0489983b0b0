//! The spellings that the full grammar has already met, for looking them up quickly.

use std::collections::HashMap;

use crate::syntax::build::Power;

const CACHE_BITS: u32 = 12;
/// These bytes are in no text.
const VACANT: u64 = u64::MAX;

/// The numbers of variables by their spelling.
#[derive(Clone, Default)]
pub(in crate::syntax) struct KnownNames {
    all: HashMap<Box<[u8]>, u32>,
    /// Short spellings as words, each in the one slot that its hash gives: names, and powers with
    /// the byte that ends them.
    cache: Vec<(u64, Power)>,
}

impl KnownNames {
    pub fn insert(&mut self, spelling: &str, number: u32) {
        self.all.insert(spelling.as_bytes().into(), number);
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
    pub fn recall(&self, word: u64) -> Option<Power> {
        self.cache.get(self.slot(word)).filter(|entry| entry.0 == word).map(|entry| entry.1)
    }

    pub fn remember(&mut self, word: u64, power: Power) {
        let slot = self.slot(word);
        self.cache[slot] = (word, power);
    }

    #[inline]
    pub fn get(&mut self, spelling: &[u8]) -> Option<u32> {
        let word = spelling.iter().take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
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
