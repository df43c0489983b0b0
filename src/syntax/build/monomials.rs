//! The monomials of a sum while it is read: unsorted, with names numbered as they first appear.

use std::cmp::Reverse;
use std::mem::take;

use super::packing::{OpenMonomial, pack, repack, zeros};
use super::{Places, Power};
use crate::arith::Integer;
use crate::base::{Context, Result, limits};
use crate::sparse::Layout;

/// With more names, a monomial would be mostly empty lanes.
const MOST_LANES: usize = 512;

#[derive(Clone, Debug)]
pub(super) enum Monomials {
    /// The lanes of the layout fill its words, and it grows when a name or an exponent does not fit.
    Packed(Layout, Vec<u64>),
    /// The powers of each monomial, and the count of them all.
    Listed(Vec<Vec<Power>>, usize),
}

impl Default for Monomials {
    fn default() -> Self {
        Self::Packed(Layout::narrow(8), Vec::new())
    }
}

/// `powers` with each name once, in order.
pub(super) fn merged(powers: &[Power]) -> Result<Vec<Power>> {
    let mut sorted = powers.to_vec();
    sorted.sort_unstable();
    let total = |run: &[Power]| {
        let exponent = run.iter().map(|power| u64::from(power.1)).sum();
        limits::DEGREE.check(exponent).map(|()| (run[0].0, exponent as u32))
    };
    sorted.retain(|power| power.1 > 0);
    sorted.chunk_by(|a, b| a.0 == b.0).map(total).collect()
}

impl Monomials {
    fn len(&self) -> usize {
        match self {
            Self::Packed(layout, words) => words.len() / layout.words(),
            Self::Listed(lists, _) => lists.len(),
        }
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        match self {
            Self::Packed(_, words) => 8 * words.len(),
            Self::Listed(lists, powers) => size_of_val(&lists[..]) + size_of::<Power>() * powers,
        }
    }

    /// No monomials, in the form of these.
    pub fn emptied(&self) -> Self {
        match self {
            Self::Packed(layout, _) => Self::Packed(*layout, Vec::new()),
            Self::Listed(..) => Self::Listed(Vec::new(), 0),
        }
    }

    #[inline]
    pub fn push(&mut self, powers: &[Power]) -> Result<()> {
        let is_packed = match self {
            Self::Packed(layout, words) => pack(*layout, powers, words),
            Self::Listed(..) => false,
        };
        if is_packed { Ok(()) } else { self.push_wider(merged(powers)?) }
    }

    /// Appends the monomial that `read` multiplies together, unless that gives `None`. `spare` is
    /// working space.
    #[inline]
    pub fn push_read<T>(
        &mut self,
        spare: &mut Vec<Power>,
        read: impl FnOnce(&mut OpenMonomial<'_>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        spare.clear();
        let mut none = Vec::new();
        let (layout, words, width) = match self {
            Self::Packed(layout, words) if layout.bits() == 8 => (*layout, words, layout.words()),
            _ => (Layout::narrow(0), &mut none, 0),
        };
        let start = words.len();
        match width {
            // A call to clear memory would cost as much as several powers.
            1 => words.push(0),
            2 => words.extend([0; 2]),
            _ => words.resize(start + width, 0),
        }
        let outcome = read(&mut OpenMonomial::new(&mut words[start..], spare));
        if !matches!(outcome, Ok(Some(_))) {
            words.truncate(start);
        } else if width == 0 || !spare.is_empty() {
            spare.extend(layout.powers(&words[start..]));
            words.truncate(start);
            self.push(spare)?;
        }
        outcome
    }

    #[cold]
    fn push_wider(&mut self, powers: Vec<Power>) -> Result<()> {
        let name = powers.last().map_or(0, |last| last.0 as usize);
        match self {
            Self::Listed(lists, count) => {
                *count += powers.len();
                lists.push(powers);
                return Ok(());
            }
            Self::Packed(..) if name >= MOST_LANES => {
                let lists: Vec<Vec<Power>> =
                    (0..self.len()).map(|term| self.powers(term)).collect();
                let count = lists.iter().map(Vec::len).sum();
                *self = Self::Listed(lists, count);
            }
            Self::Packed(old, words) => {
                // Growing by a quarter keeps the repacking linear. A few names get no spare word.
                let lanes = match name < old.variables() {
                    true => old.variables(),
                    false => (name + 1 + name / 32 * 8).next_multiple_of(8),
                };
                let exponent = powers.iter().map(|power| power.1).max().unwrap_or(0);
                let layout = Layout::new(lanes, exponent.into())?.join(*old);
                *self = Self::Packed(
                    layout,
                    repack(*old, take(words), layout, &Some, &Context::default())?,
                );
            }
        }
        self.push(&powers)
    }

    pub fn append(&mut self, mut other: Self, context: &Context) -> Result<()> {
        let (Self::Packed(first, words), Self::Packed(second, more)) = (&mut *self, &mut other)
        else {
            return (0..other.len()).try_for_each(|term| self.push(&other.powers(term)));
        };
        let lanes = first.variables().max(second.variables());
        let layout = Layout::narrow(lanes).join(*first).join(*second);
        for (old, words) in [(first, &mut *words), (second, &mut *more)] {
            if *old != layout {
                (*words, *old) = (repack(*old, take(words), layout, &Some, context)?, layout);
            }
        }
        words.append(more);
        Ok(())
    }

    /// The powers that occur in a monomial.
    pub fn powers(&self, term: usize) -> Vec<Power> {
        let mut powers = Vec::new();
        self.append_powers(term, &mut powers);
        powers
    }

    pub fn append_powers(&self, term: usize, powers: &mut Vec<Power>) {
        match self {
            Self::Packed(layout, words) => {
                let monomial = &words[term * layout.words()..][..layout.words()];
                layout.powers(monomial).for_each(|power| powers.push(power));
            }
            Self::Listed(lists, _) => powers.extend(&lists[term]),
        }
    }

    /// Whether every monomial is 1.
    pub fn are_constant(&self) -> bool {
        match self {
            Self::Packed(_, words) => words.iter().all(|&word| word == 0),
            Self::Listed(_, powers) => *powers == 0,
        }
    }

    /// Appends the names that occur, perhaps with repeats.
    pub fn list_names(&self, names: &mut Vec<u32>) {
        match self {
            Self::Packed(layout, words) => {
                let mut union = vec![0; layout.words()];
                for monomial in words.chunks_exact(layout.words()) {
                    union.iter_mut().zip(monomial).for_each(|(union, word)| *union |= word);
                }
                names.extend(layout.powers(&union).map(|power| power.0));
            }
            Self::Listed(lists, _) => names.extend(lists.iter().flatten().map(|power| power.0)),
        }
    }

    /// The monomials packed for the variables of `places`. `coefficients` follow if the order
    /// changes.
    pub fn arranged(
        self,
        places: &Places,
        coefficients: &mut Vec<Integer>,
        context: &Context,
    ) -> Result<(Layout, Vec<u64>)> {
        let (variables, place) = (places.variables.len(), &|name| places.of(name));
        let lists = match self {
            Self::Packed(old, words) => {
                let layout = Layout::narrow(variables).join(old);
                let is_in_place = places.is_identity && layout.words() == old.words();
                let words =
                    if is_in_place { words } else { repack(old, words, layout, place, context)? };
                return Ok((layout, words));
            }
            Self::Listed(lists, _) => lists,
        };
        let exponent = lists.iter().flatten().map(|power| power.1).max().unwrap_or(0);
        let layout = Layout::new(variables, exponent.into())?;
        // Sorting the short lists spares the sorting of the long rows.
        let key = |powers: Vec<Power>| {
            let placed = powers
                .into_iter()
                .filter_map(|(name, e)| Some((Reverse(place(name as usize)?), e)));
            let mut key: Vec<_> = placed.collect();
            key.sort_unstable_by(|a, b| b.cmp(a));
            key
        };
        let mut order: Vec<_> = lists.into_iter().map(key).zip(0..).collect();
        order.sort_unstable_by(|a, b| b.cmp(a));
        *coefficients =
            order.iter().map(|&(_, term): &(_, usize)| coefficients[term].clone()).collect();
        let mut words = zeros(order.len(), layout)?;
        for (monomial, (powers, _)) in words.chunks_exact_mut(layout.words()).zip(order) {
            for (Reverse(variable), exponent) in powers {
                let (word, shift) = layout.lane(variable);
                monomial[word] |= u64::from(exponent) << shift;
            }
        }
        Ok((layout, words))
    }
}
