//! The order of variables that nobody has listed.

use std::cmp::Ordering;

/// Alphabetical order, except that runs of digits compare as numbers: `x2` comes before `x10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    runs(a).cmp(&runs(b)).then_with(|| a.cmp(b))
}

/// Each run of digits with its length, which orders numbers, and each other run with length 0.
fn runs(name: &str) -> Vec<(usize, Vec<char>)> {
    let is_digit = |c: &char| matches!(c, '0'..='9' | '₀'..='₉');
    let letters: Vec<char> = name.chars().collect();
    let runs = letters.chunk_by(|a, b| is_digit(a) == is_digit(b));
    runs.map(|run| (if is_digit(&run[0]) { run.len() } else { 0 }, run.to_vec())).collect()
}
