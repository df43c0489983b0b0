//! The subsets of a multiset of factors, smallest first.

use std::collections::VecDeque;

use crate::base::{Context, Result};

/// What follows from one subset.
pub(super) enum Step {
    /// Subsets that contain this one are worth a visit.
    Extend,
    /// They are not.
    Prune,
    /// The subset is used up this many times.
    Take(u64),
    Stop,
}

/// How often `subset` holds `factor`.
pub(super) fn count(subset: &[usize], factor: usize) -> u64 {
    subset.iter().filter(|&&chosen| chosen == factor).count() as u64
}

/// Visits the sorted lists of indices that hold no `i` more than `left[i]` times.
/// False if it was stopped, or if there are more than `most`.
pub(super) fn for_each_subset(
    left: &mut [u64],
    most: u64,
    visit: &mut dyn FnMut(&[usize]) -> Result<Step>,
    context: &Context,
) -> Result<bool> {
    let (mut parents, mut visited) = (VecDeque::from([Vec::new()]), 0);
    while let Some(parent) = parents.pop_front() {
        for next in parent.last().copied().unwrap_or(0)..left.len() {
            let subset = [&parent[..], &[next]].concat();
            if subset.iter().any(|&i| count(&subset, i) > left[i]) {
                continue;
            }
            context.check()?;
            visited += 1;
            match if visited > most { Step::Stop } else { visit(&subset)? } {
                Step::Extend => parents.push_back(subset),
                Step::Prune => {}
                Step::Take(times) => {
                    subset.iter().for_each(|&i| left[i] = left[i].saturating_sub(times));
                }
                Step::Stop => return Ok(false),
            }
        }
    }
    Ok(true)
}

pub(super) fn multiplicities<T>(factors: &[(T, u64)]) -> Vec<u64> {
    factors.iter().map(|&(_, multiplicity)| multiplicity).collect()
}

/// The selected factors, each to the first power.
pub(super) fn selected<T: Clone>(factors: &[(T, u64)], subset: &[usize]) -> Vec<(T, u64)> {
    subset.iter().map(|&i| (factors[i].0.clone(), 1)).collect()
}
