//! A polynomial in any form with bounds on its degrees, and its images under G_(m,i).

use std::ops::ControlFlow;

use super::{Curve, GeneratorSize, Image, Values, WorkingField};
use crate::base::{Context, Error, Result, Rng, limits, within_limits};
use crate::blackbox::{EXPANSION_BUDGET, Size, Source};
use crate::interpolation;

pub(crate) struct Operand {
    /// Expanded, if that is cheap.
    pub source: Source,
    pub degrees: Vec<u32>,
    /// Whether the degrees are proved or promised, which makes every image exact. If not, they
    /// were measured, and only a final test can vouch for what the images show.
    pub is_bounded: bool,
}

impl Operand {
    /// `promised` bounds an opaque black box.
    pub fn new(source: &Source, promised: Option<&Size>, context: &Context) -> Result<Self> {
        let expanded = match source {
            Source::Expression(f) => f.expand(EXPANSION_BUDGET, context)?,
            _ => None,
        };
        let source = expanded.map_or_else(|| source.clone(), Source::Expanded);
        let bounds = match (&source, source.bounds()) {
            (Source::Expanded(_), bounds) => bounds.map(|bounds| bounds.numerator),
            (_, None) => promised.cloned(),
            // The value of a resultant is that of the polynomial only where no degree drops.
            (_, Some(bounds)) if !bounds.is_polynomial() || source.eliminations() > 0 => None,
            (_, Some(bounds)) => Some(bounds.numerator)
                .filter(|size| size.degrees.iter().all(|&d| d < limits::GENERATOR_IMAGE.most)),
        };
        let degrees = match &bounds {
            Some(size) => size.degrees.iter().map(|&d| d.min(limits::DEGREE.most) as u32).collect(),
            None => interpolation::degrees(&source, &mut Rng::new(0), context)?
                .map_or_else(|| vec![0; source.variables().len()], |(_, high)| high),
        };
        Ok(Self { source, degrees, is_bounded: bounds.is_some() })
    }

    /// The variables that may occur.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.degrees.len()).filter(|&variable| self.degrees[variable] > 0).collect()
    }

    /// `None` if the curve meets a pole, or the characteristic divides a denominator.
    pub fn image(
        &self,
        field: &WorkingField,
        curve: &Curve,
        context: &Context,
    ) -> Result<Option<Image>> {
        context.check()?;
        if let Source::Expanded(f) = &self.source {
            return field.embed_fraction(f).map(|f| curve.image(field, &f)).transpose();
        }
        let low = vec![0; self.degrees.len()];
        match Values::new(field, &self.source).image(curve, (&low, &self.degrees), context)? {
            // A proof from a promise may need every curve.
            None if self.is_bounded && matches!(self.source, Source::Opaque(_)) => {
                Err(Error::limit("a point of the generator is a pole of the input"))
            }
            image => Ok(image),
        }
    }
}

/// Takes the revived variable, the curve and the image of each operand.
type Visit<'a> = &'a mut dyn FnMut(usize, &Curve, &[Image]) -> Result<ControlFlow<()>>;

/// Visits the images of `operands` under G_(m,i), for each curve and each i in `revived`.
pub(crate) fn for_each_revived(
    field: &WorkingField,
    size: GeneratorSize,
    operands: &[Operand],
    revived: &[usize],
    visit: Visit,
    context: &Context,
) -> Result<()> {
    let variables = operands[0].degrees.len();
    let on = |curve: Curve| -> Result<(Curve, Option<Vec<Image>>)> {
        let images = operands.iter().map(|operand| operand.image(field, &curve, context));
        let images = images.collect::<Result<_>>()?;
        Ok((curve, images))
    };
    for curve in size.curves(field, variables, &Vec::from_iter(0..variables))? {
        for &variable in revived {
            let whole = on(curve.reviving(variable));
            let whole = if size.is_fixed { Some(whole?) } else { within_limits(whole)? };
            // Where the image of a scaled curve is too large, its point at t = 1 stands in.
            let point = || on(Curve::point(field, size.m, variables).reviving(variable));
            let (curve, Some(images)) = whole.map_or_else(point, Ok)? else { continue };
            if visit(variable, &curve, &images)?.is_break() {
                return Ok(());
            }
            size.check_work(images.iter().map(Image::size).sum())?;
        }
    }
    Ok(())
}
