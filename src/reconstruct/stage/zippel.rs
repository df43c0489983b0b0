//! Lifts the last open letter of each output, row by row, as in Zippel's interpolation.
//!
//! A row gives each old term's coefficient at one z. A coefficient leaves the system as soon as its
//! values determine it, so the probes come to about one for each new term and one for each old.

use super::state::{Stage, Task, Term};
use super::sums::{self, Solution};
use crate::arith::FiniteField;
use crate::base::limits;
use crate::dense;
use crate::engine::stepwise::attempt::{Attempt, Unlucky};
use crate::interpolation::{Recurrence, solve_vandermonde};
use crate::reconstruct::fraction::{self, NUMERATOR};

/// One letter.
struct Job<'a, F: FiniteField> {
    task: &'a Task<'a, F::Elem>,
    letter: usize,
    /// The powers of z that it has, ascending.
    degrees: Vec<u32>,
    /// The ratios by which they grow from row to row.
    nodes: Vec<F::Elem>,
    open: Vec<Coefficient<F>>,
    terms: Vec<Term<F::Elem>>,
}

/// The polynomial in z that multiplies one old term.
struct Coefficient<F: FiniteField> {
    old: usize,
    values: Recurrence<F>,
    /// How many of the letter's degrees it may have.
    allowed: usize,
    /// For each run of one degree fewer than there are values: zero if they come from that run.
    misfits: Vec<F::Elem>,
}

/// Each task has one open letter, in its numerator and to the first power.
pub(super) fn lift<F: FiniteField>(
    stage: &mut Stage<F>,
    tasks: &[(&Task<F::Elem>, usize)],
) -> Attempt<()> {
    let new = |&(task, letter)| Job::new(stage, task, letter);
    let mut jobs = tasks.iter().map(new).collect::<Attempt<Vec<_>>>()?;
    for row in 1.. {
        for job in jobs.extract_if(.., |job| job.open.is_empty()) {
            stage.lift(job.letter, job.terms);
        }
        let Some(lines) = jobs.iter().map(|job| job.open.len()).max() else { break };
        stage.grid.extend(row..row + 1, lines)?;
        let work = jobs.iter().map(|job| 1000 * job.open.len()).sum();
        let advance = |job: &mut Job<F>| job.advance(stage, row);
        match stage.context.jobs_for(work) {
            1 => jobs.iter_mut().try_for_each(advance)?,
            _ => stage
                .context
                .map(jobs.iter_mut().collect(), advance)
                .into_iter()
                .collect::<Attempt<()>>()?,
        }
    }
    Ok(())
}

impl<'a, F: FiniteField> Job<'a, F> {
    fn new(stage: &Stage<F>, task: &'a Task<F::Elem>, letter: usize) -> Attempt<Self> {
        let field = stage.field;
        let degrees = fraction::support(field, &stage.residual(task)?[NUMERATOR]);
        let nodes = degrees.iter().map(|&degree| stage.grid.z(degree as usize)).collect();
        let coefficient = |(old, bound): (usize, u64)| {
            let allowed = degrees.partition_point(|&degree| u64::from(degree) <= bound);
            Coefficient { old, values: Recurrence::new(field), allowed, misfits: Vec::new() }
        };
        let bounds = stage.degree_bounds(task, NUMERATOR, letter);
        let open = bounds.into_iter().enumerate().map(coefficient).collect();
        let mut job = Self { task, letter, degrees, nodes, open, terms: Vec::new() };
        job.feed(stage, 0, stage.images[letter].values.clone())?;
        Ok(job)
    }

    fn advance(&mut self, stage: &Stage<F>, row: usize) -> Attempt<()> {
        let (field, lines) = (stage.field, 0..self.open.len());
        let mut sums = stage.quotients(self.task, row, &lines)?;
        if !self.terms.is_empty() {
            let known = stage.evaluate(self.letter, &self.terms, row, &lines);
            field.add_scaled(&mut sums, &field.int(-1), &known);
        }
        let nodes = &stage.images[self.letter].nodes;
        let nodes: Vec<_> = self.open.iter().map(|open| nodes[open.old].clone()).collect();
        self.feed(stage, row, solve_vandermonde(field, &nodes, &sums).ok_or(Unlucky)?)
    }

    /// Takes the value of each open coefficient in a row.
    fn feed(&mut self, stage: &Stage<F>, row: usize, values: Vec<F::Elem>) -> Attempt<()> {
        let field = stage.field;
        let first_run = dense::from_roots(field, &self.nodes[..row]);
        for (mut open, value) in std::mem::take(&mut self.open).into_iter().zip(values) {
            stage.context.check()?;
            match open.push(field, value, &self.nodes, &first_run)? {
                None => self.open.push(open),
                Some(solution) => self.terms.extend(solution.into_iter().map(|(place, value)| {
                    Term { old: open.old, degree: self.degrees[place], value }
                })),
            }
        }
        Ok(limits::INTERPOLATED_TERMS.check((self.terms.len() + row * self.open.len()) as u64)?)
    }
}

impl<F: FiniteField> Coefficient<F> {
    /// Takes a further value. `first_run` vanishes at as many first `nodes` as there were values.
    fn push(
        &mut self,
        field: &F,
        value: F::Elem,
        nodes: &[F::Elem],
        first_run: &[F::Elem],
    ) -> Attempt<Option<Solution<F::Elem>>> {
        let (run, nodes) = (self.values.len(), &nodes[..self.allowed]);
        self.values.push(field, value);
        if let Some(solution) = sums::solve(field, &self.values, nodes)? {
            return Ok(Some(solution));
        }
        // The polynomials that vanish on two neighbouring runs differ by a constant times the one
        // that vanishes on their overlap, so each misfit takes one product.
        let mut misfits = vec![field.dot(first_run, self.values.values())];
        for start in 0..nodes.len() - run {
            let mut next = misfits[start].clone();
            if let Some(overlap) = self.misfits.get(start + 1) {
                field.add_product(
                    &mut next,
                    &field.sub(&nodes[start], &nodes[start + run]),
                    overlap,
                );
            }
            misfits.push(next);
        }
        self.misfits = misfits;
        let fits = self.misfits.iter().position(|misfit| field.is_zero(misfit));
        let solve = |start| {
            sums::solve_at(field, self.values.values(), nodes, (start..start + run).collect())
        };
        fits.map(solve).transpose()
    }
}
