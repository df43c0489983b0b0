//! A sparse polynomial from its values on the generator, after Klivans and Spielman.

use super::curve::{Curve, Reconstruction, sizes};
use super::descent::{PROBED_BITS, ground};
use super::values::Values;
use crate::arith::{FiniteField, Integer, Integers, WordField, with_field};
use crate::base::{Context, Result, Rng, limits};
use crate::blackbox::trial::Trial;
use crate::blackbox::{ErrorBound, Source, check};
use crate::interpolation::{self, Interpolated, from_primes, projected, with_coefficients};
use crate::sparse::{Poly, Polynomial};

/// The polynomial behind `source`, from the first curve that keeps its terms apart.
pub(crate) fn reconstruct(
    source: &Source,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Polynomial, ErrorBound)> {
    let (field, variables) = (source.field(), source.variables());
    // A constant needs a variable to revive.
    let wide =
        if variables.is_empty() { &source.in_variables(&["x".into()].into())? } else { source };
    let degrees = interpolation::degrees(wide, &mut Rng::new(0), context)?;
    let degrees = degrees.map_or_else(|| vec![0; wide.variables().len()], |(_, high)| high);
    for m in sizes() {
        limits::GENERATOR_SIZE.check(m)?;
        let Some((above, below)) = at_size(wide, &degrees, m, context)? else { continue };
        let kept = |old: &[u32], new: &mut [u32]| new.copy_from_slice(&old[..new.len()]);
        let above = above.map_exponents(field, variables.len(), kept)?;
        let f = Polynomial::new(field.clone(), variables.clone(), above, below);
        if let Some(bound) = check::agrees(source, &[(f.clone(), 1)], &[], rng, context)? {
            return Ok((f, bound));
        }
    }
    Err(limits::GENERATOR_SIZE.refusal())
}

fn at_size(
    source: &Source,
    degrees: &[u32],
    m: u64,
    context: &Context,
) -> Result<Option<Interpolated>> {
    let ground = ground(source.field(), PROBED_BITS, m << 20, context)?;
    let support = with_field!(&ground.field, field => {
        on_curve(field, &ground, source, degrees, m, context)?.and_then(|f| match &ground.extension {
            Some(extension) => projected(extension, field, &f),
            None => Some(f.map(&Integers, |c| field.encode(c))),
        })
    });
    let Some(support) = support else { return Ok(None) };
    if ground.extension.is_some() || support.is_zero() {
        return Ok(Some((support, Integer::ONE)));
    }
    let mut residues = |prime: &WordField, _: &mut Rng| {
        let ground = Trial::fixed(&prime.characteristic());
        let image = on_curve(prime, &ground, source, degrees, m, context)?;
        Ok(image.filter(|f| f.len() == support.len()).map(|f| f.coefficients().to_vec()))
    };
    let fractions = from_primes(None, &mut residues, &mut Rng::new(m), context)?;
    Ok(fractions.map(|(above, below)| (with_coefficients(&support, above), below)))
}

fn on_curve<F: FiniteField>(
    field: &F,
    ground: &Trial,
    source: &Source,
    degrees: &[u32],
    m: u64,
    context: &Context,
) -> Result<Option<Poly<F::Elem>>> {
    let Some(probe) = ground.bind(source, field)? else { return Ok(None) };
    let (values, low) = (Values::new(field, &*probe), vec![0; degrees.len()]);
    let moving: Vec<usize> = (1..degrees.len()).filter(|&i| degrees[i] > 0).collect();
    let curve = Curve::new(field, m, degrees.len(), 0, &moving);
    let image = values.image(&curve, (&low, degrees), context)?;
    let mut terms = Reconstruction::new(field, &curve, &image);
    for variable in moving {
        let marked = values.image(&curve.marked(field, variable), (&low, degrees), context)?;
        if !terms.read(variable, &marked, 0, degrees[variable]) {
            return Ok(None);
        }
    }
    terms.finish()
}
