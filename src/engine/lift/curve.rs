//! Small weights under which one term is the heaviest.

use std::ops::Range;

use super::Input;
use crate::base::{Context, Result, Rng};

/// Beyond this degree the image costs more than the general engine.
pub(super) const MOST_DEGREE: usize = 4096;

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
    /// How much each term weighs more than the lightest. Terms of equal height form a slice.
    pub heights: Vec<u16>,
    /// The height of the top.
    pub degree: usize,
}

/// The standard deviation of the heights that balances the cost of the power sums, which falls
/// as slices get thinner, against that of factoring an image of higher degree.
pub(super) fn spread_for(terms: usize) -> f64 {
    if terms < 300 { 0.0 } else { 0.45 * (terms as f64).powf(0.27) }
}

impl Curve {
    pub fn choose(
        input: &Input,
        spread: f64,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Self>> {
        let steps = 4 * input.live().count() + 16;
        for restart in 0..6 {
            let mut weights = random_weights(input, spread + f64::from(restart * restart), rng);
            for _ in 0..steps {
                context.check()?;
                let [light, heavy] = ends(input, &weights, context);
                let degree = (heavy.weight + light.weight) as usize;
                if degree > MOST_DEGREE {
                    break;
                }
                let (top, bottom) = if heavy.count <= light.count {
                    (heavy, light)
                } else {
                    weights.iter_mut().for_each(|weight| *weight = -*weight);
                    (light, heavy)
                };
                if top.count == 1 {
                    let form = form(&weights);
                    let heights = heights(input, &form, -bottom.weight, context);
                    return Ok(Some(Self { form, top: top.terms[0], heights, degree }));
                }
                break_tie(input, &top.terms, &mut weights, rng);
            }
        }
        Ok(None)
    }
}

fn form(weights: &[i64]) -> Vec<u64> {
    weights.iter().map(|&weight| weight as u64).collect()
}

/// Raises random weights for as long as the heights, judged by a sample, stay within `spread`.
fn random_weights(input: &Input, spread: f64, rng: &mut Rng) -> Vec<i64> {
    const SAMPLE: usize = 32;
    let mut weights = vec![0; input.low.len()];
    if spread == 0.0 {
        return weights;
    }
    let sample: Vec<usize> = (0..SAMPLE).map(|_| rng.index(input.f.len())).collect();
    let variance = |variable: usize| {
        let exponents = sample.iter().map(|&term| f64::from(input.f.exponent(term, variable)));
        let (sum, squares) = exponents.fold((0.0, 0.0), |(s, q), e| (s + e, q + e * e));
        // A rare high exponent escapes the sample, but raises the degree all the same.
        let floor = (input.range(variable) as f64 / 8.0).powi(2);
        (squares / SAMPLE as f64 - (sum / SAMPLE as f64).powi(2)).max(floor)
    };
    let mut open: Vec<(usize, f64)> = input.live().map(|v| (v, variance(v))).collect();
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

/// The terms at which a weight, or its negative, is greatest.
#[derive(Clone)]
struct End {
    weight: i64,
    count: usize,
    /// The first few of them.
    terms: Vec<usize>,
}

impl End {
    const LISTED: usize = 256;

    fn rise_to(&mut self, weight: i64) -> bool {
        if weight > self.weight {
            (self.weight, self.count) = (weight, 0);
            self.terms.clear();
        }
        weight == self.weight
    }

    fn admit(&mut self, terms: impl Iterator<Item = usize>) {
        for term in terms {
            self.count += 1;
            self.terms.extend((self.count <= Self::LISTED).then_some(term));
        }
    }
}

/// Cuts `terms` into blocks.
pub(super) fn blocks(terms: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    terms.clone().step_by(BLOCK).map(move |start| start..terms.end.min(start + BLOCK))
}

fn shares(input: &Input, context: &Context) -> Vec<Range<usize>> {
    context.split(input.f.len(), input.f.monomials().len())
}

/// The lightest and the heaviest terms.
fn ends(input: &Input, weights: &[i64], context: &Context) -> [End; 2] {
    let (form, none) = (form(weights), End { weight: i64::MIN, count: 0, terms: Vec::new() });
    let mut found = context.map(shares(input, context), |terms| {
        let (mut ends, mut buffer) =
            ([none.clone(), none.clone()], vec![0; terms.len().min(BLOCK)]);
        for block in blocks(terms) {
            let weights = input.f.weigh(block.clone(), &form, &mut buffer);
            let widen =
                |(least, most): (i64, i64), &w: &u64| (least.min(w as i64), most.max(w as i64));
            let (least, most) = weights.iter().fold((i64::MAX, i64::MIN), widen);
            for (end, (sign, extreme)) in ends.iter_mut().zip([(-1, least), (1, most)]) {
                if end.rise_to(sign * extreme) {
                    end.admit(
                        block
                            .clone()
                            .zip(weights)
                            .filter(|(_, w)| **w as i64 == extreme)
                            .map(|(term, _)| term),
                    );
                }
            }
        }
        ends
    });
    let mut ends = found.remove(0);
    for (index, share) in found.into_iter().flatten().enumerate() {
        let end = &mut ends[index % 2];
        if end.rise_to(share.weight) {
            let unlisted = share.count - share.terms.len();
            end.admit(share.terms.into_iter());
            end.count += unlisted;
        }
    }
    ends
}

/// Moves one weight away from zero: the one that thins `ties` most for the degree that it adds.
fn break_tie(input: &Input, ties: &[usize], weights: &mut [i64], rng: &mut Rng) {
    let mut best = (f64::MIN, 0, 0);
    for variable in input.live() {
        let (mut least, mut most) = ((u32::MAX, 0), (0, 0));
        for exponent in ties.iter().map(|&term| input.f.exponent(term, variable)) {
            least = if exponent < least.0 {
                (exponent, 1)
            } else {
                (least.0, least.1 + u32::from(exponent == least.0))
            };
            most = if exponent > most.0 {
                (exponent, 1)
            } else {
                (most.0, most.1 + u32::from(exponent == most.0))
            };
        }
        for (sign, left) in [(-1, least.1), (1, most.1)] {
            // The noise makes a second search differ from the first.
            let noise = 1.0 + rng.below(64) as f64 / 256.0;
            let gain =
                (ties.len() as f64 / f64::from(left)).ln() * noise / input.range(variable) as f64;
            if sign * weights[variable] >= 0 && gain > best.0 {
                best = (gain, variable, sign);
            }
        }
    }
    weights[best.1] += best.2;
}

fn heights(input: &Input, form: &[u64], lightest: i64, context: &Context) -> Vec<u16> {
    let mut heights = vec![0; input.f.len()];
    let mut rest = heights.as_mut_slice();
    let jobs = shares(input, context).into_iter().map(|terms| {
        let share;
        (share, rest) = std::mem::take(&mut rest).split_at_mut(terms.len());
        (terms, share)
    });
    context.map(jobs.collect(), |(terms, share)| {
        let mut buffer = vec![0; terms.len().min(BLOCK)];
        for (block, heights) in blocks(terms).zip(share.chunks_mut(BLOCK)) {
            for (height, weight) in heights.iter_mut().zip(input.f.weigh(block, form, &mut buffer))
            {
                *height = weight.wrapping_sub(lightest as u64) as u16;
            }
        }
    });
    heights
}
