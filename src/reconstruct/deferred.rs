//! Numerators that are cheaper to find once their denominators are known.

use super::alphabet::Product;
use super::fraction::{DENOMINATOR, NUMERATOR, side_of};
use super::oracle::{Oracle, Powers};
use super::stage::{Numerators, Outputs};
use super::survey::Survey;
use crate::arith::{FiniteField, Integer};
use crate::base::{Rng, limits};
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::interpolation::{Decoder, PROBES_IN_A_ROUND, Recurrence};
use crate::sparse::Poly;

/// Fewer terms are cheap to lift, however many variables remain.
const LONG: usize = 32;
/// Long letters with more terms are lifted faster by the stepwise engine.
const MOST_TERMS: usize = 1000;

/// Drops the open letters of the numerators that should wait. The outputs are sparse if many
/// variables remain, each of which adds few terms.
pub(super) fn choose(outputs: &mut Outputs, is_sparse: bool) {
    let Outputs { alphabet, products, deferred, numerators, .. } = outputs;
    let is_open = |side, &(number, e): &(usize, i64)| {
        side_of(e) == side && !alphabet.letters[number].is_complete
    };
    for (product, deferred) in products.iter_mut().zip(deferred) {
        let lengths = |side| {
            let open = product.word.iter().filter(|power| is_open(side, power));
            open.map(|&(number, e)| (alphabet.letters[number].poly.len(), e)).collect::<Vec<_>>()
        };
        let total = |lengths: &[(usize, i64)]| lengths.iter().map(|&(len, _)| len).sum::<usize>();
        let (above, below) = (lengths(NUMERATOR), lengths(DENOMINATOR));
        if let [(len, 1)] = above[..] {
            *deferred |= is_sparse && len >= LONG;
        } else if *numerators == Numerators::Optional {
            let long = above.iter().filter(|&&(len, _)| len >= LONG).map(|&(_, e)| e).sum::<i64>();
            let would_swell = long > 1 && total(&above) > MOST_TERMS;
            if would_swell || is_sparse && total(&above) >= 2 * total(&below).max(LONG) {
                (*deferred, *numerators) = (true, Numerators::LeftOut);
            }
        }
        product.word.retain(|power| !(*deferred && is_open(NUMERATOR, power)));
    }
}

/// Completes the numerators that have waited, or else removes all that is left of them.
pub(super) fn finish<F: FiniteField>(
    outputs: &mut Outputs,
    oracle: &Oracle<F>,
    survey: &Survey<F::Elem>,
    rng: &mut Rng,
) -> Attempt<()> {
    if outputs.numerators == Numerators::LeftOut {
        for Product { unit, word } in &mut outputs.products {
            word.retain(|&(_, exponent)| exponent < 0);
            *unit = Integer::ONE;
        }
        return Ok(());
    }
    outputs.numerators = Numerators::Built;
    if outputs.deferred.contains(&true) {
        interpolate(outputs, oracle, survey, rng)
    } else {
        Ok(())
    }
}

/// With its denominator known, what was left out of an output is a polynomial. Ben-Or and Tiwari's
/// method finds it from a few probes for each term, whatever the number of variables.
fn interpolate<F: FiniteField>(
    outputs: &mut Outputs,
    oracle: &Oracle<F>,
    survey: &Survey<F::Elem>,
    rng: &mut Rng,
) -> Attempt<()> {
    let (field, context) = (oracle.field, oracle.context);
    let Outputs { alphabet, products, deferred, .. } = outputs;
    let chosen: Vec<usize> = (0..products.len()).filter(|&index| deferred[index]).collect();
    let wanted = chosen.iter().map(|&index| {
        let decoded = |n: usize| alphabet.letters[n].poly.map(field, |code| field.decode(code));
        let found = products[index].word.iter().map(|&(number, e)| (decoded(number), e));
        let (output, known) = &oracle.wanted[index];
        (*output, known.iter().cloned().chain(found).collect::<Powers<_>>())
    });
    let oracle = oracle.wanting(wanted.collect());
    let degrees: Vec<u32> =
        (0..oracle.variables).map(|v| survey.degree(v, NUMERATOR) as u32).collect();
    let possible = degrees.iter().fold(1usize, |count, &d| count.saturating_mul(d as usize + 1));
    let decoder = Decoder::new(field, survey.anchor.clone(), &degrees, rng);
    let (mut sequences, mut done) = (vec![Recurrence::new(field); chosen.len()], 0);
    let most_terms = |all: &[Recurrence<F>]| all.iter().map(Recurrence::order).max().unwrap_or(0);
    while !sequences.iter().all(|sequence| decoder.is_settled(sequence)) {
        require(most_terms(&sequences) <= possible)?;
        limits::INTERPOLATED_TERMS.check(most_terms(&sequences) as u64)?;
        let range = done..done + (done / 8).max(PROBES_IN_A_ROUND);
        done = range.end;
        let values = oracle.along(decoder.points(), range)?;
        decoder.feed(field, sequences.iter_mut().zip(values).collect(), context)?;
    }
    let shifts = decoder.shifts(field);
    context.expect_probes((shifts.len() * most_terms(&sequences)) as u64);
    let along = |points| oracle.along(points, 0..most_terms(&sequences));
    let shifted = shifts.iter().map(along).collect::<Attempt<Vec<_>>>()?;
    let sequences: Vec<_> = sequences.iter().collect();
    let found = decoder.decode(field, &sequences, &shifted, rng, context)?.ok_or(Unlucky)?;
    for (index, terms) in chosen.into_iter().zip(found) {
        let terms = terms.into_iter().map(|(exponents, c)| (exponents, field.encode(&c)));
        let poly = Poly::from_terms(&alphabet.field, oracle.variables, terms)?;
        require(!poly.is_zero())?;
        let rest = alphabet.spell(&poly, rng, context)?;
        products[index].unit = Integer::ONE;
        products[index].multiply(&alphabet.field, &rest, 1);
    }
    Ok(())
}
