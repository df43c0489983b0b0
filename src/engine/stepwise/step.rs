//! One step: the factors gain one more variable, on the monomials that they already have.

use std::collections::HashSet;

use super::attempt::{Attempt, require, retry};
use super::batch::{Batch, Open};
use super::images::{Images, Origin};
use super::partition::Partition;
use super::restriction::{Axes, ImageSequence};
use super::slice::{SEARCHED_TERMS, SHORT_ROW_SUMS, Slice};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense::bivariate::Bivariate;
use crate::interpolation::{PROBES_IN_A_ROUND, Progression};
use crate::sparse::Poly;

/// A factor on its way through a step.
struct Growing<E> {
    class: usize,
    /// One for each power of the main variable.
    slices: Vec<Slice<E>>,
    /// The monomials at the base point.
    scales: Vec<E>,
}

/// Brings `y` into `factors`, which belong to the classes of `partition` and hold the main variable and
/// `included`. Those that are `None` have been given up. If `short_rows` are expected, the images
/// are taken a few at a time.
pub(super) fn step<F: FiniteField>(
    images: &Images<F>,
    partition: &Partition<F::Elem>,
    factors: &mut [Option<Poly<F::Elem>>],
    included: &[usize],
    y: usize,
    short_rows: bool,
    rng: &mut Rng,
) -> Attempt<()> {
    let (field, axes) = (images.field, Axes { x: partition.main, y });
    let mut start = partition.point.clone();
    start[axes.x] = field.one();
    // Equal nodes show before anything is probed, so they only cost another draw.
    let (points, mut growing) = retry(24, |_| {
        images.context.check()?;
        let points = Progression::random(field, start.clone(), included.iter().copied(), rng);
        let mut growing = Vec::new();
        for (class, factor) in factors.iter().enumerate() {
            if let (Some(factor), Some(plane)) = (factor, &partition.classes[class].planes[y]) {
                growing.push(Growing::new(field, class, factor, plane, axes, &points)?);
            }
        }
        Ok((points, growing))
    })?;
    let budget = match &images.origin {
        Origin::Terms(f) => f.len().min(1 << 16),
        Origin::Probes(probes) => 1 << if probes.dear { 19 } else { 10 },
    };
    // The partition gave image 0.
    let mut taken = 1;
    loop {
        for factor in &mut growing {
            images.context.check()?;
            factor.slices.iter_mut().try_for_each(|slice| slice.decide(field, budget))?;
        }
        for done in growing.extract_if(.., |factor| factor.need() == 0) {
            if let Some(factor) = &mut factors[done.class] {
                *factor = done.finish(field, factor, y, &start[y])?;
            }
        }
        let needs = || growing.iter().map(Growing::need);
        let (Some(least), Some(most)) = (needs().min(), needs().max()) else { return Ok(()) };
        let open: Vec<usize> = growing.iter().map(|factor| factor.class).collect();
        let batch = batch_of(images, partition, factors, &open, y);
        let (width, height) = batch.size()?;
        let total = match images.origin {
            _ if short_rows && least > SEARCHED_TERMS && 2 * taken <= SHORT_ROW_SUMS => least
                .min(if images.are_dear() { taken + taken / 2 + 2 } else { (2 * taken).max(16) }),
            Origin::Terms(_) => most,
            _ if images.are_dear() && least <= SEARCHED_TERMS => {
                most.min(taken + PROBES_IN_A_ROUND.div_ceil(width * height))
            }
            _ => least,
        };
        let lifted = batch.run(&points.after(field, taken), total - taken)?;
        for (factor, sequence) in growing.iter_mut().zip(lifted) {
            factor.record(field, sequence, &start[y]);
        }
        taken = total;
    }
}

/// The batch in `y` for the factors at the indices `open`; the others that are kept are closed.
pub(super) fn batch_of<'a, F: FiniteField>(
    images: &'a Images<'a, F>,
    partition: &'a Partition<F::Elem>,
    factors: &'a [Option<Poly<F::Elem>>],
    open: &[usize],
    y: usize,
) -> Batch<'a, F> {
    let unit = partition.unit.as_ref().filter(|_| factors.iter().all(Option::is_some));
    let axes = Axes { x: partition.main, y };
    let mut batch = Batch { images, axes, open: Vec::new(), closed: Vec::new(), unit };
    for (index, (class, factor)) in partition.classes.iter().zip(factors).enumerate() {
        let (Some(poly), multiplicity) = (factor, class.multiplicity) else { continue };
        if open.contains(&index) {
            batch.open.push(Open { poly, multiplicity, degree: class.degree(y) });
        } else {
            batch.closed.push((poly, multiplicity));
        }
    }
    batch
}

impl<E: Clone + Eq + std::hash::Hash> Growing<E> {
    fn new<F: FiniteField<Elem = E>>(
        field: &F,
        class: usize,
        factor: &Poly<E>,
        plane: &Bivariate<E>,
        axes: Axes,
        points: &Progression<E>,
    ) -> Attempt<Self> {
        let powers = field.powers(&points.start[axes.y], plane.rows.len());
        let slice = |e: usize| {
            // A power of y that the class lacks is taken to be absent.
            let rows = plane.rows.iter().zip(&powers).zip(0..).filter_map(|((row, power), d)| {
                row.get(e).filter(|c| !field.is_zero(c)).map(|c| (d, vec![field.mul(c, power)]))
            });
            let (terms, nodes, values, parts) = Default::default();
            Slice { terms, nodes, values, rows: rows.collect(), parts }
        };
        let mut slices: Vec<_> = (0..=factor.degrees()[axes.x] as usize).map(slice).collect();
        let scales = factor.monomial_values(field, &points.start);
        for (term, node) in factor.monomial_values(field, &points.ratios).into_iter().enumerate() {
            let slice = &mut slices[factor.exponent(term, axes.x) as usize];
            slice.terms.push(term);
            slice.nodes.push(node);
            slice.values.push(field.mul(&factor.coefficients()[term], &scales[term]));
        }
        let distinct = |nodes: &[E]| nodes.iter().collect::<HashSet<_>>().len() == nodes.len();
        require(slices.iter().all(|slice| slice.need() < 2 || distinct(&slice.nodes)))?;
        Ok(Self { class, slices, scales })
    }

    fn need(&self) -> usize {
        self.slices.iter().map(Slice::need).max().unwrap_or(0)
    }

    fn record<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        mut sequence: ImageSequence<E>,
        anchor: &E,
    ) {
        for (e, slice) in self.slices.iter_mut().enumerate() {
            for (d, sums) in &mut slice.rows {
                let cell = &mut sequence.sums[*d as usize * sequence.width + e];
                field.scale(cell, &field.pow(anchor, (*d).into()));
                sums.append(cell);
            }
        }
    }

    fn finish<F: FiniteField<Elem = E>>(
        self,
        field: &F,
        factor: &Poly<E>,
        y: usize,
        anchor: &E,
    ) -> Attempt<Poly<E>> {
        let parts = || self.slices.iter().flat_map(|slice| &slice.parts);
        let scale = |(term, d, _): &(usize, u32, E)| {
            field.mul(&self.scales[*term], &field.pow(anchor, (*d).into()))
        };
        let mut inverses: Vec<E> = parts().map(scale).collect();
        field.invert_all(&mut inverses);
        let terms = parts().zip(&inverses).map(|((term, d, part), inverse)| {
            let mut exponents: Vec<u32> = factor.exponents(*term).collect();
            exponents[y] = *d;
            (exponents, field.mul(part, inverse))
        });
        Ok(Poly::from_terms(field, factor.variables(), terms)?)
    }
}
