//! The polynomial at one level of the recursion, up to its monomial divisor.

use super::curve::{Curve, constants, stripped};
use super::values::Values;
use crate::arith::FiniteField;
use crate::base::{Context, Error, Result};
use crate::blackbox::lines::divide_out;
use crate::dense::{self, bivariate::Bivariate};
use crate::sparse::Poly;

pub(super) struct Subject<'a, F: FiniteField> {
    pub field: &'a F,
    /// The exponents of the largest monomial divisor.
    pub low: Vec<u32>,
    pub high: Vec<u32>,
    form: Form<'a, F>,
}

enum Form<'a, F: FiniteField> {
    Expanded(Poly<F::Elem>),
    /// With its image for each variable revived at one point.
    Probed(Values<'a, F>, Vec<Vec<F::Elem>>),
}

impl<'a, F: FiniteField> Subject<'a, F> {
    /// `f` is not zero.
    pub fn expanded(field: &'a F, f: Poly<F::Elem>) -> Self {
        let (low, high) = f.degree_ranges();
        Self { field, low, high, form: Form::Expanded(f) }
    }

    /// A black box that is not zero and is within `degrees`.
    pub fn probed(
        field: &'a F,
        values: Values<'a, F>,
        degrees: &[u32],
        context: &Context,
    ) -> Result<Self> {
        let point = constants(field, 0, degrees.len());
        let (mut low, mut high, mut axes) = (Vec::new(), Vec::new(), Vec::new());
        for (variable, &degree) in degrees.iter().enumerate() {
            let axis = match degree {
                0 => vec![field.one()],
                _ => values.revived(&point, variable, degree, context)?,
            };
            let top = axis.len().checked_sub(1);
            high.push(top.ok_or_else(|| Error::limit("the generator met a zero"))? as u32);
            low.push((axis.len() - stripped(field, &axis).len()) as u32);
            axes.push(axis);
        }
        Ok(Self { field, low, high, form: Form::Probed(values, axes) })
    }

    /// The degree in `variable`, without the monomial divisor.
    pub fn degree(&self, variable: usize) -> u32 {
        self.high[variable] - self.low[variable]
    }

    /// The variables that occur outside the monomial divisor. The first is the paper's x_0.
    pub fn live(&self) -> Vec<usize> {
        (0..self.low.len()).filter(|&variable| self.degree(variable) > 0).collect()
    }

    /// The paper's f_0, up to a monomial.
    pub fn free_term(&self, main: usize, context: &Context) -> Result<Self> {
        match &self.form {
            Form::Expanded(f) => {
                Ok(Self::expanded(self.field, f.coefficients_in(main).swap_remove(0).1))
            }
            Form::Probed(values, _) => {
                let values = values.lowest_coefficient(main, self.low[main], self.high[main]);
                let mut degrees = self.high.clone();
                degrees[main] = 0;
                Self::probed(self.field, values, &degrees, context)
            }
        }
    }

    pub fn image(&self, curve: &Curve<F::Elem>, context: &Context) -> Result<Bivariate<F::Elem>> {
        match &self.form {
            Form::Expanded(f) => curve.image(self.field, f),
            Form::Probed(values, _) => values.image(curve, (&self.low, &self.high), context),
        }
    }

    /// How often `h`, which is not constant, divides, up to `most`. It is exact for an expanded
    /// subject. For a black box it is read from revived images, and may be too large.
    pub fn multiplicity(&self, h: &Poly<F::Elem>, most: u64, context: &Context) -> Result<u64> {
        let field = self.field;
        let axes = match &self.form {
            Form::Expanded(f) => return f.clone().divide_out(field, h, most, context),
            Form::Probed(_, axes) => axes,
        };
        let (point, mut least) = (constants(field, 0, axes.len()), most);
        for (variable, degree) in h.degrees().into_iter().enumerate().filter(|(_, d)| *d > 0) {
            let mut image = vec![field.zero(); degree as usize + 1];
            for (power, coefficient) in h.coefficients_in(variable) {
                image[power as usize] = coefficient.evaluate(field, &point);
            }
            dense::trim(field, &mut image);
            let most = if image.len() > 1 { least } else { 0 };
            least = divide_out(field, &mut axes[variable].clone(), &image, most, context)?;
        }
        Ok(least)
    }
}

/// `h`, which is not zero, monic and without its monomial divisor.
pub(super) fn normal<F: FiniteField>(field: &F, h: &Poly<F::Elem>) -> Poly<F::Elem> {
    h.strip_monomial().1.scale(field, &field.inv(&h.coefficients()[0]))
}
