//! How the terms of one coefficient in `x` share out the powers of a new variable `y`.
//!
//! Each term has a known node and a known value. The row of `y^d` holds the power sums of the
//! parts of those values that go with `y^d`. As many sums as terms decide every row. Far fewer do
//! when a row has few terms, or when most terms go to one row whole: then it is nearly a subset sum.

use std::collections::HashMap;

use super::attempt::{Attempt, Unlucky, require};
use crate::arith::FiniteField;
use crate::dense;
use crate::interpolation::{Recurrence, Vandermonde, solve_vandermonde};

/// Larger slices are never searched.
pub(super) const SEARCHED_TERMS: usize = 22;
/// With more sums than this, short rows are no longer looked for.
pub(super) const SHORT_ROW_SUMS: usize = 256;

pub(super) struct Slice<E> {
    /// The terms that still have some value to give away.
    pub terms: Vec<usize>,
    pub nodes: Vec<E>,
    pub values: Vec<E>,
    /// The undecided powers of `y` with their power sums.
    pub rows: Vec<(u32, Vec<E>)>,
    /// A term, a power of `y`, and the part of the term's value that goes with it.
    pub parts: Vec<(usize, u32, E)>,
}

impl<E: Clone + Eq + std::hash::Hash> Slice<E> {
    /// The number of power sums that is sure to decide all rows.
    pub fn need(&self) -> usize {
        if self.rows.len() > 1 { self.terms.len() } else { 0 }
    }

    /// Decides as many rows as the sums so far allow, with about `budget` steps for a search.
    pub fn decide<F: FiniteField<Elem = E>>(&mut self, field: &F, budget: usize) -> Attempt<()> {
        while self.rows.first().is_some_and(|(_, sums)| sums.len() < self.need()) {
            match self.short_row(field).or_else(|| self.search(field, budget)) {
                Some((row, parts)) => self.give_away(field, row, parts),
                None => return Ok(()),
            }
        }
        let Some((last, _)) = self.rows.pop() else { return require(self.terms.is_empty()) };
        require(!self.terms.is_empty())?;
        let (terms, mut left) = (std::mem::take(&mut self.terms), std::mem::take(&mut self.values));
        let mut keep = |power: u32, parts: Vec<E>| {
            let present = terms.iter().zip(parts).filter(|(_, part)| !field.is_zero(part));
            self.parts.extend(present.map(|(&term, part)| (term, power, part)));
        };
        if !self.rows.is_empty() {
            let system = Vandermonde::new(field, &self.nodes).ok_or(Unlucky)?;
            for (power, sums) in self.rows.drain(..) {
                let parts = system.solve(field, &sums);
                field.add_scaled(&mut left, &field.int(-1), &parts);
                keep(power, parts);
            }
        }
        keep(last, left);
        Ok(())
    }

    /// A row with under half as many terms as there are sums. Its recurrence has them as roots.
    fn short_row<F: FiniteField<Elem = E>>(&self, field: &F) -> Option<(usize, Vec<E>)> {
        let decode = |(row, (_, sums)): (usize, &(u32, Vec<E>))| {
            let mut sequence = Recurrence::new(field);
            sums.iter().for_each(|sum| sequence.push(field, sum.clone()));
            if 2 * sequence.order() >= sums.len() {
                return None;
            }
            let values = field.horner(&sequence.polynomial(field), &self.nodes);
            let roots: Vec<_> = (0..values.len()).filter(|&i| field.is_zero(&values[i])).collect();
            let mut parts = vec![field.zero(); values.len()];
            self.solve_on(field, &roots, sums, &mut parts).map(|()| (row, parts))
        };
        self.rows
            .iter()
            .filter(|(_, sums)| sums.len() <= SHORT_ROW_SUMS)
            .enumerate()
            .find_map(decode)
    }

    /// Sets the parts of the `chosen` terms, if these alone explain `sums`.
    fn solve_on<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        chosen: &[usize],
        sums: &[E],
        parts: &mut [E],
    ) -> Option<()> {
        let nodes: Vec<E> = chosen.iter().map(|&i| self.nodes[i].clone()).collect();
        for (&i, part) in chosen.iter().zip(solve_vandermonde(field, &nodes, sums)?) {
            parts[i] = part;
        }
        Some(())
    }

    fn give_away<F: FiniteField<Elem = E>>(&mut self, field: &F, row: usize, parts: Vec<E>) {
        let (power, mut kept) = (self.rows.remove(row).0, 0);
        for (i, part) in parts.into_iter().enumerate() {
            let left = field.sub(&self.values[i], &part);
            if !field.is_zero(&part) {
                self.parts.push((self.terms[i], power, part));
            }
            if !field.is_zero(&left) {
                (self.terms[kept], self.values[kept]) = (self.terms[i], left);
                self.nodes.swap(kept, i);
                kept += 1;
            }
        }
        self.terms.truncate(kept);
        self.nodes.truncate(kept);
        self.values.truncate(kept);
    }

    /// A row that takes each term whole or not at all, but for fewer terms than there are sums.
    /// Every choice of these exceptions is annihilated in turn, which leaves one subset sum.
    fn search<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        budget: usize,
    ) -> Option<(usize, Vec<E>)> {
        let (count, free) = (self.terms.len(), self.rows[0].1.len() - 1);
        if !affordable(count, free, self.rows.len(), budget, field.order().bits()) {
            return None;
        }
        let mut halves = HashMap::new();
        for exceptions in subsets_of_size(count, free) {
            let (split, whole): (Vec<usize>, Vec<usize>) =
                (0..count).partition(|i| exceptions >> i & 1 == 1);
            let split_nodes: Vec<E> = split.iter().map(|&i| self.nodes[i].clone()).collect();
            let annihilator = dense::from_roots(field, &split_nodes);
            let weight = |&i: &usize| {
                field.mul(&self.values[i], &dense::evaluate(field, &annihilator, &self.nodes[i]))
            };
            let weights: Vec<E> = whole.iter().map(weight).collect();
            let (low, high) = weights.split_at(weights.len().div_ceil(2));
            halves.clear();
            halves.extend(subset_sums(field, low).into_iter().zip(0usize..));
            let high_sums = subset_sums(field, high);
            for (row, (_, sums)) in self.rows.iter().enumerate() {
                let target = field.dot(&annihilator, sums);
                let meet = |(upper, sum): (usize, &E)| {
                    Some(upper << low.len() | halves.get(&field.sub(&target, sum))?)
                };
                let Some(chosen) = high_sums.iter().enumerate().find_map(meet) else { continue };
                let mut parts = vec![field.zero(); count];
                for (_, &i) in whole.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1) {
                    parts[i] = self.values[i].clone();
                }
                let mut rest = sums.clone();
                let mut negated: Vec<E> = parts.iter().map(|part| field.neg(part)).collect();
                field.add_power_sums(&mut rest, &mut negated, &self.nodes);
                return self.solve_on(field, &split, &rest, &mut parts).map(|()| (row, parts));
            }
        }
        None
    }
}

/// Whether a search fits the budget, and tries too few candidates for one to fit by chance.
fn affordable(terms: usize, free: usize, rows: usize, budget: usize, field_bits: usize) -> bool {
    if terms > SEARCHED_TERMS {
        return false;
    }
    let choices = (0..free).fold(1, |choices, i| choices * (terms - i) / (i + 1));
    let steps = ((rows + 1) << ((terms - free) / 2)) + terms * free;
    let candidate_bits = (choices * rows).ilog2() as usize + terms - free;
    choices * steps <= budget && candidate_bits + 14 < field_bits
}

/// The masks of `count` bits with `size` of them set, by Gosper's successor.
fn subsets_of_size(count: usize, size: usize) -> impl Iterator<Item = u32> {
    let next = |&mask: &u32| {
        let carried = mask + (mask & mask.wrapping_neg());
        (mask != 0).then(|| carried | (mask ^ carried) >> 2 >> mask.trailing_zeros())
    };
    std::iter::successors(Some((1 << size) - 1), next).take_while(move |mask| mask >> count == 0)
}

/// Entry `mask` is the sum of the weights that it selects.
fn subset_sums<F: FiniteField>(field: &F, weights: &[F::Elem]) -> Vec<F::Elem> {
    let mut sums = vec![field.zero()];
    for weight in weights {
        for index in 0..sums.len() {
            sums.push(field.add(&sums[index], weight));
        }
    }
    sums
}
