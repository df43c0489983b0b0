//! The sizes of the generator that are tried, and the curves that are run at each.

use super::{Image, WorkingField};
use crate::arith::{Integer, gcd};
use crate::base::{Context, Error, Result, limits};
use crate::engine::generator::maps::Generator;
use crate::sparse::Poly;

#[derive(Clone, Copy)]
pub(crate) struct GeneratorSize {
    pub m: u64,
    /// Whether it was asked for. Then all m curves are run as the paper defines them.
    pub is_fixed: bool,
}

/// The size that was asked for, or else growing ones.
pub(crate) fn sizes(context: &Context) -> impl Iterator<Item = GeneratorSize> + use<> {
    context.record_method("generator");
    context.stage("running the generator");
    let fixed = context.generator_size();
    let next = move |&m: &u64| {
        let larger = m.saturating_add(1 + m / 4);
        (fixed.is_none() && larger <= limits::GENERATOR_SIZE.most).then_some(larger)
    };
    let sizes = std::iter::successors(fixed.or(Some(4)), next);
    sizes.map(move |m| GeneratorSize { m, is_fixed: fixed.is_some() })
}

/// The refusal when none of the [`sizes`] gave an answer.
pub(crate) fn exhausted(context: &Context) -> Error {
    let too_small =
        |m| Error::limit(format!("the generator's size {m} is too small for this input"));
    context.generator_size().map_or_else(|| limits::GENERATOR_SIZE.refusal(), too_small)
}

impl GeneratorSize {
    /// The curves of G^KS in these `coordinates`, which are some of the `variables`.
    ///
    /// A size that grows has one curve, scaled by constants. Without them every curve would pass
    /// through (1, ..., 1), where distinct factors such as `x - y` and `x - z` meet.
    pub fn curves<'a>(
        self,
        field: &WorkingField,
        variables: usize,
        coordinates: &'a [usize],
    ) -> Result<impl Iterator<Item = Curve> + use<'a>> {
        let Self { m, is_fixed } = self;
        let generator = Generator::new(&field.ring, coordinates.len().max(1), m)?;
        let (indices, scales) = if is_fixed {
            (1..=m, vec![Integer::ONE; variables])
        } else {
            // The powers of a small k, or of one near q, obey short relations that merge terms.
            (m * 5 / 8..=m * 5 / 8, field.constants(m, variables))
        };
        Ok(indices.map(move |k| {
            let (exponents, mut weights) = (generator.curve(k), vec![0; variables]);
            let common = if is_fixed { 1 } else { exponents.iter().copied().fold(0, gcd) };
            coordinates.iter().zip(exponents).for_each(|(&i, weight)| weights[i] = weight / common);
            Curve { revived: None, scales: scales.clone(), weights }
        }))
    }

    /// Refuses if all curves together are too much work, given one image of this `size`.
    pub fn check_work(self, size: usize) -> Result<()> {
        let curves = if self.is_fixed { self.m } else { 1 };
        limits::GENERATOR_PROBES.check(curves.saturating_mul(size as u64))
    }
}

/// The substitution `x_i = scales[i] * t^weights[i]`, with u for the `revived` variable.
#[derive(Clone)]
pub(crate) struct Curve {
    pub revived: Option<usize>,
    pub scales: Vec<Integer>,
    pub weights: Vec<u64>,
}

impl Curve {
    /// The curve that stays at a point, which depends on `label` alone.
    pub fn point(field: &WorkingField, label: u64, variables: usize) -> Self {
        Self {
            revived: None,
            scales: field.constants(label, variables),
            weights: vec![0; variables],
        }
    }

    /// The same curve of G_(m,i).
    pub fn reviving(&self, variable: usize) -> Self {
        let mut curve = Self { revived: Some(variable), ..self.clone() };
        (curve.scales[variable], curve.weights[variable]) = (Integer::ONE, 0);
        curve
    }

    /// The power of t in the image of a monomial.
    pub fn weight(&self, exponents: &[u32]) -> u64 {
        exponents.iter().zip(&self.weights).map(|(&e, weight)| u64::from(e) * weight).sum()
    }

    pub fn image(&self, field: &WorkingField, f: &Poly<Integer>) -> Result<Image> {
        let power = |term| self.revived.map_or(0, |variable| f.exponent(term, variable));
        let terms =
            f.weights(&self.weights).into_iter().zip(f.term_values(&field.ring, &self.scales));
        let terms = terms.enumerate().map(|(term, (weight, value))| (power(term), weight, value));
        Image::from_terms(field, &terms.collect::<Vec<_>>())
    }
}
