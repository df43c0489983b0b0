//! Powers of numbered names, into packed words and out of them.

use crate::base::{Context, Result, limits};
use crate::sparse::Layout;

/// The number of a name, and its exponent.
pub(in crate::syntax) type Power = (u32, u32);

pub(super) fn zeros(count: usize, layout: Layout) -> Result<Vec<u64>> {
    limits::POLYNOMIAL_BYTES.check(8 * count as u64 * layout.words() as u64)?;
    Ok(vec![0; count * layout.words()])
}

/// A monomial while its powers are read. Most go straight into lanes of one byte.
pub(in crate::syntax) struct OpenMonomial<'a> {
    lanes: &'a mut [u8],
    /// The powers that the lanes do not hold.
    others: &'a mut Vec<Power>,
}

impl<'a> OpenMonomial<'a> {
    /// `words` have a narrow layout, or are empty.
    #[inline]
    pub(super) fn new(words: &'a mut [u64], others: &'a mut Vec<Power>) -> Self {
        Self { lanes: bytemuck::cast_slice_mut(words), others }
    }

    #[inline(always)]
    pub fn multiply(&mut self, (name, exponent): Power) {
        // The first name has the highest byte of its word.
        let place = name as usize ^ if cfg!(target_endian = "little") { 7 } else { 0 };
        match self.lanes.get_mut(place) {
            Some(lane) if u64::from(*lane) + u64::from(exponent) < 0x80 => *lane += exponent as u8,
            _ => self.others.push((name, exponent)),
        }
    }
}

/// Appends a monomial, if the layout holds it.
#[inline]
pub(super) fn pack(layout: Layout, powers: &[Power], words: &mut Vec<u64>) -> bool {
    let start = words.len();
    words.resize(start + layout.words(), 0);
    let (monomial, mut sums, mut exponents) = (&mut words[start..], 0, 0);
    for &(name, exponent) in powers {
        let (word, shift) = layout.lane(name as usize);
        let Some(word) = monomial.get_mut(word) else {
            sums = u64::MAX;
            break;
        };
        // A lane shows its guard bit before it can carry.
        *word = word.wrapping_add(u64::from(exponent) << shift);
        (sums, exponents) = (sums | *word, exponents | exponent);
    }
    let fits = sums & layout.guards() == 0 && exponents <= layout.max_exponent();
    if !fits {
        words.truncate(start);
    }
    fits
}

/// Moves the exponent of each name to the lane of `layout` that `place` gives, if any.
pub(super) fn repack(
    old: Layout,
    mut given: Vec<u64>,
    layout: Layout,
    place: &(dyn Fn(usize) -> Option<usize> + Sync),
    context: &Context,
) -> Result<Vec<u64>> {
    let (count, width) = (given.len() / old.words(), layout.words());
    if count < 64 {
        let mut words = zeros(count, layout)?;
        for (new, given) in words.chunks_exact_mut(width).zip(given.chunks_exact(old.words())) {
            for (name, exponent) in old.powers(given) {
                if let Some((word, to)) = place(name as usize).map(|to| layout.lane(to)) {
                    new[word] |= u64::from(exponent) << to;
                }
            }
        }
        return Ok(words);
    }
    // For each old word: the lanes that go to one word by one rotation move together.
    let mut moves: Vec<Vec<(u64, usize, u32)>> = vec![Vec::new(); old.words()];
    for name in 0..old.variables() {
        let Some(variable) = place(name) else { continue };
        let ((source, from), (target, to)) = (old.lane(name), layout.lane(variable));
        let (mask, rotation) = (u64::from(old.max_exponent()) << from, (64 + to - from) % 64);
        match moves[source].iter_mut().find(|known| (known.1, known.2) == (target, rotation)) {
            Some(known) => known.0 |= mask,
            None => moves[source].push((mask, target, rotation)),
        }
    }
    let convert = |given: &[u64], new: &mut [u64]| {
        for (given, moves) in given.iter().zip(&moves).filter(|(given, _)| **given != 0) {
            for &(mask, target, rotation) in moves {
                new[target] |= (given & mask).rotate_left(rotation);
            }
        }
    };
    let share = count.div_ceil(context.jobs_for(4 * given.len()));
    if width == old.words() {
        // Fresh memory would cost more than the moves.
        context.map(given.chunks_mut(share * width).collect(), |share| {
            let mut copy = Vec::new();
            for block in share.chunks_mut(256 * width) {
                block.clone_into(&mut copy);
                block.fill(0);
                copy.chunks_exact(width)
                    .zip(block.chunks_exact_mut(width))
                    .for_each(|(given, new)| convert(given, new));
            }
        });
        return Ok(given);
    }
    let mut words = zeros(count, layout)?;
    let jobs = given.chunks(share * old.words()).zip(words.chunks_mut(share * width));
    context.map(jobs.collect(), |(given, new)| {
        given
            .chunks_exact(old.words())
            .zip(new.chunks_exact_mut(width))
            .for_each(|(given, new)| convert(given, new));
    });
    Ok(words)
}
