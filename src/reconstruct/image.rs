//! The outputs over one finite field, factored, found one variable at a time.

use super::alphabet::{Alphabet, Product};
use super::fraction::{DENOMINATOR, NUMERATOR};
use super::oracle::{Oracle, Powers, divide};
use super::stage::{self, Outputs};
use super::survey::{self, Survey, TotalDegrees};
use crate::arith::{FiniteField, Integer};
use crate::base::{Rng, limits};
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::interpolation::{Decoder, PROBES_IN_A_ROUND, Recurrence};
use crate::sparse::Poly;

/// A letter with fewer terms is cheap to lift, however many variables remain.
const LEAST_DEFERRED: usize = 32;

/// The wanted quotients in the letters of `alphabet`, which is empty.
pub(super) fn image<F: FiniteField>(
    oracle: &Oracle<F>,
    alphabet: Alphabet,
    names: &[String],
    total_degrees: Option<TotalDegrees>,
    rng: &mut Rng,
) -> Attempt<Outputs> {
    let (field, context) = (oracle.field, oracle.context);
    let survey = Survey::new(oracle, names, rng)?;
    let constant = |value| Product { unit: field.encode(value), word: Vec::new() };
    let products: Vec<_> = survey.values.iter().map(constant).collect();
    let deferred = vec![false; products.len()];
    let mut outputs = Outputs { alphabet, products, deferred, total_degrees };
    let order = survey.order(field);
    let widths: Vec<usize> = order.iter().map(|&variable| survey.width(field, variable)).collect();
    let degrees = |&v: &usize| survey.degree(v, NUMERATOR) + survey.degree(v, DENOMINATOR);
    let mut line_cost = Some(order.iter().map(degrees).sum::<usize>());
    let (mut terms, mut density) = (1, 1.0);
    context.stage("reconstructing");
    for count in 1..=order.len() {
        if outputs.total_degrees.is_none() && line_cost.take_if(|cost| terms > 2 * *cost).is_some()
        {
            outputs.total_degrees = survey::total_degrees(oracle, rng)?;
        }
        context.expect_probes(expected_probes(terms, density, count, &widths));
        stage::advance(&mut outputs, oracle, &survey, &order[..count], rng)?;
        if count > 1 {
            let mut point = survey.anchor.clone();
            order[..count].iter().for_each(|&variable| point[variable] = field.random_unit(rng));
            confirm(&outputs, oracle, point)?;
        }
        let before = std::mem::replace(&mut terms, longest_letter(&outputs));
        let growth = terms as f64 / before as f64;
        density = ((growth - 1.0) / (widths[count - 1].max(2) - 1) as f64).clamp(0.0, 1.0);
        // Each further variable would cost a probe or two for every term, however few it adds.
        if growth < 2.0 && (order.len() - count) as f64 > 2.0 * growth {
            defer_long_numerators(&mut outputs);
        }
    }
    if outputs.deferred.contains(&true) {
        interpolate_deferred(&mut outputs, oracle, &survey, rng)?;
    }
    Ok(outputs)
}

fn longest_letter(outputs: &Outputs) -> usize {
    let letters = outputs.products.iter().flat_map(|product| &product.word);
    letters.map(|&(number, _)| outputs.alphabet.letters[number].poly.len()).max().unwrap_or(1)
}

/// A guess, from the `terms` before variable number `count` and the share of its possible terms
/// that the last variable brought. That share falls as it does under a bound on the total degree.
fn expected_probes(terms: usize, mut density: f64, count: usize, widths: &[usize]) -> u64 {
    let (mut terms, mut probes) = (terms as f64, 0.0);
    for (index, width) in widths.iter().enumerate().skip(count - 1) {
        density *= index.max(1) as f64 / (index + 1) as f64;
        terms *= 1.0 + density * width.saturating_sub(1) as f64;
        probes += terms;
    }
    probes as u64
}

/// Tests the outputs at one point, so that a wrong value cannot swell the later stages.
fn confirm<F: FiniteField>(
    outputs: &Outputs,
    oracle: &Oracle<F>,
    point: Vec<F::Elem>,
) -> Attempt<()> {
    let field = oracle.field;
    let value = |poly: &Poly<Integer>| poly.map(field, |c| field.decode(c)).evaluate(field, &point);
    let letters: Vec<_> = outputs.alphabet.letters.iter().map(|l| value(&l.poly)).collect();
    let values = oracle.values(&[point])?.concat();
    for ((product, value), _) in outputs
        .products
        .iter()
        .zip(values)
        .zip(&outputs.deferred)
        .filter(|(_, deferred)| !**deferred)
    {
        let factors = product.word.iter().map(|&(number, e)| (vec![letters[number].clone()], e));
        require(divide(field, vec![value], factors)? == [field.decode(&product.unit)])?;
    }
    Ok(())
}

/// Drops a long letter that is the only open one of its numerator.
fn defer_long_numerators(outputs: &mut Outputs) {
    let letters = &outputs.alphabet.letters;
    for (product, deferred) in outputs.products.iter_mut().zip(&mut outputs.deferred) {
        let is_open = |&(number, e): &(usize, i64)| e > 0 && !letters[number].is_complete;
        let open: Vec<_> = product.word.iter().copied().filter(is_open).collect();
        if matches!(open[..], [(number, 1)] if letters[number].poly.len() >= LEAST_DEFERRED) {
            product.word.retain(|power| !is_open(power));
            *deferred = true;
        }
    }
}

/// With its denominator known, what was left out of an output is a polynomial. Ben-Or and Tiwari's
/// method finds it from a few probes for each term, whatever the number of variables.
fn interpolate_deferred<F: FiniteField>(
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
