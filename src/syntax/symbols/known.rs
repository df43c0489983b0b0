//! The spellings that the full grammar has already met, for looking them up quickly.

use std::collections::HashMap;

use crate::syntax::build::Power;

/// The table of short spellings has at most this many slots.
const MOST_SLOTS: usize = 1 << 16;
/// At most one slot in so many is taken, so that nearly every search ends at its first.
const SPARSENESS: usize = 16;
/// These bytes are in no text.
const VACANT: u64 = u64::MAX;

/// The numbers of variables and atoms by their spelling.
#[derive(Clone, Default)]
pub(in crate::syntax) struct KnownNames {
    all: HashMap<Box<[u8]>, u32>,
    /// Short spellings as words, by open addressing: names, and powers with the byte that ends them.
    slots: Vec<(u64, Power)>,
    taken: usize,
}

impl KnownNames {
    pub fn insert(&mut self, spelling: &str, number: u32) {
        self.all.insert(spelling.as_bytes().into(), number);
    }

    /// The slot that holds `word`, or else the vacant one where it belongs.
    #[inline(always)]
    fn slot(&self, word: u64) -> Option<(usize, &(u64, Power))> {
        let mut index = (word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48) as usize;
        loop {
            index &= self.slots.len().wrapping_sub(1);
            let slot = self.slots.get(index)?;
            if slot.0 == word || slot.0 == VACANT {
                return Some((index, slot));
            }
            index += 1;
        }
    }

    #[inline(always)]
    pub fn recall(&self, word: u64) -> Option<Power> {
        self.slot(word).filter(|(_, slot)| slot.0 == word).map(|(_, slot)| slot.1)
    }

    pub fn remember(&mut self, word: u64, power: Power) {
        if self.taken * SPARSENESS >= self.slots.len() && self.slots.len() < MOST_SLOTS {
            // What is dropped is met again.
            self.slots = vec![(VACANT, (0, 0)); (4 * self.slots.len()).max(1 << 8)];
            self.taken = 0;
        }
        if let Some((index, _)) = self.slot(word).filter(|_| 2 * self.taken < self.slots.len()) {
            self.taken += usize::from(self.slots[index].0 == VACANT);
            self.slots[index] = (word, power);
        }
    }

    #[inline(always)]
    pub fn get(&mut self, spelling: &[u8]) -> Option<u32> {
        if spelling.len() >= 8 {
            return self.all.get(spelling).copied();
        }
        // No text has the highest byte, so the word is not that of a power.
        let word =
            spelling.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)) | 0xff << 56;
        if let Some((number, _)) = self.recall(word) {
            return Some(number);
        }
        let number = *self.all.get(spelling)?;
        self.remember(word, (number, 1));
        Some(number)
    }
}
