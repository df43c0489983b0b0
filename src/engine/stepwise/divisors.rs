//! All sparse divisors. One can have dense factors, which then take part through their values.

use super::Wanted;
use super::attempt::{Attempt, Unlucky, if_generic, retry};
use super::confirm::{confirm, confirm_divisors};
use super::factor::all_factors;
use super::product::{Product, unbuilt_values};
use super::search::{Search, search_until};
use super::subject::Unbuilt;
use super::subsets::{Part, Subset, candidates, check, cost, degrees, exact_terms};
use crate::arith::{Field, FiniteField, Integer, Ring, with_field};
use crate::base::{Context, Error, Result, Rng, StableSort, limits};
use crate::blackbox::{ErrorBound, Source};
use crate::dense::Extension;
use crate::interpolation::{
    Progression, Recurrence, extension_for, power_sums, sparse_within, working_prime,
};
use crate::sparse::{Poly, Polynomial};

/// A factor with no more terms is cheaper to build than to carry as an image.
const ALWAYS_BUILT: usize = 2000;

pub(crate) struct Divisors {
    /// Normalized, in canonical order; no variable divides one.
    pub divisors: Vec<Polynomial>,
    pub monomial: Polynomial,
    /// `None` if the answer is proved.
    pub bound: Option<ErrorBound>,
}

impl Divisors {
    pub fn new(
        source: &Source,
        mut divisors: Polys,
        monomial: &[u32],
        bound: Option<ErrorBound>,
    ) -> Result<Self> {
        divisors.stable_sort();
        let divisors = divisors.into_iter().map(|g| source.polynomial(g)).collect();
        let monomial =
            Poly::from_terms(source.field(), monomial.len(), [(monomial, Integer::ONE)])?;
        Ok(Self { divisors, monomial: source.polynomial(monomial), bound })
    }
}

/// The factors that divisors are made of. Subsets number the built ones first.
struct Factors<'a> {
    field: &'a Field,
    built: Vec<&'a (Poly<Integer>, u64)>,
    unbuilt: Vec<&'a Unbuilt>,
    /// The search that left the unbuilt ones.
    search: Option<&'a Search<'a>>,
    context: &'a Context,
}

/// The divisors of `source` that are `wanted` and not constant.
pub(crate) fn divisors(
    source: &Source,
    wanted: &Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Divisors> {
    let field = source.field();
    if let Source::Expanded(f) = source
        && let Some(factors) = all_factors(f, *wanted, rng, context)?
    {
        let divisors = divisors_among(field, &factors, wanted, rng, context)?;
        return Divisors::new(source, divisors, &f.numerator().lowest_degrees(), None);
    }
    divisors_by_search(source, *wanted, rng, context)
}

pub(super) fn divisors_by_search(
    source: &Source,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Divisors> {
    let field = source.field();
    let to_build = Wanted { max_terms: wanted.max_terms.map(|s| s.max(ALWAYS_BUILT)), ..wanted };
    search_until(source, to_build, rng, context, &|search, rng| {
        let search = search.ok_or_else(|| Error::input("every polynomial divides zero"))?;
        let (_, bound) = confirm(source, &search, to_build, rng, context)?;
        let unbuilt = search.findings.unbuilt.iter().filter(|g| wanted.allows_degrees(&g.degrees));
        let (built, unbuilt) = (search.findings.built.iter().collect(), unbuilt.collect());
        let factors = Factors { field, built, unbuilt, search: Some(&search), context };
        let (mut divisors, interpolated) = factors.divisors(wanted, rng)?;
        let mut bounds = Vec::from_iter(bound);
        for g in interpolated {
            bounds.extend(confirm_divisors(source, &[(g.clone(), 1)], rng, context)?);
            divisors.push(g);
        }
        Ok(Divisors::new(
            source,
            divisors,
            &search.monomial,
            bounds.into_iter().reduce(ErrorBound::and),
        )?)
    })
}

/// Exactly the products of normalized `factors` that are `wanted`, leaving out variables.
pub(crate) fn divisors_among(
    field: &Field,
    factors: &[(Poly<Integer>, u64)],
    wanted: &Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Poly<Integer>>> {
    let built = factors.iter().filter(|(g, _)| g.len() > 1).collect();
    let factors = Factors { field, built, unbuilt: Vec::new(), search: None, context };
    // Only images can be unlucky, and there are none.
    Ok(if_generic(factors.divisors(*wanted, rng))?.unwrap_or_default().0)
}

type Polys = Vec<Poly<Integer>>;

impl Factors<'_> {
    /// The divisors that were multiplied out, and those that were interpolated.
    fn divisors(&self, wanted: Wanted, rng: &mut Rng) -> Attempt<(Polys, Polys)> {
        let Self { field, context, .. } = *self;
        context.stage("searching for divisors");
        let parts = self.parts();
        let mut subsets = candidates(&parts, wanted, rng, context)?;
        // Telling from values that a product is dense costs about the square of the limit.
        let cheap = wanted.max_terms.map_or(f64::MAX, |most| (most as f64).powi(2).max(64.0));
        let steps: f64 = subsets.iter().map(|subset| cost(&parts, subset).min(cheap)).sum();
        check(&parts, limits::DIVISOR_STEPS, steps as u64)?;
        let known = subsets.iter().filter_map(|subset| exact_terms(&parts, subset));
        let known = known.filter(|&terms| wanted.max_terms.is_none_or(|most| terms <= most as u64));
        check(&parts, limits::DIVISOR_TERMS, known.fold(0, u64::saturating_add))?;
        if let Some(max_terms) = wanted.max_terms {
            let dear: Vec<_> =
                subsets.extract_if(.., |subset| cost(&parts, subset) > cheap).collect();
            subsets.extend(retry(2, |_| self.sparse_ones(&dear, max_terms, rng))?);
        }
        let (mut multiplied, mut interpolated, mut terms) = (Vec::new(), Vec::new(), 0);
        for subset in &subsets {
            let (built, unbuilt) =
                subset.split_at(subset.partition_point(|s| s.0 < self.built.len()));
            let built: Vec<_> = built.iter().map(|&(i, e)| (&self.built[i].0, e)).collect();
            let (list, g) = match self.search.filter(|_| !unbuilt.is_empty()) {
                None => {
                    let powers: Vec<_> = built.iter().map(|&(g, e)| (g.clone(), e)).collect();
                    (
                        &mut multiplied,
                        Poly::product(field, powers[0].0.variables(), &powers, context)?,
                    )
                }
                Some(search) => {
                    let unbuilt =
                        unbuilt.iter().map(|&(i, e)| (self.unbuilt[i - self.built.len()], e));
                    let (unbuilt, degrees) = (unbuilt.collect(), degrees(&parts, subset));
                    let product = Product { search, built, unbuilt, rng: rng.fork(), context };
                    let g =
                        sparse_within(&product, &degrees, search.extension.as_ref(), rng, context)?;
                    let g = g.filter(|(g, _)| g.degrees() == degrees).ok_or(Unlucky)?.0;
                    (&mut interpolated, g.normalized(field).1.into_owned())
                }
            };
            if wanted.allows(&g) {
                terms += g.len() as u64;
                limits::DIVISOR_TERMS.check(terms)?;
                list.push(g);
            }
        }
        Ok((multiplied, interpolated))
    }

    fn parts(&self) -> Vec<Part<'_>> {
        let built = self.built.iter().map(|(g, e)| (Some(g), g.degrees(), *e));
        let unbuilt = self.unbuilt.iter().map(|g| (None, g.degrees.clone(), g.multiplicity));
        let part = |(terms, degrees, multiplicity)| Part { terms, degrees, multiplicity };
        built.chain(unbuilt).map(part).collect()
    }

    /// The subsets whose values along a progression obey a short recurrence, as those of every
    /// sparse product do.
    fn sparse_ones(
        &self,
        subsets: &[Subset],
        max_terms: usize,
        rng: &mut Rng,
    ) -> Attempt<Vec<Subset>> {
        if subsets.is_empty() {
            return Ok(Vec::new());
        }
        let extension: Option<Extension> = match self.search {
            Some(search) => search.extension.clone(),
            None => extension_for(self.field, 0, self.context)?,
        };
        let Some(extension) = extension else {
            let field = &working_prime(rng);
            return self.sparse_in(field, &|c| field.reduce(c), subsets, max_terms, rng);
        };
        with_field!(extension.field(), field => {
            self.sparse_in(field, &|c| field.decode(&extension.embed(c)), subsets, max_terms, rng)
        })
    }

    fn sparse_in<F: FiniteField>(
        &self,
        field: &F,
        embed: &dyn Fn(&Integer) -> F::Elem,
        subsets: &[Subset],
        max_terms: usize,
        rng: &mut Rng,
    ) -> Attempt<Vec<Subset>> {
        let variables = self.parts()[0].degrees.len();
        let start = (0..variables).map(|_| field.random_unit(rng)).collect();
        let (points, count) =
            (Progression::random(field, start, 0..variables, rng), 2 * max_terms + 1);
        let mut values = Vec::new();
        for (g, _) in &self.built {
            self.context.check()?;
            let g = g.map(field, embed);
            let (first, nodes) =
                (g.term_values(field, &points.start), g.monomial_values(field, &points.ratios));
            values.push(power_sums(field, &first, &nodes, count));
        }
        if let Some(search) = self.search.filter(|_| !self.unbuilt.is_empty()) {
            let images = search.subject.images(field, embed, rng, self.context)?;
            let points: Vec<_> = points.iter(field).take(count).collect();
            values.extend(unbuilt_values(&images, &self.unbuilt, &points)?);
        }
        let mut sparse = Vec::new();
        for subset in subsets {
            let mut sequence = Recurrence::new(field);
            while sequence.order() <= max_terms && sequence.len() <= 2 * sequence.order() {
                self.context.check()?;
                let powers = subset.iter().map(|&(i, e)| field.pow(&values[i][sequence.len()], e));
                sequence.push(field, powers.fold(field.one(), |a, b| field.mul(&a, &b)));
            }
            sparse.extend((sequence.order() <= max_terms).then(|| subset.clone()));
        }
        Ok(sparse)
    }
}
