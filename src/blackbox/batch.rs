//! What a black box is to its author: a trait, and the batches that it evaluates.

use std::fmt;
use std::ops::Range;

use super::codes::{Codes, Operation};
use crate::arith::Integer;
use crate::base::{Context, Error, Result};

/// A polynomial or rational function known only by its values in finite fields.
///
/// A function over Q is evaluated modulo primes below 2^64 that the solver chooses. One over a
/// finite field is evaluated in that field, or in an extension if that field is small.
///
/// A closure that takes a prime and a point and gives the value modulo that prime is a black box.
/// It returns `u64`, or `Option<u64>` with `None` at a pole, and runs on all threads.
///
/// ```
/// fn takes(_: impl sparsefactor::BlackBox) {}
/// takes(|p: u64, x: &[u64]| ((x[0] as u128 * x[1] as u128 + 1) % p as u128) as u64);
/// ```
///
/// An implementation of the trait can serve every field, through the arithmetic of the [`Batch`].
///
/// ```
/// use sparsefactor::{Batch, BlackBox, Integer, Result};
///
/// struct DifferenceOfSquares;
///
/// impl BlackBox for DifferenceOfSquares {
///     fn evaluate(&self, batch: &Batch) -> Result<Vec<Option<Integer>>> {
///         let value = |x: &[Integer]| batch.sub(&batch.pow(&x[0], 2), &batch.pow(&x[1], 2));
///         Ok(batch.points().map(|point| Some(value(point))).collect())
///     }
/// }
/// ```
pub trait BlackBox: Send + Sync {
    /// One value for each point, in order, with `None` at a pole. In a prime field any integer
    /// of the right residue will do. If [`Batch::outputs`] is above one, each point has a row of
    /// that many values, and the rows follow one another.
    ///
    /// The solver passes whole batches, from the thread that called it. An error, such as one made
    /// by [`Error::black_box`], ends the computation and reaches the solver's caller unchanged.
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>>;
}

impl<F, V> BlackBox for F
where
    F: Fn(u64, &[u64]) -> V + Send + Sync,
    V: Into<Option<u64>>,
{
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        let Some(prime) = batch.prime() else {
            return Err(Error::black_box(format!(
                "a closure serves only primes below 2^64, but values in {} are needed: \
                 implement the trait `BlackBox`",
                batch.field_name()
            )));
        };
        if batch.outputs() > 1 {
            let message = "a closure gives one value for a point: implement the trait `BlackBox`";
            return Err(Error::black_box(message));
        }
        batch.in_parts(batch.threads().min(batch.len().div_ceil(64)), |part| {
            let mut words = Vec::new();
            let value = |point: &[Integer]| {
                part.check()?;
                words.clear();
                words.extend(point.iter().filter_map(Integer::to_u64));
                Ok(self(prime, &words).into().map(Integer::from))
            };
            part.points().map(value).collect()
        })
    }
}

/// Points in one finite field, and the arithmetic of that field.
///
/// An element is given by its *code*. In GF(p) that is its residue in `0..p`. In GF(p^k), built as
/// the polynomials in t modulo [`modulus`](Self::modulus), the code of c₀ + c₁t + c₂t² + ... is
/// c₀ + c₁p + c₂p² + .... See [`BlackBox`] for an example.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    field: &'a dyn Codes,
    coordinates: &'a [Integer],
    len: usize,
    outputs: usize,
    context: &'a Context,
}

impl<'a> Batch<'a> {
    pub(super) fn new(
        field: &'a dyn Codes,
        coordinates: &'a [Integer],
        len: usize,
        outputs: usize,
        context: &'a Context,
    ) -> Self {
        Self { field, coordinates, len, outputs, context }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no points. A black box is never given such a batch.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many values each point needs: one, except under
    /// [`Solver::factor_outputs`](crate::Solver::factor_outputs).
    pub fn outputs(&self) -> usize {
        self.outputs
    }

    /// The points, each with one code for each variable.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &'a [Integer]> + use<'a> {
        let (coordinates, width) = (self.coordinates, self.width());
        (0..self.len).map(move |index| &coordinates[index * width..][..width])
    }

    /// The prime p, if the field is GF(p) with p below 2^64.
    pub fn prime(&self) -> Option<u64> {
        self.characteristic().to_u64().filter(|_| self.degree() == 1)
    }

    /// The p of GF(p^k).
    pub fn characteristic(&self) -> &Integer {
        &self.field.definition().characteristic
    }

    /// The k of GF(p^k).
    pub fn degree(&self) -> usize {
        self.modulus().len() - 1
    }

    /// The k + 1 coefficients of the monic polynomial that defines the field, lowest first.
    /// For a prime field they are 0 and 1.
    pub fn modulus(&self) -> &[Integer] {
        &self.field.definition().modulus
    }

    /// The element that stands for the generator of the input's own field, if that has one.
    pub fn generator(&self) -> Option<&Integer> {
        self.field.definition().generator.as_ref()
    }

    /// The code of an integer's image in the field.
    pub fn integer(&self, n: impl Into<Integer>) -> Integer {
        n.into().modulo(self.characteristic())
    }

    /// The sum of two elements.
    pub fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.field.apply(a, Operation::Add(b))
    }

    /// The difference of two elements.
    pub fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        self.field.apply(a, Operation::Sub(b))
    }

    /// The product of two elements.
    pub fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.field.apply(a, Operation::Mul(b))
    }

    /// The quotient of two elements, or `None` if `b` is zero.
    pub fn div(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let inverse = self.field.apply(b, Operation::Invert);
        (!inverse.is_zero()).then(|| self.mul(a, &inverse))
    }

    /// A power of an element.
    pub fn pow(&self, base: &Integer, exponent: u64) -> Integer {
        self.field.apply(base, Operation::Pow(exponent))
    }

    /// How many threads the solver was given.
    pub fn threads(&self) -> usize {
        self.context.threads()
    }

    /// Fails once the computation is cancelled or out of time. A slow black box calls it often
    /// and returns the error.
    pub fn check(&self) -> Result<()> {
        self.context.check()
    }

    fn width(&self) -> usize {
        self.coordinates.len().checked_div(self.len).unwrap_or(0)
    }

    pub(super) fn field_name(&self) -> String {
        match self.degree() {
            1 => format!("GF({})", self.characteristic()),
            degree => format!("GF({}^{degree})", self.characteristic()),
        }
    }

    pub(super) fn part(&self, points: Range<usize>) -> Self {
        let coordinates = &self.coordinates[points.start * self.width()..points.end * self.width()];
        Self { coordinates, len: points.len(), ..*self }
    }

    /// Other points in the same field.
    pub(super) fn with_points(&self, coordinates: &'a [Integer]) -> Self {
        Self { coordinates, len: coordinates.len() / self.width().max(1), ..*self }
    }

    /// The values of `function`, checked to be as many as are needed and codes of the field.
    pub(super) fn ask(&self, function: &dyn BlackBox) -> Result<Vec<Option<Integer>>> {
        let mut values = function.evaluate(self)?;
        self.context.count_probes(self.len);
        if values.len() != self.len * self.outputs {
            let mut message =
                format!("the black box gave {} values for {} points", values.len(), self.len);
            message.extend((self.outputs > 1).then(|| format!(" of {} outputs", self.outputs)));
            return Err(Error::black_box(message));
        }
        let order = self.characteristic().pow(self.degree());
        for value in values.iter_mut().flatten().filter(|v| v.is_negative() || **v >= order) {
            if self.degree() > 1 {
                let message =
                    format!("the black box gave {value}, which is no code of the batch's field");
                return Err(Error::black_box(message));
            }
            *value = value.modulo(&order);
        }
        Ok(values)
    }

    /// Cuts the batch into `count` parts and evaluates each on its own thread.
    pub(super) fn in_parts(
        &self,
        count: usize,
        evaluate: impl Fn(&Self) -> Result<Vec<Option<Integer>>> + Sync,
    ) -> Result<Vec<Option<Integer>>> {
        let part = |i: usize| self.part(self.len * i / count..self.len * (i + 1) / count);
        let parts = self.context.map((0..count).collect(), |i| evaluate(&part(i)));
        Ok(parts.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

impl fmt::Debug for Batch<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} points over {}", self.len, self.field_name())
    }
}
