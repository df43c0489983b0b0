//! Small weights under which one term is the heaviest.

mod power_sums;

use std::ops::Range;

use super::problem::Problem;
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result, Rng};
use crate::dense::Extension;
use crate::sparse::Poly;
pub(super) use power_sums::PowerSums;

/// Terms weighed at a time, so that their weights stay in the first-level cache.
pub(super) const BLOCK: usize = 512;

/// The substitution `x_i = x^w_i`, for weights under which the heaviest term of `f` is alone.
///
/// The heaviest terms of a product are the product of those of its factors. So each factor has one
/// heaviest term too, and a factor whose terms all weigh the same is a monomial.
pub(super) struct Curve {
    /// The weights, as two's complement.
    pub form: Vec<u64>,
    /// The index of the heaviest term.
    pub top: usize,
    pub slices: Slices,
}

/// The terms of a polynomial by weight. Those of equal weight form a slice.
pub(super) struct Slices {
    /// How much each term weighs more than the lightest.
    pub heights: Vec<u32>,
    /// The greatest height, which is the degree of the image.
    pub degree: usize,
}

/// The standard deviation of the heights that balances the cost of the power sums, which falls
/// as slices get thinner, against that of factoring an image of higher degree.
pub(super) fn spread_for(terms: usize) -> f64 {
    if terms < 300 { 0.0 } else { 0.45 * (terms as f64).powf(0.27) }
}

impl Curve {
    /// `None` if no curve turns up whose image has a degree within `most_degree`.
    pub fn choose(
        problem: &Problem,
        spread: f64,
        most_degree: usize,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Self>> {
        let steps = 4 * problem.live().count() + 16;
        for restart in 0..6 {
            let mut weights = random_weights(problem, spread + f64::from(restart * restart), rng);
            let (mut levels, mut change) = (vec![0; problem.f.len()], weights.clone());
            for _ in 0..steps {
                context.check()?;
                let (least, most) = reweigh(problem, &change, &mut levels, context);
                let degree = most.abs_diff(least) as usize;
                if degree > most_degree {
                    break;
                }
                let [light, heavy] = [least, most].map(|level| terms_at(&levels, level));
                // Either end can be the top, since the weights can change sign.
                let (sign, ties, bottom) =
                    if heavy.len() <= light.len() { (1, heavy, least) } else { (-1, light, most) };
                if let [top] = ties[..] {
                    let form = weights.iter().map(|weight| (sign * weight) as u64).collect();
                    let heights = levels.into_iter().map(|level| level.abs_diff(bottom)).collect();
                    return Ok(Some(Self { form, top, slices: Slices { heights, degree } }));
                }
                let (variable, step) = tie_breaker(problem, &ties, &weights, sign, rng);
                change.fill(0);
                change[variable] = step;
                weights[variable] += step;
            }
        }
        Ok(None)
    }

    /// How much each term of any polynomial weighs more than its lightest.
    pub fn heights<C>(&self, f: &Poly<C>) -> Vec<u64> {
        let mut weights = f.weights(&self.form);
        let lightest = weights.iter().map(|&weight| weight as i64).min().unwrap_or(0);
        weights.iter_mut().for_each(|weight| *weight = weight.wrapping_sub(lightest as u64));
        weights
    }
}

/// Raises random weights for as long as the heights, judged by a sample, stay within `spread`.
fn random_weights(problem: &Problem, spread: f64, rng: &mut Rng) -> Vec<i64> {
    const SAMPLE: usize = 32;
    let mut weights = vec![0; problem.low.len()];
    if spread == 0.0 {
        return weights;
    }
    let sample: Vec<usize> = (0..SAMPLE).map(|_| rng.index(problem.f.len())).collect();
    let variance = |variable: usize| {
        let exponents = sample.iter().map(|&term| f64::from(problem.f.exponent(term, variable)));
        let (sum, squares) = exponents.fold((0.0, 0.0), |(s, q), e| (s + e, q + e * e));
        // A rare high exponent escapes the sample, but raises the degree all the same.
        let floor = (problem.range(variable) as f64 / 8.0).powi(2);
        (squares / SAMPLE as f64 - (sum / SAMPLE as f64).powi(2)).max(floor)
    };
    let mut open: Vec<(usize, f64)> = problem.live().map(|v| (v, variance(v))).collect();
    let mut room = spread * spread;
    while !open.is_empty() {
        let pick = rng.index(open.len());
        let (variable, variance) = open[pick];
        let weight: &mut i64 = &mut weights[variable];
        let cost = (2 * weight.abs() + 1) as f64 * variance;
        if cost > room {
            open.swap_remove(pick);
            continue;
        }
        room -= cost;
        *weight += if *weight == 0 { 2 * rng.below(2) as i64 - 1 } else { weight.signum() };
    }
    weights
}

/// Coefficients as elements of the field of an image: modulo its prime, or in an `extension`.
pub(super) fn embedded<F: FiniteField>(
    field: &F,
    extension: Option<&Extension>,
    codes: &[Integer],
) -> Vec<F::Elem> {
    match extension.filter(|extension| extension.degree() > 1) {
        Some(extension) => codes.iter().map(|code| field.decode(&extension.embed(code))).collect(),
        None => codes.iter().map(|code| field.decode(code)).collect(),
    }
}

/// Cuts `terms` into blocks.
pub(super) fn blocks(terms: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    terms.clone().step_by(BLOCK).map(move |start| start..terms.end.min(start + BLOCK))
}

/// Adds the weights under `change`, less that of the first term, to `levels`, and returns the
/// least and the greatest level. Levels that would overflow stick at the end of their range.
fn reweigh(problem: &Problem, change: &[i64], levels: &mut [i32], context: &Context) -> (i32, i32) {
    let form: Vec<u64> = change.iter().map(|&weight| weight as u64).collect();
    let first = Problem::weigh(&form, problem.f.exponents(0));
    let widen =
        |(least, most): (i32, i32), (low, high): (i32, i32)| (least.min(low), most.max(high));
    let ends =
        context.map(context.split_slice(levels, problem.f.monomials().len()), |(terms, levels)| {
            let mut buffer = vec![0; terms.len().min(BLOCK)];
            for (block, levels) in blocks(terms).zip(levels.chunks_mut(BLOCK)) {
                for (level, weight) in
                    levels.iter_mut().zip(problem.f.weigh(block, &form, &mut buffer))
                {
                    let sum = i64::from(*level) + weight.wrapping_sub(first) as i64;
                    *level = sum.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
                }
            }
            levels.iter().map(|&level| (level, level)).fold((0, 0), widen)
        });
    ends.into_iter().fold((0, 0), widen)
}

/// The terms at `level`, or the first few hundred of them.
fn terms_at(levels: &[i32], level: i32) -> Vec<usize> {
    const RUN: usize = 64;
    // The test of a whole run has no branch, so it is vectorised.
    let runs = levels
        .chunks(RUN)
        .enumerate()
        .filter(|(_, run)| run.iter().fold(false, |any, &l| any | (l == level)));
    let terms = runs.flat_map(|(index, run)| index * RUN..index * RUN + run.len());
    terms.filter(|&term| levels[term] == level).take(256).collect()
}

/// The variable and the step away from zero for its weight that thin `ties` most, for the degree
/// that they add. `ties` are heaviest under `weights` times `sign`.
fn tie_breaker(
    problem: &Problem,
    ties: &[usize],
    weights: &[i64],
    sign: i64,
    rng: &mut Rng,
) -> (usize, i64) {
    let (mut best, mut column) = ((f64::MIN, 0, 0), Vec::with_capacity(ties.len()));
    for variable in problem.live() {
        column.clear();
        column.extend(ties.iter().map(|&term| problem.f.exponent(term, variable)));
        for (step, extreme) in [(-sign, column.iter().min()), (sign, column.iter().max())] {
            let left = column.iter().filter(|&exponent| Some(exponent) == extreme).count();
            // The noise makes a second search differ from the first.
            let noise = 1.0 + rng.below(64) as f64 / 256.0;
            let gain =
                (ties.len() as f64 / left as f64).ln() * noise / problem.range(variable) as f64;
            if step * weights[variable] >= 0 && gain > best.0 {
                best = (gain, variable, step);
            }
        }
    }
    (best.1, best.2)
}
