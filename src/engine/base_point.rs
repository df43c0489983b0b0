//! The point through which images are taken. No proof may depend on its being generic, so tests
//! can have it drawn from a tiny range, where coincidences are common.

use crate::arith::FiniteField;
use crate::base::Rng;

/// A point without a zero coordinate.
pub(crate) fn base_point<F: FiniteField>(field: &F, len: usize, rng: &mut Rng) -> Vec<F::Elem> {
    let Some(codes) = tiny_point(len, rng) else {
        return (0..len).map(|_| field.random_unit(rng)).collect();
    };
    let unit = |code: u64| Some(field.decode(&code.into())).filter(|c| !field.is_zero(c));
    codes.into_iter().map(|code| unit(code).unwrap_or_else(|| field.one())).collect()
}

/// A point with coordinates from 1 to `most`.
pub(crate) fn integer_base_point(most: u64, len: usize, rng: &mut Rng) -> Vec<u64> {
    tiny_point(len, rng).unwrap_or_else(|| (0..len).map(|_| 1 + rng.below(most)).collect())
}

#[cfg(not(test))]
fn tiny_point(_: usize, _: &mut Rng) -> Option<Vec<u64>> {
    None
}

#[cfg(test)]
use coincidences::tiny_point;
#[cfg(test)]
pub(crate) use coincidences::{TINY_RANGE, with_tiny_points};

#[cfg(test)]
mod coincidences {
    use std::cell::Cell;

    use crate::base::Rng;

    /// The coordinates of a tiny point have the codes from 1 to this.
    pub(crate) const TINY_RANGE: u64 = 2;

    thread_local!(static IS_ON: Cell<bool> = const { Cell::new(false) });

    /// Runs `work` with tiny base points on this thread. One in four stays generic, so that a
    /// search that rightly rejects the tiny ones still ends.
    pub(crate) fn with_tiny_points<T>(work: impl FnOnce() -> T) -> T {
        let before = IS_ON.replace(true);
        let outcome = work();
        IS_ON.set(before);
        outcome
    }

    pub(super) fn tiny_point(len: usize, rng: &mut Rng) -> Option<Vec<u64>> {
        let is_tiny = IS_ON.get() && rng.below(4) > 0;
        is_tiny.then(|| (0..len).map(|_| 1 + rng.below(TINY_RANGE)).collect())
    }
}
