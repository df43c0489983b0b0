//! Trager's norm of an image in one variable, which tells the modular factors that belong together.

use super::place::Place;
use super::{Algebra, P};
use crate::arith::{Algebraic, Field, Integer, NumberField, Rational, Ring, WordField};
use crate::base::{Context, Result, limits};
use crate::dense;

/// The restriction u of a polynomial to a line along one variable.
pub(super) struct LineImage {
    variable: usize,
    /// It has 1 for that variable and for the generators.
    point: Vec<Integer>,
    coefficients: Vec<Algebraic>,
    shift: Algebraic,
    /// The irreducible factors over Q of the norm of `u(t - shift)`.
    factors: Vec<Vec<Integer>>,
}

impl Algebra<'_> {
    /// At a random point with so many `bits`. `None` if `f` loses its `degrees` there.
    pub(super) fn line_image(
        &mut self,
        f: &P,
        degrees: &[u32],
        variable: usize,
        bits: u32,
    ) -> Result<Option<LineImage>> {
        let (numbers, count) = (self.numbers, self.count());
        let size = u64::from(degrees[variable]) * numbers.degree() as u64;
        limits::NORM_DEGREE.check(size)?;
        let others = (0..count).filter(|&v| v != variable).map(|v| u64::from(degrees[v]));
        limits::INTEGER_BITS.check((others.sum::<u64>() * size).saturating_mul(bits.into()))?;
        self.context.record_method("norm");
        let mut draw = |bits: u32| {
            Integer::from((self.rng.below(1 << bits) | 1) as i64 * [1, -1][self.rng.index(2)])
        };
        let is_kept = |v| v == variable || v >= count;
        let point: Vec<Integer> = (0..f.variables())
            .map(|v| if is_kept(v) { Integer::ONE } else { draw(bits) })
            .collect();
        let mut shift = numbers.zero();
        for generator in 0..numbers.names.len() {
            let weight = draw(bits - 2 + generator as u32);
            shift = shift.minus(&numbers.generator(generator).scaled(&weight, &Integer::ONE));
        }
        let mut coefficients = vec![numbers.zero(); degrees[variable] as usize + 1];
        for (term, value) in f.term_values(&Field::rationals(), &point).iter().enumerate() {
            let sum = &mut coefficients[f.exponent(term, variable) as usize];
            sum.coordinates[numbers.place_of(f, term)] += value;
        }
        if coefficients.last().is_none_or(Algebraic::is_zero) {
            return Ok(None);
        }
        let mut shifted = coefficients.clone();
        for start in 0..shifted.len() - 1 {
            self.context.check()?;
            for i in (start..shifted.len() - 1).rev() {
                shifted[i] = shifted[i].minus(&numbers.mul(&shift, &shifted[i + 1]));
            }
        }
        let norm = norm(numbers, &shifted, self.context)?;
        let factors = dense::integers::factor(&norm, self.rng, self.context)?;
        let factors = factors.into_iter().map(|(factor, _)| factor).collect();
        Ok(Some(LineImage { variable, point, coefficients, shift, factors }))
    }
}

/// A rational multiple of the product of the conjugates of `u`, from the power sums of its roots.
pub(super) fn norm(
    numbers: &NumberField,
    u: &[Algebraic],
    context: &Context,
) -> Result<Vec<Integer>> {
    let (degree, size) = (u.len() - 1, (u.len() - 1) * numbers.degree());
    let inverse = numbers.inverse(&u[degree], context)?;
    let monic: Vec<Algebraic> = u.iter().rev().map(|c| numbers.mul(c, &inverse)).collect();
    // The roots are stretched, so that the recurrence has no denominators to cancel.
    let stretch = common_denominator(monic.iter().map(|c| &c.denominator));
    let stretched = |(i, c): (usize, &Algebraic)| c.scaled(&stretch.pow(i), &Integer::ONE);
    let monic: Vec<Algebraic> = monic.iter().enumerate().map(stretched).collect();
    let mut sums = vec![numbers.zero()];
    for j in 1..=size {
        context.check()?;
        let own = monic.get(j).map(|c| c.scaled(&-&Integer::from(j), &Integer::ONE));
        let earlier = (1..j.min(degree + 1)).map(|i| (&monic[i], &sums[j - i]));
        let sum = numbers.minus_products(own.unwrap_or_else(|| numbers.zero()), earlier);
        limits::POLYNOMIAL_BYTES.check((sum.bits() / 8 * numbers.degree()) as u64 * j as u64)?;
        sums.push(sum);
    }
    let (sums, mut norm) = (numbers.traces(&sums), vec![Rational::from(Integer::ONE)]);
    for j in 1..=size {
        context.check()?;
        let sum = (1..j).fold(sums[j].clone(), |sum, i| &sum + &(&norm[i] * &sums[j - i]));
        norm.push(&sum * &Rational::new((-1).into(), j.into()));
    }
    let shrunk = |(j, c): (usize, &Rational)| c * &Rational::new(Integer::ONE, stretch.pow(j));
    let norm: Vec<Rational> = norm.iter().enumerate().map(shrunk).collect();
    let common = common_denominator(norm.iter().map(Rational::denominator));
    Ok(norm.iter().rev().map(|c| c.numerator() * &(&common / c.denominator())).collect())
}

pub(super) fn common_denominator<'a>(all: impl Iterator<Item = &'a Integer>) -> Integer {
    all.fold(Integer::ONE, |common, other| &(&common / &common.gcd(other)) * other)
}

fn is_square_free(word: &WordField, parts: &[Vec<u64>]) -> bool {
    let product = parts.iter().fold(vec![word.one()], |all, part| dense::mul(word, &all, part));
    dense::gcd(word, &product, &dense::derivative(word, &product)).len() == 1
}

impl LineImage {
    /// For each of some irreducible factors of f at `place`, the first factor of the norm with which
    /// it shares a root. `None` if the line or the place is bad.
    ///
    /// Factors with one label divide the image of one irreducible factor of f, and no other. For the
    /// roots of the norm stay apart at the place, so a factor N of it has as many roots in common
    /// with u as it has there. If those are deg N / k, they are the roots of one irreducible factor
    /// w of u. Were A and B two factors of f that meet N, w would divide both on the line, and the
    /// product of the `parts` would not be square-free. Conversely, Galois's group carries a root
    /// of w to each absolute factor of A, so all modular factors of A get one label.
    pub fn labels(&self, place: &Place, parts: &[&P]) -> Option<Vec<usize>> {
        let word = &place.word;
        let whole = |f: Vec<u64>| f.last().is_some_and(|&lead| lead != 0).then_some(f);
        let reduced = |f: &Vec<Integer>| whole(f.iter().map(|c| word.reduce(c)).collect());
        let factors: Vec<Vec<u64>> = self.factors.iter().map(reduced).collect::<Option<_>>()?;
        let shift = place.of_numerator(&self.shift);
        let shifted = |mut f: Vec<u64>| {
            for start in 0..f.len() - 1 {
                for i in (start..f.len() - 1).rev() {
                    f[i] = word.sub(&f[i], &word.mul(&shift, &f[i + 1]));
                }
            }
            whole(f)
        };
        let u = shifted(self.coefficients.iter().map(|c| place.of_numerator(c)).collect())?;
        let point: Vec<u64> = self.point.iter().map(|c| word.reduce(c)).collect();
        let on_line = |g: &&P| {
            let mut image = vec![word.zero(); g.degrees()[self.variable] as usize + 1];
            for (term, value) in g.monomial_values(word, &point).iter().enumerate() {
                let sum = &mut image[g.exponent(term, self.variable) as usize];
                word.add_product(sum, value, &word.reduce(&g.coefficients()[term]));
            }
            shifted(image)
        };
        let parts: Vec<Vec<u64>> = parts.iter().map(on_line).collect::<Option<_>>()?;
        let shared = |f: &[u64], g: &[u64]| dense::gcd(word, f, g).len() - 1;
        let is_of_one =
            |factor: &Vec<u64>| shared(factor, &u) * place.basis.len() == factor.len() - 1;
        if !(is_square_free(word, &factors)
            && is_square_free(word, &parts)
            && factors.iter().all(is_of_one))
        {
            return None;
        }
        parts
            .iter()
            .map(|part| factors.iter().position(|factor| shared(factor, part) > 0))
            .collect()
    }
}
