//! From the cross to the factors, one variable after another.

use super::cross::Cross;
use super::images::Images;
use super::luck::{Attempt, require};
use super::slice::SEARCHED_TERMS;
use super::step::step;
use crate::arith::FiniteField;
use crate::base::{Result, Rng, limits};
use crate::sparse::Poly;

/// The factor of each class, scaled to equal its seed at the base point; `None` if given up.
pub(super) type Factors<E> = Vec<Option<Poly<E>>>;

/// When a factor is given up.
#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    /// Once it has more terms than this.
    pub max_terms: Option<usize>,
    /// If it is much the largest, since a division will find it.
    pub spare_largest: bool,
}

pub(super) struct Revealer<'a> {
    pub effort: Effort,
    pub rng: &'a mut Rng,
}

impl Revealer<'_> {
    /// The factors in the main variable and those of the cross; others stay at the base point.
    pub fn reveal<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        cross: &Cross<F::Elem>,
    ) -> Attempt<Factors<F::Elem>> {
        let field = images.field;
        let mut factors = Vec::new();
        for class in &cross.classes {
            let terms = class.seed.iter().zip(0..).map(|(c, e)| {
                let mut exponents = vec![0; cross.point.len()];
                exponents[cross.main] = e;
                (exponents, c.clone())
            });
            factors.push(Some(Poly::from_terms(field, cross.point.len(), terms)?));
        }
        let mut may_set_zero = !cross.has_content;
        for (index, &y) in cross.variables.iter().enumerate() {
            let (revealed, hidden) = cross.variables.split_at(index);
            self.spare_largest(&mut factors, cross.main);
            let thickest = (0..factors.len()).max_by_key(|&i| thickness(&factors[i], cross.main));
            let thick = thickest.filter(|&i| thickness(&factors[i], cross.main) > SEARCHED_TERMS);
            // If a variable is in few terms, its rows are short and setting it to zero gains little.
            let short_rows = thick.is_some_and(|class| are_rare(&factors[class], revealed));
            if let Some(class) = thick.filter(|_| may_set_zero && !short_rows) {
                let mut left = hidden.to_vec();
                left.retain(|&z| cross.classes[class].degree(z) > 0);
                if let Some(factors) = self.reveal_from_zero(images, cross, &factors, &left)? {
                    return Ok(factors);
                }
                may_set_zero = false;
            }
            step(images, cross, &mut factors, revealed, y, short_rows, self.rng)?;
            for factor in &mut factors {
                if self.is_too_long(factor.as_ref().map_or(0, Poly::len))? {
                    *factor = None;
                }
            }
        }
        Ok(factors)
    }

    /// [`reveal`](Self::reveal) for all variables, of which homogeneity gives the last for free.
    pub fn reveal_all<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        cross: &mut Cross<F::Elem>,
    ) -> Attempt<Factors<F::Elem>> {
        let field = images.field;
        images.context.stage("interpolating factors");
        let homogeneous = cross.variables.len() > 2 && images.is_homogeneous(self.rng)?;
        let last = cross.variables.pop_if(|_| homogeneous);
        let mut factors = self.reveal(images, cross)?;
        cross.variables.extend(last);
        for (factor, class) in factors.iter_mut().zip(&cross.classes) {
            let Some(factor) = factor else { continue };
            if let Some(y) = last {
                *factor = homogenized(field, factor, y, &cross.point[y])?;
            }
            require(cross.vouches_for(field, class, factor))?;
        }
        Ok(factors)
    }

    /// Fixing variables never adds terms, so this may be asked of a part of a factor.
    pub fn is_too_long(&self, terms: usize) -> Result<bool> {
        if self.effort.max_terms.is_some_and(|most| terms > most) {
            return Ok(true);
        }
        limits::INTERPOLATED_TERMS.check(terms as u64).map(|()| false)
    }

    fn spare_largest<E>(&mut self, factors: &mut Factors<E>, x: usize) {
        if !self.effort.spare_largest {
            return;
        }
        let mut sizes: Vec<_> = factors.iter().map(|g| thickness(g, x)).zip(0..).collect();
        sizes.sort_unstable();
        if let [.., (second, _), (first, largest)] = sizes[..]
            && first > 2 * second.max(4)
        {
            (factors[largest], self.effort.spare_largest) = (None, false);
        }
    }
}

/// The most terms that share a power of `x`, which is the most images that a step can need.
fn thickness<E>(factor: &Option<Poly<E>>, x: usize) -> usize {
    let Some(factor) = factor else { return 0 };
    let mut counts = vec![0; factor.degrees()[x] as usize + 1];
    (0..factor.len()).for_each(|term| counts[factor.exponent(term, x) as usize] += 1);
    counts.into_iter().max().unwrap_or(0)
}

/// Whether a term holds less than a quarter of `variables` on average.
fn are_rare<E>(factor: &Option<Poly<E>>, variables: &[usize]) -> bool {
    let Some(factor) = factor else { return false };
    let held = |term| variables.iter().filter(|&&v| factor.exponent(term, v) > 0).count();
    4 * (0..factor.len()).map(held).sum::<usize>() < factor.len() * variables.len()
}

/// The homogeneous polynomial, not divisible by `y`, that is `g` where `y` is `anchor`.
fn homogenized<F: FiniteField>(
    field: &F,
    g: &Poly<F::Elem>,
    y: usize,
    anchor: &F::Elem,
) -> Result<Poly<F::Elem>> {
    let (degree, inverse) = (g.total_degree() as u32, field.inv(anchor));
    let terms = g.coefficients().iter().enumerate().map(|(term, c)| {
        let mut exponents: Vec<u32> = g.exponents(term).collect();
        exponents[y] = degree - exponents.iter().sum::<u32>();
        let coefficient = field.mul(c, &field.pow(&inverse, exponents[y].into()));
        (exponents, coefficient)
    });
    Poly::from_terms(field, g.variables(), terms)
}
