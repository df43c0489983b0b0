//! The loop under products and exact division.
//!
//! Terms of a product are gathered a window of monomials at a time, greatest first, in a table
//! small enough for the cache. Each term of one factor has a cursor into the other factor, so a
//! pair of terms costs one table look-up and no heap operation.

mod arithmetic;
mod divide;
mod division;
mod fill_in;
mod keys;
mod kronecker;
mod machine;
mod table;

use crate::base::{Context, Result};

pub(super) use arithmetic::{Arithmetic, Plain, Residues};
pub(super) use division::Division;
pub(super) use keys::{Keys, Mode, Within};
pub(super) use machine::{DoubleWord, SingleWord, largest_bits};
pub(super) use table::{Direct, Hashed, Table};

/// The keys and the coefficients of a result.
pub(super) type Keyed<C> = (Vec<u64>, Vec<C>);

/// Terms with their monomials as keys of `width` words, greatest first.
pub(super) struct Terms<'a, C> {
    pub keys: &'a [u64],
    pub width: usize,
    pub coefficients: &'a [C],
}

impl<'a, C> Terms<'a, C> {
    /// There must be at least one term.
    pub fn new(keys: &'a [u64], coefficients: &'a [C]) -> Self {
        Self { keys, width: keys.len() / coefficients.len(), coefficients }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn key(&self, term: usize) -> &[u64] {
        &self.keys[term * self.width..][..self.width]
    }

    /// How many terms, moved by `shift`, are at or above `floor`.
    pub fn count_from(&self, shift: &[u64], floor: &[u64]) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            if reaches(shift, self.key(middle), floor) { low = middle + 1 } else { high = middle }
        }
        low
    }
}

/// Whether the product of two monomials is at or above `floor`.
#[inline(always)]
pub(super) fn reaches(a: &[u64], b: &[u64], floor: &[u64]) -> bool {
    let mut words = a.iter().zip(b).zip(floor).map(|((a, b), floor)| (a + b, *floor));
    words.find(|(sum, floor)| sum != floor).is_none_or(|(sum, floor)| sum > floor)
}

/// The work of one table look-up, in the unit of `Context::jobs_for`.
pub(super) const NANOSECONDS_A_PAIR: usize = 4;

/// Adds to `table` the products at or above `floor` that the cursors have not passed, and moves
/// the cursors on. There is one cursor into `inner` for each term of `outer`.
pub(super) fn sweep<A: Arithmetic, T: Table<A::Sum>>(
    arithmetic: &A,
    table: &mut T,
    (outer, inner): (&Terms<A::Factor>, &Terms<A::Factor>),
    cursors: &mut [usize],
    floor: &[u64],
    context: &Context,
) -> Result<()> {
    let (width, mut unchecked) = (T::width(inner.width), 0);
    let floor = &floor[..width];
    for (term, cursor) in cursors.iter_mut().enumerate() {
        let (shift, factor) = (&outer.key(term)[..width], &outer.coefficients[term]);
        let start = *cursor;
        let rest =
            inner.keys[start * width..].chunks_exact(width).zip(&inner.coefficients[start..]);
        let mut passed = 0;
        for (key, coefficient) in rest.take_while(|(key, _)| reaches(shift, key, floor)) {
            arithmetic.add_product(table.sum_at(shift, key).1, factor, coefficient);
            passed += 1;
        }
        *cursor += passed;
        if *cursor == 0 {
            // Later terms of `outer` are smaller, so none of them reaches the window either.
            break;
        }
        unchecked += passed;
        if unchecked > A::PRODUCTS_BETWEEN_CHECKS {
            context.check()?;
            unchecked = 0;
        }
    }
    context.check()
}

/// Keys in one direct window: its sums then fit the second-level cache.
pub(super) const DIRECT_SPAN: u64 = 1 << 14;

/// Terms in one hashed window: few enough for the cache, and many times the cursors to visit.
pub(super) fn window_terms(cursors: usize) -> usize {
    (8 * cursors).next_power_of_two().max(1024)
}

/// Calls `$function::<_, Table>(arguments)` with the table that `$mode` names.
macro_rules! with_table {
    ($mode:expr, $function:ident($($argument:expr),*)) => {{
        use $crate::sparse::window::{Direct, Hashed, Mode};
        match $mode {
            Mode::Direct => $function::<_, Direct<_>>($($argument),*),
            Mode::OneWord => $function::<_, Hashed<_, false>>($($argument),*),
            Mode::ManyWords => $function::<_, Hashed<_, true>>($($argument),*),
        }
    }};
}
pub(super) use with_table;
