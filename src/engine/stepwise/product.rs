//! Values of factors and of their products, also of those factors that were never built.

use super::attempt::{Attempt, if_generic};
use super::continuation::continue_to;
use super::images::Images;
use super::line_factors::LineFactor;
use super::search::Search;
use super::subject::Unbuilt;
use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Result, Rng};
use crate::blackbox::Probe;
use crate::dense;
use crate::interpolation::Evaluable;
use crate::sparse::Poly;

/// The points whose images are held at once.
const TARGETS_AT_ONCE: usize = 256;

/// The values of each of `factors` at `points`. Those of one round must stand together.
pub(super) fn unbuilt_values<F: FiniteField>(
    images: &Images<F>,
    factors: &[&Unbuilt],
    points: &[Vec<F::Elem>],
) -> Attempt<Vec<Vec<F::Elem>>> {
    let field = images.field;
    let decode = |codes: &[Integer]| -> Vec<_> { codes.iter().map(|c| field.decode(c)).collect() };
    let mut values = Vec::new();
    for round in factors.chunk_by(|a, b| a.main == b.main) {
        let (x, base, first) = (round[0].main, decode(&round[0].point), values.len());
        let line_factors: Vec<LineFactor<_>> =
            round.iter().map(|g| (decode(&g.on_line), g.multiplicity)).collect();
        values.resize(first + round.len(), Vec::new());
        for targets in points.chunks(TARGETS_AT_ONCE) {
            for (line_factors, target) in
                continue_to(images, x, &base, &line_factors, targets)?.iter().zip(targets)
            {
                for (values, (on_line, _)) in values[first..].iter_mut().zip(line_factors) {
                    values.push(dense::evaluate(field, on_line, &target[x]));
                }
            }
        }
    }
    Ok(values)
}

/// A divisor of the source as a black box of its own.
pub(super) struct Product<'a> {
    pub search: &'a Search<'a>,
    pub built: Vec<(&'a Poly<Integer>, u64)>,
    pub unbuilt: Vec<(&'a Unbuilt, u64)>,
    pub rng: Rng,
    pub context: &'a Context,
}

struct ProductProbe<'a, F: FiniteField> {
    images: Images<'a, F>,
    built: Vec<(Poly<F::Elem>, u64)>,
    unbuilt: &'a [(&'a Unbuilt, u64)],
}

impl Evaluable for Product<'_> {
    fn field(&self) -> &Field {
        self.search.subject.field
    }

    fn variables(&self) -> usize {
        self.search.monomial.len()
    }

    fn over<'a, F: FiniteField>(
        &'a self,
        field: &'a F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Box<dyn Probe<F> + 'a>>> {
        let images = self.search.subject.images(field, embed, &mut self.rng.clone(), self.context);
        let Some(images) = if_generic(images)? else { return Ok(None) };
        let built = self.built.iter().map(|(g, e)| (g.map(field, embed), *e)).collect();
        Ok(Some(Box::new(ProductProbe { images, built, unbuilt: &self.unbuilt })))
    }
}

impl<F: FiniteField> Probe<F> for ProductProbe<'_, F> {
    fn values(&self, points: &[F::Elem], _: &Context) -> Result<Vec<Option<F::Elem>>> {
        let field = self.images.field;
        let points: Vec<_> = points.chunks(self.images.degrees.len()).map(<[_]>::to_vec).collect();
        let factors: Vec<_> = self.unbuilt.iter().map(|(g, _)| *g).collect();
        let Some(unbuilt) = if_generic(unbuilt_values(&self.images, &factors, &points))? else {
            return Ok(vec![None; points.len()]);
        };
        let value = |(index, point): (usize, &Vec<F::Elem>)| {
            let built = self.built.iter().map(|(g, e)| field.pow(&g.evaluate(field, point), *e));
            let unbuilt =
                unbuilt.iter().zip(self.unbuilt).map(|(g, (_, e))| field.pow(&g[index], *e));
            built.chain(unbuilt).reduce(|a, b| field.mul(&a, &b))
        };
        Ok(points.iter().enumerate().map(value).collect())
    }
}
