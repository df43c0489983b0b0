//! Which factors of an image belong together, from the sums of their roots (after Sasaki).
//!
//! As y grows, a root of f in x grows at most like `y^s`, where s is the slope of the Newton
//! polygon's edge at the leading coefficient L. For a true factor, L times the sum of its roots is
//! a polynomial, and so of degree at most `deg L + s`. Its further terms give linear equations, at
//! a very low precision where the polygon is a triangle.

use super::Bivariate;
use crate::arith::FiniteField;
use crate::dense::{self, matrix};

pub(super) struct Growth<E> {
    lead: Vec<E>,
    /// The slope as a fraction, or zero if it is less.
    slope: (usize, usize),
}

impl<E: Clone + Eq> Growth<E> {
    pub fn new<F: FiniteField<Elem = E>>(field: &F, f: &Bivariate<E>) -> Self {
        let (n, mut slope) = (f.degree_x(), (0, 1));
        let lead = f.column(field, n);
        for (row, rise) in f.rows[lead.len()..].iter().zip(1..).filter(|(row, _)| !row.is_empty()) {
            let run = n + 1 - row.len();
            if rise * slope.1 > slope.0 * run {
                slope = (rise, run);
            }
        }
        Self { lead, slope }
    }

    /// A bound on the degree in y of a factor with this degree in x.
    pub fn degree_y(&self, degree_x: usize) -> usize {
        self.lead.len() - 1 + degree_x * self.slope.0 / self.slope.1
    }

    /// The precision that gives a few more equations than there are series.
    pub fn precision_for(&self, series: usize) -> usize {
        self.degree_y(1) + series + 3
    }

    /// Sets of the series, which are monic in x, that each lie in one irreducible factor.
    pub fn classes<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        series: &[Bivariate<E>],
    ) -> Vec<Vec<usize>> {
        let (first, precision) = (self.degree_y(1) + 1, self.precision_for(series.len()));
        let mut equations = vec![Vec::new(); precision - first];
        for w in series {
            let terms =
                dense::mul_low(field, &self.lead, &w.column(field, w.degree_x() - 1), precision);
            equations
                .iter_mut()
                .zip(&terms[first..])
                .for_each(|(equation, c)| equation.push(c.clone()));
        }
        matrix::equal_columns(&matrix::kernel(field, equations, series.len()), series.len())
    }
}
