//! The paper's recursion on the free term, for factors with many terms.
//!
//! Where `z = 0` the factors are far smaller. Once known there, they lift the images in `x` and `z`
//! at any values of all the other variables, so Prony's method finds the remaining terms at once.

use super::attempt::{Attempt, Unlucky, if_generic};
use super::images::{Images, Origin};
use super::line_factors::{LineFactor, are_coprime};
use super::partition::Partition;
use super::restriction::ImageSequence;
use super::sparse_lift::{Factors, SparseLift};
use super::step::batch_of;
use crate::arith::FiniteField;
use crate::interpolation::{Decoder, PROBES_IN_A_ROUND, Recurrence};
use crate::sparse::Poly;

/// With fewer variables to go, the plain steps are cheaper.
const FEWEST_HIDDEN: usize = 4;

/// The coefficients of one factor in `x` and `z` but the free row, each along the progression.
struct Sequences<F: FiniteField> {
    class: usize,
    width: usize,
    cells: Vec<Recurrence<F>>,
}

impl SparseLift<'_> {
    /// Starts the kept `factors` afresh with one of `fixed` at zero. `None` if none will do.
    pub fn lift_from_zero<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        partition: &Partition<F::Elem>,
        factors: &Factors<F::Elem>,
        fixed: &[usize],
    ) -> Attempt<Option<Factors<F::Elem>>> {
        if fixed.len() < FEWEST_HIDDEN {
            return Ok(None);
        }
        let kept: Vec<usize> = (0..factors.len()).filter(|&i| factors[i].is_some()).collect();
        let at_zero =
            |&z: &usize| Some((z, line_factors_at_zero(images.field, partition, &kept, z)?));
        for (z, line_factors) in fixed.iter().rev().filter_map(at_zero).take(3) {
            let (mut point, mut variables) = (partition.point.clone(), partition.variables.clone());
            point[z] = images.field.zero();
            variables.retain(|&y| y != z);
            let restricted = images.at_zero(z);
            let source = restricted.as_ref().unwrap_or(images);
            let inner = Partition::from_line_factors(
                source,
                point,
                partition.main,
                variables,
                line_factors,
                self.rng,
            );
            // Lifting drops content, so a factor that gained some at z = 0 would come out wrong.
            let usable =
                |inner: &Partition<_>| !inner.has_content && inner.degree == partition.degree;
            let Some(inner) = if_generic(inner)?.filter(usable) else { continue };
            let mut factors = vec![None; factors.len()];
            for (&class, factor) in kept.iter().zip(self.lift(source, &inner)?) {
                factors[class] = factor;
            }
            self.add_variable(images, partition, &mut factors, z)?;
            return Ok(Some(factors));
        }
        Ok(None)
    }

    /// Completes `factors`, which are known where `z = 0`.
    fn add_variable<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        partition: &Partition<F::Elem>,
        factors: &mut Factors<F::Elem>,
        z: usize,
    ) -> Attempt<()> {
        let Images { field, context, .. } = *images;
        let mut open: Vec<usize> = (0..factors.len()).collect();
        open.retain(|&i| factors[i].is_some() && partition.classes[i].degree(z) > 0);
        let (mut point, mut degrees) = (partition.point.clone(), vec![0; partition.point.len()]);
        point[z] = field.zero();
        for &y in partition.variables.iter().filter(|&&y| y != z) {
            degrees[y] = open.iter().map(|&i| partition.classes[i].degree(y)).max().unwrap_or(0);
        }
        let decoder = Decoder::new(field, point, &degrees, self.rng);
        let sequences = self.settle(images, partition, factors, open, z, &decoder)?;

        let open: Vec<usize> = sequences.iter().map(|factor| factor.class).collect();
        let cells: Vec<&Recurrence<F>> =
            sequences.iter().flat_map(|factor| &factor.cells).collect();
        let Some(count) = cells.iter().map(|cell| cell.order()).max() else { return Ok(()) };
        let batch = batch_of(images, partition, factors, &open, z);
        let mut shifted = Vec::new();
        for points in decoder.shifts(field) {
            shifted.push(batch.run(&points, count)?.into_iter().flat_map(upper_cells).collect());
        }
        let decoded = decoder.decode(field, &cells, &shifted, self.rng, context)?;
        let mut decoded = decoded.ok_or(Unlucky)?.into_iter();
        for Sequences { class, width, cells } in &sequences {
            let placed =
                decoded.by_ref().take(cells.len()).zip(*width..).flat_map(|(terms, cell)| {
                    terms.into_iter().map(move |(mut exponents, c)| {
                        exponents[partition.main] = (cell % width) as u32;
                        exponents[z] = (cell / width) as u32;
                        (exponents, c)
                    })
                });
            let added = Poly::from_terms(field, degrees.len(), placed)?;
            factors[*class] = factors[*class].as_ref().map(|free| free.add(field, &added));
        }
        Ok(())
    }

    /// Takes images until the recurrences of the `open` factors settle, or these are given up.
    fn settle<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        partition: &Partition<F::Elem>,
        factors: &mut Factors<F::Elem>,
        open: Vec<usize>,
        z: usize,
        decoder: &Decoder<F>,
    ) -> Attempt<Vec<Sequences<F>>> {
        let field = images.field;
        let start = |class: usize| {
            let width = partition.classes[class].on_line.len();
            let count = width * partition.classes[class].degree(z) as usize;
            Sequences { class, width, cells: vec![Recurrence::new(field); count] }
        };
        let (mut sequences, mut taken): (Vec<_>, usize) =
            (open.into_iter().map(start).collect(), 0);
        let is_open = |factor: &Sequences<F>| !factor.cells.iter().all(|c| decoder.is_settled(c));
        while sequences.iter().any(is_open) {
            // A settled factor is not yet known in z, so it cannot be divided out.
            let open: Vec<usize> = sequences.iter().map(|factor| factor.class).collect();
            let batch = batch_of(images, partition, factors, &open, z);
            let (width, height) = batch.size()?;
            let count = match images.origin {
                Origin::Terms(_) => (taken / 2).max(48),
                Origin::Probes(_) => {
                    (taken / 8).max(2 * PROBES_IN_A_ROUND.div_ceil(width * height))
                }
            };
            let lifted = batch.run(&decoder.points().after(field, taken), count)?;
            taken += count;
            let cells = sequences.iter_mut().flat_map(|factor| &mut factor.cells);
            let fresh = cells.zip(lifted.into_iter().flat_map(upper_cells)).collect();
            decoder.feed(field, fresh, images.context)?;

            let alone = sequences.iter().filter(|factor| is_open(factor)).count() == 1
                && factors.iter().flatten().count() > 1;
            for factor in &sequences {
                let found: usize = factor.cells.iter().map(Recurrence::order).sum();
                let spared = self.effort.spare_largest && alone && is_open(factor);
                self.effort.spare_largest &= !spared;
                let known = factors[factor.class].as_ref().map_or(0, Poly::len);
                if spared || self.is_too_long(known + found)? {
                    factors[factor.class] = None;
                }
            }
            sequences.retain(|factor| factors[factor.class].is_some());
        }
        Ok(sequences)
    }
}

/// The `kept` classes on the line where `z = 0`, if they keep their degrees and stay coprime.
fn line_factors_at_zero<F: FiniteField>(
    field: &F,
    partition: &Partition<F::Elem>,
    kept: &[usize],
    z: usize,
) -> Option<Vec<LineFactor<F::Elem>>> {
    let on_line = |&index: &usize| {
        let class = &partition.classes[index];
        let on_line = class.planes[z].as_ref().map_or(&class.on_line, |plane| &plane.rows[0]);
        (on_line.len() == class.on_line.len()).then(|| (on_line.clone(), class.multiplicity))
    };
    let line_factors: Vec<_> = kept.iter().map(on_line).collect::<Option<_>>()?;
    are_coprime(field, line_factors.iter().map(|(on_line, _)| &on_line[..])).then_some(line_factors)
}

fn upper_cells<E>(sequence: ImageSequence<E>) -> impl Iterator<Item = Vec<E>> {
    sequence.sums.into_iter().skip(sequence.width)
}
