//! Sums, which are the only place where anything is multiplied out.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::P;
use super::alphabet::Letter;
use super::arithmetic::Arithmetic;
use super::short::WordPoly;
use super::value::{Value, aligned, common_part};
use crate::arith::{Integer, Rational};
use crate::base::{Result, StableSort, limits};
use crate::sparse::Poly;

/// A partial sum looks among so many others for the one with the most similar denominator.
const PARTNERS: usize = 128;
/// A power this high is worth factoring, since other summands may share it.
const HIGH_POWER: i64 = 8;

impl Arithmetic<'_> {
    /// Summands with one denominator are added first. Then the partial sum with the smallest
    /// denominator joins the one that it enlarges least, so that few numerators ever grow long.
    pub fn sum(&mut self, summands: Vec<Value>) -> Result<Value> {
        let mut terms = Vec::with_capacity(summands.len());
        for summand in summands.into_iter().filter(|summand| !summand.is_zero()) {
            let term = self.split(summand, |piece, exponent| {
                exponent < 0 || exponent >= HIGH_POWER && is_small(piece)
            })?;
            terms.push(self.cancel(term, |_| true)?);
        }
        terms.stable_sort_by(|a, b| self.sums_in(a).cmp(self.sums_in(b)));
        let mut parts = Vec::new();
        for alike in terms.chunk_by(|a, b| self.sums_in(a) == self.sums_in(b)) {
            let part = self.add(alike)?;
            let part = self.cancel(part, |_| alike.len() > 1)?;
            parts.extend((!part.is_zero()).then(|| (self.degree_below(&part, &part), part)));
        }
        parts.stable_sort_by_key(|part| Reverse(part.0));
        while let Some((_, least)) = parts.pop() {
            let near = (0..parts.len()).rev().take(PARTNERS);
            let growth = |&at: &usize| self.degree_below(&least, &parts[at].1) - parts[at].0;
            let Some(best) = near.min_by_key(growth) else {
                return Ok(least);
            };
            let pair = [least, parts.remove(best).1];
            // Where the orders of two poles differ, the higher one survives.
            let equal = aligned(&pair[0].letters, &pair[1].letters).filter(|(_, a, b)| a == b);
            let equal: Vec<Letter> = equal.map(|(letter, ..)| letter).collect();
            let joined = self.cancel(self.add(&pair)?, |letter| equal.contains(&letter))?;
            if !joined.is_zero() {
                let degree = self.degree_below(&joined, &joined);
                parts.insert(parts.partition_point(|part| part.0 > degree), (degree, joined));
            }
        }
        Ok(Value::constant(Integer::ZERO))
    }

    /// The letters other than variables.
    fn sums_in<'v>(&self, value: &'v Value) -> &'v [(Letter, i64)] {
        &value.letters[value.letters.partition_point(|power| self.alphabet.is_variable(power.0))..]
    }

    /// The degree of the common denominator, but for variables, by which it is cheap to multiply.
    fn degree_below(&self, a: &Value, b: &Value) -> u64 {
        let degree = |(letter, a, b): (Letter, i64, i64)| {
            a.min(b).min(0).unsigned_abs().saturating_mul(self.alphabet.degree(letter))
        };
        aligned(self.sums_in(a), self.sums_in(b)).map(degree).fold(0, u64::saturating_add)
    }

    fn add(&self, terms: &[Value]) -> Result<Value> {
        if let [only] = terms {
            return Ok(only.clone());
        }
        let (numerators, mut sum) = self.over_common_part(terms)?;
        sum.multiply(self.field, &Value::polynomial(self.meter.sum(numerators)?), 1)?;
        Ok(sum)
    }

    /// Polynomials, and a value by which they are multiplied to give `terms`. No term has a piece
    /// in its denominator.
    pub fn over_common_part(&self, terms: &[Value]) -> Result<(Vec<P>, Value)> {
        let mut present = terms.iter().filter(|term| !term.is_zero());
        let mut letters = present.next().map_or(Vec::new(), |first| first.letters.clone());
        present.for_each(|term| letters = common_part(&letters, &term.letters));
        let mut bottom = Integer::ONE;
        for below in terms.iter().map(|term| term.unit.denominator()).filter(|d| !d.is_one()) {
            bottom *= &(below / &below.gcd_in(&bottom, self.context)?);
            limits::INTEGER_BITS.check(bottom.bits() as u64)?;
        }
        let expand = |term: &Value| {
            let scale = &(&bottom / term.unit.denominator()) * term.unit.numerator();
            self.expand(term, scale, &letters)
        };
        let numerators = terms.iter().map(expand).collect::<Result<_>>()?;
        Ok((numerators, Value { letters, ..Value::constant(Rational::new(Integer::ONE, bottom)) }))
    }

    /// `term` over `common`, multiplied out, with `scale` in place of its unit.
    fn expand(&self, term: &Value, scale: Integer, common: &[(Letter, i64)]) -> Result<P> {
        if term.is_zero() {
            return Ok(self.meter.zero());
        }
        let mut shift = vec![0; self.expression.variables.len()];
        let mut powers: Vec<(&P, u64)> =
            term.pieces.iter().map(|(piece, e)| (&**piece, e.unsigned_abs())).collect();
        for (letter, own, shared) in aligned(&term.letters, common).filter(|(_, a, b)| a != b) {
            let exponent = own.abs_diff(shared);
            limits::DEGREE.check(exponent)?;
            match shift.get_mut(letter) {
                Some(variable) => *variable = exponent as u32,
                None => powers.push((self.alphabet.poly(letter), exponent)),
            }
        }
        let mut factors = Vec::new();
        for (base, exponent) in powers {
            match exponent {
                ..=2 => factors.extend((0..exponent).map(|_| Cow::Borrowed(base))),
                _ => factors.push(Cow::Owned(self.meter.pow(base, exponent)?)),
            }
        }
        if !scale.is_one() || factors.is_empty() || shift.iter().any(|&exponent| exponent > 0) {
            factors.push(Cow::Owned(Poly::from_terms(self.field, shift.len(), [(&shift, scale)])?));
        }
        self.multiply_out(factors)
    }

    /// The longest factor takes the others one by one, since their own product would fill in.
    fn multiply_out(&self, mut factors: Vec<Cow<'_, P>>) -> Result<P> {
        factors.stable_sort_by_key(|factor| factor.len());
        let mut product =
            factors.pop().unwrap_or_else(|| Cow::Owned(self.meter.constant(Integer::ONE)));
        let mut to_come: usize = factors.iter().map(|factor| factor.len()).sum();
        let mut may_fit = self.field.finite().is_none();
        while let Some(factor) = factors.last() {
            // Products seldom shrink, so this much work is still ahead.
            self.meter.foresee(product.len() as f64 * to_come as f64)?;
            if may_fit && WordPoly::is_short(factor) {
                may_fit = false;
                product = self.multiply_in_words(product, &mut factors)?;
                to_come = factors.iter().map(|factor| factor.len()).sum();
                continue;
            }
            to_come -= factor.len();
            product = Cow::Owned(self.meter.mul(&product, factor)?);
            factors.pop();
        }
        Ok(product.into_owned())
    }

    /// Takes factors from the end, for as long as the product fits.
    fn multiply_in_words<'p>(
        &self,
        first: Cow<'p, P>,
        factors: &mut Vec<Cow<'_, P>>,
    ) -> Result<Cow<'p, P>> {
        let Some(mut product) = WordPoly::new(&first) else { return Ok(first) };
        while let Some(factor) = factors.last() {
            let pairs = product.len() * factor.len();
            self.meter.spend(pairs as f64)?;
            // The general product watches the limits on size.
            let is_modest = pairs as u64 <= limits::TERMS.most / 4;
            let Some(next) = is_modest.then(|| product.times(factor)).flatten() else { break };
            product = next;
            factors.pop();
        }
        Ok(Cow::Owned(product.into_poly()))
    }
}

/// Whether factoring it costs next to nothing.
pub(super) fn is_small(poly: &P) -> bool {
    poly.len() <= 64 && poly.total_degree() <= 32
}
