//! Lifts a denominator that is one open letter, line by line.
//!
//! A *slice* is the coefficient of one power of z. Its values on the lines are power sums, and once
//! it is solved the later lines have one unknown less. A numerator's slices save probes likewise.

use super::sections::Sections;
use super::state::{Stage, Task, Term};
use super::sums;
use crate::arith::FiniteField;
use crate::engine::stepwise::attempt::Attempt;
use crate::interpolation::Recurrence;
use crate::reconstruct::fraction::{DENOMINATOR, SIDES};

struct Slice<F: FiniteField> {
    degree: u32,
    /// The old terms that it may have.
    candidates: Vec<usize>,
    sums: Recurrence<F>,
    terms: Option<Vec<Term<F::Elem>>>,
}

/// A side that is one open letter.
struct Side<F: FiniteField> {
    letter: usize,
    slices: Vec<Slice<F>>,
}

pub(super) fn lift<F: FiniteField>(stage: &mut Stage<F>, task: &Task<F::Elem>) -> Attempt<()> {
    let sections = Sections::new(stage, task)?;
    let mut sides = SIDES.map(|side| Side::new(stage, task, side, &sections.exponents[side]));
    let mut done = 0;
    while sides[DENOMINATOR].as_ref().is_some_and(|side| side.unsolved().count() > 1) {
        let unsolved = sides.iter().flatten().flat_map(Side::unsolved);
        let next = unsolved.map(|slice| slice.candidates.len()).min().unwrap_or(0);
        let lines = done..next.clamp(done + 1, done + (done / 4).max(2));
        let mut known = sections.nothing_known();
        for (known, side) in known.iter_mut().zip(&sides) {
            let Some(Side { letter, slices }) = side else { continue };
            for (known, slice) in known.iter_mut().zip(slices) {
                *known =
                    slice.terms.as_ref().map(|terms| stage.evaluate(*letter, terms, 0, &lines));
            }
        }
        done = lines.end;
        let solved = sections.solve(stage, task, known, lines)?;
        for (index, side) in sides.iter_mut().enumerate() {
            let Some(Side { letter, slices }) = side else { continue };
            for (place, slice) in slices.iter_mut().enumerate() {
                let values = solved.iter().map(|line| line[index][place].clone());
                slice.feed(stage, *letter, values.collect())?;
            }
        }
    }
    for side in sides.into_iter().flatten().filter(|side| side.unsolved().count() <= 1) {
        stage.lift(side.letter, side.terms(stage));
    }
    Ok(())
}

impl<F: FiniteField> Side<F> {
    fn new(stage: &Stage<F>, task: &Task<F::Elem>, side: usize, degrees: &[u32]) -> Option<Self> {
        let [(letter, 1)] = stage.open(task, side)[..] else { return None };
        let bounds = stage.degree_bounds(task, side, letter);
        let slice = |&degree: &u32| Slice {
            degree,
            candidates: (0..bounds.len()).filter(|&old| bounds[old] >= degree.into()).collect(),
            sums: Recurrence::new(stage.field),
            terms: None,
        };
        Some(Self { letter, slices: degrees.iter().map(slice).collect() })
    }

    fn unsolved(&self) -> impl Iterator<Item = &Slice<F>> {
        self.slices.iter().filter(|slice| slice.terms.is_none())
    }

    /// All slices add up to the old letter, which gives the last.
    fn terms(&self, stage: &Stage<F>) -> Vec<Term<F::Elem>> {
        let field = stage.field;
        let solved = self.slices.iter().flat_map(|slice| slice.terms.iter().flatten());
        let mut terms: Vec<_> = solved.cloned().collect();
        if let Some(&Slice { degree, .. }) = self.unsolved().next() {
            let mut rest = stage.images[self.letter].values.clone();
            terms.iter().for_each(|term| rest[term.old] = field.sub(&rest[term.old], &term.value));
            let present = rest.into_iter().enumerate().filter(|(_, value)| !field.is_zero(value));
            terms.extend(present.map(|(old, value)| Term { old, degree, value }));
        }
        terms
    }
}

impl<F: FiniteField> Slice<F> {
    fn feed(&mut self, stage: &Stage<F>, letter: usize, values: Vec<F::Elem>) -> Attempt<()> {
        if self.terms.is_some() {
            return Ok(());
        }
        for value in values {
            stage.context.check()?;
            self.sums.push(stage.field, value);
        }
        let nodes = &stage.images[letter].nodes;
        let nodes: Vec<_> = self.candidates.iter().map(|&old| nodes[old].clone()).collect();
        let term =
            |(place, value)| Term { old: self.candidates[place], degree: self.degree, value };
        let solution = sums::solve(stage.field, &self.sums, &nodes)?;
        self.terms = solution.map(|solution| solution.into_iter().map(term).collect());
        Ok(())
    }
}
