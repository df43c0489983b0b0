//! Images in two variables of a polynomial whose terms are known.

use crate::arith::FiniteField;
use crate::base::{Context, Result};
use crate::dense::{self, bivariate::Bivariate};
use crate::interpolation::{Progression, power_sums};
use crate::sparse::Poly;

/// The variables that an image keeps. If they are equal it has one row: it lies on a line.
#[derive(Clone, Copy)]
pub(super) struct Axes {
    pub x: usize,
    pub y: usize,
}

/// The images at successive points of a progression, coefficient by coefficient.
pub(super) struct ImageSequence<E> {
    pub width: usize,
    /// Entry `d * width + e` lists the coefficients of `x^e y^d`; it is empty if all are zero.
    pub sums: Vec<Vec<E>>,
}

impl Axes {
    /// The number of coefficients along each axis, for these degrees.
    pub fn size(self, degrees: &[u32]) -> (usize, usize) {
        let height = if self.x == self.y { 1 } else { degrees[self.y] as usize + 1 };
        (degrees[self.x] as usize + 1, height)
    }

    /// Where each term falls in an image that is stored row after row.
    fn cells<C>(self, f: &Poly<C>, width: usize) -> impl Iterator<Item = usize> {
        let (layout, width) = (f.layout(), if self.x == self.y { 0 } else { width });
        let (x, y, mask) = (layout.lane(self.x), layout.lane(self.y), layout.max_exponent());
        f.monomials().chunks_exact(layout.words()).map(move |monomial| {
            let exponent =
                |(word, shift): (usize, u32)| ((monomial[word] >> shift) as u32 & mask) as usize;
            exponent(y) * width + exponent(x)
        })
    }
}

impl<E: Clone + Eq + Send + Sync> ImageSequence<E> {
    pub fn of<F: FiniteField<Elem = E>>(
        field: &F,
        f: &Poly<E>,
        axes: Axes,
        points: &Progression<E>,
        count: usize,
        context: &Context,
    ) -> Result<Self> {
        let (width, height) = axes.size(&f.degrees());
        let mut start = points.start.clone();
        (start[axes.x], start[axes.y]) = (field.one(), field.one());
        let nodes = f.monomial_values(field, &points.ratios);
        let mut cells = vec![(Vec::new(), Vec::new()); width * height];
        let pairs = f.term_values(field, &start).into_iter().zip(nodes);
        axes.cells(f, width).zip(pairs).for_each(|(cell, pair)| cells[cell].extend([pair]));
        let sum_cells = |cells: &[(Vec<E>, Vec<E>)]| -> Result<Vec<Vec<E>>> {
            let sums = cells.iter().map(|(values, nodes)| {
                if values.is_empty() {
                    return Ok(Vec::new());
                }
                context.check().map(|()| power_sums(field, values, nodes, count))
            });
            sums.collect()
        };
        let jobs = context.jobs_for(f.len() * count / 2);
        let size = if jobs > 1 { cells.len().div_ceil(8 * jobs) } else { cells.len() };
        let mut sums = Vec::with_capacity(cells.len());
        for part in context.map(cells.chunks(size).collect(), sum_cells) {
            sums.extend(part?);
        }
        Ok(Self { width, sums })
    }

    pub fn image<F: FiniteField<Elem = E>>(&self, field: &F, index: usize) -> Bivariate<E> {
        let entry = |sums: &Vec<E>| sums.get(index).cloned().unwrap_or_else(|| field.zero());
        let rows = self.sums.chunks(self.width).map(|row| row.iter().map(entry).collect());
        Bivariate::new(field, rows.collect())
    }
}

/// The images in `x` and each of `ys` through `point`, where none of these is zero.
pub(in crate::engine) fn planes_through<F: FiniteField>(
    field: &F,
    f: &Poly<F::Elem>,
    point: &[F::Elem],
    x: usize,
    ys: &[usize],
) -> Vec<Bivariate<F::Elem>> {
    let (degrees, mut inverses) = (f.degrees(), point.to_vec());
    inverses[x] = field.one();
    let values = f.term_values(field, &inverses);
    field.invert_all(&mut inverses);
    let plane = |&y: &usize| {
        let axes = Axes { x, y };
        let (width, height) = axes.size(&degrees);
        let mut cells = vec![field.zero(); width * height];
        for (cell, value) in axes.cells(f, width).zip(&values) {
            cells[cell] = field.add(&cells[cell], value);
        }
        let rows = cells.chunks(width).zip(field.powers(&inverses[y], height));
        Bivariate::new(field, rows.map(|(row, scale)| dense::scaled(field, row, &scale)).collect())
    };
    ys.iter().map(plane).collect()
}

/// The image in `x` alone.
pub(super) fn line_through<F: FiniteField>(
    field: &F,
    f: &Poly<F::Elem>,
    point: &[F::Elem],
    x: usize,
) -> Vec<F::Elem> {
    only_row(planes_through(field, f, point, x, &[x]).swap_remove(0))
}

pub(super) fn only_row<E>(image: Bivariate<E>) -> Vec<E> {
    image.rows.into_iter().next().unwrap_or_default()
}
