//! The paper's recursion on the free term, for factors with many terms.
//!
//! Where `z = 0` the factors are far smaller. Once known there, they seed the images in `x` and `z`
//! at any values of all the other variables, so Prony's method finds the remaining terms at once.

use super::cross::Cross;
use super::images::{Images, Origin};
use super::luck::{Attempt, Unlucky, if_lucky};
use super::pencil::Pencil;
use super::reveal::{Factors, Revealer};
use super::seeds::{Seed, are_coprime};
use super::step::sweep_of;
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

impl Revealer<'_> {
    /// Starts the kept `factors` afresh with one of `hidden` at zero. `None` if none will do.
    pub fn reveal_from_zero<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        cross: &Cross<F::Elem>,
        factors: &Factors<F::Elem>,
        hidden: &[usize],
    ) -> Attempt<Option<Factors<F::Elem>>> {
        if hidden.len() < FEWEST_HIDDEN {
            return Ok(None);
        }
        let kept: Vec<usize> = (0..factors.len()).filter(|&i| factors[i].is_some()).collect();
        let seeded = |&z: &usize| Some((z, seeds_at_zero(images.field, cross, &kept, z)?));
        for (z, seeds) in hidden.iter().rev().filter_map(seeded).take(3) {
            let (mut point, mut variables) = (cross.point.clone(), cross.variables.clone());
            point[z] = images.field.zero();
            variables.retain(|&y| y != z);
            let restricted = images.at_zero(z);
            let source = restricted.as_ref().unwrap_or(images);
            let inner = Cross::from_seeds(source, point, cross.main, variables, seeds, self.rng);
            // Lifting drops content, so a factor that gained some at z = 0 would come out wrong.
            let usable = |inner: &Cross<_>| !inner.has_content && inner.degree == cross.degree;
            let Some(inner) = if_lucky(inner)?.filter(usable) else { continue };
            let mut factors = vec![None; factors.len()];
            for (&class, factor) in kept.iter().zip(self.reveal(source, &inner)?) {
                factors[class] = factor;
            }
            self.add_variable(images, cross, &mut factors, z)?;
            return Ok(Some(factors));
        }
        Ok(None)
    }

    /// Completes `factors`, which are known where `z = 0`.
    fn add_variable<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        cross: &Cross<F::Elem>,
        factors: &mut Factors<F::Elem>,
        z: usize,
    ) -> Attempt<()> {
        let Images { field, context, .. } = *images;
        let mut open: Vec<usize> = (0..factors.len()).collect();
        open.retain(|&i| factors[i].is_some() && cross.classes[i].degree(z) > 0);
        let (mut point, mut degrees) = (cross.point.clone(), vec![0; cross.point.len()]);
        point[z] = field.zero();
        for &y in cross.variables.iter().filter(|&&y| y != z) {
            degrees[y] = open.iter().map(|&i| cross.classes[i].degree(y)).max().unwrap_or(0);
        }
        let decoder = Decoder::new(field, point, &degrees, self.rng);
        let sequences = self.settle(images, cross, factors, open, z, &decoder)?;

        let open: Vec<usize> = sequences.iter().map(|factor| factor.class).collect();
        let cells: Vec<&Recurrence<F>> =
            sequences.iter().flat_map(|factor| &factor.cells).collect();
        let Some(count) = cells.iter().map(|cell| cell.order()).max() else { return Ok(()) };
        let sweep = sweep_of(images, cross, factors, &open, z);
        let mut shifted = Vec::new();
        for points in decoder.shifts(field) {
            shifted.push(sweep.run(&points, count)?.into_iter().flat_map(upper_cells).collect());
        }
        let decoded = decoder.decode(field, &cells, &shifted, self.rng, context)?;
        let mut decoded = decoded.ok_or(Unlucky)?.into_iter();
        for Sequences { class, width, cells } in &sequences {
            let placed =
                decoded.by_ref().take(cells.len()).zip(*width..).flat_map(|(terms, cell)| {
                    terms.into_iter().map(move |(mut exponents, c)| {
                        exponents[cross.main] = (cell % width) as u32;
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
        cross: &Cross<F::Elem>,
        factors: &mut Factors<F::Elem>,
        open: Vec<usize>,
        z: usize,
        decoder: &Decoder<F>,
    ) -> Attempt<Vec<Sequences<F>>> {
        let field = images.field;
        let start = |class: usize| {
            let width = cross.classes[class].seed.len();
            let count = width * cross.classes[class].degree(z) as usize;
            Sequences { class, width, cells: vec![Recurrence::new(field); count] }
        };
        let (mut sequences, mut taken): (Vec<_>, usize) =
            (open.into_iter().map(start).collect(), 0);
        let is_open = |factor: &Sequences<F>| !factor.cells.iter().all(|c| decoder.is_settled(c));
        while sequences.iter().any(is_open) {
            // A settled factor is not yet known in z, so it cannot be divided out.
            let open: Vec<usize> = sequences.iter().map(|factor| factor.class).collect();
            let sweep = sweep_of(images, cross, factors, &open, z);
            let (width, height) = sweep.size()?;
            let count = match images.origin {
                Origin::Terms(_) => (taken / 2).max(48),
                Origin::Probes(_) => {
                    (taken / 8).max(2 * PROBES_IN_A_ROUND.div_ceil(width * height))
                }
            };
            let lifted = sweep.run(&decoder.points().after(field, taken), count)?;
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

/// The seeds of the `kept` classes where `z = 0`, if they keep their degrees and stay coprime.
fn seeds_at_zero<F: FiniteField>(
    field: &F,
    cross: &Cross<F::Elem>,
    kept: &[usize],
    z: usize,
) -> Option<Vec<Seed<F::Elem>>> {
    let seed = |&index: &usize| {
        let class = &cross.classes[index];
        let seed = class.planes[z].as_ref().map_or(&class.seed, |plane| &plane.rows[0]);
        (seed.len() == class.seed.len()).then(|| (seed.clone(), class.multiplicity))
    };
    let seeds: Vec<_> = kept.iter().map(seed).collect::<Option<_>>()?;
    are_coprime(field, seeds.iter().map(|(seed, _)| &seed[..])).then_some(seeds)
}

fn upper_cells<E>(pencil: Pencil<E>) -> impl Iterator<Item = Vec<E>> {
    pencil.sums.into_iter().skip(pencil.width)
}
