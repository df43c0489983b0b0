//! Square linear systems over Q.

use super::Algebraic;
use crate::arith::Integer;
use crate::base::{Context, Result};

/// The weights under which independent `rows` add up to `target`, by Bareiss's elimination.
pub(crate) fn combination(
    rows: &[Vec<Integer>],
    target: &[Integer],
    context: &Context,
) -> Result<Algebraic> {
    let size = rows.len();
    let equation = |j: usize| rows.iter().map(|row| &row[j]).chain([&target[j]]).cloned().collect();
    let mut system: Vec<Vec<Integer>> = (0..size).map(equation).collect();
    let mut minor = Integer::ONE;
    for step in 0..size {
        let pivot = (step..size).find(|&i| !system[i][step].is_zero()).expect("independent rows");
        system.swap(step, pivot);
        let (done, rest) = system.split_at_mut(step + 1);
        let pivot = &done[step];
        for row in rest {
            context.check()?;
            for j in step + 1..=size {
                row[j] = &(&(&row[j] * &pivot[step]) - &(&row[step] * &pivot[j])) / &minor;
            }
        }
        minor = pivot[step].clone();
    }
    let mut weights = vec![Integer::ZERO; size];
    for (i, row) in system.iter().enumerate().rev() {
        let known = Integer::dot(row[i + 1..size].iter().zip(&weights[i + 1..]));
        weights[i] = &(&(&row[size] * &minor) - &known) / &row[i];
    }
    Ok(Algebraic::new(weights, minor))
}
