//! From a series in y that is monic in x back to the polynomial factor that it stands for.
//!
//! The factor is the series times its denominator, which shows in a random combination of the
//! series' coefficients. A result is primitive if it divides f, which the caller must check.

use super::Bivariate;
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense;

pub(super) struct Reconstruction<E> {
    /// The leading coefficient of f in x, without its power of y: a multiple of the denominators.
    lead: Vec<E>,
    degree_y: usize,
}

impl<E: Clone + Eq> Reconstruction<E> {
    pub fn new<F: FiniteField<Elem = E>>(field: &F, f: &Bivariate<E>) -> Self {
        let mut lead = f.column(field, f.degree_x());
        lead.drain(..lead.iter().take_while(|c| field.is_zero(c)).count());
        Self { lead, degree_y: f.degree_y() }
    }

    /// The precision that determines a factor of this degree in y.
    pub fn precision_for(&self, degree: usize) -> usize {
        (degree + degree.min(self.lead.len() - 1)).min(self.degree_y) + 1
    }

    /// The candidate of degree at most `degree` in y, given at least the precision for that.
    /// Any further precision serves to reject a series that is no such factor.
    pub fn factor<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        series: &Bivariate<E>,
        degree: usize,
        precision: usize,
        rng: &mut Rng,
    ) -> Option<Bivariate<E>> {
        if self.lead.len() == 1 {
            return (series.degree_y() <= degree).then(|| series.clone());
        }
        let form: Vec<_> = series.rows[0].iter().map(|_| field.random(rng)).collect();
        let sample = series.project(field, &form, precision);
        let bound = (degree + self.lead.len() - 1).min(self.degree_y);
        let (denominator, most) = if bound < precision {
            let numerator = dense::mul_low(field, &self.lead, &sample, bound + 1);
            let surplus = dense::gcd(field, &self.lead, &numerator);
            (dense::quotient(field, &self.lead, &surplus), bound + 1 - surplus.len())
        } else {
            let recurrence = dense::minimal_polynomial(field, &sample[1..])?;
            (dense::reversed(&recurrence), recurrence.len() - 1)
        };
        let factor = series.mul(field, &Bivariate::in_y(field, &denominator), precision);
        (factor.degree_y() <= most.min(degree)).then_some(factor)
    }
}
