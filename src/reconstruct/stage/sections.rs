//! What is open of an output on whole lines of the grid: a fraction in z with known exponents.

use std::ops::Range;

use super::state::{Stage, Task};
use crate::arith::FiniteField;
use crate::dense::{self, matrix};
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::reconstruct::fraction::{self, DENOMINATOR, NUMERATOR, SIDES};
use crate::reconstruct::oracle::Values;

/// Past so many unknowns, elimination is dearer than the probes that it saves.
const MOST_UNKNOWNS: usize = 256;

/// For each side and each of its exponents, something about that coefficient.
pub(super) type BySide<T> = [Vec<T>; 2];

/// The exponents of z on the two sides.
pub(super) struct Sections {
    pub exponents: BySide<u32>,
}

impl Sections {
    pub fn new<F: FiniteField>(stage: &Stage<F>, task: &Task<F::Elem>) -> Attempt<Self> {
        Ok(Self { exponents: stage.residual(task)?.map(|f| fraction::support(stage.field, &f)) })
    }

    pub fn nothing_known<E: Clone>(&self) -> BySide<Option<E>> {
        self.exponents.each_ref().map(|exponents| vec![None; exponents.len()])
    }

    /// The rows to probe. The values at z = 1 follow from the letters, and give an equation on
    /// each side. That is what fixes the common factor of the two.
    pub fn rows<E, T>(&self, task: &Task<E>, known: &BySide<Option<T>>) -> Range<usize> {
        let unknowns = known.each_ref().map(|side| side.iter().filter(|c| c.is_none()).count());
        let count = match is_large(known) {
            true => self.exponents.iter().flat_map(|side| side.last()).sum::<u32>() as usize + 1,
            false => unknowns.iter().map(|count| count.saturating_sub(1)).sum(),
        };
        usize::from(!task.is_deferred)..count + 1
    }

    /// The values of all coefficients on some `lines`, given those of some.
    pub fn solve<F: FiniteField>(
        &self,
        stage: &mut Stage<F>,
        task: &Task<F::Elem>,
        known: BySide<Option<Values<F::Elem>>>,
        lines: Range<usize>,
    ) -> Attempt<Vec<BySide<F::Elem>>> {
        let (field, rows) = (stage.field, self.rows(task, &known));
        stage.grid.extend(rows.clone(), lines.end)?;
        let quotients = |row| stage.quotients(task, row, &lines);
        let quotients = (1..rows.end).map(quotients).collect::<Attempt<Vec<_>>>()?;
        let mut starts = SIDES.map(|side| stage.open_values(task, side, &lines));
        if task.is_deferred {
            starts[NUMERATOR] = stage.quotients(task, 0, &lines)?;
            let [above, below] = &mut starts;
            field.mul_each(above, below);
        }
        let places: Vec<_> = (0..rows.end).map(|row| stage.grid.z(row)).collect();
        let powers = |z: &F::Elem| {
            let side = |side: &Vec<u32>| side.iter().map(|&e| field.pow(z, e.into())).collect();
            self.exponents.each_ref().map(side)
        };
        let powers: Vec<_> = places.iter().filter(|_| !is_large(&known)).map(powers).collect();
        let solve = |line: usize| {
            stage.context.check()?;
            let starts = starts.each_ref().map(|values| values[line].clone());
            let values = quotients.iter().map(|row| row[line].clone());
            if is_large(&known) {
                return self.by_euclid(stage, &places, starts, values.collect());
            }
            let at_line = |c: &Option<Values<F::Elem>>| c.as_ref().map(|c| c[line].clone());
            let known = known.each_ref().map(|side| side.iter().map(at_line).collect());
            by_elimination(field, &powers, known, starts, values.collect())
        };
        (0..lines.len()).map(solve).collect()
    }

    fn by_euclid<F: FiniteField>(
        &self,
        stage: &Stage<F>,
        places: &[F::Elem],
        [above, below]: [F::Elem; 2],
        mut values: Values<F::Elem>,
    ) -> Attempt<BySide<F::Elem>> {
        let field = stage.field;
        values.insert(0, field.mul(&above, &field.inv(&below)));
        let found = fraction::interpolate(field, places, &values, stage.context)?.ok_or(Unlucky)?;
        let start = dense::evaluate(field, &found[DENOMINATOR], &field.one());
        let scale = field.mul(&below, &field.inv(&start));
        Ok(SIDES.map(|side| {
            let scaled = |&e: &u32| found[side].get(e as usize).map(|c| field.mul(c, &scale));
            self.exponents[side].iter().map(|e| scaled(e).unwrap_or_else(|| field.zero())).collect()
        }))
    }
}

fn is_large<T>(known: &BySide<Option<T>>) -> bool {
    known.iter().flatten().filter(|c| c.is_none()).count() > MOST_UNKNOWNS
}

/// The coefficients of the fraction whose sides are `starts` in row 0, and whose `values` in the
/// next rows are given. `powers` has those of z in each row.
fn by_elimination<F: FiniteField>(
    field: &F,
    powers: &[BySide<F::Elem>],
    known: BySide<Option<F::Elem>>,
    starts: [F::Elem; 2],
    values: Values<F::Elem>,
) -> Attempt<BySide<F::Elem>> {
    // The equation that the sides, with these weights, add up to `sum` in a row.
    let equation = |row: usize, weights: [F::Elem; 2], mut sum: F::Elem| {
        let mut equation = Vec::new();
        for side in SIDES {
            for (power, known) in powers[row][side].iter().zip(&known[side]) {
                let weight = field.mul(power, &weights[side]);
                match known {
                    Some(c) => sum = field.sub(&sum, &field.mul(c, &weight)),
                    None => equation.push(weight),
                }
            }
        }
        equation.push(sum);
        equation
    };
    let mut equations = Vec::new();
    for side in SIDES.into_iter().filter(|&side| known[side].contains(&None)) {
        let weights = SIDES.map(|other| field.int((other == side).into()));
        equations.push(equation(0, weights, starts[side].clone()));
    }
    for (row, value) in (1..).zip(&values) {
        equations.push(equation(row, [field.one(), field.neg(value)], field.zero()));
    }
    let unknowns = equations.len();
    require(matrix::row_reduce(field, &mut equations).into_iter().eq(0..unknowns))?;
    let mut solution = equations.into_iter().filter_map(|mut equation| equation.pop());
    Ok(known.map(|side| side.into_iter().filter_map(|c| c.or_else(|| solution.next())).collect()))
}
