//! Random trials, and how much each one proves.

use super::{Bounds, Probe, Source};
use crate::arith::{AnyField, Field, FiniteField, Integer, WordField, primes};
use crate::base::{Context, Error, Result, Rng};
use crate::dense::Extension;

/// Each test errs with a chance below 2^-80, so an answer may rest on 2^16 of them.
pub(crate) const CONFIDENCE: f64 = 80.0;

/// What is assumed of an opaque box: the logarithms of its total degree and its coefficients' bits.
const ASSUMED: i32 = 20;

/// How sure a probable answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ErrorBound {
    assumes_size: bool,
    assumes_unsplit: bool,
}

impl ErrorBound {
    /// The bound of a test on `sources` that has reached [`CONFIDENCE`].
    pub fn of(sources: &[&Source]) -> Self {
        let assumes_size = sources.iter().any(|source| matches!(source, Source::Opaque(_)));
        Self { assumes_size, assumes_unsplit: false }
    }

    /// The bound of an answer that rests on both.
    pub fn and(self, other: Self) -> Self {
        Self {
            assumes_size: self.assumes_size || other.assumes_size,
            assumes_unsplit: self.assumes_unsplit || other.assumes_unsplit,
        }
    }

    /// For an answer that leaves factors out, which no final test can see.
    pub fn assuming_unsplit(self) -> Self {
        Self { assumes_unsplit: true, ..self }
    }

    /// The chance of a wrong answer, over the draws of the final tests, is at most this.
    pub fn probability(self) -> f64 {
        (16.0 - CONFIDENCE).exp2()
    }

    pub fn assumption(self) -> Option<String> {
        let size = self.assumes_size.then(|| {
            format!(
                "the black box computes a polynomial, or a quotient of two, of total degree at \
                 most 2^{ASSUMED}, with coefficients of at most 2^{ASSUMED} bits"
            )
        });
        let unsplit = self
            .assumes_unsplit
            .then(|| "no unlucky image hid a wanted factor among those left out".into());
        size.into_iter().chain(unsplit).reduce(|first, second| format!("{first}; {second}"))
    }
}

/// Bounds on the total degree of a polynomial and on the bits of its coefficients' sum.
/// For a rational function, they hold for the numerator and the denominator together.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub degree: f64,
    pub bits: f64,
}

impl Extent {
    pub fn of(source: &Source) -> Self {
        let Some(Bounds { numerator, denominator }) = source.bounds() else {
            // The sum of the coefficients has more bits by at most those of the number of terms.
            let most = 2f64.powi(ASSUMED + 1);
            let terms = most.log2() * source.variables().len() as f64;
            return Self { degree: most, bits: most + 2.0 * terms };
        };
        // Each elimination must also meet the true degrees of its operands.
        let eliminations = source.eliminations();
        let degree = numerator.total as f64 + denominator.total as f64;
        Self { degree, bits: numerator.bits + denominator.bits }
            .pow(1.0 + 2.0 * eliminations as f64)
    }

    pub fn times(self, other: Self) -> Self {
        Self { degree: self.degree + other.degree, bits: self.bits + other.bits }
    }

    pub fn pow(self, exponent: f64) -> Self {
        Self { degree: self.degree * exponent, bits: self.bits * exponent }
    }
}

/// A finite field in which to test a statement: a fresh prime field for Q, and otherwise the
/// field itself or an extension.
pub(crate) struct Trial {
    pub field: AnyField,
    pub extension: Option<Extension>,
}

impl Trial {
    /// A trial that a polynomial within `extent` passes with a chance of at most 2^-5.
    pub fn draw(base: &Field, extent: Extent, rng: &mut Rng, context: &Context) -> Result<Self> {
        const LEAST_GAIN: f64 = 5.0;
        const AMPLE_GAIN: f64 = 24.0;
        // Vector kernels serve the shorter primes. The longer still let a program add two values.
        const PRIME_BITS: [usize; 2] = [49, 62];
        let Some(finite) = base.finite() else {
            let needed = (extent.degree + 3.0 * extent.bits + 1.0).log2() + 1.0;
            let bits = PRIME_BITS[usize::from(needed + AMPLE_GAIN > PRIME_BITS[0] as f64)];
            if needed + LEAST_GAIN > bits as f64 {
                return Err(Error::limit("the degree or the coefficients are too large to test"));
            }
            return Ok(Self::modulo(primes::random_prime(bits, rng)));
        };
        let needed = ((extent.degree + 1.0).log2() + LEAST_GAIN).ceil() as usize;
        let least_bits = if finite.order().bits() > needed { 0 } else { needed.max(44) };
        Ok(Self::within(Extension::new(base, least_bits, context)?))
    }

    /// A trial over Q, for a prime that was drawn uniformly among those of its length.
    pub fn modulo(prime: WordField) -> Self {
        Self { field: AnyField::Word(prime), extension: None }
    }

    /// The field of a fixed prime `p`, in place of Q. It earns no gain.
    pub fn fixed(p: &Integer) -> Self {
        Self { field: AnyField::prime(p), extension: None }
    }

    pub fn within(extension: Extension) -> Self {
        Self { field: extension.field().clone(), extension: Some(extension) }
    }

    /// A polynomial within `extent` that is not zero vanishes at a random point of this trial with
    /// a chance of at most 2^-gain. `docs/black-boxes.md` derives it.
    pub fn gain(&self, extent: Extent) -> f64 {
        let bad_primes = if self.extension.is_none() { 3.0 * extent.bits } else { 0.0 };
        (self.field.order().bits() - 1) as f64 - (extent.degree + bad_primes + 1.0).log2()
    }

    /// `source` over `field`, which is this trial's. `None` if the prime divides a denominator.
    pub fn bind<'a, F: FiniteField + 'a>(
        &self,
        source: &'a Source,
        field: &F,
    ) -> Result<Option<Box<dyn Probe<F> + 'a>>> {
        source.over(field, &|code| self.embed(field, code))
    }

    /// A coefficient in `field`, which is this trial's.
    pub fn embed<F: FiniteField>(&self, field: &F, code: &Integer) -> F::Elem {
        match &self.extension {
            Some(extension) => field.decode(&extension.embed(code)),
            None => field.reduce(code),
        }
    }
}

/// Repeats `attempt` until it meets no pole. That multiplies its chance of error by at most four.
pub(crate) fn off_poles<T>(mut attempt: impl FnMut() -> Result<Option<T>>) -> Result<T> {
    for _ in 0..1 << POLE_LOSS as u32 {
        if let Some(found) = attempt()? {
            return Ok(found);
        }
    }
    Err(Error::black_box("there is a pole or a division by zero at every point tried"))
}

/// The gain that [`off_poles`] takes away.
pub(crate) const POLE_LOSS: f64 = 2.0;

pub(crate) fn random_point<F: FiniteField>(field: &F, len: usize, rng: &mut Rng) -> Vec<F::Elem> {
    (0..len).map(|_| field.random(rng)).collect()
}
