//! One output over Q, while primes are added to it.
//!
//! It is the product of known polynomials, of *parts* whose coefficients are not yet clear, and of
//! a *main* part. All are monic but the main one, which holds the unit: the coefficients of a long
//! numerator then have a small denominator, and not a leading coefficient as large as themselves.

use super::guess::{self, Guess};
use crate::arith::modular::Crt;
use crate::arith::{Field, FiniteField, Integer, Rational, Ring, WordField};
use crate::base::{Context, Result, limits};
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::interpolation::with_coefficients;
use crate::reconstruct::alphabet::{Alphabet, Product, words};
use crate::reconstruct::descent::{Class, Recovered, classes};
use crate::reconstruct::oracle::Powers;
use crate::sparse::Poly;

/// A polynomial is taken as known if each coefficient has so many spare bits. An error is caught by
/// the next prime or by the final test.
const SURE: usize = 20;

pub(super) struct Part {
    /// `None` for a constant.
    class: Option<Class>,
    pub support: Poly<Integer>,
    pub residues: Crt,
}

pub(super) struct Output {
    /// The known polynomials, and the unit that makes their product monic.
    pub known: Recovered,
    pub parts: Vec<Part>,
    /// `None` once the output is finished.
    pub main: Option<Part>,
    /// For the main part times that unit, once no other part is left.
    pub guesses: Vec<Guess>,
    /// The size of the modulus at which it is next worth guessing.
    next_try: usize,
}

impl Part {
    fn new(class: Option<Class>, support: Poly<Integer>, prime: &WordField) -> Self {
        let mut residues = Crt::new(support.len());
        residues.push(prime, &words(&support));
        Self { class, support, residues }
    }

    /// The primitive polynomial of which a monic part is the image, if that is clear.
    fn settled(&self, context: &Context) -> Result<Option<Poly<Integer>>> {
        let residues = &self.residues;
        let guesses = guess::fractions(residues.values(), residues.modulus(), SURE, context)?;
        let is_clear = guesses.iter().all(|guess| guess.spare_bits >= SURE);
        let integral =
            is_clear.then(|| with_coefficients(&self.support, guess::cleared(&guesses).0));
        Ok(integral.map(|poly| poly.normalized(&Field::rationals()).1.into_owned()))
    }
}

/// Each letter over Q, if one prime is enough for it.
pub(super) fn settled_letters(
    alphabet: &Alphabet,
    prime: &WordField,
    context: &Context,
) -> Result<Vec<Option<Poly<Integer>>>> {
    let letters = alphabet.letters.iter();
    letters.map(|letter| Part::new(None, (*letter.poly).clone(), prime).settled(context)).collect()
}

impl Output {
    /// From its image modulo the first prime.
    pub fn new(
        product: &Product,
        (alphabet, settled): (&Alphabet, &[Option<Poly<Integer>>]),
        prime: &WordField,
        variables: usize,
        context: &Context,
    ) -> Result<Self> {
        let known = Recovered { unit: Integer::ONE.into(), powers: Vec::new() };
        let mut output =
            Self { known, parts: Vec::new(), main: None, guesses: Vec::new(), next_try: 0 };
        if product.unit.is_zero() {
            output.known.unit = Integer::ZERO.into();
            return Ok(output);
        }
        let mut rest = Vec::new();
        for &(number, exponent) in &product.word {
            match &settled[number] {
                Some(poly) => output.learn(poly.clone(), exponent),
                None => rest.push((number, exponent)),
            }
        }
        let classes = classes(alphabet, &rest, context)?.into_iter();
        output.parts = classes.map(|(class, poly)| Part::new(Some(class), poly, prime)).collect();
        output.settle_parts(context)?;
        let simple = |&i: &usize| matches!(output.parts[i].class, Some((1, _)));
        let longest =
            (0..output.parts.len()).filter(simple).max_by_key(|&i| output.parts[i].support.len());
        let (class, monic) = match longest.map(|index| output.parts.remove(index)) {
            Some(part) => (part.class, part.support),
            None => (None, Poly::constant(&alphabet.field, variables, Integer::ONE)),
        };
        output.main = Some(Part::new(class, monic.scale(&alphabet.field, &product.unit), prime));
        Ok(output)
    }

    fn learn(&mut self, poly: Poly<Integer>, exponent: i64) {
        let power = poly.coefficients()[0].pow(exponent.unsigned_abs() as usize);
        let unit = if exponent < 0 { power.into() } else { Rational::new(Integer::ONE, power) };
        self.known.unit = &self.known.unit * &unit;
        self.known.powers.push((poly, exponent));
    }

    fn settle_parts(&mut self, context: &Context) -> Result<()> {
        for part in std::mem::take(&mut self.parts) {
            match (part.settled(context)?, &part.class) {
                (Some(poly), Some((exponent, _))) => self.learn(poly, *exponent),
                _ => self.parts.push(part),
            }
        }
        Ok(())
    }

    /// Takes as known whatever the primes so far make clear.
    pub fn settle(&mut self, context: &Context) -> Attempt<()> {
        let Some(bits) = self.main.as_ref().map(|main| main.residues.modulus().bits()) else {
            return Ok(());
        };
        self.guesses.clear();
        if bits < self.next_try {
            return Ok(());
        }
        self.next_try = bits + bits / 16;
        self.settle_parts(context)?;
        if let (Some(main), []) = (&self.main, &self.parts[..]) {
            let (modulus, unit) = (main.residues.modulus(), &self.known.unit);
            let inverse = unit.denominator().inverse_modulo(modulus).ok_or(Unlucky)?;
            let scale = (unit.numerator() * &inverse).modulo(modulus);
            let scaled: Vec<_> = main.residues.values().iter().map(|r| r * &scale).collect();
            self.guesses = guess::fractions(&scaled, modulus, self.sure_bits(), context)?;
            if self.guesses.iter().all(|guess| guess.spare_bits >= SURE) {
                self.finish();
                return Ok(());
            }
        }
        Ok(limits::INTERPOLATED_BITS.check(bits as u64)?)
    }

    /// With so many spare bits, none of the main part's many guesses is likely to be wrong.
    pub fn sure_bits(&self) -> usize {
        let terms = self.main.as_ref().map_or(1, |main| main.support.len());
        SURE.max(12 + terms.ilog2() as usize)
    }

    /// Takes all guesses for the main part as right.
    pub fn finish(&mut self) {
        let Some(main) = self.main.take() else { return };
        let (numerators, denominator) = guess::cleared(&std::mem::take(&mut self.guesses));
        let poly = with_coefficients(&main.support, numerators);
        let (content, primitive) = poly.normalized(&Field::rationals());
        self.known.unit = Rational::new(content, denominator);
        self.known.powers.extend((!poly.is_constant()).then(|| (primitive.into_owned(), 1)));
    }

    /// The known polynomials modulo a further prime, monic.
    pub fn divisors(&self, prime: &WordField) -> Attempt<Powers<u64>> {
        let is_new = |main: &Part| prime.reduce(main.residues.modulus()) != 0;
        require(self.main.as_ref().is_some_and(is_new))?;
        let monic = |(poly, exponent): &(Poly<Integer>, i64)| {
            let inverse = prime.inv(&prime.reduce(&poly.coefficients()[0]));
            require(inverse != 0)?;
            Ok((poly.map(prime, |c| prime.mul(&prime.reduce(c), &inverse)), *exponent))
        };
        self.known.powers.iter().map(monic).collect()
    }

    /// Adds the image of its quotient by the [`divisors`](Self::divisors).
    pub fn add_image(
        &mut self,
        product: &Product,
        alphabet: &Alphabet,
        prime: &WordField,
        context: &Context,
    ) -> Attempt<()> {
        let mut classes = classes(alphabet, &product.word, context)?;
        let mut images = Vec::new();
        for Part { class, support, .. } in self.main.iter().chain(&self.parts) {
            let Some(class) = class else {
                images.push(vec![1]);
                continue;
            };
            let poly =
                classes.remove(class).filter(|poly| poly.len() == support.len()).ok_or(Unlucky)?;
            require((0..poly.len()).all(|term| poly.exponents(term).eq(support.exponents(term))))?;
            images.push(words(&poly));
        }
        require(classes.is_empty() && !product.unit.is_zero())?;
        prime.scale(&mut images[0], &prime.reduce(&product.unit));
        for (part, image) in self.main.iter_mut().chain(&mut self.parts).zip(images) {
            part.residues.push(prime, &image);
        }
        Ok(())
    }
}
