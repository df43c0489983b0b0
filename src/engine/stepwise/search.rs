//! Rounds with one main variable after another, until the degrees of the source are accounted for.

use super::Wanted;
use super::attempt::{Attempt, Unlucky, if_generic, require, retry};
use super::round::Round;
use super::subject::{Findings, Form, Subject};
use crate::arith::Integer;
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::Source;
use crate::dense::Extension;
use crate::engine::variable_powers;
use crate::interpolation::{self, ATTEMPTS, extension_for};
use crate::sparse::Poly;

const SMALL_EXTENSION_BITS: usize = 13;

/// Every factor of a source, built or not. Nothing in it has been checked.
pub(super) struct Search<'a> {
    /// The source without its monomial; a black box has lost its built factors too.
    pub subject: Subject<'a>,
    pub extension: Option<Extension>,
    pub monomial: Vec<u32>,
    pub findings: Findings,
}

/// Searches until `conclude` accepts the outcome, which is `None` for the zero polynomial.
pub(super) fn search_until<T>(
    source: &Source,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
    conclude: &dyn Fn(Option<Search>, &mut Rng) -> Attempt<T>,
) -> Result<T> {
    let outcome = retry(ATTEMPTS, |attempt| {
        // No final test sees what is left out, so such a search must itself be unforeseeable.
        let rng = if wanted.is_limited() { &mut context.test_rng(rng)? } else { &mut *rng };
        // Where the answer will be proved, a small extension is worth its risk: it is much faster.
        let is_provable = matches!(source, Source::Expanded(_)) && wanted.max_terms.is_none();
        let extension = match source.field() {
            field if attempt == 0 && is_provable && field.finite().is_some() => {
                Some(Extension::new(field, SMALL_EXTENSION_BITS, context)?)
            }
            field => extension_for(field, attempt, context)?,
        };
        conclude(search(source, wanted, extension, rng, context)?, rng)
    });
    let cause = "the values of the black box do not belong to one polynomial";
    if_generic(outcome)?.ok_or_else(|| Error::black_box(cause))
}

pub(super) fn search<'a>(
    source: &'a Source,
    wanted: Wanted,
    extension: Option<Extension>,
    rng: &mut Rng,
    context: &Context,
) -> Attempt<Option<Search<'a>>> {
    let Some((monomial, mut subject)) = without_monomial(source, rng, context)? else {
        return Ok(None);
    };
    let (mut findings, mut earlier) = (Findings::default(), Vec::new());
    let mut unexplained = subject.degrees.clone();
    loop {
        let open = (0..unexplained.len()).filter(|v| unexplained[*v] > 0 && !earlier.contains(v));
        let Some(main) = open.min_by_key(|&v| subject.degrees[v]) else { break };
        let round = Round {
            subject: &subject,
            extension: extension.as_ref(),
            main,
            earlier: &earlier,
            wanted,
            spare_largest: false,
            limit: limits::INTERPOLATED_TERMS,
            context,
        };
        let Findings { built, unbuilt } = retry(2, |_| round.run(rng))?;
        context.count_factors(built.len());
        for (g, multiplicity) in &built {
            // In characteristic p a factor can lose its derivative at one point, and come twice.
            require(findings.built.iter().all(|(known, _)| known != g))?;
            subtract(&mut unexplained, &g.degrees(), *multiplicity)?;
            if let Form::Quotient(_, known) = &mut subject.form {
                subtract(&mut subject.degrees, &g.degrees(), *multiplicity)?;
                known.push((g.clone(), *multiplicity));
            }
        }
        unbuilt.iter().try_for_each(|g| subtract(&mut unexplained, &g.degrees, g.multiplicity))?;
        findings.built.extend(built);
        findings.unbuilt.extend(unbuilt);
        earlier.push(main);
    }
    require(unexplained.iter().all(|&degree| degree == 0))?;
    Ok(Some(Search { subject, extension, monomial, findings }))
}

impl Search<'_> {
    /// The variables that divide the source, and then the factors that were built.
    pub fn factors(&self) -> Vec<(Poly<Integer>, u64)> {
        let mut factors = variable_powers(self.subject.field, &self.monomial);
        factors.extend_from_slice(&self.findings.built);
        factors
    }

    /// The degrees and the multiplicity of every factor but the variables, in order.
    pub fn shapes(&self) -> Vec<(Vec<u32>, u64)> {
        let built = self.findings.built.iter().map(|(g, e)| (g.degrees(), *e));
        let unbuilt = self.findings.unbuilt.iter().map(|g| (g.degrees.clone(), g.multiplicity));
        let mut shapes: Vec<_> = built.chain(unbuilt).collect();
        shapes.sort_unstable();
        shapes
    }
}

fn without_monomial<'a>(
    source: &'a Source,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<(Vec<u32>, Subject<'a>)>> {
    let field = source.field();
    if let Source::Expanded(f) = source {
        let (monomial, rest) = f.numerator().strip_monomial();
        return Ok((!rest.is_zero()).then(|| (monomial, Subject::of_terms(field, rest))));
    }
    Ok(interpolation::degrees(source, rng, context)?.map(|(lowest, highest)| {
        let degrees = highest.iter().zip(&lowest).map(|(high, low)| high - low).collect();
        let form = Form::Quotient(source, variable_powers(field, &lowest));
        (lowest, Subject { field, degrees, form })
    }))
}

pub(super) fn subtract(from: &mut [u32], degrees: &[u32], multiplicity: u64) -> Attempt<()> {
    for (left, &degree) in from.iter_mut().zip(degrees) {
        *left =
            u64::from(*left).checked_sub(u64::from(degree) * multiplicity).ok_or(Unlucky)? as u32;
    }
    Ok(())
}
