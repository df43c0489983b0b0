//! Lifts the letters of a homogeneous side, with no probe at all.
//!
//! By Euler's relation, P is homogeneous for the weights w if Σ w·x·∂P/∂x over P is a constant,
//! which is then its degree. The survey has each summand at the anchor.

use super::state::{Stage, Task};
use crate::arith::FiniteField;
use crate::reconstruct::fraction;
use crate::reconstruct::survey::Survey;

/// Up to so many variables get each of the weights 0, 1 and 2. More all get the weight 1.
const FEW_VARIABLES: usize = 7;
/// Below this size a sum would too often be a small integer by chance.
const LEAST_PRIME_BITS: usize = 30;

/// `variables` are the earlier ones and then the new one.
pub(super) fn lift<F: FiniteField>(
    stage: &mut Stage<F>,
    task: &Task<F::Elem>,
    side: usize,
    survey: &Survey<F::Elem>,
    variables: &[usize],
) {
    let letters = stage.open(task, side);
    if letters.is_empty() {
        return;
    }
    let Some(weights) = weights(stage.field, survey, task.output, side, variables) else { return };
    let (mut form, own) = (vec![0; survey.anchor.len()], weights[variables.len() - 1]);
    variables.iter().zip(weights).for_each(|(&variable, weight)| form[variable] = weight);
    for (letter, _) in letters {
        // The factors are homogeneous too, and none that is open is divisible by the new variable.
        let weights = stage.poly(letter).weights(&form);
        let top = weights.iter().copied().max().unwrap_or(0);
        stage.lift_termwise(letter, |old| ((top - weights[old]) / own) as u32);
    }
}

/// Weights for which a side is homogeneous, the last of which is positive.
fn weights<F: FiniteField>(
    field: &F,
    survey: &Survey<F::Elem>,
    output: usize,
    side: usize,
    variables: &[usize],
) -> Option<Vec<u64>> {
    if field.characteristic().bits() < LEAST_PRIME_BITS {
        return None;
    }
    let summand = |&variable: &usize| survey.logarithmic_derivative(field, variable, output, side);
    let summands: Vec<F::Elem> = variables.iter().map(summand).collect::<Option<_>>()?;
    let degree = |&variable: &usize| fraction::degree(&survey.axes[variable][output][side]) as u64;
    let highest: u64 = 2 * variables.iter().map(degree).sum::<u64>();
    let is_degree = |sum: &F::Elem| field.encode(sum).to_u64().is_some_and(|sum| sum <= highest);
    if variables.len() > FEW_VARIABLES {
        let sum = summands.iter().fold(field.zero(), |sum, summand| field.add(&sum, summand));
        return is_degree(&sum).then(|| vec![1; variables.len()]);
    }
    // The digits of a sum's place, in base 3, are its weights.
    let mut sums = vec![field.zero()];
    for summand in &summands {
        for place in 0..2 * sums.len() {
            sums.push(field.add(&sums[place], summand));
        }
    }
    let place = (sums.len() / 3..sums.len()).find(|&place| is_degree(&sums[place]))?;
    Some((0..variables.len() as u32).map(|digit| (place / 3usize.pow(digit) % 3) as u64).collect())
}
