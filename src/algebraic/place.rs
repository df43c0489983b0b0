//! Maps from a number field onto GF(p).

use std::ops::Range;

use super::P;
use crate::arith::{Algebraic, Field, FiniteField, Integer, NumberField, Ring, WordField};
use crate::base::{Context, Result, Rng};
use crate::dense;
use crate::interpolation::working_prime;

/// A prime ideal of degree one. On average there is one above each prime, whatever the field.
///
/// By Gauss's lemma, if the lead of f does not vanish here, each monic factor of f has an image,
/// with the same leading monomial. All proofs of this module rest on that.
pub(super) struct Place {
    pub word: WordField,
    pub field: Field,
    /// The images of the basis.
    pub basis: Vec<u64>,
}

impl Place {
    /// One at which the conductor does not vanish.
    pub fn random(numbers: &NumberField, rng: &mut Rng, context: &Context) -> Result<Self> {
        loop {
            context.check()?;
            if let Some(place) = Self::above(working_prime(rng), numbers, rng, context)?
                && place.of_numerator(&numbers.conductor) != 0
            {
                return Ok(place);
            }
        }
    }

    fn above(
        word: WordField,
        numbers: &NumberField,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Self>> {
        let mut roots: Vec<u64> = Vec::new();
        let value = |roots: &[u64], monomial: &[u32]| {
            let powers = roots.iter().zip(monomial).map(|(root, &e)| word.pow(root, e.into()));
            powers.fold(word.one(), |product, power| word.mul(&product, &power))
        };
        for (generator, &degree) in numbers.degrees.iter().enumerate() {
            let mut relation = vec![word.zero(); degree as usize];
            let slot = numbers.slot(|g| if g == generator { degree } else { 0 });
            for (place, c) in &numbers.products[slot] {
                let monomial = &numbers.basis[*place];
                let sum = &mut relation[monomial[generator] as usize];
                word.add_product(sum, &word.reduce(&-c), &value(&roots, monomial));
            }
            relation.push(word.reduce(&numbers.denominator));
            if word.is_zero(&relation[degree as usize]) {
                return Ok(None);
            }
            let Some(root) = dense::roots(&word, &relation, rng, context)?.pop() else {
                return Ok(None);
            };
            roots.push(root);
        }
        let basis = numbers.basis.iter().map(|monomial| value(&roots, monomial)).collect();
        Ok(Some(Self { field: Field::prime(&word.characteristic()), word, basis }))
    }

    pub fn of_numerator(&self, a: &Algebraic) -> u64 {
        let residues: Vec<u64> = a.coordinates.iter().map(|c| self.word.reduce(c)).collect();
        self.word.dot(&residues, &self.basis)
    }

    /// The image over `field`. It keeps the generators as variables that do not occur.
    pub fn of_polynomial(&self, numbers: &NumberField, f: &P) -> P {
        let fill = |run: Range<usize>, row: &mut [Integer]| {
            let mut sum = self.word.zero();
            for term in run {
                let c = self.word.reduce(&f.coefficients()[term]);
                self.word.add_product(&mut sum, &c, &self.basis[numbers.place_of(f, term)]);
            }
            row[0] = sum.into();
        };
        numbers.map_runs(f, fill)
    }
}
