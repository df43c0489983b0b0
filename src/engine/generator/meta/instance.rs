//! The polynomial at one level of the recursion, up to its monomial divisor.

use crate::arith::Integer;
use crate::base::{Context, Error, Result};
use crate::engine::generator::restriction::{Curve, Image, Values, WorkingField};
use crate::sparse::Poly;

pub(super) struct Instance<'a> {
    pub field: &'a WorkingField,
    /// The exponents of the largest monomial divisor.
    pub low: Vec<u32>,
    pub high: Vec<u32>,
    form: Form<'a>,
}

enum Form<'a> {
    /// Without its monomial divisor.
    Expanded(Poly<Integer>),
    /// With its image for each variable revived at one point.
    BlackBox(Values<'a>, Vec<Image>),
}

impl<'a> Instance<'a> {
    /// `f` is not zero.
    pub fn expanded(field: &'a WorkingField, f: &Poly<Integer>) -> Self {
        let (low, high) = f.degree_ranges();
        let form = Form::Expanded(f.over_monomial(&low).into_owned());
        Self { field, low, high, form }
    }

    /// A black box that is not zero and is within `degrees`.
    pub fn black_box(
        field: &'a WorkingField,
        values: Values<'a>,
        degrees: &[u32],
        context: &Context,
    ) -> Result<Self> {
        let (point, zeros) = (Curve::point(field, 0, degrees.len()), vec![0; degrees.len()]);
        let axis = |variable: usize| match degrees[variable] {
            0 => Ok(Image::one()),
            _ => (values.image(&point.reviving(variable), (&zeros, degrees), context)?)
                .filter(|image| !image.is_zero())
                .ok_or_else(|| Error::limit("the generator met a zero or a pole")),
        };
        let axes = (0..degrees.len()).map(axis).collect::<Result<Vec<_>>>()?;
        let low = axes.iter().map(|axis| axis.lowest_degree() as u32).collect();
        let high = axes.iter().map(|axis| axis.degree() as u32).collect();
        Ok(Self { field, low, high, form: Form::BlackBox(values, axes) })
    }

    /// The degree in `variable`, without the monomial divisor.
    pub fn degree(&self, variable: usize) -> u32 {
        self.high[variable] - self.low[variable]
    }

    /// The variables that occur outside the monomial divisor. The first is the paper's x_0.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.low.len()).filter(|&variable| self.degree(variable) > 0).collect()
    }

    /// The paper's f_0, up to a monomial.
    pub fn free_term(&self, main: usize, context: &Context) -> Result<Self> {
        match &self.form {
            Form::Expanded(f) => Ok(Self::expanded(self.field, &f.coefficients_in(main)[0].1)),
            Form::BlackBox(values, _) => {
                let values = values.lowest_coefficient(main, self.low[main], self.high[main]);
                let mut degrees = self.high.clone();
                degrees[main] = 0;
                Self::black_box(self.field, values, &degrees, context)
            }
        }
    }

    /// `None` if the curve meets a pole.
    pub fn image(&self, curve: &Curve, context: &Context) -> Result<Option<Image>> {
        match &self.form {
            Form::Expanded(f) => curve.image(self.field, f).map(Some),
            Form::BlackBox(values, _) => values.image(curve, (&self.low, &self.high), context),
        }
    }

    /// How often `h`, which is not constant, divides, up to `most`. It is exact for an expanded
    /// instance. For a black box it is read from revived images, and may be too large.
    pub fn multiplicity(&self, h: &Poly<Integer>, mut most: u64, context: &Context) -> Result<u64> {
        let field = self.field;
        let axes = match &self.form {
            Form::Expanded(f) => return f.clone().divide_out(&field.ring, h, most, context),
            Form::BlackBox(_, axes) => axes,
        };
        let point = Curve::point(field, 0, axes.len());
        for (variable, _) in h.degrees().into_iter().enumerate().filter(|(_, d)| *d > 0) {
            let image = point.reviving(variable).image(field, h)?;
            if image.degree() == 0 {
                return Ok(0);
            }
            most = axes[variable].clone().divide_out(field, &image, most, context)?;
        }
        Ok(most)
    }
}
