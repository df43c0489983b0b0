//! The memory of a transform.

use std::cell::RefCell;

/// An operand's transform modulo each prime. The rows start on a cache line: vectors that straddle
/// two are much slower.
pub(crate) struct Spectrum {
    words: Vec<u64>,
    start: usize,
    len: usize,
}

thread_local! {
    /// Buffers whose old contents save the time to clear new ones.
    static SPARE: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

impl Spectrum {
    /// With arbitrary contents.
    pub(super) fn new(rows: usize, len: usize) -> Self {
        let size = rows * len + 7;
        let spare = SPARE.with_borrow_mut(|spare| {
            spare.iter().rposition(|words| words.len() == size).map(|index| spare.remove(index))
        });
        let words = spare.unwrap_or_else(|| vec![0; size]);
        Self { start: words.as_ptr().addr().wrapping_neg() % 64 / 8, words, len }
    }

    pub(super) fn row(&self, index: usize) -> &[u64] {
        &self.words[self.start + index * self.len..][..self.len]
    }

    pub(super) fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[self.start + index * self.len..][..self.len]
    }
}

impl Drop for Spectrum {
    fn drop(&mut self) {
        const KEPT: usize = 8;
        const LONGEST: usize = 1 << 17;
        if self.words.len() <= LONGEST {
            SPARE.with_borrow_mut(|spare| {
                spare.drain(..(spare.len() + 1).saturating_sub(KEPT));
                spare.push(std::mem::take(&mut self.words));
            });
        }
    }
}
