//! Long integers are stored in limbs of the CPU's width, and our algorithms read 64-bit words.

use std::borrow::Cow;

/// Both directions keep the least significant first.
pub(super) trait Limb: Copy + Into<u64> {
    #[inline]
    fn widen(self) -> u64 {
        self.into()
    }

    fn to_words(limbs: &[Self]) -> Cow<'_, [u64]>;
    fn from_words(words: &[u64]) -> Cow<'_, [Self]>;
}

impl Limb for u64 {
    #[inline]
    fn to_words(limbs: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(limbs)
    }

    #[inline]
    fn from_words(words: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(words)
    }
}

impl Limb for u32 {
    fn to_words(limbs: &[u32]) -> Cow<'_, [u64]> {
        let join = |pair: &[u32]| pair.iter().rfold(0, |word, &limb| word << 32 | u64::from(limb));
        limbs.chunks(2).map(join).collect()
    }

    fn from_words(words: &[u64]) -> Cow<'_, [u32]> {
        words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_words_pair_up_lowest_first() {
        assert_eq!(*u32::to_words(&[1, 2, 3]), [2 << 32 | 1, 3]);
        assert_eq!(*u32::from_words(&[2 << 32 | 1, 3]), [1, 2, 3, 0]);
    }
}
