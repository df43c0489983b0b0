//! Divisibility, multiplicities and powers, from the images under G_(m,i).
//!
//! What divides, or is a power, stays so on every image. So the images give upper bounds, at any
//! m, and only the paper's full m would make them sharp. Instead a bound is verified.

use super::curve::{constants, sizes};
use super::descent::{Goal, PROBED_BITS, ground, of_expanded};

use super::values::{Values, pole};
use crate::arith::{FiniteField, gcd, with_field};
use crate::base::{Context, Error, ErrorKind, Result, Rng};
use crate::blackbox::lines::{self, divide_out};
use crate::blackbox::trial::Trial;
use crate::blackbox::{EXPANSION_BUDGET, ErrorBound, Source};
use crate::{dense, interpolation};

/// Each size misleads with a tiny chance, so past this many the input is at fault.
const SIZES: usize = 8;

/// The largest k, up to `most`, for which `divisor^k` divides `dividend`.
pub(crate) fn multiplicity(
    divisor: &Source,
    dividend: &Source,
    most: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<(u64, Option<ErrorBound>)> {
    let expanded = |source: &Source| -> Result<Source> {
        let Source::Expression(f) = source else { return Ok(source.clone()) };
        Ok(f.expand(EXPANSION_BUDGET, context)?.map_or_else(|| source.clone(), Source::Expanded))
    };
    let sources = [expanded(divisor)?, expanded(dividend)?];
    until_verified(&sources, most, context, &mut |bound| {
        let (times, error) = match &sources {
            [Source::Expanded(phi), Source::Expanded(f)]
                if !phi.numerator().is_constant() && !f.is_zero() =>
            {
                let (field, mut rest) = (f.field(), f.numerator().clone());
                let phi = phi.numerator().normalized(field).1;
                (rest.divide_out(field, &phi, bound, context)?, None)
            }
            [phi, f] => lines::multiplicity(phi, f, most, rng, context)?,
        };
        Ok((times == bound || times == 0).then_some((times, error)))
    })
}

/// As [`lines::multiplicity_gcd`].
pub(crate) fn multiplicity_gcd(
    source: &Source,
    wanted: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Option<u64>, Option<ErrorBound>)> {
    until_verified(std::slice::from_ref(source), wanted, context, &mut |bound: u64| {
        let Source::Expanded(f) = source else {
            let (common, error) = lines::multiplicity_gcd(source, wanted, rng, context)?;
            let agree = |common: u64| common == bound || common.max(bound) < wanted;
            return Ok(common.is_none_or(agree).then_some((common, error)));
        };
        if f.is_zero() || bound == 1 || bound < wanted {
            return Ok(Some(((!f.is_zero()).then_some(bound), None)));
        }
        let factors = of_expanded(f, Goal::Factors(u32::MAX), context)?;
        let monomial = f.numerator().lowest_degrees().into_iter().map(u64::from);
        let common = factors.iter().map(|(_, e)| *e).chain(monomial).fold(wanted, gcd);
        Ok(Some((Some(common), None)))
    })
}

/// Lowers `bound` by the images at growing m until `verify` accepts it.
fn until_verified<T>(
    sources: &[Source],
    mut bound: u64,
    context: &Context,
    verify: &mut dyn FnMut(u64) -> Result<Option<T>>,
) -> Result<T> {
    context.stage("running the generator");
    let degrees = |source: &Source| match source {
        Source::Expanded(f) => Ok(f.numerator().degrees()),
        _ => Ok(interpolation::degrees(source, &mut Rng::new(0), context)?
            .map_or_else(|| vec![0; source.variables().len()], |(_, high)| high)),
    };
    let degrees = sources.iter().map(degrees).collect::<Result<Vec<_>>>()?;
    let mut failure = Error::limit("the generator's images do not bear out any answer");
    for m in sizes().take(SIZES) {
        let ground = ground(sources[0].field(), PROBED_BITS, m << 20, context)?;
        let read = with_field!(&ground.field, field => lower(field, &ground, sources, &degrees, m, bound, context));
        match read {
            Ok(lower) => bound = lower,
            Err(error) if error.kind() == ErrorKind::Limit => {
                failure = error;
                continue;
            }
            Err(error) => return Err(error),
        }
        if let Some(answer) = verify(bound)? {
            return Ok(answer);
        }
    }
    Err(failure)
}

/// For two sources, `bound` caps how often the first divides the second. For one, it is a multiple
/// of the greatest common divisor of the multiplicities.
fn lower<F: FiniteField>(
    field: &F,
    ground: &Trial,
    sources: &[Source],
    degrees: &[Vec<u32>],
    m: u64,
    mut bound: u64,
    context: &Context,
) -> Result<u64> {
    let point = constants(field, m, degrees[0].len());
    let bind = |source| ground.bind(source, field)?.ok_or_else(pole);
    let probes = sources.iter().map(bind).collect::<Result<Vec<_>>>()?;
    for variable in (0..point.len()).filter(|&variable| degrees[0][variable] > 0) {
        let mut images = Vec::new();
        for (probe, degrees) in probes.iter().zip(degrees) {
            let values = Values::new(field, &**probe);
            images.push(values.revived(&point, variable, degrees[variable], context)?);
        }
        match &mut images[..] {
            [f] if f.len() > 1 => {
                bound = dense::square_free(field, f).iter().map(|part| part.1).fold(bound, gcd);
            }
            [phi, f] if phi.len() > 1 && !f.is_empty() => {
                bound = divide_out(field, f, phi, bound, context)?;
            }
            _ => {}
        }
    }
    Ok(bound)
}
