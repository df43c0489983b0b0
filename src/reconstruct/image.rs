//! The outputs over one finite field, factored, found one variable at a time.

use super::alphabet::{Alphabet, Product};
use super::deferred;
use super::fraction::{DENOMINATOR, NUMERATOR, SIDES, side_of};
use super::oracle::{Oracle, divide};
use super::stage::{self, Numerators, Outputs};
use super::survey::{self, Survey, TotalDegrees};
use crate::arith::{FiniteField, Integer};
use crate::base::Rng;
use crate::engine::stepwise::attempt::{Attempt, require};
use crate::sparse::Poly;

/// The wanted quotients in the letters of `alphabet`, which is empty.
pub(super) fn image<F: FiniteField>(
    oracle: &Oracle<F>,
    alphabet: Alphabet,
    names: &[String],
    (total_degrees, numerators): (Option<TotalDegrees>, Numerators),
    rng: &mut Rng,
) -> Attempt<Outputs> {
    let (field, context) = (oracle.field, oracle.context);
    let survey = Survey::new(oracle, names, rng)?;
    let constant = |value| Product { unit: field.encode(value), word: Vec::new() };
    let products: Vec<_> = survey.values.iter().map(constant).collect();
    let deferred = vec![numerators == Numerators::LeftOut; products.len()];
    let mut outputs = Outputs { alphabet, products, deferred, numerators, total_degrees };
    let order = survey.order(field);
    let widths: Vec<usize> = order.iter().map(|&variable| survey.width(field, variable)).collect();
    let degrees = |&v: &usize| survey.degree(v, NUMERATOR) + survey.degree(v, DENOMINATOR);
    let mut line_cost = Some(order.iter().map(degrees).sum::<usize>());
    let (mut terms, mut density) = (1, 1.0);
    context.stage("reconstructing");
    for count in 1..=order.len() {
        // The total degree saves up to a probe for each term above, and a line for each below.
        let below =
            longest_letter(&outputs, DENOMINATOR) * survey.degree(order[count - 1], DENOMINATOR);
        let repays = |cost: &mut usize| terms.max(below / 2) > 2 * *cost;
        if outputs.total_degrees.is_none() && line_cost.take_if(repays).is_some() {
            outputs.total_degrees = survey::total_degrees(oracle, rng)?;
        }
        context.expect_probes(expected_probes(terms, density, count, &widths));
        stage::advance(&mut outputs, oracle, &survey, &order[..count], rng)?;
        if count > 1 {
            let mut point = survey.anchor.clone();
            order[..count].iter().for_each(|&variable| point[variable] = field.random_unit(rng));
            confirm(&outputs, oracle, point)?;
        }
        let longest = SIDES.map(|side| longest_letter(&outputs, side));
        let before = std::mem::replace(&mut terms, longest[NUMERATOR].max(longest[DENOMINATOR]));
        let growth = terms as f64 / before as f64;
        density = ((growth - 1.0) / (widths[count - 1].max(2) - 1) as f64).clamp(0.0, 1.0);
        // Each further variable would cost a probe or two for every term, however few it adds.
        let is_sparse = growth < 2.0 && (order.len() - count) as f64 > 2.0 * growth;
        if count < order.len() {
            deferred::choose(&mut outputs, is_sparse);
        }
    }
    deferred::finish(&mut outputs, oracle, &survey, rng)?;
    Ok(outputs)
}

fn longest_letter(outputs: &Outputs, side: usize) -> usize {
    let letters = outputs.products.iter().flat_map(|product| &product.word);
    let letters = letters.filter(|&&(_, exponent)| side_of(exponent) == side);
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
