//! What is being factored, over the field that was asked for, and what a round makes of it.

use std::borrow::Cow;

use super::attempt::{Attempt, Unlucky, require};
use super::images::{Images, Origin};
use super::partition::{Class, Partition};
use super::probes::Probes;
use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Rng, limits};
use crate::blackbox::Source;
use crate::sparse::Poly;

/// A polynomial that no variable divides.
pub(super) struct Subject<'a> {
    pub field: &'a Field,
    pub degrees: Vec<u32>,
    pub form: Form<'a>,
}

pub(super) enum Form<'a> {
    Terms(Cow<'a, Poly<Integer>>),
    /// A black box over some of its factors.
    Quotient(&'a Source, Vec<(Poly<Integer>, u64)>),
}

/// A factor that is known by its images alone.
pub(super) struct Unbuilt {
    pub degrees: Vec<u32>,
    pub multiplicity: u64,
    pub main: usize,
    /// Integers over the rationals, and otherwise codes in the round's extension.
    pub point: Vec<Integer>,
    /// The image in the main variable at `point`, likewise.
    pub on_line: Vec<Integer>,
}

/// What one round found out about the factors that hold its main variable.
#[derive(Default)]
pub(super) struct Findings {
    /// Normalized, and irreducible if they divide the subject.
    pub built: Vec<(Poly<Integer>, u64)>,
    pub unbuilt: Vec<Unbuilt>,
}

impl<'a> Subject<'a> {
    pub fn of_terms(field: &'a Field, f: Cow<'a, Poly<Integer>>) -> Self {
        Self { field, degrees: f.degrees(), form: Form::Terms(f) }
    }

    /// The images over `field`, into which `embed` takes the coefficients.
    pub fn images<'b, F: FiniteField>(
        &'b self,
        field: &'b F,
        embed: &dyn Fn(&Integer) -> F::Elem,
        rng: &mut Rng,
        context: &'b Context,
    ) -> Attempt<Images<'b, F>> {
        let (source, known) = match &self.form {
            Form::Terms(f) => {
                let images = Images::of_terms(field, f.map(field, embed), context);
                return require(images.degrees == self.degrees).map(|()| images);
            }
            Form::Quotient(source, known) => (source, known),
        };
        let degree = self.degrees.iter().copied().max().unwrap_or(0);
        limits::PROBED_DEGREE.check(degree.into())?;
        let probe = source.over(field, embed)?.ok_or(Unlucky)?;
        let known = known.iter().map(|(g, e)| (g.map(field, embed), *e)).collect();
        let dear = matches!(source, Source::Opaque(_));
        let origin = Origin::Probes(Probes::new(field, probe, known, dear, degree, rng));
        Ok(Images { field, degrees: self.degrees.clone(), origin, context })
    }

    /// The subject itself, if its terms are known and the partition shows it to be irreducible.
    pub fn if_irreducible<E: Clone + Eq>(&self, partition: &Partition<E>) -> Option<Findings> {
        let (Form::Terms(f), [class]) = (&self.form, &partition.classes[..]) else { return None };
        // The argument is that of `Partition::proves_irreducible`.
        let built = || vec![(f.normalized(self.field).1.into_owned(), 1)];
        let whole = partition.degrees(class) == self.degrees;
        whole.then(|| Findings { built: built(), unbuilt: Vec::new() })
    }
}

impl Unbuilt {
    pub fn new<F: FiniteField>(
        field: &F,
        partition: &Partition<F::Elem>,
        class: &Class<F::Elem>,
    ) -> Self {
        let codes = |values: &[F::Elem]| values.iter().map(|value| field.encode(value)).collect();
        Self {
            degrees: partition.degrees(class),
            multiplicity: class.multiplicity,
            main: partition.main,
            point: codes(&partition.point),
            on_line: codes(&class.on_line),
        }
    }
}
