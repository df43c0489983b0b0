//! The windows of a dividend: finding the quotient, or checking a given one.

use std::ops::Range;

use super::fill_in::FillIn;
use super::{Arithmetic, Keyed, Table, Terms, Within};
use crate::base::limits::{self, Limit};
use crate::base::{Context, Result};

/// Walks down the windows that cover some terms of `f`, and all keys up to the term before them.
struct Windows {
    terms: Range<usize>,
    size: usize,
    /// The products that the cursors had passed when the last window was opened.
    passed: usize,
    top: u64,
    floor: Vec<u64>,
}

impl Windows {
    fn new<C>(f: &Terms<C>, terms: Range<usize>) -> Self {
        let top =
            terms.start.checked_sub(1).map_or(f.keys[0], |above| f.key(above)[0].wrapping_sub(1));
        Self { terms, size: super::window_terms(0) / 4, passed: 0, top, floor: Vec::new() }
    }

    /// Fills `table` with the negated terms of the next window, if there is one.
    fn open<A: Arithmetic, T: Table<A::Sum>>(
        &mut self,
        arithmetic: &A,
        f: &Terms<A::Elem>,
        cursors: &[usize],
        table: &mut T,
    ) -> bool {
        let Range { start, end } = self.terms;
        if start == end {
            return false;
        }
        self.floor.clear();
        if T::DIRECT {
            self.floor.push(self.top.saturating_sub(super::DIRECT_SPAN).max(f.keys[end - 1]));
            self.terms.start = f.count_from(&[0], &self.floor);
        } else {
            // Where terms overlap or cancel, a short window has products enough for its cursors.
            let passed = cursors.iter().sum();
            if passed - self.passed < super::window_terms(cursors.len()) {
                self.size = (2 * self.size).min(super::window_terms(cursors.len()));
            }
            self.passed = passed;
            self.terms.start = end.min(start + self.size);
            self.floor.extend_from_slice(f.key(self.terms.start - 1));
        }
        table.open(&[self.top], &self.floor, self.terms.start - start);
        self.top = self.floor[0].wrapping_sub(1);
        let (width, terms) = (T::width(f.width), start..self.terms.start);
        for (key, coefficient) in
            f.keys[start * width..].chunks_exact(width).zip(&f.coefficients[terms])
        {
            table.enter(key, arithmetic.negative(coefficient));
        }
        true
    }
}

/// Whether `g * h` agrees with `f` on the keys that `terms` cover.
pub(in crate::sparse) fn cancels<A: Arithmetic, T: Table<A::Sum>>(
    arithmetic: &A,
    f: &Terms<A::Elem>,
    (g, h): (&Terms<A::Factor>, &Terms<A::Factor>),
    terms: Range<usize>,
    context: &Context,
) -> Result<bool> {
    let passed =
        |term| terms.start.checked_sub(1).map_or(0, |i| h.count_from(g.key(term), f.key(i)));
    let mut cursors: Vec<usize> = (0..g.len()).map(passed).collect();
    let (mut windows, mut table) = (Windows::new(f, terms), T::new(f.width, arithmetic.zero()));
    while windows.open(arithmetic, f, &cursors, &mut table) {
        super::sweep(arithmetic, &mut table, (g, h), &mut cursors, &windows.floor, context)?;
        if !table.sums().iter().all(|sum| arithmetic.is_zero(sum)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The quotient `f / g`, if there is one within `room` and within what `arithmetic` can hold.
pub(in crate::sparse) fn divide<A: Arithmetic, T: Table<A::Sum>>(
    arithmetic: &A,
    f: &Terms<A::Elem>,
    g: &Terms<A::Factor>,
    room: &Within,
    terms: Limit,
    context: &Context,
) -> Result<Option<Keyed<A::Factor>>> {
    let width = T::width(f.width);
    let (mut keys, mut coefficients, mut bytes) = (Vec::new(), Vec::new(), 0);
    let (mut windows, mut table) = (Windows::new(f, 0..f.len()), T::new(width, arithmetic.zero()));
    let (mut cursors, mut fill_in, mut unchecked) = (vec![0; g.len()], FillIn::default(), 0);
    while windows.open(arithmetic, f, &cursors, &mut table) {
        let floor = &windows.floor[..width];
        let quotient = Terms { keys: &keys, width, coefficients: &coefficients };
        super::sweep(arithmetic, &mut table, (g, &quotient), &mut cursors, floor, context)?;
        let (ordered, mut next) = (table.ordered(), 0);
        fill_in.reopen();
        for index in ordered..table.sums().len() {
            if !arithmetic.is_zero(&table.sums()[index]) {
                fill_in.push(&table, index);
            }
        }
        loop {
            let rest = &table.sums()[next..ordered];
            next += rest.iter().position(|sum| !arithmetic.is_zero(sum)).unwrap_or(rest.len());
            let in_order = (next < ordered).then_some(next);
            let Some(index) = fill_in.pop_above(arithmetic, &mut table, in_order).or(in_order)
            else {
                break;
            };
            let sum = std::mem::replace(&mut table.sums()[index], arithmetic.zero());
            if arithmetic.is_zero(&sum) {
                continue;
            }
            let start = keys.len();
            table.copy_key(index, &mut keys);
            let key = &mut keys[start..][..width];
            key.iter_mut().zip(g.keys).for_each(|(word, lead)| *word = word.wrapping_sub(*lead));
            // The least product of a true quotient is the last term of `f`.
            let fits =
                room.holds(key) && super::reaches(key, g.key(g.len() - 1), f.key(f.len() - 1));
            let Some(factor) = arithmetic.cancelling(&sum).filter(|_| fits) else {
                return Ok(None);
            };
            cursors[0] += 1;
            let others = g.keys.chunks_exact(width).zip(g.coefficients).zip(&mut cursors).skip(1);
            for ((shift, coefficient), cursor) in others {
                if !super::reaches(key, shift, floor) {
                    break;
                }
                let (index, sum) = table.sum_at(key, shift);
                let is_new = index >= ordered && arithmetic.is_zero(sum);
                arithmetic.add_product(sum, coefficient, &factor);
                (*cursor, unchecked) = (*cursor + 1, unchecked + 1);
                if is_new {
                    fill_in.push(&table, index);
                }
                // A product can land on an entry that the search for the next one has passed.
                next = next.min(index);
            }
            bytes += arithmetic.bytes(&factor) + 8 * width;
            coefficients.push(factor);
            terms.check(coefficients.len() as u64)?;
            if unchecked > A::PRODUCTS_BETWEEN_CHECKS {
                unchecked = 0;
                context.check()?;
                limits::TERMS.check(table.sums().len() as u64)?;
                limits::POLYNOMIAL_BYTES.check(bytes as u64)?;
            }
        }
    }
    Ok(Some((keys, coefficients)))
}
