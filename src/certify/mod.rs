//! Certificates: a proof that a black box equals a product of expanded polynomials.
//!
//! Every question about that product can then be answered exactly.

mod hitting;
mod promise;
#[cfg(test)]
mod tests;

pub use promise::Promise;

use hitting::HittingSet;

use crate::base::{Context, Error, ErrorKind, Result, limits, within_limits};
use crate::blackbox::{Bounds, Source};
use crate::engine::generator;
use crate::expression::Expression;
use crate::sparse::Polynomial;

type Powers = Vec<(Polynomial, u64)>;

/// Gives expanded polynomials whose product is probably the source.
pub(crate) type Guess<'a> = &'a mut dyn FnMut(&Source) -> Result<Powers>;

/// A product of expanded polynomials that is proved to equal `source`, given the `promise` if that
/// is opaque. An expression that is no polynomial comes back as it is.
pub(crate) fn certified(
    source: &Source,
    promise: Option<Promise>,
    guess: Guess,
    context: &Context,
) -> Result<Source> {
    let powers = match source {
        Source::Expanded(_) => return Ok(source.clone()),
        Source::Opaque(_) => of_opaque(source, promise, guess, context)?,
        Source::Expression(_) => match of_expression(source, guess, context) {
            Err(error) if error.kind() == ErrorKind::Input => return Ok(source.clone()),
            powers => powers?,
        },
    };
    Ok(if powers.is_empty() { source.clone() } else { Expression::product(&powers).into() })
}

/// The polynomial behind an opaque `source`, from the generator and with no random choice. It is
/// proved by the interpolation theorem if the size is large enough, and else by a hitting set.
pub(crate) fn reconstructed(
    source: &Source,
    promise: Promise,
    context: &Context,
) -> Result<Polynomial> {
    let size = promise.size(source)?;
    if let Some(f) = generator::by_the_theorem(source, &size, context)? {
        return promise.check_expanded(&f, &size).map(|()| f);
    }
    HittingSet::cheapest(source.field(), &size)?;
    let mut verify = |f: &Polynomial| {
        promise.check_expanded(f, &size)?;
        is_product(source, &Bounds::within(size.clone()), &[(f.clone(), 1)], context)
    };
    generator::reconstruct_until(source, &size, &mut verify, context)
}

fn of_opaque(
    source: &Source,
    promise: Option<Promise>,
    guess: Guess,
    context: &Context,
) -> Result<Powers> {
    let promise = promise.ok_or_else(|| {
        Error::input(
            "values alone prove nothing about a black box: to certify it, promise its size \
             (--promise factors=L,terms=S,degree=D,bits=B)",
        )
    })?;
    let size = promise.size(source)?;
    // What cannot be certified is refused before the first probe.
    HittingSet::cheapest(source.field(), &size)?;
    let candidate = guess(source)?;
    promise.check(&candidate, &size, context)?;
    confirm(source, &Bounds::within(size), &candidate, context)?;
    Ok(candidate)
}

fn of_expression(source: &Source, guess: Guess, context: &Context) -> Result<Powers> {
    let mut powers = Vec::new();
    for (piece, power) in source.expanded_pieces(context)? {
        let parts = match &piece {
            Source::Expression(expression) => of_piece(&piece, expression, guess, context)?,
            Source::Expanded(f) => vec![(f.clone(), 1)],
            Source::Opaque(_) => of_opaque(&piece, None, guess, context)?,
        };
        powers.extend(parts.into_iter().map(|(g, e)| (g, e.saturating_mul(power))));
    }
    Ok(powers)
}

/// By a hitting set if there is one within the limit, and else by expanding at a high price.
fn of_piece(
    piece: &Source,
    expression: &Expression,
    guess: Guess,
    context: &Context,
) -> Result<Powers> {
    let bounds = expression.bounds();
    let mut refusal = limits::CERTIFYING_WORK.refusal();
    // The value of a resultant at a point is that of the polynomial only if no degree drops there.
    if bounds.is_polynomial() && piece.eliminations() == 0 {
        match HittingSet::cheapest(piece.field(), &bounds.numerator) {
            Ok(_) => {
                let candidate = guess(piece)?;
                if within_limits(confirm(piece, &bounds, &candidate, context))?.is_some() {
                    return Ok(candidate);
                }
            }
            Err(error) => refusal = Error::limit(format!("{error}; expanding is {refusal}")),
        }
    }
    context.stage("expanding");
    Ok(vec![(expression.expand(limits::CERTIFYING_WORK.most, context)?.ok_or(refusal)?, 1)])
}

/// Proves that `source`, a polynomial within `bounds`, is the product of `candidate`.
fn confirm(source: &Source, bounds: &Bounds, candidate: &Powers, context: &Context) -> Result<()> {
    if is_product(source, bounds, candidate, context)? {
        return Ok(());
    }
    Err(Error::black_box("the certificate fails: the black box differs from the answer at a point"))
}

fn is_product(
    source: &Source,
    bounds: &Bounds,
    candidate: &[(Polynomial, u64)],
    context: &Context,
) -> Result<bool> {
    context.stage("certifying");
    let product = Expression::product(candidate);
    let difference = bounds.clone().plus(&product.bounds()).numerator;
    let set = HittingSet::cheapest(source.field(), &difference)?;
    set.agree([source, &product.into()], context)
}
