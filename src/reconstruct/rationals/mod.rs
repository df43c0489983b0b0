//! The outputs over Q, from their images modulo as many primes as each needs.

mod coefficients;
mod guess;
mod output;

use output::{Output, settled_letters};

use super::descent::Recovered;
use super::function::Function;
use super::stage::{Numerators, Outputs};
use crate::arith::{WordField, primes};
use crate::base::Rng;
use crate::blackbox::trial::Trial;
use crate::engine::stepwise::attempt::{Attempt, if_generic, require};

/// If so many primes in a row will not do, it is the first that was unlucky.
const FAILURES: usize = 4;

/// A prime of 63 bits: the longest of which a program can add two residues in a word. It has no
/// special form, since modulo c·2^k + 1 the fraction 1/2^k would pass for the small integer −c.
pub(super) fn long_prime(rng: &mut Rng) -> WordField {
    primes::random_prime(63, rng)
}

/// `first` has the outputs modulo `prime`.
pub(super) fn lift(
    function: &Function,
    first: &Outputs,
    prime: &WordField,
    rng: &mut Rng,
) -> Attempt<Vec<Recovered>> {
    let (context, variables) = (function.context, function.source.variables().len());
    let settled = settled_letters(&first.alphabet, prime, context)?;
    let new =
        |product| Output::new(product, (&first.alphabet, &settled), prime, variables, context);
    let mut outputs = first.products.iter().map(new).collect::<Result<Vec<_>, _>>()?;
    outputs.iter_mut().try_for_each(|output| output.settle(context))?;
    // Without a numerator there is no unit to find.
    let is_open = |output: &Output| match first.numerators {
        Numerators::LeftOut => !output.parts.is_empty(),
        _ => output.main.is_some(),
    };
    let mut failures = 0;
    while outputs.iter().any(is_open) {
        let added =
            if_generic(add_prime(function, &mut outputs, first.numerators, &long_prime(rng), rng))?;
        failures = if added.is_some() { 0 } else { failures + 1 };
        require(failures < FAILURES)?;
        outputs.iter_mut().try_for_each(|output| output.settle(context))?;
    }
    Ok(outputs.into_iter().map(|output| output.known).collect())
}

/// Probes only for the outputs that are not finished, and only for what is missing of them.
fn add_prime(
    function: &Function,
    outputs: &mut [Output],
    numerators: Numerators,
    prime: &WordField,
    rng: &mut Rng,
) -> Attempt<()> {
    let trial = Trial::modulo(*prime);
    let probe = function.bind(&trial, prime)?;
    let open = outputs.iter_mut().enumerate().filter(|(_, output)| output.main.is_some());
    let (linear, others): (Vec<_>, Vec<_>) = open.partition(|(_, output)| output.parts.is_empty());
    let mut oracle_for = |outputs: &[(usize, &mut Output)]| -> Attempt<_> {
        let wanted = outputs.iter().map(|(index, output)| Ok((*index, output.divisors(prime)?)));
        Ok(function.oracle(prime, &*probe, wanted.collect::<Attempt<_>>()?, rng))
    };
    let (for_linear, for_others) = (oracle_for(&linear)?, oracle_for(&others)?);
    if !others.is_empty() {
        let image = function.image(&for_others, None, numerators, rng)?;
        for ((_, output), product) in others.into_iter().zip(&image.products) {
            output.add_image(product, &image.alphabet, prime, function.context)?;
        }
    }
    function.context.stage("adding primes");
    coefficients::add_prime(
        linear.into_iter().map(|(_, output)| output).collect(),
        &for_linear,
        rng,
    )
}
