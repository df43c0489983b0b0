//! The images in one variable of two operands and of their GCD, in a finite field.

use super::restriction::{Part, Restriction};
use crate::arith::{AnyField, Field, FiniteField, Integer};
use crate::base::{Context, Result, Rng};
use crate::dense::{self, Extension};
use crate::engine::curve::{BLOCK, PowerSums, Slices, embedded};
use crate::interpolation::working_prime;
use crate::sparse::Poly;

/// Where images are taken: modulo a prime for the rationals, and otherwise in an extension.
pub(super) struct ImageField {
    pub field: AnyField,
    pub extension: Option<Extension>,
}

impl ImageField {
    /// One of at least `2^bits` elements, or a random prime.
    pub fn new(base: &Field, bits: usize, rng: &mut Rng, context: &Context) -> Result<Self> {
        if base.finite().is_none() {
            return Ok(Self { field: AnyField::Word(working_prime(rng)), extension: None });
        }
        let extension = Extension::new(base, bits, context)?;
        Ok(Self { field: extension.field().clone(), extension: Some(extension) })
    }

    /// The value of each term of `f` at `point`. `field` is this one.
    pub fn term_values<F: FiniteField>(
        &self,
        field: &F,
        f: &Poly<Integer>,
        point: &[F::Elem],
    ) -> Vec<F::Elem> {
        let mut values = f.monomial_values(field, point);
        for (values, codes) in values.chunks_mut(BLOCK).zip(f.coefficients().chunks(BLOCK)) {
            field.mul_each(values, &embedded(field, self.extension.as_ref(), codes));
        }
        values
    }
}

/// The image whose terms have these `values`, with a coefficient for each height.
pub(super) fn image<F: FiniteField>(
    field: &F,
    slices: &Slices,
    values: &[F::Elem],
) -> Vec<F::Elem> {
    let mut image = vec![field.zero(); slices.degree + 1];
    for (&height, value) in slices.heights.iter().zip(values) {
        image[height as usize] = field.add(&image[height as usize], value);
    }
    image
}

/// Whether an image has kept its heaviest and its lightest slice.
pub(super) fn keeps_ends<F: FiniteField>(field: &F, image: &[F::Elem]) -> bool {
    !field.is_zero(&image[0]) && !field.is_zero(&image[image.len() - 1])
}

/// The images at base points in geometric progression, whose coefficients are power sums.
pub(super) struct Images<'a, F: FiniteField> {
    field: &'a F,
    pub sums: [PowerSums<'a, F>; 2],
    /// That of the GCD of the first images.
    degree: usize,
    taken: usize,
}

impl<'a, F: FiniteField> Images<'a, F> {
    /// The terms of the operands have `values` at the first point, and `nodes` as their ratios.
    pub fn new(
        field: &'a F,
        restriction: &'a Restriction,
        values: &[Vec<F::Elem>; 2],
        nodes: &[Vec<F::Elem>; 2],
        degree: usize,
    ) -> Self {
        let sums = [0, 1].map(|i| {
            let nodes = &|terms, out: &mut Vec<_>| out.extend_from_slice(&nodes[i][terms]);
            PowerSums::new(field, restriction.slices()[i], &values[i], nodes, restriction.context)
        });
        Self { field, sums, degree, taken: 0 }
    }

    /// The next image of each of `parts`. `None` if the GCD has another degree there.
    pub fn next(&mut self, parts: &[Part]) -> Result<Option<Vec<Vec<F::Elem>>>> {
        const BATCH: usize = 4;
        let (field, order) = (self.field, self.taken);
        self.taken += 1;
        for sums in &mut self.sums {
            sums.extend_to(self.taken.next_multiple_of(BATCH))?;
        }
        let rows = self.sums.each_ref().map(|sums| sums.row(order));
        let divisor = dense::gcd(field, rows[0], rows[1]);
        let top = &rows[0][rows[0].len() - 1];
        if divisor.len() != self.degree + 1 || field.is_zero(top) {
            return Ok(None);
        }
        let image = |part: &Part| match *part {
            Part::Divisor => dense::scaled(field, &divisor, top),
            Part::Cofactor(i) => {
                let operand = dense::trimmed(field, rows[i].to_vec());
                let quotient = dense::quotient(field, &operand, &divisor);
                dense::padded(field, &quotient, rows[i].len() - self.degree)
            }
        };
        Ok(Some(parts.iter().map(image).collect()))
    }

    /// The coefficients of each of `powers` in the next `count` images of `part`.
    pub fn sequences(
        &mut self,
        part: Part,
        powers: &[usize],
        count: usize,
        context: &Context,
    ) -> Result<Option<Vec<Vec<F::Elem>>>> {
        self.sums.iter_mut().try_for_each(|sums| sums.extend_to(self.taken + count))?;
        let mut sequences = vec![Vec::with_capacity(count); powers.len()];
        for _ in 0..count {
            context.check()?;
            let Some(images) = self.next(&[part])? else { return Ok(None) };
            let cells = sequences.iter_mut().zip(powers);
            cells.for_each(|(sequence, &power)| sequence.push(images[0][power].clone()));
        }
        Ok(Some(sequences))
    }
}
