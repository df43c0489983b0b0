//! Sparse divisors, with the free term of each found by trying those of the level below.

use super::curve::{sizes, terms};
use super::factors::factors;
use super::images::Images;
use super::selection::{Step, count, multiplicities, selected, walk};
use super::subject::Subject;
use crate::arith::FiniteField;
use crate::base::{Context, Result, limits};
use crate::engine::stepwise::Wanted;
use crate::sparse::Poly;

/// The largest m that is tried before the divisors are built from the irreducible factors.
const LARGEST_SIZE: u64 = 300;

/// The wanted monic divisors that are not constant and that no variable divides.
pub(super) fn divisors<F: FiniteField>(
    subject: &Subject<F>,
    wanted: Wanted,
    context: &Context,
) -> Result<Vec<Poly<F::Elem>>> {
    let (field, variables) = (subject.field, subject.low.len());
    let Some(&main) = subject.live().first() else { return Ok(Vec::new()) };
    let mut free_terms = divisors(&subject.free_term(main, context)?, wanted, context)?;
    free_terms.push(Poly::constant(field, variables, field.one()));
    for m in sizes().take_while(|&m| m <= LARGEST_SIZE) {
        let Some(images) = Images::new(subject, m, context)? else { continue };
        let Some(mut found) = on_curve(&images, &free_terms, wanted, context)? else { continue };
        for c in free_terms.into_iter().filter(|c| !c.is_constant()) {
            if subject.multiplicity(&c, 1, context)? == 1 {
                found.push(c);
            }
        }
        return Ok(found);
    }
    let factors = factors(subject, wanted.max_degree.unwrap_or(u32::MAX), context)?;
    let mut found = Vec::new();
    let mut visit = |selection: &[usize]| {
        let h = Poly::product(field, variables, &selected(&factors, selection), context)?;
        found.extend(wanted.allows(&h).then_some(h));
        Ok(Step::Extend)
    };
    let limit = limits::DIVISOR_CANDIDATES;
    let is_whole = walk(&mut multiplicities(&factors), limit.most, &mut visit, context)?;
    if is_whole { Ok(found) } else { Err(limit.refusal()) }
}

/// The divisors with the main variable, if this curve proves that none is missing.
///
/// The image of a wanted divisor is given by a selection of the image's factors and one of the
/// `free_terms`, and has no more terms than the divisor. So none is missing if every such pair with
/// few enough terms leads to a divisor, and no pair belongs to two divisors.
///
/// For the second, take an irreducible factor of the subject and a factor psi of its image. Its
/// power in a divisor is fixed if the selection holds none or all of the e copies of psi. It is
/// also fixed if psi divides the image of some g just once and g^e divides the subject: then no
/// other factor has psi in its image. The free term fixes the factors without the main variable.
fn on_curve<F: FiniteField>(
    images: &Images<F>,
    free_terms: &[Poly<F::Elem>],
    wanted: Wanted,
    context: &Context,
) -> Result<Option<Vec<Poly<F::Elem>>>> {
    let Images { subject, curve, plain, .. } = images;
    let (field, copies) = (subject.field, multiplicities(&plain.factors));
    let traces = free_terms.iter().map(|c| curve.trace(field, c)).collect::<Result<Vec<_>>>()?;
    let (mut found, mut tried) = (Vec::new(), 0);
    let mut shared = vec![false; copies.len()];
    let mut has_one_owner = vec![subject.live().len() == 1; copies.len()];
    let mut visit = |selection: &[usize]| {
        if wanted.max_degree.is_some_and(|most| plain.degrees(selection).0 > most as usize) {
            return Ok(Step::Prune);
        }
        tried += 1;
        limits::DIVISOR_CANDIDATES.check(tried)?;
        let product = plain.product(field, selection);
        for (c_0, trace) in free_terms.iter().zip(&traces) {
            let Some(image) = plain.with_free_term(field, &product, trace) else { continue };
            if wanted.max_terms.is_some_and(|most| terms(field, &image).count() > most) {
                continue;
            }
            let Some(h) = images.candidate(selection, &image, c_0, context)? else {
                return Ok(Step::Stop);
            };
            let most = selection.iter().map(|&i| copies[i]).max().unwrap_or(1);
            let multiplicity = subject.multiplicity(&h, most, context)?;
            if multiplicity == 0 {
                return Ok(Step::Stop);
            }
            for &i in selection {
                shared[i] |= count(selection, i) < copies[i];
                has_one_owner[i] |= count(selection, i) == 1 && multiplicity >= copies[i];
            }
            found.extend(wanted.allows(&h).then_some(h));
        }
        Ok(Step::Extend)
    };
    let is_explained = walk(&mut copies.clone(), u64::MAX, &mut visit, context)?;
    let is_unique = shared.iter().zip(&has_one_owner).all(|(&shared, &owned)| !shared || owned);
    Ok((is_explained && is_unique).then_some(found))
}
