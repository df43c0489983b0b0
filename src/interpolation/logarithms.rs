//! Discrete logarithms that are known to be small, in any finite field.

use std::collections::HashMap;

use crate::arith::primes::primes_from;
use crate::arith::{FiniteField, Integer};
use crate::base::Rng;

/// Baby steps and giant steps, balanced for the number of queries.
pub(super) struct Logarithms<E> {
    babies: HashMap<E, u32>,
    stride: u64,
    giant: E,
    range: u64,
}

impl<E: Clone + Eq + std::hash::Hash> Logarithms<E> {
    pub fn new<F: FiniteField<Elem = E>>(field: &F, base: &E, range: u64, queries: usize) -> Self {
        let stride = (range * queries as u64 / 2).isqrt().min(range).clamp(1, 1 << 20);
        let babies = field.powers(base, stride as usize).into_iter().zip(0..stride as u32);
        let giant = field.inv(&field.pow(base, stride));
        Self { babies: babies.rev().collect(), stride, giant, range }
    }

    /// The least exponent in the range that gives `power`.
    pub fn of<F: FiniteField<Elem = E>>(&self, field: &F, power: &E) -> Option<u64> {
        let mut rest = power.clone();
        for giants in (0..self.range).step_by(self.stride as usize) {
            if let Some(&babies) = self.babies.get(&rest) {
                return Some(giants + u64::from(babies)).filter(|&exponent| exponent < self.range);
            }
            rest = field.mul(&rest, &self.giant);
        }
        None
    }
}

/// A random element whose index in the group of units has no small prime factor,
/// so that it generates the group more than nine times in ten.
pub(super) fn likely_generator<F: FiniteField>(field: &F, rng: &mut Rng) -> F::Elem {
    let units = &field.order() - &Integer::ONE;
    let primes = primes_from(2).take(12);
    let cofactors: Vec<_> = primes.filter_map(|p| units.div_exact(&p.prime().into())).collect();
    loop {
        let drawn = field.random_unit(rng);
        if cofactors.iter().all(|cofactor| field.pow_big(&drawn, cofactor) != field.one()) {
            return drawn;
        }
    }
}
