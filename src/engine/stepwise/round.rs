//! One round: the factors that hold one main variable.

use super::Wanted;
use super::cross::{Class, Cross};
use super::images::Images;
use super::luck::{Attempt, Unlucky};
use super::reveal::{Effort, Revealer};
use super::subject::{Findings, Form, Subject, Unbuilt};
use super::walk::walk;
use crate::arith::{FiniteField, with_field};
use crate::base::{Context, Rng};
use crate::dense::{self, Extension};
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
    pub context: &'a Context,
}

/// The factors of the classes that remain in a cross, with their multiplicities.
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
        let point = subject.degrees.iter().map(|_| field.random_unit(rng)).collect();
        let mut cross = self.cross(&images, point, rng)?;
        if let Some(findings) = subject.if_irreducible(&cross) {
            return Ok(findings);
        }
        // Limits apply to factors over the base field, which can be sparser than their parts.
        if self.wanted.is_limited() && extension.degree() > 1 {
            cross.merge(field, &self.orbits(&images, &cross)?);
        }
        let (built, unbuilt) = self.build(&images, &mut cross, rng)?;
        Ok(Findings {
            built: recombine(subject.field, extension, field, &built, context)?,
            unbuilt,
        })
    }

    /// The cross without the classes that an earlier round has dealt with.
    pub(super) fn cross<F: FiniteField>(
        &self,
        images: &Images<F>,
        point: Vec<F::Elem>,
        rng: &mut Rng,
    ) -> Attempt<Cross<F::Elem>> {
        let field = images.field;
        let mut cross = Cross::find(images, point, self.main, rng)?;
        let has_derivative = |class: &Class<F::Elem>, y: usize| {
            let mut rows = class.planes[y].iter().flat_map(|plane| &plane.rows).zip(0..);
            rows.any(|(row, d)| !row.is_empty() && !field.is_zero(&field.int(d)))
        };
        cross.remove(|_, class| self.earlier.iter().any(|&y| has_derivative(class, y)));
        Ok(cross)
    }

    /// Interpolates the classes that are wanted, and leaves in `cross` those that were built.
    pub(super) fn build<F: FiniteField>(
        &self,
        images: &Images<F>,
        cross: &mut Cross<F::Elem>,
        rng: &mut Rng,
    ) -> Attempt<(Built<F::Elem>, Vec<Unbuilt>)> {
        let alone = self.spare_largest
            && matches!(cross.classes[..], [Class { multiplicity: 1, .. }])
            && matches!(&self.subject.form, Form::Terms(f) if f.len() >= WORTH_SPARING);
        let mut left = cross
            .remove(|cross, class| alone || !self.wanted.allows_degrees(&cross.degrees(class)));
        let effort = Effort { max_terms: self.wanted.max_terms, spare_largest: self.spare_largest };
        let factors = Revealer { effort, rng }.reveal_all(images, cross)?;
        let mut built = Vec::new();
        for (class, factor) in std::mem::take(&mut cross.classes).into_iter().zip(factors) {
            match factor {
                Some(factor) => {
                    built.push((factor, class.multiplicity));
                    cross.classes.push(class);
                }
                None => left.push(class),
            }
        }
        Ok((built, left.iter().map(|class| Unbuilt::new(images.field, cross, class)).collect()))
    }

    /// For each class, the first one in its orbit under Frobenius.
    fn orbits<F: FiniteField>(
        &self,
        images: &Images<F>,
        cross: &Cross<F::Elem>,
    ) -> Attempt<Vec<usize>> {
        let (field, base) = (images.field, self.subject.field);
        let shapes: Vec<_> = cross.classes.iter().map(|class| cross.degrees(class)).collect();
        let mut labels: Vec<usize> = (0..shapes.len()).collect();
        if labels.iter().all(|&i| !shapes[..i].contains(&shapes[i])) {
            return Ok(labels);
        }
        let order = base.characteristic().pow(base.degree());
        let conjugate = |values: &[F::Elem]| -> Vec<_> {
            values.iter().map(|value| field.pow_big(value, &order)).collect()
        };
        // At the conjugate point, the conjugate factor has the conjugate seed.
        let seeds: Vec<_> =
            cross.classes.iter().map(|c| (c.seed.clone(), c.multiplicity)).collect();
        let moved = walk(images, cross.main, &cross.point, &seeds, &[conjugate(&cross.point)])?;
        let moved: Vec<_> = moved[0].iter().map(|(seed, _)| dense::monic(field, seed)).collect();
        for (index, (seed, _)) in seeds.iter().enumerate() {
            let seed = conjugate(seed);
            let next = moved.iter().position(|other| *other == seed).ok_or(Unlucky)?;
            let (old, new) = (labels[next].max(labels[index]), labels[next].min(labels[index]));
            labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
        Ok(labels)
    }
}
