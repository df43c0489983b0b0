//! Exact division, and the exact check of a product.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::Poly;
use super::window::{self, Arithmetic, Keys, Machine, Plain, Table, Terms, Within, with_table};
use crate::arith::Ring;
use crate::base::limits::{self, Limit};
use crate::base::{Context, Result};

impl<C: Clone + Send + Sync> Poly<C> {
    /// The quotient, if `divisor` divides this polynomial over the ring.
    pub fn div_exact<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        divisor: &Self,
        context: &Context,
    ) -> Result<Option<Self>> {
        self.div_within(ring, divisor, limits::TERMS, context)
    }

    /// Like [`div_exact`](Self::div_exact), but refuses once the quotient has too many `terms`.
    pub fn div_within<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        divisor: &Self,
        terms: Limit,
        context: &Context,
    ) -> Result<Option<Self>> {
        if divisor.is_zero() || self.is_zero() {
            return Ok((!divisor.is_zero()).then(|| self.clone()));
        }
        let Some(division) = Division::new(self, divisor)? else { return Ok(None) };
        if let Some(machine) = Machine::new(ring, &divisor.coefficients, &[], &self.coefficients) {
            // A failure proves nothing, since the quotient may only be too large for a word.
            if let Some(quotient) = division.quotient(&machine, terms, context)? {
                return Ok(Some(quotient));
            }
        }
        division.quotient(&Plain::dividing_by(ring, &divisor.coefficients[0]), terms, context)
    }

    /// Whether this polynomial is `a * b`. Unlike division, this spreads over threads.
    pub fn is_product<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        a: &Self,
        b: &Self,
        context: &Context,
    ) -> Result<bool> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if self.is_zero() || short.is_zero() {
            return Ok(self.is_zero() && short.is_zero());
        }
        match Division::new(self, short)? {
            Some(division) if division.room == long.degrees() => {
                match Machine::new(
                    ring,
                    &short.coefficients,
                    &long.coefficients,
                    &self.coefficients,
                ) {
                    Some(machine) => division.confirms(&machine, long, context),
                    None => division.confirms(&Plain::new(ring), long, context),
                }
            }
            _ => Ok(false),
        }
    }
}

struct Division<'a, C> {
    dividend: &'a Poly<C>,
    divisor: &'a Poly<C>,
    keys: Keys,
    /// The degrees of the quotient. Within them, no product overflows a key.
    room: Vec<u32>,
}

impl<'a, C: Clone + Send + Sync> Division<'a, C> {
    fn new(dividend: &'a Poly<C>, divisor: &'a Poly<C>) -> Result<Option<Self>> {
        let degrees = dividend.degrees();
        let room = degrees.iter().zip(divisor.degrees()).map(|(f, g)| f.checked_sub(g)).collect();
        let keys = Keys::new(&degrees.into_iter().map(u64::from).collect::<Vec<_>>())?;
        Ok(Option::map(room, |room| Self { dividend, divisor, keys, room }))
    }

    fn quotient<A: Arithmetic<Elem = C>>(
        &self,
        arithmetic: &A,
        terms: Limit,
        context: &Context,
    ) -> Result<Option<Poly<C>>> {
        let (keys, width) = (&self.keys, self.keys.width());
        let (f_keys, g_keys) = (keys.of(self.dividend), keys.of(self.divisor));
        let f = Terms { keys: &f_keys, width, coefficients: &self.dividend.coefficients };
        let factors = arithmetic.factors(&self.divisor.coefficients);
        let g = Terms { keys: &g_keys, width, coefficients: &factors };
        // The quotient's length is unknown: in dense input it is like the divisor's.
        let pairs = f.len().max(g.len().saturating_mul(g.len().min(f.len())));
        let mode = keys.mode(f_keys[0], f.key(f.len() - 1)[0], pairs);
        let found = with_table!(
            mode,
            divide(arithmetic, &f, &g, &keys.within(&self.room), terms, context)
        )?;
        Ok(found.map(|(found, factors)| {
            let coefficients =
                factors.into_iter().map(|c| arithmetic.factor_to_element(c)).collect();
            Poly::from_sorted(keys.layout, keys.monomials(found), coefficients)
        }))
    }

    fn confirms<A: Arithmetic<Elem = C>>(
        &self,
        arithmetic: &A,
        quotient: &Poly<C>,
        context: &Context,
    ) -> Result<bool> {
        let (width, polys) = (self.keys.width(), [self.dividend, self.divisor, quotient]);
        let [f_keys, g_keys, h_keys] = polys.map(|poly| self.keys.of(poly));
        let factors = [self.divisor, quotient].map(|poly| arithmetic.factors(&poly.coefficients));
        let f = Terms { keys: &f_keys, width, coefficients: &self.dividend.coefficients };
        let g = Terms { keys: &g_keys, width, coefficients: &factors[0] };
        let h = Terms { keys: &h_keys, width, coefficients: &factors[1] };
        let ends = [(0, 0, 0), (f.len() - 1, g.len() - 1, h.len() - 1)];
        if !ends
            .iter()
            .all(|&(i, j, k)| (0..width).all(|w| f.key(i)[w] == g.key(j)[w] + h.key(k)[w]))
        {
            return Ok(false);
        }
        let pairs = g.len().saturating_mul(h.len());
        let mode = self.keys.mode(f_keys[0], f.key(f.len() - 1)[0], pairs);
        let jobs = context.split(f.len(), pairs.saturating_mul(window::NANOSECONDS_A_PAIR));
        let cancels = |terms| with_table!(mode, cancels(arithmetic, &f, (&g, &h), terms, context));
        context.map(jobs, cancels).into_iter().try_fold(true, |all, part| Ok(all && part?))
    }
}

/// Walks down the windows that cover some terms of `f`, and all keys up to the term before them.
struct Windows {
    terms: Range<usize>,
    size: usize,
    top: u64,
    floor: Vec<u64>,
}

impl Windows {
    fn new<C>(f: &Terms<C>, terms: Range<usize>, cursors: usize) -> Self {
        let top =
            terms.start.checked_sub(1).map_or(f.keys[0], |above| f.key(above)[0].wrapping_sub(1));
        Self { terms, size: window::window_terms(cursors), top, floor: Vec::new() }
    }

    /// Fills `table` with the negated terms of the next window, if there is one.
    fn open<A: Arithmetic, T: Table<A::Sum>>(
        &mut self,
        arithmetic: &A,
        f: &Terms<A::Elem>,
        table: &mut T,
    ) -> bool {
        let Range { start, end } = self.terms;
        if start == end {
            return false;
        }
        self.floor.clear();
        if T::DIRECT {
            self.floor.push(self.top.saturating_sub(window::DIRECT_SPAN).max(f.keys[end - 1]));
            self.terms.start = f.count_from(&[0], &self.floor);
        } else {
            self.terms.start = end.min(start + self.size);
            self.floor.extend_from_slice(f.key(self.terms.start - 1));
        }
        table.open(&[self.top], &self.floor, self.terms.start - start);
        self.top = self.floor[0].wrapping_sub(1);
        let mut term = start;
        arithmetic.debts(&f.coefficients[start..self.terms.start], |debt| {
            table.enter(&f.keys[term * T::width(f.width)..], debt);
            term += 1;
        });
        true
    }
}

/// Whether `g * h` agrees with `f` on the keys that `terms` cover.
fn cancels<A: Arithmetic, T: Table<A::Sum>>(
    arithmetic: &A,
    f: &Terms<A::Elem>,
    (g, h): (&Terms<A::Factor>, &Terms<A::Factor>),
    terms: Range<usize>,
    context: &Context,
) -> Result<bool> {
    let passed =
        |term| terms.start.checked_sub(1).map_or(0, |i| h.count_from(g.key(term), f.key(i)));
    let mut cursors: Vec<usize> = (0..g.len()).map(passed).collect();
    let (mut windows, mut table) =
        (Windows::new(f, terms, g.len()), T::new(f.width, arithmetic.zero()));
    while windows.open(arithmetic, f, &mut table) {
        window::sweep(arithmetic, &mut table, (g, h), &mut cursors, &windows.floor, context)?;
        if !table.sums().iter().all(|sum| arithmetic.is_zero(sum)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The keys and coefficients of a quotient.
type Quotient<C> = (Vec<u64>, Vec<C>);

fn divide<A: Arithmetic, T: Table<A::Sum>>(
    arithmetic: &A,
    f: &Terms<A::Elem>,
    g: &Terms<A::Factor>,
    room: &Within,
    terms: Limit,
    context: &Context,
) -> Result<Option<Quotient<A::Factor>>> {
    let width = T::width(f.width);
    let (mut keys, mut coefficients, mut bytes) = (Vec::new(), Vec::new(), 0);
    let (mut windows, mut table) =
        (Windows::new(f, 0..f.len(), g.len()), T::new(width, arithmetic.zero()));
    let (mut cursors, mut strays, mut unchecked) = (vec![0; g.len()], Strays::default(), 0);
    while windows.open(arithmetic, f, &mut table) {
        let floor = &windows.floor[..width];
        let quotient = Terms { keys: &keys, width, coefficients: &coefficients };
        window::sweep(arithmetic, &mut table, (g, &quotient), &mut cursors, floor, context)?;
        let (ordered, mut next) = (table.ordered(), 0);
        for index in ordered..table.sums().len() {
            if !arithmetic.is_zero(&table.sums()[index]) {
                strays.push(&table, index);
            }
        }
        loop {
            let rest = &table.sums()[next..ordered];
            next += rest.iter().position(|sum| !arithmetic.is_zero(sum)).unwrap_or(rest.len());
            let in_order = (next < ordered).then_some(next);
            let Some(index) = strays.pop_above(&table, in_order).or(in_order) else { break };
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
                room.holds(key) && window::reaches(key, g.key(g.len() - 1), f.key(f.len() - 1));
            let Some(factor) = arithmetic.cancelling(&sum).filter(|_| fits) else {
                return Ok(None);
            };
            cursors[0] += 1;
            let others = g.keys.chunks_exact(width).zip(g.coefficients).zip(&mut cursors).skip(1);
            for ((shift, coefficient), cursor) in others {
                if !window::reaches(key, shift, floor) {
                    break;
                }
                let (index, sum) = table.sum_at(key, shift);
                let woken = index >= ordered && arithmetic.is_zero(sum);
                arithmetic.add_product(sum, coefficient, &factor);
                (*cursor, unchecked) = (*cursor + 1, unchecked + 1);
                if woken {
                    strays.push(&table, index);
                }
            }
            bytes += arithmetic.bytes(&factor) + 8 * width;
            coefficients.push(factor);
            terms.check(coefficients.len() as u64)?;
            if unchecked > arithmetic.products_between_checks() {
                unchecked = 0;
                context.check()?;
                limits::TERMS.check(table.sums().len() as u64)?;
                limits::POLYNOMIAL_BYTES.check(bytes as u64)?;
            }
        }
    }
    Ok(Some((keys, coefficients)))
}

/// Entries for monomials that the dividend lacks, which must be met in order with its own.
#[derive(Default)]
struct Strays {
    /// The first word of the key, the rest (which allocates nothing when empty), and the entry.
    heap: BinaryHeap<(u64, Box<[u64]>, usize)>,
    key: Vec<u64>,
}

impl Strays {
    fn push<S>(&mut self, table: &impl Table<S>, index: usize) {
        self.key.clear();
        table.copy_key(index, &mut self.key);
        self.heap.push((self.key[0], self.key[1..].into(), index));
    }

    /// The greatest stray, unless the entry `rival` is greater.
    #[inline]
    fn pop_above<S>(&mut self, table: &impl Table<S>, rival: Option<usize>) -> Option<usize> {
        let (first, rest, _) = self.heap.peek()?;
        if let Some(rival) = rival {
            self.key.clear();
            table.copy_key(rival, &mut self.key);
            if (*first, &**rest) < (self.key[0], &self.key[1..]) {
                return None;
            }
        }
        self.heap.pop().map(|(.., index)| index)
    }
}
