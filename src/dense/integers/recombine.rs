//! From p-adic factors to true ones: small subsets one by one (Zassenhaus), the rest by a lattice.

use super::hensel::Lifter;
use super::image::Image;
use super::lattice::Lattice;
use super::search::Search;
use super::sieve::{self, TEST_COLUMNS};
use super::traces::{Column, column_bounds};
use crate::arith::Integer;
use crate::base::{Context, Result, Rng, StableSort, limits};

/// The factors of a primitive, square-free `f` with a positive leading coefficient and `f(0) != 0`.
pub(super) fn factor(
    f: Vec<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Integer>>> {
    let Some(image) = Image::choose(&f, rng, context)? else { return Ok(vec![f]) };
    let mut lifter = Lifter::new(&f, &image, context)?;
    let first_bounds = column_bounds(&f).into_iter().take(TEST_COLUMNS + 1);
    let mut bits = first_bounds.max().unwrap_or(0) + Column::LEAST_BITS;
    let mut search = Search {
        rest: f,
        found: Vec::new(),
        unused: (0..image.factors.len()).collect(),
        lifted: Vec::new(),
        modulus: Integer::ONE,
        patience: 2 * TEST_COLUMNS,
        possible: &image.possible,
        context,
    };
    let mut lattice: Option<(Lattice, Vec<usize>)> = None;
    loop {
        search.lifted = lifter.lift(bits, context)?;
        search.modulus.clone_from(lifter.modulus());
        let finished = match &mut lattice {
            Some((lattice, parts)) => search.reduce(lattice, parts)?,
            None => match search.try_subsets()? {
                Outcome::Finished => true,
                Outcome::Imprecise => false,
                Outcome::TooMany => {
                    limits::MODULAR_FACTORS.check(search.unused.len() as u64)?;
                    let (lattice, parts) =
                        lattice.insert((Lattice::new(search.unused.len()), search.unused.clone()));
                    search.reduce(lattice, parts)?
                }
            },
        };
        if finished {
            search.found.push(search.rest);
            return Ok(search.found);
        }
        bits = search.modulus.bits() * 3 / 2;
        search.patience = search.patience.saturating_mul(2);
    }
}

enum Outcome {
    /// What is left is irreducible.
    Finished,
    Imprecise,
    TooMany,
}

impl Search<'_> {
    /// A size is tried only once every smaller subset is known to be no divisor. So each divisor
    /// found is irreducible, and so is the rest when the size passes half of its parts.
    fn try_subsets(&mut self) -> Result<Outcome> {
        let mut tests = vec![[0; TEST_COLUMNS]; self.lifted.len()];
        for (j, column) in self.traces(&self.unused).take(TEST_COLUMNS).enumerate() {
            let window = column.windows().next_back().unwrap_or_default();
            self.unused.iter().zip(window).for_each(|(&i, value)| tests[i][j] = value);
        }
        let mut size = 1;
        while 2 * size <= self.unused.len() {
            let count = self.unused.len();
            let subsets = (0..size).fold(1, |subsets, i| subsets * (count - i) / (i + 1));
            if subsets > 40 * count * count {
                return Ok(Outcome::TooMany);
            }
            let passed = sieve::subsets(&tests, &self.unused, size);
            if passed.len() > 8 * count {
                return Ok(Outcome::TooMany);
            }
            let mut doubtful = Vec::new();
            for subset in passed {
                let degree = self.degree(&subset);
                if 2 * size > self.unused.len() || !self.possible[degree] || !self.has(&subset) {
                    continue;
                }
                if !self.take(&subset)? && !self.is_precise() && !self.refutes(&subset) {
                    doubtful.push(subset);
                }
            }
            if 2 * size <= self.unused.len() && doubtful.iter().any(|subset| self.has(subset)) {
                return Ok(Outcome::Imprecise);
            }
            size += 1;
        }
        Ok(Outcome::Finished)
    }

    /// Whether one of the first columns shows that the subset is no divisor.
    fn refutes(&self, subset: &[usize]) -> bool {
        let mut windows = self
            .traces(subset)
            .take(self.patience)
            .filter_map(|column| column.windows().next_back());
        windows.any(|window| {
            !sieve::is_small(window.into_iter().fold(0, i32::wrapping_add), subset.len())
        })
    }

    /// Feeds the lattice of `parts` for as long as this precision has something to give, and takes
    /// out the factors that it shows. Tells whether the rest is irreducible.
    ///
    /// Every true factor is a union of classes. So a class that is a divisor is irreducible, and
    /// so is the rest if it is one class. A part that was taken out stays in the lattice, where
    /// its further values are zero.
    fn reduce(&mut self, lattice: &mut Lattice, parts: &[usize]) -> Result<bool> {
        let mut tried = Vec::new();
        loop {
            let (degree, is_promising) = (self.rest.len(), self.feed(lattice, parts, &mut tried)?);
            let mut classes = self.classes(lattice, parts);
            // The longest is left to the divisions, unless it is one of many.
            let longest = classes.pop_if(|class| 3 * self.degree(class) > degree);
            let mut open = classes.len() + usize::from(longest.is_some());
            for class in classes.iter().rev() {
                open -= usize::from(open > 1 && self.take(class)?);
            }
            // A much smaller rest has lower bounds, so its columns say more.
            if open == 1 || !is_promising && 4 * self.rest.len() > 3 * degree {
                return Ok(open == 1);
            }
        }
    }

    /// Stops with `true` at classes not `tried` before, of which all but the longest look like divisors.
    fn feed(
        &self,
        lattice: &mut Lattice,
        parts: &[usize],
        tried: &mut Vec<Vec<usize>>,
    ) -> Result<bool> {
        let is_settled = |lattice: &Lattice| lattice.classes().len() <= lattice.rank();
        let mut is_promising = |lattice: &Lattice| -> Result<bool> {
            let classes =
                if is_settled(lattice) { self.classes(lattice, parts) } else { return Ok(false) };
            if classes == *tried {
                return Ok(false);
            }
            *tried = classes;
            for class in tried.iter().rev().skip(1) {
                if self.candidate(class)?.is_none() {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        if is_promising(lattice)? {
            return Ok(true);
        }
        let mut idle_columns = 0;
        // Each column costs a dimension, which a few bits do not repay.
        let least_bits = 2 * self.unused.len().min(lattice.rank());
        for column in self.traces(parts).take_while(|column| column.spare() >= least_bits) {
            self.context.check()?;
            idle_columns += 1;
            let mut previous: Option<Vec<i32>> = None;
            for window in column.windows() {
                let informative = match &previous {
                    None => lattice.constrain(&window, self.context)?,
                    Some(previous) => lattice.refine(previous, &window, self.context)?,
                };
                if !informative {
                    break;
                }
                (previous, idle_columns) = (Some(window), 0);
                if is_promising(lattice)? {
                    return Ok(true);
                }
            }
            if idle_columns > self.patience && !self.is_precise() && is_settled(lattice) {
                break;
            }
        }
        Ok(false)
    }

    /// The classes that make up the rest, by rising degree.
    fn classes(&self, lattice: &Lattice, parts: &[usize]) -> Vec<Vec<usize>> {
        let members = |class: Vec<usize>| class.into_iter().map(|i| parts[i]).collect::<Vec<_>>();
        let mut classes: Vec<_> =
            lattice.classes().into_iter().map(members).filter(|class| self.has(class)).collect();
        classes.stable_sort_by_key(|class| self.degree(class));
        classes
    }
}
