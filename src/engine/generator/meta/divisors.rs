//! Sparse divisors, with the free term of each found by trying those of the level below.

use super::candidates::{Restriction, ScaledImages};
use super::factors::factors;
use super::instance::Instance;
use super::subsets::{Step, count, for_each_subset, multiplicities, selected};
use crate::arith::Integer;
use crate::base::{Context, Result, limits};
use crate::engine::generator::restriction::sizes;
use crate::engine::stepwise::Wanted;
use crate::sparse::Poly;

/// The size grows up to this before the divisors are built from the irreducible factors.
const LARGEST_SIZE: u64 = 300;

/// The wanted monic divisors that are not constant and that no variable divides.
pub(super) fn divisors(
    instance: &Instance,
    wanted: Wanted,
    context: &Context,
) -> Result<Vec<Poly<Integer>>> {
    let (ring, width, variables) = (&instance.field.ring, instance.low.len(), instance.variables());
    let Some((&main, others)) = variables.split_first() else { return Ok(Vec::new()) };
    let mut free_terms = divisors(&instance.free_term(main, context)?, wanted, context)?;
    free_terms.push(Poly::constant(ring, width, Integer::ONE));
    let nothing_known = Vec::new();
    for size in sizes(context).take_while(|size| size.is_fixed || size.m <= LARGEST_SIZE) {
        for curve in size.curves(instance.field, width, others)? {
            let restriction = Restriction::new(instance, size, &curve, &nothing_known);
            let Some(mut found) = on_curve(&restriction, &free_terms, wanted, context)? else {
                continue;
            };
            for c in free_terms.into_iter().filter(|c| !c.is_constant()) {
                if instance.multiplicity(&c, 1, context)? == 1 {
                    found.push(c);
                }
            }
            return Ok(found);
        }
    }
    let factors = factors(instance, wanted.max_degree.unwrap_or(u32::MAX), context)?;
    let mut found = Vec::new();
    let mut visit = |subset: &[usize]| {
        let h = Poly::product(ring, width, &selected(&factors, subset), context)?;
        found.extend(wanted.allows(&h).then_some(h));
        Ok(Step::Extend)
    };
    let limit = limits::DIVISOR_CANDIDATES;
    let is_whole = for_each_subset(&mut multiplicities(&factors), limit.most, &mut visit, context)?;
    if is_whole { Ok(found) } else { Err(limit.refusal()) }
}

/// The divisors with the main variable, if this curve proves that none is missing.
///
/// The image of a wanted divisor is given by a subset of the image's factors and one of the
/// `free_terms`, and has no more terms than the divisor. So none is missing if every such pair with
/// few enough terms leads to a divisor, and no pair belongs to two divisors.
///
/// For the second, take an irreducible factor of the instance and a factor psi of its image. Its
/// power in a divisor is fixed if the subset holds none or all of the e copies of psi. It is
/// also fixed if psi divides the image of some g just once and g^e divides the instance: then no
/// other factor has psi in its image. The free term fixes the factors without the main variable.
fn on_curve(
    restriction: &Restriction,
    free_terms: &[Poly<Integer>],
    wanted: Wanted,
    context: &Context,
) -> Result<Option<Vec<Poly<Integer>>>> {
    let Restriction { instance, curve, .. } = restriction;
    let Some(factored) = restriction.factored(curve, context)? else { return Ok(None) };
    let (field, copies) = (instance.field, multiplicities(&factored.factors));
    let images = free_terms.iter().map(|c| curve.image(field, c)).collect::<Result<Vec<_>>>()?;
    let (mut found, mut tried, mut scaled) = (Vec::new(), 0, ScaledImages::default());
    let mut shared = vec![false; copies.len()];
    let mut has_one_owner = vec![instance.variables().len() == 1; copies.len()];
    let mut visit = |subset: &[usize]| {
        if wanted.max_degree.is_some_and(|most| factored.degree(subset) > most as usize) {
            return Ok(Step::Prune);
        }
        tried += 1;
        limits::DIVISOR_CANDIDATES.check(tried)?;
        let product = factored.product(field, subset);
        for (c_0, image) in free_terms.iter().zip(&images) {
            let Some(image) = factored.with_free_term(field, &product, image) else { continue };
            if wanted.max_terms.is_some_and(|most| image.terms().count() > most) {
                continue;
            }
            let Some(h) = restriction.candidate(&image, c_0, &mut scaled, context)? else {
                return Ok(Step::Stop);
            };
            let most = subset.iter().map(|&i| copies[i]).max().unwrap_or(1);
            let multiplicity = instance.multiplicity(&h, most, context)?;
            if multiplicity == 0 {
                return Ok(Step::Stop);
            }
            for &i in subset {
                shared[i] |= count(subset, i) < copies[i];
                has_one_owner[i] |= count(subset, i) == 1 && multiplicity >= copies[i];
            }
            found.extend(wanted.allows(&h).then_some(h));
        }
        Ok(Step::Extend)
    };
    let is_explained = for_each_subset(&mut copies.clone(), u64::MAX, &mut visit, context)?;
    let is_unique = shared.iter().zip(&has_one_owner).all(|(&shared, &owned)| !shared || owned);
    Ok((is_explained && is_unique).then_some(found))
}
