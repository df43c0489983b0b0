//! Expanded input: rounds of images, each followed by an exact division that proves it.

use std::borrow::Cow;

use super::Wanted;
use super::attempt::if_generic;
use super::round::Round;
use super::subject::{Findings, Subject};
use crate::arith::{Field, Integer};
use crate::base::limits::Limit;
use crate::base::{Context, Error, Result, Rng, StableSort};
use crate::dense::Extension;
use crate::engine::problem::Step;
use crate::sparse::Poly;

/// By the last attempt the field is so large that bad luck is no longer an explanation.
const ATTEMPTS: usize = 32;

pub(in crate::engine) const STEPWISE: Step = Step {
    name: "stepwise",
    suits: |_| true,
    run: |problem, rng, context| {
        let f = problem.f.over_monomial(problem.low);
        factor_expanded(problem.field, &f, problem.limit, rng, context).map(Some)
    },
};

/// The normalized irreducible factors of `f`, which no variable divides, without the unit.
pub(super) fn factor_expanded(
    field: &Field,
    f: &Poly<Integer>,
    limit: Limit,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<(Poly<Integer>, u64)>> {
    let (mut rest, mut factors) = (Cow::Borrowed(f), Vec::new());
    let (mut power, mut extensions) = (1, Extensions::default());
    while !rest.is_constant() {
        if let Some((root, p)) = rest.frobenius_root(field)? {
            (rest, power) = (Cow::Owned(root), power * p);
            continue;
        }

        let (found, quotient) = split(field, &rest, limit, &mut extensions, rng, context)?;
        context.count_factors(found.len());
        factors.extend(found.into_iter().map(|(g, multiplicity)| (g, multiplicity * power)));
        rest = Cow::Owned(quotient);
    }
    Ok(factors)
}

/// The extension in use, which only grows.
#[derive(Default)]
struct Extensions(Option<(usize, Extension)>);

impl Extensions {
    fn with(&mut self, base: &Field, bits: usize, context: &Context) -> Result<Option<&Extension>> {
        if base.finite().is_some() && self.0.as_ref().is_none_or(|(have, _)| *have < bits) {
            self.0 = Some((bits, Extension::new(base, bits, context)?));
        }
        Ok(self.0.as_ref().map(|(_, extension)| extension))
    }
}

type Split = (Vec<(Poly<Integer>, u64)>, Poly<Integer>);

/// At least one irreducible factor with its full multiplicity, and the quotient by those found.
/// There is one to find, since `f` has a nonzero derivative in the main variable.
fn split(
    field: &Field,
    f: &Poly<Integer>,
    limit: Limit,
    extensions: &mut Extensions,
    rng: &mut Rng,
    context: &Context,
) -> Result<Split> {
    let subject = &Subject::of_terms(field, Cow::Borrowed(f));
    let (degrees, separable) = (&subject.degrees, separable_variables(field, f));
    let lowest = |variables: &mut dyn Iterator<Item = usize>| variables.min_by_key(|&v| degrees[v]);
    let mut main = lowest(&mut separable.iter().copied()).unwrap_or(0);
    let mut spare_largest = true;
    for attempt in 0..ATTEMPTS {
        let extension = extensions.with(field, field_bits(field, f, degrees, attempt), context)?;
        let wanted = Wanted::default();
        let round =
            Round { subject, extension, main, earlier: &[], wanted, spare_largest, limit, context };
        let Some(Findings { mut built, unbuilt }) = if_generic(round.run(rng))? else { continue };
        if built.is_empty() {
            // The one class was spared. It has company in a variable that another factor shares.
            let shared =
                |&v: &usize| unbuilt.iter().any(|g| (1..degrees[v]).contains(&g.degrees[v]));
            let next = lowest(&mut separable.iter().copied().filter(shared));
            spare_largest = next.is_some() && attempt < 2;
            main = next.unwrap_or(main);
            continue;
        }
        // The exact quotient proves the factors.
        context.stage("checking the product");
        built.stable_sort();
        if let Some(quotient) = f.div_by_powers(field, &built, limit, context)? {
            return Ok((built, quotient));
        }
    }
    Err(Error::limit(format!("no factorization was found in {ATTEMPTS} attempts")))
}

/// Bad luck has a chance of about the terms of the factors over the order of the field.
fn field_bits(field: &Field, f: &Poly<Integer>, degrees: &[u32], attempt: usize) -> usize {
    let degree = degrees.iter().copied().max().unwrap_or(0) + 1;
    let safe = (6 + degree.ilog2() + f.len().ilog2() / 2).min(13) as usize;
    // A prime field is so much faster than an extension that it is worth a greater risk.
    let own = field.characteristic().bits().saturating_sub(1);
    if attempt < 2 && own >= 7 && own + 6 >= safe {
        return own.min(safe);
    }
    safe + 5 * attempt.saturating_sub(1 + usize::from(own >= 7 && own < safe))
}

/// The variables in which `f` has a nonzero derivative.
fn separable_variables(field: &Field, f: &Poly<Integer>) -> Vec<usize> {
    let p = field.characteristic().to_u64().filter(|&p| p > 0).unwrap_or(u64::MAX);
    let separable = |&v: &usize| (0..f.len()).any(|term| u64::from(f.exponent(term, v)) % p != 0);
    (0..f.variables()).filter(separable).collect()
}
