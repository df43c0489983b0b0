//! The curves of the Klivans-Spielman generator, and how terms are read back from them.

use std::collections::HashMap;

use crate::arith::FiniteField;
use crate::arith::primes::is_prime_word;
use crate::base::{Result, Rng, limits};
use crate::dense::bivariate::Bivariate;
use crate::sparse::Poly;

/// The sizes m that are tried, in order. The limit on images ends the sequence.
pub(super) fn sizes() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(4), |m| Some(m + 1 + m / 4))
}

/// The first prime larger than m.
pub(crate) fn prime_above(m: u64) -> u64 {
    (m + 1..).find(|&q| is_prime_word(q)).unwrap_or(u64::MAX)
}

/// The exponents `k, k^2, ...` modulo `q` of curve `k`.
pub(crate) fn exponents(k: u64, q: u64) -> impl Iterator<Item = u64> {
    let next = move |&power: &u64| Some((u128::from(power) * u128::from(k) % u128::from(q)) as u64);
    std::iter::successors(Some(k % q), next)
}

/// Constants that depend on `m` alone, never on the seed.
pub(super) fn constants<F: FiniteField>(field: &F, m: u64, count: usize) -> Vec<F::Elem> {
    let mut sequence = Rng::new(m);
    (0..count).map(|_| field.random_unit(&mut sequence)).collect()
}

/// The distinct elements with the codes 1 to `count`.
pub(super) fn nodes<F: FiniteField>(field: &F, count: usize) -> Vec<F::Elem> {
    field.decode_words((1..=count as u64).collect())
}

/// `f` without the power of its variable that divides it.
pub(super) fn stripped<'a, F: FiniteField>(field: &F, f: &'a [F::Elem]) -> &'a [F::Elem] {
    &f[f.iter().take_while(|c| field.is_zero(c)).count()..]
}

/// The substitution `x_i = scales[i] * t^weights[i]`, which leaves the `main` variable alive.
///
/// Without the scales every curve would pass through (1, ..., 1), where distinct factors such as
/// `x - y` and `x - z` meet.
#[derive(Clone)]
pub(super) struct Curve<E> {
    pub main: usize,
    pub scales: Vec<E>,
    pub weights: Vec<u64>,
    /// The generator's w, by which one variable at a time is scaled to reveal its exponents.
    marker: E,
}

impl<E: Clone + Eq + std::hash::Hash> Curve<E> {
    /// One curve of the generator of size `m`, in the `moving` variables.
    pub fn new<F: FiniteField<Elem = E>>(
        field: &F,
        m: u64,
        variables: usize,
        main: usize,
        moving: &[usize],
    ) -> Self {
        let mut scales = constants(field, m, variables);
        let marker = std::mem::replace(&mut scales[main], field.one());
        let mut weights = vec![0; variables];
        // The powers of a small k, or of one near q, obey short relations that merge terms.
        for (&variable, weight) in moving.iter().zip(exponents(m * 5 / 8, prime_above(m))) {
            weights[variable] = weight;
        }
        Self { main, scales, weights, marker }
    }

    pub fn marked<F: FiniteField<Elem = E>>(&self, field: &F, variable: usize) -> Self {
        let mut curve = self.clone();
        curve.scales[variable] = field.mul(&self.scales[variable], &self.marker);
        curve
    }

    /// The image of `f`, which is not zero, up to powers of t and of the main variable: a row, in
    /// t, for each power of the main variable.
    pub fn image<F: FiniteField<Elem = E>>(&self, field: &F, f: &Poly<E>) -> Result<Bivariate<E>> {
        let (weights, (low, high)) = (f.weights(&self.weights), f.degree_ranges());
        let least = weights.iter().copied().min().unwrap_or(0);
        let width = weights.iter().copied().max().unwrap_or(0) - least + 1;
        let height = u64::from(high[self.main] - low[self.main]) + 1;
        limits::GENERATOR_IMAGE.check(width.saturating_mul(height))?;
        let mut rows = vec![vec![field.zero(); width as usize]; height as usize];
        for (term, value) in f.monomial_values(field, &self.scales).iter().enumerate() {
            let row = &mut rows[(f.exponent(term, self.main) - low[self.main]) as usize];
            let cell = &mut row[(weights[term] - least) as usize];
            field.add_product(cell, value, &f.coefficients()[term]);
        }
        Ok(Bivariate::new(field, rows))
    }

    /// The image, up to a power of t, of a polynomial that is free of the main variable.
    pub fn trace<F: FiniteField<Elem = E>>(&self, field: &F, c: &Poly<E>) -> Result<Vec<E>> {
        let row = self.image(field, c)?.rows.pop().unwrap_or_default();
        Ok(stripped(field, &row).to_vec())
    }
}

/// The power of the main variable, the power of t and the coefficient of each term of an image.
pub(super) fn terms<'a, F: FiniteField>(
    field: &'a F,
    image: &'a Bivariate<F::Elem>,
) -> impl Iterator<Item = (usize, usize, &'a F::Elem)> {
    let cells = image.rows.iter().enumerate().flat_map(|(power, row)| {
        row.iter().enumerate().map(move |(weight, value)| (power, weight, value))
    });
    cells.filter(|(.., value)| !field.is_zero(value))
}

/// Klivans-Spielman reconstruction. If the curve keeps the terms apart, then marking a variable
/// multiplies each term of the image by w to the power of that variable.
pub(super) struct Reconstruction<'a, F: FiniteField> {
    field: &'a F,
    curve: &'a Curve<F::Elem>,
    image: &'a Bivariate<F::Elem>,
    exponents: Vec<Vec<u32>>,
}

impl<'a, F: FiniteField> Reconstruction<'a, F> {
    pub fn new(field: &'a F, curve: &'a Curve<F::Elem>, image: &'a Bivariate<F::Elem>) -> Self {
        let start = |(power, ..): (usize, usize, _)| {
            let mut exponents = vec![0; curve.scales.len()];
            exponents[curve.main] = power as u32;
            exponents
        };
        Self { field, curve, image, exponents: terms(field, image).map(start).collect() }
    }

    /// Reads the exponents of `variable`, which lie in `-offset..=degree`, and adds `offset` to
    /// them. False if `marked` is not the image of the same polynomial.
    pub fn read(
        &mut self,
        variable: usize,
        marked: &Bivariate<F::Elem>,
        offset: u32,
        degree: u32,
    ) -> bool {
        let (field, marker) = (self.field, &self.curve.marker);
        if terms(field, marked).count() != self.exponents.len() {
            return false;
        }
        let powers = field.powers(marker, offset as usize + degree as usize + 1);
        let logarithms: HashMap<&F::Elem, u32> = powers.iter().zip(0..).collect();
        let pairs = terms(field, self.image).zip(terms(field, marked));
        pairs.zip(&mut self.exponents).all(|((before, after), exponents)| {
            let ratio = field.mul(after.2, &field.inv(before.2));
            let exponent = logarithms.get(&field.mul(&ratio, &powers[offset as usize]));
            exponents[variable] = exponent.copied().unwrap_or(0);
            exponent.is_some() && (before.0, before.1) == (after.0, after.1)
        })
    }

    /// The polynomial with the exponents read, if it has the image that was given.
    pub fn finish(self) -> Result<Option<Poly<F::Elem>>> {
        let Self { field, curve, image, exponents } = self;
        let (mut found, mut shift) = (Vec::new(), None);
        for ((_, weight, value), exponents) in terms(field, image).zip(exponents) {
            let weighed = exponents.iter().zip(&curve.weights).map(|(&e, w)| u64::from(e) * w);
            let gap = weighed.sum::<u64>().wrapping_sub(weight as u64);
            if *shift.get_or_insert(gap) != gap {
                return Ok(None);
            }
            let powers = exponents.iter().zip(&curve.scales).map(|(&e, a)| field.pow(a, e.into()));
            let scale = powers.fold(field.one(), |scale, power| field.mul(&scale, &power));
            found.push((exponents, field.mul(value, &field.inv(&scale))));
        }
        Poly::from_terms(field, curve.scales.len(), found).map(Some)
    }
}
