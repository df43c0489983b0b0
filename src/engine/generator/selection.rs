//! The walk over products of factors, fewest factors first.

use std::collections::VecDeque;

use crate::base::{Context, Result};

/// What follows from one selection.
pub(super) enum Step {
    /// Selections that contain this one are worth a visit.
    Extend,
    /// They are not.
    Prune,
    /// The selection is used up this many times.
    Take(u64),
    Stop,
}

/// How often `selection` holds `factor`.
pub(super) fn count(selection: &[usize], factor: usize) -> u64 {
    selection.iter().filter(|&&chosen| chosen == factor).count() as u64
}

/// Visits the sorted lists of indices that hold no `i` more than `left[i]` times.
/// False if it was stopped, or if there are more than `most`.
pub(super) fn walk(
    left: &mut [u64],
    most: u64,
    visit: &mut dyn FnMut(&[usize]) -> Result<Step>,
    context: &Context,
) -> Result<bool> {
    let (mut parents, mut visited) = (VecDeque::from([Vec::new()]), 0);
    while let Some(parent) = parents.pop_front() {
        for next in parent.last().copied().unwrap_or(0)..left.len() {
            let selection = [&parent[..], &[next]].concat();
            if selection.iter().any(|&i| count(&selection, i) > left[i]) {
                continue;
            }
            context.check()?;
            visited += 1;
            match if visited > most { Step::Stop } else { visit(&selection)? } {
                Step::Extend => parents.push_back(selection),
                Step::Prune => {}
                Step::Take(times) => {
                    selection.iter().for_each(|&i| left[i] = left[i].saturating_sub(times));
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
pub(super) fn selected<T: Clone>(factors: &[(T, u64)], selection: &[usize]) -> Vec<(T, u64)> {
    selection.iter().map(|&i| (factors[i].0.clone(), 1)).collect()
}
