//! A rational function while it is computed, and the operations that multiply nothing out.

use std::collections::HashMap;
use std::rc::Rc;

use super::P;
use super::alphabet::Letter;
use crate::arith::{Field, Integer, Rational, Ring};
use crate::base::{Error, Result, limits};

/// Exponents of letters: in the order of the letters, and none zero.
pub(super) type Word = Vec<(Letter, i64)>;

/// `unit * letters * pieces`. It need not be in lowest terms.
#[derive(Clone, Debug)]
pub(super) struct Value {
    /// Over a finite field, the code of an element. If it is zero, nothing else is present.
    pub unit: Rational,
    pub letters: Word,
    /// Powers of polynomials that have several terms and are not yet factored.
    pub pieces: Vec<(Rc<P>, i64)>,
}

impl Value {
    pub fn constant(unit: impl Into<Rational>) -> Self {
        Self { unit: unit.into(), letters: Vec::new(), pieces: Vec::new() }
    }

    pub fn polynomial(poly: P) -> Self {
        if poly.len() > 1 {
            return Self { pieces: vec![(Rc::new(poly), 1)], ..Self::constant(Integer::ONE) };
        }
        Self::term(&poly)
    }

    /// For a polynomial of at most one term.
    pub fn term(poly: &P) -> Self {
        let Some(coefficient) = poly.coefficients().first() else {
            return Self::constant(Integer::ZERO);
        };
        Self { letters: monomial(poly.exponents(0)), ..Self::constant(coefficient.clone()) }
    }

    pub fn is_zero(&self) -> bool {
        self.unit.numerator().is_zero()
    }

    pub fn negated(mut self, field: &Field) -> Self {
        self.unit = match field.finite() {
            None => -&self.unit,
            Some(_) => field.neg(self.unit.numerator()).into(),
        };
        self
    }

    /// Multiplies by the power of a constant that is not zero.
    pub fn scale(&mut self, field: &Field, constant: &Rational, exponent: i64) -> Result<()> {
        let (top, bottom) = (constant.numerator(), constant.denominator());
        if top.is_one() && bottom.is_one() {
            return Ok(());
        }
        let size = exponent.unsigned_abs();
        if field.finite().is_some() {
            let (unit, power) = (self.unit.numerator(), field.pow(top, size));
            let scaled = match exponent < 0 {
                true => field.div_exact(unit, &power).ok_or_else(division_by_zero)?,
                false => field.mul(unit, &power),
            };
            self.unit = scaled.into();
            return Ok(());
        }
        let bits = |n: &Rational| n.numerator().bits().max(n.denominator().bits()) as u64;
        let growth = (bits(constant) - 1).saturating_mul(size);
        limits::INTEGER_BITS.check(growth.saturating_add(bits(&self.unit)))?;
        let (mut top, mut bottom) = (field.pow(top, size), field.pow(bottom, size));
        if exponent < 0 {
            std::mem::swap(&mut top, &mut bottom);
        }
        self.unit = Rational::new(&top * self.unit.numerator(), &bottom * self.unit.denominator());
        Ok(())
    }

    /// Multiplies by a power of `other`.
    pub fn multiply(&mut self, field: &Field, other: &Self, exponent: i64) -> Result<()> {
        if other.is_zero() && exponent < 0 {
            return Err(division_by_zero());
        }
        if exponent == 0 || self.is_zero() {
            return Ok(());
        }
        if other.is_zero() {
            *self = other.clone();
            return Ok(());
        }
        self.scale(field, &other.unit, exponent)?;
        self.multiply_letters(&other.letters, exponent)?;
        for (piece, times) in &other.pieces {
            let product = within_limit(i128::from(*times) * i128::from(exponent))?;
            self.pieces.push((piece.clone(), product));
        }
        Ok(())
    }

    /// Joins the copies of one piece, or definitions that square each other would double the list.
    pub fn join_copies(&mut self) -> Result<()> {
        let mut places = HashMap::new();
        for (piece, exponent) in std::mem::take(&mut self.pieces) {
            let at = *places.entry(Rc::as_ptr(&piece)).or_insert(self.pieces.len());
            match self.pieces.get_mut(at) {
                Some((_, total)) => {
                    *total = within_limit(i128::from(*total) + i128::from(exponent))?
                }
                None => self.pieces.push((piece, exponent)),
            }
        }
        self.pieces.retain(|&(_, exponent)| exponent != 0);
        Ok(())
    }

    pub fn multiply_letters(&mut self, word: &[(Letter, i64)], exponent: i64) -> Result<()> {
        for &(letter, times) in word {
            let more = i128::from(times) * i128::from(exponent);
            match self.letters.binary_search_by_key(&letter, |power| power.0) {
                Ok(at) => match within_limit(more + i128::from(self.letters[at].1))? {
                    0 => drop(self.letters.remove(at)),
                    total => self.letters[at].1 = total,
                },
                Err(_) if more == 0 => {}
                Err(at) => self.letters.insert(at, (letter, within_limit(more)?)),
            }
        }
        Ok(())
    }
}

pub(super) fn monomial(exponents: impl IntoIterator<Item = u32>) -> Word {
    (0..).zip(exponents).filter(|&(_, e)| e > 0).map(|(variable, e)| (variable, e.into())).collect()
}

/// Each letter of either word, with its exponent in both.
pub(super) fn aligned<'a>(
    mut a: &'a [(Letter, i64)],
    mut b: &'a [(Letter, i64)],
) -> impl Iterator<Item = (Letter, i64, i64)> + 'a {
    std::iter::from_fn(move || {
        let letter = a.first().into_iter().chain(b.first()).map(|power| power.0).min()?;
        let take = |word: &mut &'a [(Letter, i64)]| match word.split_first() {
            Some((&(first, exponent), rest)) if first == letter => {
                *word = rest;
                exponent
            }
            _ => 0,
        };
        Some((letter, take(&mut a), take(&mut b)))
    })
}

/// The greatest word of which both are multiples by a polynomial.
pub(super) fn common_part(a: &[(Letter, i64)], b: &[(Letter, i64)]) -> Word {
    aligned(a, b).map(|(letter, a, b)| (letter, a.min(b))).filter(|power| power.1 != 0).collect()
}

pub(super) fn within_limit(exponent: i128) -> Result<i64> {
    let size = u64::try_from(exponent.unsigned_abs()).unwrap_or(u64::MAX);
    limits::MULTIPLICITY.check(size).map(|()| exponent as i64)
}

fn division_by_zero() -> Error {
    Error::input("the expression divides by zero")
}
