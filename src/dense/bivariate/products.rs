//! Products and exact quotients: row by row, or through Kronecker's substitution `y = x^width`.

use super::Bivariate;
use crate::arith::FiniteField;
use crate::dense;
use crate::dense::arithmetic::negated;
use crate::dense::crossover::is_vectorised;

/// Without vector kernels, an operand must be long to repay the zeros of the substitution.
fn goes_by_rows<F: FiniteField>(field: &F, coefficients: u64) -> bool {
    coefficients <= 2000 && !is_vectorised(field)
}

impl<E: Clone + Eq> Bivariate<E> {
    fn coefficients(&self) -> u64 {
        self.rows.iter().map(|row| row.len() as u64).sum()
    }

    /// The product modulo `y^precision`.
    pub fn mul<F: FiniteField<Elem = E>>(&self, field: &F, other: &Self, precision: usize) -> Self {
        let height = precision.min(self.degree_y() + other.degree_y() + 1);
        if goes_by_rows(field, self.coefficients().min(other.coefficients())) {
            let mut rows = vec![Vec::new(); height];
            for (j, a) in self.rows.iter().enumerate().take(height) {
                rows[j..]
                    .iter_mut()
                    .zip(&other.rows)
                    .for_each(|(row, b)| dense::accumulate(field, row, a, b));
            }
            return Self::new(field, rows);
        }
        let width = self.degree_x() + other.degree_x() + 1;
        let len = width * height;
        let (a, b) = (self.flatten(field, width), other.flatten(field, width));
        Self::from_flat(field, &dense::mul_low(field, &a, &b, len), width)
    }

    /// The product modulo `y^precision`.
    pub fn product<F: FiniteField<Elem = E>>(
        field: &F,
        factors: &[&Self],
        precision: usize,
    ) -> Self {
        match factors {
            [] => Self { rows: vec![vec![field.one()]] },
            [only] => (*only).clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                let [left, right] = [left, right].map(|half| Self::product(field, half, precision));
                left.mul(field, &right, precision)
            }
        }
    }

    /// The quotient by a product of nonzero powers, if it is exact.
    pub fn div_exact<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        powers: &[(&Self, u64)],
    ) -> Option<Self> {
        let spare = |degree: fn(&Self) -> usize| {
            degree(self).checked_sub(powers.iter().map(|(g, e)| degree(g) * *e as usize).sum())
        };
        let (degree_x, width) = (spare(Self::degree_x)?, self.degree_x() + 1);
        spare(Self::degree_y)?;
        if goes_by_rows(
            field,
            powers.iter().map(|(g, e)| g.coefficients().saturating_mul(*e)).sum(),
        ) {
            let mut divisors = powers.iter().flat_map(|&(g, e)| std::iter::repeat_n(g, e as usize));
            return divisors.try_fold(self.clone(), |rest, g| rest.div_by_rows(field, g));
        }
        let flat = |(g, e): &(&Self, u64)| dense::pow(field, &g.flatten(field, width), *e);
        let divisor = dense::product(field, &powers.iter().map(flat).collect::<Vec<_>>());
        let quotient = dense::div_exact(field, &self.flatten(field, width), &divisor)?;
        // The substitution is injective on products that stay within the width.
        Some(Self::from_flat(field, &quotient, width)).filter(|q| q.degree_x() == degree_x)
    }

    fn div_by_rows<F: FiniteField<Elem = E>>(mut self, field: &F, divisor: &Self) -> Option<Self> {
        let ((lead, lower), width) = (divisor.rows.split_last()?, self.degree_x() + 1);
        for top in (lower.len()..self.rows.len()).rev() {
            self.rows[top] = dense::div_exact(field, &self.rows[top], lead)?;
            // A quotient that is no factor could grow wider with every row.
            if self.rows[top].len() > width {
                return None;
            }
            let factor = negated(field, &self.rows[top]);
            for (row, part) in self.rows[top - lower.len()..].iter_mut().zip(lower) {
                dense::accumulate(field, row, &factor, part);
            }
        }
        let rows = self.rows.split_off(lower.len().min(self.rows.len()));
        self.rows.iter().all(Vec::is_empty).then(|| Self::new(field, rows))
    }
}
