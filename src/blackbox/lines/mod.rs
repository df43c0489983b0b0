//! Questions answered from the images of sources on a few random lines.
//!
//! A line is *faithful* if every irreducible factor of the sources keeps its degree on it and stays
//! square-free and prime to the others. Then all multiplicities can be read off the images. Each
//! question here errs to one side only on other lines, so one faithful line among all suffices.

mod denominator;
mod image;
mod multiplicity;
mod power;

pub(crate) use denominator::{Denominator, denominator};
pub(crate) use multiplicity::{UNBOUNDED, multiplicity};
pub(crate) use power::multiplicity_gcd;

use std::ops::ControlFlow;

use image::{Image, Line, Plan};

use super::trial::{CONFIDENCE, Extent, POLE_LOSS, Trial, off_poles};
use super::{ErrorBound, Source};
use crate::arith::{FiniteField, with_field};
use crate::base::{Context, Result, Rng, limits};

/// Gathers what the lines show.
trait Observer {
    /// Takes the image of each source on one line. Breaks if that settles the question, whether
    /// or not the line is faithful.
    fn observe<F: FiniteField>(
        &mut self,
        field: &F,
        images: &[Image<F::Elem>],
        context: &Context,
    ) -> Result<ControlFlow<()>>;
}

/// Shows lines to `observer` until it is satisfied or one of them is all but sure to be faithful.
/// The bound is `None` if what it saw is a proof.
fn survey(
    sources: &[&Source],
    most_degree: u64,
    observer: &mut impl Observer,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<ErrorBound>> {
    context.stage("probing lines");
    let mut survey = Survey::new(sources, most_degree as usize)?;
    let (mut confidence, mut all_certain) = (0.0, true);
    while confidence < CONFIDENCE {
        let (trial, (flow, certain)) = off_poles(|| {
            let rng = &mut context.test_rng(rng)?;
            let trial = Trial::draw(sources[0].field(), survey.unfaithful(), rng, context)?;
            let seen = with_field!(&trial.field, field => survey.show(field, &trial, observer, rng, context))?;
            Ok(seen.map(|seen| (trial, seen)))
        })?;
        all_certain &= certain;
        if flow.is_break() {
            return Ok((!all_certain).then(|| ErrorBound::of(sources)));
        }
        confidence += (trial.gain(survey.unfaithful()) - POLE_LOSS).max(0.0);
    }
    Ok(Some(ErrorBound::of(sources)))
}

struct Survey<'a> {
    sources: &'a [&'a Source],
    plans: Vec<Plan>,
    /// Of the product of the sources.
    extent: Extent,
    /// The greatest sum of the images' degrees so far.
    degree: usize,
}

impl<'a> Survey<'a> {
    fn new(sources: &'a [&'a Source], most_degree: usize) -> Result<Self> {
        const CHEAP_DEGREE: u64 = 2048;
        let plan = |source: &&Source| {
            let sure = source
                .bounds()
                .filter(|bounds| bounds.is_polynomial() && source.eliminations() == 0);
            let bound = sure.map(|bounds| bounds.numerator.total);
            let tight = bound
                .filter(|&bound| bound <= CHEAP_DEGREE || matches!(source, Source::Expanded(_)));
            limits::LINE_DEGREE.check(tight.unwrap_or(0))?;
            let bound = bound.map(|bound| bound.min(u32::MAX.into()) as usize);
            Ok(Plan { bound, most_degree, expected_degree: tight.unwrap_or(4) as usize, spare: 0 })
        };
        let extent = sources.iter().copied().map(Extent::of).fold(Extent::default(), Extent::times);
        Ok(Self {
            sources,
            plans: sources.iter().map(plan).collect::<Result<_>>()?,
            extent,
            degree: 0,
        })
    }

    /// The extent of a polynomial in a line's coordinates that vanishes unless the line is faithful:
    /// the top form of the product, times the discriminant of its square-free part on the line.
    /// The measured degree may stand for the true one, since it is true if a top form survived.
    fn unfaithful(&self) -> Extent {
        let (degree, variables) =
            (self.degree as f64 + 8.0, self.sources[0].variables().len() as f64);
        let on_the_line = self.extent.bits + degree * (2.0 * variables + 4.0).log2();
        self.extent.times(Extent { degree, bits: on_the_line }.pow(2.0 * degree))
    }

    /// Shows one line, and tells whether its images are certain. `None` if it lies in the poles.
    fn show<F: FiniteField>(
        &mut self,
        field: &F,
        trial: &Trial,
        observer: &mut impl Observer,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<(ControlFlow<()>, bool)>> {
        // Every guess at every image on every line may be confirmed by chance.
        const GUESSES_BITS: f64 = 24.0;
        let line = Line::random(field, self.sources[0].variables().len(), rng);
        let gain = trial.gain(Extent { degree: 2.0 * self.extent.degree + 64.0, bits: 0.0 });
        let mut images = Vec::new();
        for (source, plan) in self.sources.iter().zip(&mut self.plans) {
            plan.spare = ((CONFIDENCE + GUESSES_BITS) / gain).ceil() as usize;
            let Some(probe) = trial.bind(source, field)? else { return Ok(None) };
            let Some(image) = line.image(field, &*probe, *plan, rng, context)? else {
                return Ok(None);
            };
            plan.expected_degree = plan.expected_degree.max(image.degree());
            images.push(image);
        }
        self.degree = self.degree.max(images.iter().map(Image::degree).sum());
        let certain = images.iter().all(|image| image.certain);
        Ok(Some((observer.observe(field, &images, context)?, certain)))
    }
}
