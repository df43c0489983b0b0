//! One round: the factors that hold one main variable.

use super::Wanted;
use super::attempt::{Attempt, Unlucky};
use super::continuation::continue_to;
use super::images::Images;
use super::partition::{Class, Partition};
use super::sparse_lift::{Effort, SparseLift};
use super::subject::{Findings, Form, Subject, Unbuilt};
use crate::arith::{FiniteField, with_field};
use crate::base::limits::Limit;
use crate::base::{Context, Rng};
use crate::dense::{self, Extension};
use crate::engine::base_point::base_point;
use crate::engine::conjugates::recombine;
use crate::sparse::Poly;

/// A lone class of a polynomial with fewer terms is built rather than spared.
const WORTH_SPARING: usize = 500;

pub(super) struct Round<'a> {
    pub subject: &'a Subject<'a>,
    /// Where to compute; `None` over the rationals.
    pub extension: Option<&'a Extension>,
    pub main: usize,
    /// The main variables of the rounds before, whose factors are passed over.
    pub earlier: &'a [usize],
    pub wanted: Wanted,
    /// Whether the largest factor may be left to a division.
    pub spare_largest: bool,
    /// On the terms of a factor, past which the work is refused.
    pub limit: Limit,
    pub context: &'a Context,
}

/// The factors of the classes that remain in a partition, with their multiplicities.
pub(super) type Built<E> = Vec<(Poly<E>, u64)>;

impl Round<'_> {
    pub fn run(&self, rng: &mut Rng) -> Attempt<Findings> {
        match self.extension {
            Some(extension) => with_field!(extension.field(), f => self.run_in(extension, f, rng)),
            None => self.run_over_rationals(rng),
        }
    }

    fn run_in<F: FiniteField>(
        &self,
        extension: &Extension,
        field: &F,
        rng: &mut Rng,
    ) -> Attempt<Findings> {
        let Self { subject, context, .. } = *self;
        let images = subject.images(field, &|c| field.decode(&extension.embed(c)), rng, context)?;
        let point = base_point(field, subject.degrees.len(), rng);
        let mut partition = self.partition(&images, point, rng)?;
        if let Some(findings) = subject.if_irreducible(&partition) {
            return Ok(findings);
        }
        // Limits apply to factors over the base field, which can be sparser than their parts.
        if self.wanted.is_limited() && extension.degree() > 1 {
            partition.merge(field, &self.orbits(&images, &partition)?)?;
        }
        let (built, unbuilt) = self.build(&images, &mut partition, rng)?;
        Ok(Findings {
            built: recombine(subject.field, extension, field, &built, context)?,
            unbuilt,
        })
    }

    /// The partition without the classes that an earlier round has dealt with.
    pub(super) fn partition<F: FiniteField>(
        &self,
        images: &Images<F>,
        point: Vec<F::Elem>,
        rng: &mut Rng,
    ) -> Attempt<Partition<F::Elem>> {
        let field = images.field;
        let mut partition = Partition::find(images, point, self.main, rng)?;
        let has_derivative = |class: &Class<F::Elem>, y: usize| {
            let mut rows = class.planes[y].iter().flat_map(|plane| &plane.rows).zip(0..);
            rows.any(|(row, d)| !row.is_empty() && !field.is_zero(&field.int(d)))
        };
        partition.remove(|_, class| self.earlier.iter().any(|&y| has_derivative(class, y)));
        Ok(partition)
    }

    /// Interpolates the classes that are wanted, and leaves in `partition` those that were built.
    pub(super) fn build<F: FiniteField>(
        &self,
        images: &Images<F>,
        partition: &mut Partition<F::Elem>,
        rng: &mut Rng,
    ) -> Attempt<(Built<F::Elem>, Vec<Unbuilt>)> {
        let alone = self.spare_largest
            && matches!(partition.classes[..], [Class { multiplicity: 1, .. }])
            && matches!(&self.subject.form, Form::Terms(f) if f.len() >= WORTH_SPARING);
        let mut left = partition.remove(|partition, class| {
            alone || !self.wanted.allows_degrees(&partition.degrees(class))
        });
        let effort = Effort {
            max_terms: self.wanted.max_terms,
            spare_largest: self.spare_largest,
            limit: self.limit,
        };
        let factors = SparseLift { effort, rng }.lift_fully(images, partition)?;
        let mut built = Vec::new();
        for (class, factor) in std::mem::take(&mut partition.classes).into_iter().zip(factors) {
            match factor {
                Some(factor) => {
                    built.push((factor, class.multiplicity));
                    partition.classes.push(class);
                }
                None => left.push(class),
            }
        }
        Ok((built, left.iter().map(|class| Unbuilt::new(images.field, partition, class)).collect()))
    }

    /// For each class, the first one in its orbit under Frobenius. A factor over the base field
    /// that has one class has its continuation too, and so the conjugate of that: all the orbit.
    fn orbits<F: FiniteField>(
        &self,
        images: &Images<F>,
        partition: &Partition<F::Elem>,
    ) -> Attempt<Vec<usize>> {
        let (field, base) = (images.field, self.subject.field);
        let shapes: Vec<_> =
            partition.classes.iter().map(|class| partition.degrees(class)).collect();
        let mut labels: Vec<usize> = (0..shapes.len()).collect();
        if labels.iter().all(|&i| !shapes[..i].contains(&shapes[i])) {
            return Ok(labels);
        }
        let order = base.characteristic().pow(base.degree());
        let conjugate = |values: &[F::Elem]| -> Vec<_> {
            values.iter().map(|value| field.pow_big(value, &order)).collect()
        };
        // At the conjugate point, the conjugate factor has the conjugate image.
        let line_factors: Vec<_> =
            partition.classes.iter().map(|c| (c.on_line.clone(), c.multiplicity)).collect();
        let moved = continue_to(
            images,
            partition.main,
            &partition.point,
            &line_factors,
            &[conjugate(&partition.point)],
        )?;
        let moved: Vec<_> =
            moved[0].iter().map(|(on_line, _)| dense::monic(field, on_line)).collect();
        for (index, (on_line, _)) in line_factors.iter().enumerate() {
            let on_line = conjugate(on_line);
            let next = moved.iter().position(|other| *other == on_line).ok_or(Unlucky)?;
            let (old, new) = (labels[next].max(labels[index]), labels[next].min(labels[index]));
            labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
        Ok(labels)
    }
}
