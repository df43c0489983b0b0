//! Sparse Hensel lifting: from the classes to the factors, one variable after another.

use super::attempt::{Attempt, require};
use super::images::Images;
use super::partition::Partition;
use super::slice::SEARCHED_TERMS;
use super::step::step;
use crate::arith::FiniteField;
use crate::base::limits::{self, Limit};
use crate::base::{Result, Rng};
use crate::sparse::Poly;

/// The factor of each class, scaled to equal its image on the line; `None` if given up.
pub(super) type Factors<E> = Vec<Option<Poly<E>>>;

/// When a factor is given up.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Once it has more terms than this.
    pub max_terms: Option<usize>,
    /// If it is much the largest, since a division will find it.
    pub spare_largest: bool,
    /// Past this many terms the work is refused.
    pub limit: Limit,
}

impl Default for Effort {
    fn default() -> Self {
        Self { max_terms: None, spare_largest: false, limit: limits::INTERPOLATED_TERMS }
    }
}

pub(super) struct SparseLift<'a> {
    pub effort: Effort,
    pub rng: &'a mut Rng,
}

impl SparseLift<'_> {
    /// The factors in the main variable and those of the partition; others stay at the base point.
    pub fn lift<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        partition: &Partition<F::Elem>,
    ) -> Attempt<Factors<F::Elem>> {
        let field = images.field;
        let mut factors = Vec::new();
        for class in &partition.classes {
            let terms = class.on_line.iter().zip(0..).map(|(c, e)| {
                let mut exponents = vec![0; partition.point.len()];
                exponents[partition.main] = e;
                (exponents, c.clone())
            });
            factors.push(Some(Poly::from_terms(field, partition.point.len(), terms)?));
        }
        let mut may_set_zero = !partition.has_content;
        for (index, &y) in partition.variables.iter().enumerate() {
            let (included, fixed) = partition.variables.split_at(index);
            self.spare_largest(&mut factors, partition.main);
            let thickest =
                (0..factors.len()).max_by_key(|&i| thickness(&factors[i], partition.main));
            let thick =
                thickest.filter(|&i| thickness(&factors[i], partition.main) > SEARCHED_TERMS);
            // If a variable is in few terms, its rows are short and setting it to zero gains little.
            let short_rows = thick.is_some_and(|class| are_rare(&factors[class], included));
            if let Some(class) = thick.filter(|_| may_set_zero && !short_rows) {
                let mut left = fixed.to_vec();
                left.retain(|&z| partition.classes[class].degree(z) > 0);
                if let Some(factors) = self.lift_from_zero(images, partition, &factors, &left)? {
                    return Ok(factors);
                }
                may_set_zero = false;
            }
            step(images, partition, &mut factors, included, y, short_rows, self.rng)?;
            for factor in &mut factors {
                if self.is_too_long(factor.as_ref().map_or(0, Poly::len))? {
                    *factor = None;
                }
            }
        }
        Ok(factors)
    }

    /// [`lift`](Self::lift) for all variables, of which homogeneity gives the last for free.
    pub fn lift_fully<F: FiniteField>(
        &mut self,
        images: &Images<F>,
        partition: &mut Partition<F::Elem>,
    ) -> Attempt<Factors<F::Elem>> {
        let field = images.field;
        images.context.stage("interpolating factors");
        let homogeneous = partition.variables.len() > 2 && images.is_homogeneous(self.rng)?;
        let last = partition.variables.pop_if(|_| homogeneous);
        let mut factors = self.lift(images, partition)?;
        partition.variables.extend(last);
        for (factor, class) in factors.iter_mut().zip(&partition.classes) {
            let Some(factor) = factor else { continue };
            if let Some(y) = last {
                *factor = homogenized(field, factor, y, &partition.point[y])?;
            }
            require(partition.proves_irreducible(field, class, factor))?;
        }
        Ok(factors)
    }

    /// Fixing variables never adds terms, so this may be asked of a part of a factor.
    pub fn is_too_long(&self, terms: usize) -> Result<bool> {
        if self.effort.max_terms.is_some_and(|most| terms > most) {
            return Ok(true);
        }
        limits::INTERPOLATED_TERMS.check(terms as u64)?;
        self.effort.limit.check(terms as u64).map(|()| false)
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
