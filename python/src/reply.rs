//! An answer as plain tuples: its value, its guarantee and its statistics.

use sparsefactor::{Answer, Factorization, Guarantee, Quotient, Stats};

use crate::polynomial::Polynomial;

pub type Powers = Vec<(Polynomial, i64)>;
pub type Reply<T> = (T, (&'static str, f64, Option<String>), (f64, u64, u64, Vec<&'static str>));
/// The unit, unless a factor was left out, and the factors.
pub type Product = (Option<Polynomial>, Powers);

pub fn reply<T>(value: T, guarantee: &Guarantee, stats: Stats) -> Reply<T> {
    let (error_bound, assumption) = match guarantee {
        Guarantee::Probable { error_bound, assumption, .. } => (*error_bound, assumption.clone()),
        Guarantee::ProvedGivenBounds { promise, .. } => {
            (0.0, Some(format!("the black box keeps the promise {promise}")))
        }
        _ => (0.0, None),
    };
    let guarantee = (guarantee.kind(), error_bound, assumption);
    (
        value,
        guarantee,
        (stats.time.as_secs_f64(), stats.probes, stats.rounds, stats.methods().collect()),
    )
}

pub fn shaped<T, U>(answer: Answer<T>, shape: impl FnOnce(&T) -> U) -> Reply<U> {
    reply(shape(answer.value()), answer.guarantee(), answer.stats())
}

pub fn plain<T: Copy>(answer: Answer<T>) -> Reply<T> {
    shaped(answer, |value| *value)
}

pub fn list(polynomials: &[sparsefactor::Polynomial]) -> Vec<Polynomial> {
    polynomials.iter().cloned().map(Polynomial).collect()
}

pub fn powers(factors: &[(sparsefactor::Polynomial, u64)]) -> Powers {
    factors.iter().map(|(g, e)| (Polynomial(g.clone()), *e as i64)).collect()
}

pub fn signed(powers: &[(sparsefactor::Polynomial, i64)]) -> Powers {
    powers.iter().map(|(g, e)| (Polynomial(g.clone()), *e)).collect()
}

pub fn quotient(found: &Quotient) -> (Polynomial, Powers) {
    (Polynomial(found.numerator().clone()), powers(found.denominator()))
}

pub fn factorization(found: &Factorization) -> Reply<Product> {
    let value = (found.unit().cloned().map(Polynomial), signed(&found.powers()));
    reply(value, found.guarantee(), found.stats())
}
