//! From the field in which the outputs were found, down to their own.

use std::collections::BTreeMap;

use super::alphabet::Alphabet;
use super::oracle::Powers;
use super::stage::Outputs;
use crate::arith::{Integer, Rational};
use crate::base::{Context, Result, limits};
use crate::dense::Extension;
use crate::engine::stepwise::attempt::{Attempt, Unlucky};
use crate::interpolation::with_coefficients;
use crate::sparse::Poly;

/// An output over its own field. Its polynomials are normalized, and need not be irreducible.
#[derive(Clone, Debug)]
pub(super) struct Recovered {
    /// A code, over a finite field.
    pub unit: Rational,
    pub powers: Powers<Integer>,
}

/// What the factors that may be conjugate have in common: their exponent and their outline.
pub(super) type Class = (i64, Vec<u64>);

/// The product of the letters of each class. It is defined over the field of the output.
pub(super) fn classes(
    alphabet: &Alphabet,
    word: &[(usize, i64)],
    context: &Context,
) -> Result<BTreeMap<Class, Poly<Integer>>> {
    let mut classes: BTreeMap<Class, Vec<(usize, u64)>> = BTreeMap::new();
    for &(number, exponent) in word {
        let class = (exponent, alphabet.letters[number].poly.outline().0);
        classes.entry(class).or_default().push((number, 1));
    }
    let limit = limits::INTERPOLATED_TERMS;
    let expand = |(class, letters): (Class, Vec<_>)| {
        let product = alphabet.expand(&letters, limit.most as usize, context)?;
        Ok((class, product.ok_or_else(|| limit.refusal())?))
    };
    classes.into_iter().map(expand).collect()
}

/// The outputs over the base of the `extension` in which they were found.
pub(super) fn to_base(
    outputs: &Outputs,
    extension: &Extension,
    context: &Context,
) -> Attempt<Vec<Recovered>> {
    let project = |poly: &Poly<Integer>| {
        let codes = poly.coefficients().iter().map(|code| extension.project(code));
        Some(with_coefficients(poly, codes.collect::<Option<_>>()?))
    };
    let projected: Vec<_> = outputs.alphabet.letters.iter().map(|l| project(&l.poly)).collect();
    let mut all = Vec::new();
    for product in &outputs.products {
        let (mut powers, mut rest) = (Vec::new(), Vec::new());
        for &(number, exponent) in &product.word {
            match &projected[number] {
                Some(poly) => powers.push((poly.clone(), exponent)),
                None => rest.push((number, exponent)),
            }
        }
        for ((exponent, _), norm) in classes(&outputs.alphabet, &rest, context)? {
            powers.push((project(&norm).ok_or(Unlucky)?, exponent));
        }
        let unit = extension.project(&product.unit).ok_or(Unlucky)?.into();
        all.push(Recovered { unit, powers });
    }
    Ok(all)
}
