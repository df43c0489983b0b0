//! The one associate of a polynomial that answers show.

use std::borrow::Cow;

use super::Poly;
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Result};

impl Poly<Integer> {
    /// A unit, and the quotient by it: primitive with a positive lead over Q, monic otherwise.
    pub fn normalized(&self, field: &Field) -> (Integer, Cow<'_, Self>) {
        self.normalized_in(field, &Context::default()).expect("nothing stops this context")
    }

    /// [`normalized`](Self::normalized) for coefficients that may be so long that it takes seconds.
    pub fn normalized_in(
        &self,
        field: &Field,
        context: &Context,
    ) -> Result<(Integer, Cow<'_, Self>)> {
        let unit = self.unit(field, context)?;
        if unit.is_one() || unit.is_zero() {
            return Ok((unit, Cow::Borrowed(self)));
        }
        let quotient = match field.div_exact(&Integer::ONE, &unit) {
            Some(inverse) => self.scale(field, &inverse),
            None => self.map(field, |c| c / &unit),
        };
        Ok((unit, Cow::Owned(quotient)))
    }

    /// [`normalized`](Self::normalized) and free of its monomial divisor, without a needless copy.
    pub fn into_normal(mut self, field: &Field) -> Self {
        self.divide_by_monomial(&self.lowest_degrees());
        match self.normalized(field).1 {
            Cow::Owned(normal) => normal,
            Cow::Borrowed(_) => self,
        }
    }

    /// All coefficients in the first variable, the lowest first. No other variable may occur.
    pub fn dense_coefficients(&self) -> Vec<Integer> {
        let mut dense = vec![Integer::ZERO; self.total_degree() as usize + 1];
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            dense[self.exponent(term, 0) as usize] = coefficient.clone();
        }
        dense
    }

    fn unit(&self, field: &Field, context: &Context) -> Result<Integer> {
        let Some(lead) = self.coefficients.first() else { return Ok(Integer::ZERO) };
        if field.finite().is_some() {
            return Ok(lead.clone());
        }
        // Neighbouring terms of a product share factors, so the scan starts from both ends.
        let mut content = lead.gcd_in(&self.coefficients[self.len() - 1], context)?;
        for coefficient in &self.coefficients {
            if content.is_one() {
                break;
            }
            content = coefficient.gcd_in(&content, context)?;
        }
        Ok(if lead.is_negative() { -&content } else { content })
    }
}
