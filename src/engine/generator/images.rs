//! The factored images of a subject on one curve, and the candidates that their divisors give.

use super::curve::{Curve, Reconstruction, stripped};
use super::selection::{Step, multiplicities, walk};
use super::subject::{Subject, normal};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate};
use crate::sparse::Poly;

/// An image, split into a polynomial in t and irreducible factors that hold the main variable.
pub(super) struct Split<E> {
    /// Without its power of t.
    pub content: Vec<E>,
    pub factors: Vec<(Bivariate<E>, u64)>,
}

impl<E: Clone + Eq> Split<E> {
    /// `None` if the free term or the leading coefficient vanishes on the curve. Otherwise every
    /// divisor of the subject keeps its degree in the main variable, and its free term.
    fn new<F: FiniteField<Elem = E>>(
        subject: &Subject<F>,
        curve: &Curve<E>,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (field, mut image) = (subject.field, subject.image(curve, context)?);
        if image.rows.len() <= subject.degree(curve.main) as usize || image.rows[0].is_empty() {
            return Ok(None);
        }
        let content = stripped(field, &image.remove_content_in_x(field)).to_vec();
        let factors = bivariate::factor(field, &image, &mut Rng::new(0), context)?;
        Ok(factors.map(|factors| Self { content, factors }))
    }

    /// The degrees of a product of factors, in the main variable and in t.
    pub fn degrees(&self, selection: &[usize]) -> (usize, usize) {
        let factors = selection.iter().map(|&i| &self.factors[i].0);
        factors.fold((0, 0), |(main, t), g| (main + g.degree_y(), t + g.degree_x()))
    }

    pub fn product<F: FiniteField<Elem = E>>(&self, field: &F, chosen: &[usize]) -> Bivariate<E> {
        let one = Bivariate { rows: vec![vec![field.one()]] };
        chosen.iter().fold(one, |product, &i| {
            let factor = &self.factors[i].0;
            product.mul(field, factor, product.rows.len() + factor.rows.len())
        })
    }

    /// The image of the divisor that has this `product` of factors and the free term `c_0`, if
    /// there can be one.
    ///
    /// This is the normalisation. Over its own free term, `product` is a divisor of the paper's
    /// reverse monic image, with x_0 in place of y f_0; times `c_0` it has the coefficients c_i.
    pub fn with_free_term<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        product: &Bivariate<E>,
        c_0: &[E],
    ) -> Option<Bivariate<E>> {
        let own = stripped(field, &product.rows[0]);
        if !(own.len()..own.len() + self.content.len()).contains(&c_0.len()) {
            return None;
        }
        let content = dense::div_exact(field, c_0, own)?;
        dense::div_exact(field, &self.content, &content)?;
        let rows = product.rows.iter().map(|row| dense::mul(field, row, &content));
        Some(Bivariate { rows: rows.collect() })
    }
}

/// A moving variable, the curve on which it is marked, and the image there.
type Marked<E> = (usize, Curve<E>, Split<E>);

pub(super) struct Images<'a, F: FiniteField> {
    pub subject: &'a Subject<'a, F>,
    pub curve: Curve<F::Elem>,
    pub plain: Split<F::Elem>,
    marked: Vec<Marked<F::Elem>>,
}

impl<'a, F: FiniteField> Images<'a, F> {
    /// `None` if the curve of size `m` is degenerate.
    pub fn new(subject: &'a Subject<'a, F>, m: u64, context: &Context) -> Result<Option<Self>> {
        let (field, live) = (subject.field, subject.live());
        limits::GENERATOR_SIZE.check(m)?;
        let curve = Curve::new(field, m, subject.low.len(), live[0], &live[1..]);
        let Some(plain) = Split::new(subject, &curve, context)? else { return Ok(None) };
        let mut marked = Vec::new();
        for &variable in &live[1..] {
            let curve = curve.marked(field, variable);
            let Some(split) = Split::new(subject, &curve, context)? else { return Ok(None) };
            marked.push((variable, curve, split));
        }
        Ok(Some(Self { subject, curve, plain, marked }))
    }

    /// The monic polynomial, free of monomials, whose image is `image` and whose free term is `c_0`
    /// times a monomial. `image` comes from this `selection` of the plain factors.
    pub fn candidate(
        &self,
        selection: &[usize],
        image: &Bivariate<F::Elem>,
        c_0: &Poly<F::Elem>,
        context: &Context,
    ) -> Result<Option<Poly<F::Elem>>> {
        let (field, degrees) = (self.subject.field, self.plain.degrees(selection));
        let mut terms = Reconstruction::new(field, &self.curve, image);
        for (variable, curve, split) in &self.marked {
            let (c_0, degree) = (curve.trace(field, c_0)?, self.subject.degree(*variable));
            let mut matched = false;
            let mut visit = |selection: &[usize]| {
                let (main, t) = split.degrees(selection);
                if (main, t) == degrees {
                    let marked =
                        split.with_free_term(field, &split.product(field, selection), &c_0);
                    // The offset is the paper's (x_1 ... x_n)^d, for the monomial that c_0 lacks.
                    matched = marked.is_some_and(|g| terms.read(*variable, &g, degree, degree));
                }
                Ok(match () {
                    () if matched => Step::Stop,
                    () if main < degrees.0 && t <= degrees.1 => Step::Extend,
                    () => Step::Prune,
                })
            };
            let most = limits::DIVISOR_CANDIDATES.most;
            walk(&mut multiplicities(&split.factors), most, &mut visit, context)?;
            if !matched {
                return Ok(None);
            }
        }
        let h = terms.finish()?.map(|h| normal(field, &h));
        Ok(h.filter(|h| normal(field, &h.coefficients_in(self.curve.main)[0].1) == *c_0))
    }
}
