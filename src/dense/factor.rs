//! Factorization: square-free parts, then roots, then distinct and equal degrees.

use super::distinct_degree::distinct_degrees;
use super::equal_degree::split_equal_degree;
use super::modulus::Modulus;
use super::roots::RootFinder;
use super::{quotient, square_free};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};

/// The monic irreducible factors of `f`, with their multiplicities. A constant has none.
pub(crate) fn factor<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<(Vec<F::Elem>, u64)>> {
    let zeros = f.iter().take_while(|c| field.is_zero(c)).count();
    limits::DENSE_DEGREE.check((f.len() - zeros).saturating_sub(1) as u64)?;
    let mut factors = Vec::new();
    if zeros > 0 {
        factors.push((vec![field.zero(), field.one()], zeros as u64));
    }
    for (part, multiplicity) in square_free(field, &f[zeros..]) {
        let irreducibles = factor_square_free(field, &part, rng, context)?;
        factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

/// For a monic, square-free `f` with `f(0) != 0`.
fn factor_square_free<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    let mut finder = RootFinder::new(field, rng, context);
    let (rest, mut image) = if finder.solve_directly(f) {
        (if finder.roots.is_empty() { f.to_vec() } else { Vec::new() }, Vec::new())
    } else {
        let power = finder.power_of_x(&mut Modulus::new(field, f))?;
        (quotient(field, f, &finder.extract(f, &power)?), power.last)
    };
    let linear = |root| vec![field.neg(root), field.one()];
    let mut factors: Vec<_> = finder.roots.iter().map(linear).collect();
    if rest.len() <= 4 {
        // A quadratic or cubic with no root is irreducible.
        factors.extend((rest.len() > 1).then_some(rest));
        return Ok(factors);
    }
    image.insert(0, field.zero());
    for (part, degree) in distinct_degrees(field, &rest, &image, 2, context)? {
        factors.extend(split_equal_degree(field, part, degree, &image, rng, context)?);
    }
    Ok(factors)
}

/// The degrees of the irreducible factors of a square-free `f`, rising, without finding them.
pub(crate) fn factor_degrees<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    context: &Context,
) -> Result<Vec<usize>> {
    if f.len() <= 1 {
        return Ok(Vec::new());
    }
    let f = super::monic(field, f);
    let x = [field.zero(), field.one()];
    let image = Modulus::new(field, &f).pow(&x, &field.order(), context)?;
    let parts = distinct_degrees(field, &f, &image, 1, context)?;
    Ok(parts.iter().flat_map(|(part, d)| std::iter::repeat_n(*d, (part.len() - 1) / d)).collect())
}
