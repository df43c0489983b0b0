//! The factors of a polynomial from their images at one value of y.

use super::Bivariate;
use super::factor::factor;
use super::series::lift_by_series;
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};
use crate::dense;

/// `f = content(y) * product of factors[i]^e_i`, where no factor has a content in y.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Lifted<E> {
    pub factors: Vec<Bivariate<E>>,
    pub content: Vec<E>,
}

/// The factorization of `f` whose factors equal the pairwise coprime `local_factors` at `y = anchor`,
/// with the local factors' multiplicities. `degrees` are the factors' degrees in y, which save work.
///
/// `None` if there is none, if the field is too small, or if `f` has a factor in x that is
/// constant at the anchor and so could go with any local. If several factors, or a repeated one,
/// lose degree in x at the anchor, this costs a full factorization.
pub(crate) fn lift<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    local_factors: &[(Vec<F::Elem>, u64)],
    degrees: Option<&[usize]>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Lifted<F::Elem>>> {
    limits::BIVARIATE_CELLS.check(((f.degree_x() + 1) * f.rows.len()) as u64)?;
    let image = f.at_y(field, anchor);
    if image.is_empty() {
        // A content that vanishes at the anchor hides the image.
        let mut primitive = f.clone();
        let content = primitive.remove_content_in_y(field);
        if content.is_empty() {
            return Ok(None);
        }
        let lifted = lift(field, &primitive, anchor, local_factors, degrees, rng, context)?;
        return Ok(lifted.map(|l| Lifted { content: dense::mul(field, &l.content, &content), ..l }));
    }
    if !is_product(field, &image, local_factors) {
        return Ok(None);
    }
    let mut factors = lift_by_series(field, f, anchor, local_factors, degrees, rng, context)?;
    if factors.is_none() {
        let irreducibles = factor(field, f, rng, context)?;
        factors = irreducibles.and_then(|all| group(field, &all, anchor, local_factors));
    }
    Ok(factors.and_then(|factors| scale_to_local_factors(field, f, anchor, local_factors, factors)))
}

/// Whether `image` is a constant times the product of the local factors' powers.
fn is_product<F: FiniteField>(
    field: &F,
    image: &[F::Elem],
    local_factors: &[(Vec<F::Elem>, u64)],
) -> bool {
    let degree = |(g, e): &(Vec<_>, u64)| g.len().saturating_sub(1) as u128 * u128::from(*e);
    if local_factors.iter().map(degree).sum::<u128>() + 1 != image.len() as u128 {
        return false;
    }
    let powers: Vec<_> = local_factors.iter().map(|(g, e)| dense::pow(field, g, *e)).collect();
    is_proportional(field, image, &dense::product(field, &powers))
}

fn is_proportional<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> bool {
    let (Some(a_lead), Some(b_lead)) = (a.last(), b.last()) else { return false };
    dense::scaled(field, a, b_lead) == dense::scaled(field, b, a_lead)
}

/// Multiplies together the irreducible factors whose images divide the same local.
fn group<F: FiniteField>(
    field: &F,
    irreducibles: &[(Bivariate<F::Elem>, u64)],
    anchor: &F::Elem,
    local_factors: &[(Vec<F::Elem>, u64)],
) -> Option<Vec<Bivariate<F::Elem>>> {
    let mut groups = vec![Vec::new(); local_factors.len()];
    for (factor, multiplicity) in irreducibles.iter().filter(|(factor, _)| factor.degree_x() > 0) {
        let image = factor.at_y(field, anchor);
        let fits = |&i: &usize| {
            multiplicity.is_multiple_of(local_factors[i].1)
                && dense::rem(field, &local_factors[i].0, &image).is_empty()
        };
        let [owner] = (0..local_factors.len()).filter(fits).collect::<Vec<_>>()[..] else {
            return None;
        };
        groups[owner]
            .extend(std::iter::repeat_n(factor, (multiplicity / local_factors[owner].1) as usize));
    }
    Some(groups.iter().map(|group| Bivariate::product(field, group, usize::MAX)).collect())
}

fn scale_to_local_factors<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    local_factors: &[(Vec<F::Elem>, u64)],
    mut factors: Vec<Bivariate<F::Elem>>,
) -> Option<Lifted<F::Elem>> {
    let mut leads = Vec::with_capacity(local_factors.len());
    for (factor, (local, multiplicity)) in factors.iter_mut().zip(local_factors) {
        let image = factor.at_y(field, anchor);
        if !is_proportional(field, &image, local) {
            return None;
        }
        factor.scale(field, &field.div_exact(local.last()?, image.last()?)?);
        leads.push(dense::pow(field, &factor.column(field, factor.degree_x()), *multiplicity));
    }
    let lead = f.column(field, f.degree_x());
    Some(Lifted { factors, content: dense::quotient(field, &lead, &dense::product(field, &leads)) })
}
