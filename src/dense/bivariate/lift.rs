//! The factors of a polynomial from their images at one value of y.

use super::Bivariate;
use super::hensel::Hensel;
use super::reconstruct::Reconstruction;
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};
use crate::dense;

/// `f = content(y) * product of factors[i]^e_i`, where no factor has a content in y.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Lifted<E> {
    pub factors: Vec<Bivariate<E>>,
    pub content: Vec<E>,
}

/// The factorization of `f` whose factors equal the pairwise coprime `seeds` at `y = anchor`,
/// with the seeds' multiplicities. `degrees` are the factors' degrees in y, which save work.
///
/// `None` if there is none, if the field is too small, or if `f` has a factor in x that is
/// constant at the anchor and so could go with any seed. If several factors, or a repeated one,
/// lose degree in x at the anchor, this costs a full factorization.
pub(crate) fn lift<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    seeds: &[(Vec<F::Elem>, u64)],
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
        let lifted = lift(field, &primitive, anchor, seeds, degrees, rng, context)?;
        return Ok(lifted.map(|l| Lifted { content: dense::mul(field, &l.content, &content), ..l }));
    }
    if !is_product(field, &image, seeds) {
        return Ok(None);
    }
    let mut factors = lift_by_series(field, f, anchor, seeds, degrees, rng, context)?;
    if factors.is_none() {
        let irreducibles = super::factor(field, f, rng, context)?;
        factors = irreducibles.and_then(|all| group(field, &all, anchor, seeds));
    }
    Ok(factors.and_then(|factors| scale_to_seeds(field, f, anchor, seeds, factors)))
}

/// Whether `image` is a constant times the product of the seeds' powers.
fn is_product<F: FiniteField>(field: &F, image: &[F::Elem], seeds: &[(Vec<F::Elem>, u64)]) -> bool {
    let degree = |(g, e): &(Vec<_>, u64)| g.len().saturating_sub(1) as u128 * u128::from(*e);
    if seeds.iter().map(degree).sum::<u128>() + 1 != image.len() as u128 {
        return false;
    }
    let powers: Vec<_> = seeds.iter().map(|(g, e)| dense::pow(field, g, *e)).collect();
    is_proportional(field, image, &dense::product(field, &powers))
}

fn is_proportional<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> bool {
    let (Some(a_lead), Some(b_lead)) = (a.last(), b.last()) else { return false };
    dense::scaled(field, a, b_lead) == dense::scaled(field, b, a_lead)
}

/// The factors up to constants, checked by division. The seeds must multiply to the image.
/// An unlucky draw may give `None` although they exist.
pub(super) fn lift_by_series<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    seeds: &[(Vec<F::Elem>, u64)],
    degrees: Option<&[usize]>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Bivariate<F::Elem>>>> {
    let centred = f.shifted(field, anchor);
    // The p-th power of a factor is lifted in its place while p divides its multiplicity.
    let p = dense::small_characteristic(field) as u64;
    let wild = |e: u64| {
        (1..64).take_while(|&k| p.checked_pow(k).is_some_and(|q| e.is_multiple_of(q))).count()
    };
    let power = |i: usize| p.pow(wild(seeds[i].1) as u32);
    let tame = |i: usize| {
        (dense::pow(field, &dense::monic(field, &seeds[i].0), power(i)), seeds[i].1 / power(i))
    };
    let tame: Vec<_> = (0..seeds.len()).map(tame).collect();
    let Some(mut hensel) = Hensel::new(field, &centred, &tame, context)? else { return Ok(None) };

    let degree = |i: usize| match degrees {
        Some(degrees) => degrees[i] * power(i) as usize,
        None => f.degree_y() / tame[i].1 as usize,
    };
    // One simple factor comes from a division: the one that loses degree, or else the largest.
    let loses_degree = centred.rows[0].len() <= f.degree_x();
    let simple = (0..seeds.len()).filter(|&i| tame[i].1 == 1 && !loses_degree);
    let largest = simple.max_by_key(|&i| (degree(i), tame[i].0.len()));
    let reconstruction = Reconstruction::new(field, &centred);
    let needed = (0..seeds.len()).filter(|&i| Some(i) != largest).map(degree).max();
    let precision =
        reconstruction.precision_for(needed.unwrap_or(0)) + 2 * usize::from(loses_degree);
    let series = hensel.lift(precision, context)?;
    let mut candidate = |i: usize| {
        let factor = reconstruction.factor(field, &series[i], degree(i), precision, rng)?;
        Some(factor.shifted(field, &field.neg(anchor)))
    };
    let candidates = (0..seeds.len()).map(|i| if Some(i) == largest { None } else { candidate(i) });
    let Some(factors) = complete_by_division(field, f, candidates.collect(), &tame) else {
        return Ok(None);
    };
    let root = |(factor, (_, e)): (Bivariate<_>, &(_, u64))| {
        (0..wild(*e)).try_fold(factor, |factor, _| factor.pth_root(field))
    };
    Ok(factors.into_iter().zip(seeds).map(root).collect())
}

/// Checks that the candidates account for all of `f` but its content and at most one simple
/// factor, which it fills in.
fn complete_by_division<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    mut candidates: Vec<Option<Bivariate<F::Elem>>>,
    seeds: &[(Vec<F::Elem>, u64)],
) -> Option<Vec<Bivariate<F::Elem>>> {
    let found = candidates.iter().zip(seeds).filter_map(|(g, (_, e))| Some((g.as_ref()?, *e)));
    let mut rest = f.div_exact(field, &found.collect::<Vec<_>>())?;
    match candidates.iter().position(Option::is_none) {
        Some(missing) if seeds[missing].1 == 1 => {
            rest.remove_content_in_y(field);
            candidates[missing] = Some(rest);
        }
        None if rest.degree_x() == 0 => {}
        _ => return None,
    }
    candidates.into_iter().collect()
}

/// Multiplies together the irreducible factors whose images divide the same seed.
fn group<F: FiniteField>(
    field: &F,
    irreducibles: &[(Bivariate<F::Elem>, u64)],
    anchor: &F::Elem,
    seeds: &[(Vec<F::Elem>, u64)],
) -> Option<Vec<Bivariate<F::Elem>>> {
    let mut groups = vec![Vec::new(); seeds.len()];
    for (factor, multiplicity) in irreducibles.iter().filter(|(factor, _)| factor.degree_x() > 0) {
        let image = factor.at_y(field, anchor);
        let fits = |&i: &usize| {
            multiplicity.is_multiple_of(seeds[i].1)
                && dense::rem(field, &seeds[i].0, &image).is_empty()
        };
        let [owner] = (0..seeds.len()).filter(fits).collect::<Vec<_>>()[..] else { return None };
        groups[owner].extend(std::iter::repeat_n(factor, (multiplicity / seeds[owner].1) as usize));
    }
    Some(groups.iter().map(|group| Bivariate::product(field, group, usize::MAX)).collect())
}

fn scale_to_seeds<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    seeds: &[(Vec<F::Elem>, u64)],
    mut factors: Vec<Bivariate<F::Elem>>,
) -> Option<Lifted<F::Elem>> {
    let mut leads = Vec::with_capacity(seeds.len());
    for (factor, (seed, multiplicity)) in factors.iter_mut().zip(seeds) {
        let image = factor.at_y(field, anchor);
        if !is_proportional(field, &image, seed) {
            return None;
        }
        factor.scale(field, &field.div_exact(seed.last()?, image.last()?)?);
        leads.push(dense::pow(field, &factor.column(field, factor.degree_x()), *multiplicity));
    }
    let lead = f.column(field, f.degree_x());
    Some(Lifted { factors, content: dense::quotient(field, &lead, &dense::product(field, &leads)) })
}
