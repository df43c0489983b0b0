//! The factored images of an instance on one curve, and the candidates that their divisors give.

use super::instance::Instance;
use super::subsets::{Step, for_each_subset, multiplicities};
use crate::arith::Integer;
use crate::base::{Context, Result, limits};
use crate::engine::Factors;
use crate::engine::generator::restriction::{
    Curve, GeneratorSize, Image, Reconstruction, Scaling, WorkingField,
};
use crate::engine::generator::tools::normalize;
use crate::sparse::Poly;

/// An image as a polynomial in t times irreducible factors that hold the main variable.
pub(super) struct FactoredImage {
    pub content: Image,
    pub factors: Vec<(Image, u64)>,
}

impl FactoredImage {
    /// The degree of a product of factors in the main variable.
    pub fn degree(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&i| self.factors[i].0.degree()).sum()
    }

    pub fn product(&self, field: &WorkingField, subset: &[usize]) -> Image {
        subset.iter().fold(Image::one(), |product, &i| product.mul(field, &self.factors[i].0))
    }

    /// The image of the divisor that has this `product` of factors and the free term `c_0`, if
    /// there can be one.
    ///
    /// Over its own free term, `product` is a divisor of the paper's reverse monic image, with x_0
    /// in place of y f_0; times `c_0` it has the coefficients c_i.
    pub fn with_free_term(
        &self,
        field: &WorkingField,
        product: &Image,
        c_0: &Image,
    ) -> Option<Image> {
        let own = product.free_term();
        if !(own.size()..own.size() + self.content.size()).contains(&c_0.size()) {
            return None;
        }
        let content = c_0.div_exact(field, &own)?;
        self.content.div_exact(field, &content)?;
        Some(product.mul(field, &content))
    }
}

/// An instance on one curve, without the factors that are `known` from other curves.
pub(super) struct Restriction<'a> {
    pub instance: &'a Instance<'a>,
    pub size: GeneratorSize,
    /// It revives the main variable.
    pub curve: Curve,
    known: &'a Factors,
}

/// The factored images with each variable but the main one scaled by w. They are made on demand,
/// since the first shows most curves to merge terms.
#[derive(Default)]
pub(super) struct ScaledImages(Vec<(Scaling, Option<FactoredImage>)>);

impl<'a> Restriction<'a> {
    pub fn new(
        instance: &'a Instance,
        size: GeneratorSize,
        curve: &Curve,
        known: &'a Factors,
    ) -> Self {
        Self { instance, size, curve: curve.reviving(instance.variables()[0]), known }
    }

    /// The image on `curve`, which is this one or a scaling of it. `None` if the free term or the
    /// leading coefficient vanishes there. Otherwise every divisor of the instance keeps its degree
    /// in the main variable, and its free term.
    pub fn factored(&self, curve: &Curve, context: &Context) -> Result<Option<FactoredImage>> {
        let (instance, field) = (self.instance, self.instance.field);
        let degree = instance.degree(instance.variables()[0]) as usize;
        let is_regular = |image: &Image| image.degree() == degree && image.lowest_degree() == 0;
        let Some(mut image) = instance.image(curve, context)?.filter(is_regular) else {
            return Ok(None);
        };
        for (h, times) in self.known {
            let h = curve.image(field, h)?;
            if h.is_zero() || image.divide_out(field, &h, *times, context)? < *times {
                return Ok(None);
            }
        }
        let (content, primitive) = image.split_content(field);
        if !self.size.is_fixed {
            // Normalising would multiply the degree in t by that in u, and give the same factors.
            return Ok(Some(FactoredImage { content, factors: primitive.factor(field, context)? }));
        }
        let monic = normalize(&image.to_polynomial(field)?, Image::U, context)?;
        let Some(monic) = monic else { return Ok(None) };
        let mut factors = Image::from_polynomial(field, &monic)?.factor(field, context)?;
        factors.iter_mut().for_each(|(g, _)| *g = g.denormalized(field, &image));
        Ok(Some(FactoredImage { content, factors }))
    }

    /// The monic polynomial, free of monomials, whose image is `image` and whose free term is `c_0`
    /// times a monomial.
    pub fn candidate(
        &self,
        image: &Image,
        c_0: &Poly<Integer>,
        scaled: &mut ScaledImages,
        context: &Context,
    ) -> Result<Option<Poly<Integer>>> {
        let (field, variables) = (self.instance.field, self.instance.variables());
        let mut terms = Reconstruction::new(field, &self.curve, image);
        for (index, &variable) in variables[1..].iter().enumerate() {
            if index == scaled.0.len() {
                // The offset is the paper's (x_1 ... x_n)^d, for the monomial that c_0 lacks.
                let degree = self.instance.degree(variable);
                let scaling = Scaling::new(field, &self.curve, variable, (degree, degree))?;
                let factored = self.factored(&scaling.curve, context)?;
                scaled.0.push((scaling, factored));
            }
            let (scaling, Some(factored)) = &scaled.0[index] else { return Ok(None) };
            let (c_0, mut matched) = (scaling.curve.image(field, c_0)?, false);
            let mut visit = |subset: &[usize]| {
                if factored.degree(subset) < image.degree() {
                    return Ok(Step::Extend);
                }
                matched = factored.degree(subset) == image.degree()
                    && (factored.with_free_term(field, &factored.product(field, subset), &c_0))
                        .is_some_and(|divisor| terms.read(scaling, &divisor));
                Ok(if matched { Step::Stop } else { Step::Prune })
            };
            let most = limits::DIVISOR_CANDIDATES.most;
            for_each_subset(&mut multiplicities(&factored.factors), most, &mut visit, context)?;
            if !matched {
                return Ok(None);
            }
        }
        let normal = |h: &Poly<Integer>| h.strip_monomial().1.into_owned().into_normal(&field.ring);
        let h = terms.finish()?.map(|h| normal(&h));
        Ok(h.filter(|h| normal(&h.coefficients_in(variables[0])[0].1) == *c_0))
    }
}
