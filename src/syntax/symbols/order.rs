//! The order of variables that nobody has listed.

use std::cmp::Ordering;

/// Alphabetical order, except that runs of digits compare as numbers: `x2` comes before `x10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    runs(a).cmp(runs(b))
}

/// Each run of digits with its length, which orders numbers, and each other run with length 0.
fn runs(mut name: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_digit = |c: char| matches!(c, '0'..='9' | '₀'..='₉');
    std::iter::from_fn(move || {
        let is_number = is_digit(name.chars().next()?);
        let run;
        (run, name) = name.split_at(name.find(|c| is_digit(c) != is_number).unwrap_or(name.len()));
        Some((if is_number { run.chars().count() } else { 0 }, run))
    })
}
