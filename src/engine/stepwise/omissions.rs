//! The proof that the factors which a search left out are all past the limit on degrees.
//!
//! Take one partition, and those of its classes that are past the limit. Let H be the product of
//! the true factors, to their full powers, that share a root with one of them. At any base point
//! such a factor has all the roots of that class, and its images are multiples of the class's. So
//! it is past the limit too, and H has at least the degrees of these classes together.
//!
//! The built factors are distinct and within the limit, so their product times H divides the input.
//! If the degrees in one variable already add up to the input's, nothing else holds that variable.
//!
//! Classes of different partitions must not be added: both may lie in the same factor.

use super::Wanted;
use super::attempt::{Attempt, if_generic};
use super::round::Round;
use super::search::{Search, subtract};
use super::subject::Unbuilt;
use crate::base::{Context, Rng, StableSort, limits};

/// Whether no wanted factor is missing from `search`, and no multiplicity is too low. Its subject
/// must be expanded, and its built powers must divide that.
pub(super) fn proves_none_missing(
    search: &Search,
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Attempt<bool> {
    const TRIES: usize = 3;
    let (subject, unbuilt) = (&search.subject, &search.findings.unbuilt);
    let mut unexplained = subject.degrees.clone();
    for (g, multiplicity) in &search.findings.built {
        let degrees = g.degrees();
        if !wanted.allows_degrees(&degrees) {
            return Ok(false);
        }
        subtract(&mut unexplained, &degrees, *multiplicity)?;
    }
    if unbuilt.iter().any(|g| wanted.allows_degrees(&g.degrees)) {
        return Ok(false);
    }
    for round in unbuilt.chunk_by(|a, b| a.main == b.main) {
        explain(&mut unexplained, round, wanted);
    }
    // A round of its own sees every factor that holds a variable. One that many factors hold
    // is likely to settle others as well.
    let mut variables: Vec<usize> = (0..unexplained.len()).collect();
    variables.stable_sort_by_cached_key(|&v| unbuilt.iter().filter(|g| g.degrees[v] == 0).count());
    for main in variables {
        let round = Round {
            subject,
            extension: search.extension.as_ref(),
            main,
            earlier: &[],
            wanted: Wanted::NONE,
            spare_largest: false,
            limit: limits::INTERPOLATED_TERMS,
            context,
        };
        for _ in 0..TRIES {
            if unexplained[main] > 0
                && let Some(findings) = if_generic(round.run(rng))?
            {
                explain(&mut unexplained, &findings.unbuilt, wanted);
            }
        }
        if unexplained[main] > 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Clears each degree that the unwanted ones among `classes`, of one partition, account for in full.
fn explain(unexplained: &mut [u32], classes: &[Unbuilt], wanted: Wanted) {
    let unwanted: Vec<_> = classes.iter().filter(|g| !wanted.allows_degrees(&g.degrees)).collect();
    for (v, degree) in unexplained.iter_mut().enumerate() {
        let held: u64 = unwanted.iter().map(|g| u64::from(g.degrees[v]) * g.multiplicity).sum();
        if held == u64::from(*degree) {
            *degree = 0;
        }
    }
}
