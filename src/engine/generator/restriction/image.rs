//! Images on a curve: dense polynomials in the revived variable u and the parameter t.

use super::field::{WorkingField, decoded, encoded};
use crate::arith::{FiniteField, Integer, Ring, with_field};
use crate::base::{Context, Result, Rng, limits};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate};
use crate::sparse::{Poly, Polynomial};

/// It is known up to a power of t, so t does not divide it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Image {
    /// A polynomial in t for each power of u, with no trailing zeros.
    rows: Vec<Vec<Integer>>,
}

impl Image {
    /// The place of u among the variables of [`to_polynomial`](Self::to_polynomial).
    pub const U: usize = 0;

    pub fn new(mut rows: Vec<Vec<Integer>>) -> Self {
        let is_present = |c: &Integer| !c.is_zero();
        let lowest = rows.iter().filter_map(|row| row.iter().position(is_present)).min();
        for row in &mut rows {
            row.truncate(row.iter().rposition(is_present).map_or(0, |last| last + 1));
            row.drain(..lowest.unwrap_or(0).min(row.len()));
        }
        rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        Self { rows }
    }

    pub fn one() -> Self {
        Self { rows: vec![vec![Integer::ONE]] }
    }

    /// The image with these terms, each a power of u, a power of t and a coefficient.
    pub fn from_terms(field: &WorkingField, terms: &[(u32, u64, Integer)]) -> Result<Self> {
        let least = terms.iter().map(|term| term.1).min().unwrap_or(0);
        let width = terms.iter().map(|term| term.1 - least).max().unwrap_or(0) + 1;
        let height = u64::from(terms.iter().map(|term| term.0).max().unwrap_or(0)) + 1;
        limits::GENERATOR_IMAGE.check(width.saturating_mul(height))?;
        let mut rows = vec![vec![Integer::ZERO; width as usize]; height as usize];
        for (power, weight, value) in terms {
            let cell = &mut rows[*power as usize][(weight - least) as usize];
            *cell = field.ring.add(cell, value);
        }
        Ok(Self::new(rows))
    }

    /// The inverse of [`from_terms`](Self::from_terms), in rising order.
    pub fn terms(&self) -> impl Iterator<Item = (u32, u32, &Integer)> {
        let cells = self.rows.iter().zip(0..).flat_map(|(row, power)| {
            row.iter().zip(0..).map(move |(value, weight)| (power, weight, value))
        });
        cells.filter(|(.., value)| !value.is_zero())
    }

    pub fn to_polynomial(&self, field: &WorkingField) -> Result<Polynomial> {
        let terms = self.terms().map(|(power, weight, value)| ([power, weight], value.clone()));
        let (poly, names) =
            (Poly::from_terms(&field.ring, 2, terms)?, ["u", "t"].map(String::from));
        Ok(Polynomial::new(field.ring.clone(), names.into(), poly, Integer::ONE))
    }

    pub fn from_polynomial(field: &WorkingField, f: &Polynomial) -> Result<Self> {
        let f = f.numerator();
        let term =
            |(i, c): (usize, &Integer)| (f.exponent(i, 0), f.exponent(i, 1).into(), c.clone());
        Self::from_terms(field, &f.coefficients().iter().enumerate().map(term).collect::<Vec<_>>())
    }

    pub fn is_zero(&self) -> bool {
        self.rows.is_empty()
    }

    /// The degree in u.
    pub fn degree(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    /// The multiplicity of u.
    pub fn lowest_degree(&self) -> usize {
        self.rows.iter().take_while(|row| row.is_empty()).count()
    }

    /// The coefficients that it holds, zeros included.
    pub fn size(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    pub fn free_term(&self) -> Self {
        Self::new(self.rows.iter().take(1).cloned().collect())
    }

    /// The polynomial in u at one value of t.
    pub fn at(&self, field: &WorkingField, t: &Integer) -> Self {
        Self::new(self.rows.iter().map(|row| vec![dense::evaluate(&field.ring, row, t)]).collect())
    }

    /// The primitive part of `self` at `u / f_0`, where f_0 is the free term of `whole`. This
    /// undoes the normalisation of `whole`.
    pub fn denormalized(&self, field: &WorkingField, whole: &Self) -> Self {
        let rows = with_field!(field.concrete(), field => {
            let (free_term, mut power) = (decoded(field, &whole.rows[0]), vec![field.one()]);
            let mut rows = Vec::new();
            for row in self.rows.iter().rev() {
                rows.push(encoded(field, &dense::mul(field, &decoded(field, row), &power)));
                power = dense::mul(field, &power, &free_term);
            }
            rows
        });
        Self::new(rows.into_iter().rev().collect()).split_content(field).1
    }

    /// Neither factor is zero.
    pub fn mul(&self, field: &WorkingField, other: &Self) -> Self {
        with_field!(field.concrete(), field => {
            Self::of(field, &self.over(field).mul(field, &other.over(field), usize::MAX))
        })
    }

    /// The quotient, if it is exact. Neither operand is zero.
    pub fn div_exact(&self, field: &WorkingField, divisor: &Self) -> Option<Self> {
        with_field!(field.concrete(), field => {
            let quotient = self.over(field).div_exact(field, &[(&divisor.over(field), 1)])?;
            Some(Self::of(field, &quotient))
        })
    }

    /// Divides up to `most` times, and tells how often that was exact. Neither operand is zero.
    pub fn divide_out(
        &mut self,
        field: &WorkingField,
        divisor: &Self,
        most: u64,
        context: &Context,
    ) -> Result<u64> {
        for times in 0..most {
            context.check()?;
            let Some(quotient) = self.div_exact(field, divisor) else { return Ok(times) };
            *self = quotient;
        }
        Ok(most)
    }

    /// The content, a polynomial in t, and the primitive part of an image that is not zero.
    pub fn split_content(&self, field: &WorkingField) -> (Self, Self) {
        with_field!(field.concrete(), field => {
            let mut primitive = self.over(field);
            let content = encoded(field, &primitive.remove_content_in_x(field));
            (Self::new(vec![content]), Self::of(field, &primitive))
        })
    }

    /// The irreducible factors of an image that is not zero.
    pub fn factor(&self, field: &WorkingField, context: &Context) -> Result<Vec<(Self, u64)>> {
        with_field!(field.concrete(), field => {
            let factors = bivariate::factor(field, &self.over(field), &mut Rng::new(0), context)?;
            let factors = factors.ok_or_else(|| limits::GENERATOR_IMAGE.refusal())?;
            Ok(factors.iter().map(|(g, e)| (Self::of(field, g), *e)).collect())
        })
    }

    /// The distinct multiplicities of the roots of an image that is free of t.
    pub fn multiplicities_of_roots(&self, field: &WorkingField) -> Vec<u64> {
        with_field!(field.concrete(), field => {
            let parts = dense::square_free(field, &self.over(field).column(field, 0));
            parts.iter().map(|(_, multiplicity)| *multiplicity).collect()
        })
    }

    fn over<F: FiniteField>(&self, field: &F) -> Bivariate<F::Elem> {
        Bivariate { rows: self.rows.iter().map(|row| decoded(field, row)).collect() }
    }

    fn of<F: FiniteField>(field: &F, f: &Bivariate<F::Elem>) -> Self {
        Self::new(f.rows.iter().map(|row| encoded(field, row)).collect())
    }
}
