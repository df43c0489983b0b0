//! The points at which one further variable is probed, shared by all outputs.
//!
//! *Line* i has the earlier variables at the i-th point of a geometric progression from the anchor.
//! *Row* j has the new variable at z times its anchor, where z is the j-th power of a ratio.

use std::ops::Range;

use crate::arith::FiniteField;
use crate::base::Rng;
use crate::engine::stepwise::attempt::Attempt;
use crate::interpolation::Progression;
use crate::reconstruct::oracle::{Oracle, Values};

pub(super) struct Grid<'a, F: FiniteField> {
    oracle: &'a Oracle<'a, F>,
    pub lines: Progression<F::Elem>,
    pub variable: usize,
    ratio: F::Elem,
    /// For each row, its cells from line 1 on. Line 0 is an axis of the survey.
    rows: Vec<Vec<Values<F::Elem>>>,
}

impl<'a, F: FiniteField> Grid<'a, F> {
    pub fn new(
        oracle: &'a Oracle<'a, F>,
        anchor: &[F::Elem],
        earlier: &[usize],
        variable: usize,
        rng: &mut Rng,
    ) -> Self {
        let field = oracle.field;
        let lines = Progression::random(field, anchor.to_vec(), earlier.iter().copied(), rng);
        Self { oracle, lines, variable, ratio: field.random_unit(rng), rows: Vec::new() }
    }

    /// The z of a row. It is also the ratio by which z to that power grows from row to row.
    pub fn z(&self, row: usize) -> F::Elem {
        self.oracle.field.pow(&self.ratio, row as u64)
    }

    /// Probes, in one round, what is missing of the first `lines` of these `rows`.
    pub fn extend(&mut self, rows: Range<usize>, lines: usize) -> Attempt<()> {
        let (field, mut points) = (self.oracle.field, Vec::new());
        self.rows.resize(self.rows.len().max(rows.end), Vec::new());
        let missing = |cells: &Vec<_>| lines.saturating_sub(1 + cells.len());
        for row in rows.clone().filter(|&row| missing(&self.rows[row]) > 0) {
            let mut rest = self.lines.after(field, 1 + self.rows[row].len());
            rest.start[self.variable] = field.mul(&rest.start[self.variable], &self.z(row));
            points.extend(rest.iter(field).take(missing(&self.rows[row])));
        }
        let mut values = self.oracle.values(&points)?.into_iter();
        for cells in &mut self.rows[rows] {
            cells.extend(values.by_ref().take(missing(cells)));
        }
        Ok(())
    }

    /// An output's value in a cell that has been probed.
    pub fn value(&self, output: usize, row: usize, line: usize) -> &F::Elem {
        &self.rows[row][line - 1][output]
    }
}
