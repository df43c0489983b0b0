//! Images of the factors along a progression, lifted from what is known of them at one value of `y`.

use super::attempt::{Attempt, Unlucky, require};
use super::images::{Images, Origin};
use super::line_factors::{LineFactor, lift, power_product};
use super::probes::Request;
use super::restriction::{Axes, ImageSequence, only_row};
use crate::arith::FiniteField;
use crate::dense::{self, bivariate::Bivariate};
use crate::interpolation::Progression;
use crate::sparse::Poly;

/// The coefficients of the images whose power sums are formed at once, which is nearly linear.
const SUMS_AT_ONCE: usize = 1 << 23;
/// The coefficients of the images that are probed and lifted at once.
const LIFTS_AT_ONCE: usize = 1 << 17;

/// A factor that is known where `y` is at its anchor.
pub(super) struct Open<'a, E> {
    pub poly: &'a Poly<E>,
    pub multiplicity: u64,
    /// The degree in `y`.
    pub degree: u32,
}

pub(super) struct Batch<'a, F: FiniteField> {
    pub images: &'a Images<'a, F>,
    pub axes: Axes,
    pub open: Vec<Open<'a, F::Elem>>,
    /// Factors that are known in `y` too. Dividing them out leaves smaller images to probe.
    pub closed: Vec<(&'a Poly<F::Elem>, u64)>,
    /// The quotient by all the open and closed factors, if it is a constant.
    pub unit: Option<&'a F::Elem>,
}

impl<F: FiniteField> Batch<'_, F> {
    /// The coefficients along each axis of the images that are asked for.
    pub fn size(&self) -> Attempt<(usize, usize)> {
        let mut degrees = self.images.degrees.clone();
        if let Origin::Probes(_) = self.images.origin {
            for (g, multiplicity) in &self.closed {
                for (left, degree) in degrees.iter_mut().zip(g.degrees()) {
                    let taken = u64::from(degree) * multiplicity;
                    *left = u64::from(*left).checked_sub(taken).ok_or(Unlucky)? as u32;
                }
            }
        }
        Ok(self.axes.size(&degrees))
    }

    /// For each open factor, its images at the first `count` points. These hold the anchor for `y`.
    pub fn run(
        &self,
        points: &Progression<F::Elem>,
        count: usize,
    ) -> Attempt<Vec<ImageSequence<F::Elem>>> {
        let (field, size) = (self.images.field, self.size()?);
        let empty = |open: &Open<F::Elem>| {
            let width = open.poly.degrees()[self.axes.x] as usize + 1;
            ImageSequence { width, sums: vec![Vec::new(); width * (open.degree as usize + 1)] }
        };
        let mut lifted: Vec<_> = self.open.iter().map(empty).collect();
        let stride = (SUMS_AT_ONCE / (size.0 * size.1)).max(1);
        for first in (0..count).step_by(stride) {
            self.extend(&mut lifted, &points.after(field, first), stride.min(count - first), size)?;
        }
        Ok(lifted)
    }

    fn extend(
        &self,
        lifted: &mut [ImageSequence<F::Elem>],
        points: &Progression<F::Elem>,
        count: usize,
        size: (usize, usize),
    ) -> Attempt<()> {
        let Images { field, context, .. } = *self.images;
        let sequence = |(g, multiplicity): (&Poly<F::Elem>, u64)| -> Attempt<_> {
            Ok((ImageSequence::of(field, g, self.axes, points, count, context)?, multiplicity))
        };
        let open = self.open.iter().map(|open| sequence((open.poly, open.multiplicity)));
        let open = open.collect::<Attempt<Vec<_>>>()?;
        // For terms this is the polynomial itself, and for probes what to divide them by.
        let given = match &self.images.origin {
            Origin::Terms(f) => vec![sequence((f, 1))?],
            Origin::Probes(probes) => {
                let known = probes.known.iter().map(|(g, multiplicity)| (g, *multiplicity));
                known.chain(self.closed.iter().copied()).map(sequence).collect::<Attempt<_>>()?
            }
        };
        let degrees: Vec<usize> = self.open.iter().map(|open| open.degree as usize).collect();
        let given_at = |index| given.iter().map(move |(g, e)| (g.image(field, index), *e));
        let (stride, mut upcoming) =
            ((LIFTS_AT_ONCE / (size.0 * size.1)).max(1), points.iter(field));
        for first in (0..count).step_by(stride) {
            let indices = first..count.min(first + stride);
            let line_factors_at = |index| -> Vec<LineFactor<F::Elem>> {
                open.iter().map(|(g, e)| (only_row(g.image(field, index)), *e)).collect()
            };
            let line_factors: Vec<_> = indices.clone().map(line_factors_at).collect();
            let images = match &self.images.origin {
                Origin::Terms(_) => indices.flat_map(given_at).map(|(image, _)| image).collect(),
                Origin::Probes(probes) => {
                    let request = |((index, line_factors), point): ((usize, &Vec<_>), _)| Request {
                        point,
                        axes: self.axes,
                        size,
                        divisors: given_at(index).collect(),
                        anchor_row: (self.unit).map(|unit| {
                            dense::scaled(field, &power_product(field, line_factors), unit)
                        }),
                    };
                    let requests: Vec<_> =
                        indices.zip(&line_factors).zip(&mut upcoming).map(request).collect();
                    probes.images(&requests, context)?
                }
            };
            let anchor = &points.start[self.axes.y];
            for factors in lift_each(self.images, &images, &line_factors, anchor, Some(&degrees))? {
                for (sequence, factor) in lifted.iter_mut().zip(&factors) {
                    append(field, sequence, factor)?;
                }
            }
        }
        Ok(())
    }
}

/// Lifts each image from its own factors on the line, on several threads.
pub(super) fn lift_each<F: FiniteField>(
    source: &Images<F>,
    images: &[Bivariate<F::Elem>],
    line_factors: &[Vec<LineFactor<F::Elem>>],
    anchor: &F::Elem,
    degrees: Option<&[usize]>,
) -> Attempt<Vec<Vec<Bivariate<F::Elem>>>> {
    let Images { field, context, .. } = *source;
    let area = images.first().map_or(0, |f| f.rows.iter().map(Vec::len).sum());
    let parts = context.map(context.split(images.len(), 200 * area * images.len()), |part| {
        let lift_one = |i: usize| {
            Ok(lift(field, &images[i], anchor, &line_factors[i], degrees, context)?.factors)
        };
        part.map(lift_one).collect::<Attempt<Vec<_>>>()
    });
    Ok(parts.into_iter().collect::<Attempt<Vec<_>>>()?.into_iter().flatten().collect())
}

fn append<F: FiniteField>(
    field: &F,
    sequence: &mut ImageSequence<F::Elem>,
    image: &Bivariate<F::Elem>,
) -> Attempt<()> {
    let width = sequence.width;
    require(image.rows.len() * width <= sequence.sums.len())?;
    for (d, cells) in sequence.sums.chunks_mut(width).enumerate() {
        let row = image.rows.get(d).map_or(&[][..], Vec::as_slice);
        for (e, cell) in cells.iter_mut().enumerate() {
            cell.push(row.get(e).cloned().unwrap_or_else(|| field.zero()));
        }
    }
    Ok(())
}
