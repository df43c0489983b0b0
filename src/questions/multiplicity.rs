//! How often one polynomial divides another.

use super::answer::Inquiry;
use super::pieces::{Powers, all_expanded, is_constant, is_zero};
use super::{Answer, Input, Method, Solver};
use crate::arith::{Field, Integer, Ring, primes};
use crate::base::limits::{self, Limit};
use crate::base::{Context, Error, Result, within_limits};
use crate::blackbox::Source;
use crate::blackbox::lines::{self, UNBOUNDED};
use crate::certify::Promise;
use crate::engine::generator;
use crate::sparse::{Poly, Polynomial};

impl Solver {
    /// The largest k for which `phi^k` divides `f`. `phi` need not be irreducible.
    ///
    /// Expanded operands, and products of powers of such, are divided exactly. Black boxes are
    /// compared on a few random lines, and so are operands whose quotient would be vast.
    ///
    /// ```
    /// use sparsefactor::{Input, Solver};
    /// let (phi, f): (Input, Input) = ("x^2 - 1".parse()?, "(x - 1)^700*(x^3 + 1)^400".parse()?);
    /// assert_eq!(*Solver::new().multiplicity(phi, f)?.value(), 400);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Every power divides, because `f` is zero or `phi` is another constant; the fields differ; or
    /// as for [`factor`](Self::factor).
    pub fn multiplicity(&self, phi: impl Into<Input>, f: impl Into<Input>) -> Result<Answer<u64>> {
        let refuted = |sources: &[_], promise, context: &_| {
            Ok(has_witness(sources, promise, context)?.then_some(0))
        };
        self.inquire_with_promise(vec![phi.into(), f.into()], &refuted, |sources, inquiry| {
            match inquiry.multiplicity(&sources[0], &sources[1], UNBOUNDED)? {
                UNBOUNDED => Err(Error::input(
                    "there is no largest multiplicity: every power of a constant divides everything, \
                     and everything divides zero",
                )),
                times => limits::MULTIPLICITY.check(times).map(|()| times),
            }
        })
    }
}

/// Whether an image on the generator proves that the first source does not divide the second.
pub(super) fn has_witness(sources: &[Source], promise: Promise, context: &Context) -> Result<bool> {
    generator::refutes_divisibility(&sources[0], &sources[1], &promise.size(&sources[0])?, context)
}

impl Inquiry<'_> {
    /// The multiplicity, or `most` if that is less.
    pub fn multiplicity(&mut self, divisor: &Source, dividend: &Source, most: u64) -> Result<u64> {
        if let Some(mut algebra) = self.algebra(divisor) {
            return algebra.multiplicity(divisor, dividend, most);
        }
        let is_trivial = is_constant(divisor) || is_zero(dividend);
        if self.method == Method::Auto || is_trivial {
            return self.by_pieces(divisor, dividend, most);
        }
        let context = self.context;
        let mut verify = |phi: &Source, f: &Source, most| self.by_pieces(phi, f, most);
        generator::multiplicity(divisor, dividend, most, &mut verify, context)
    }

    /// Exactly where the pieces allow it, and else on random lines.
    fn by_pieces(&mut self, divisor: &Source, dividend: &Source, most: u64) -> Result<u64> {
        let mut below = divisor.expanded_pieces(self.context)?;
        let mut above = dividend.expanded_pieces(self.context)?;
        if above.iter().any(|(piece, _)| is_zero(piece)) {
            return Ok(most);
        }
        if below.iter().any(|(piece, _)| is_zero(piece)) {
            return if all_expanded(&above) {
                Ok(0)
            } else {
                self.on_lines(divisor, dividend, most)
            };
        }
        below.retain(|(piece, _)| !is_constant(piece));
        above.retain(|(piece, _)| !is_constant(piece));
        if below.is_empty() {
            return Ok(most);
        }
        if let ([(Source::Expanded(phi), power)], [(Source::Expanded(f), 1)]) =
            (&below[..], &above[..])
            && let Some(times) =
                within_limits(self.by_division(phi, f, most.saturating_mul(*power)))?
        {
            return Ok(times / power);
        }
        // The factors may lie in different pieces, or have smaller cofactors than their product has.
        let is_whole_black_box = matches!(&above[..], [(_, 1)]) && !all_expanded(&above);
        if all_expanded(&below)
            && !is_whole_black_box
            && let Some(factors) = self.modest_factors(divisor)?
        {
            return self.by_factors(factors, &above, most);
        }
        self.on_lines(divisor, dividend, most)
    }

    fn on_lines(&mut self, divisor: &Source, dividend: &Source, most: u64) -> Result<u64> {
        let found = lines::multiplicity(divisor, dividend, most, self.rng, self.context)?;
        Ok(self.rely_on(found))
    }

    fn by_factors(
        &mut self,
        factors: Powers,
        pieces: &[(Source, u64)],
        mut most: u64,
    ) -> Result<u64> {
        for (factor, needed) in factors {
            let (enough, mut total) = (most.saturating_mul(needed), 0u64);
            for (piece, power) in pieces {
                let missing = enough.saturating_sub(total);
                let exact = match piece {
                    _ if missing == 0 => break,
                    Source::Expanded(f) => within_limits(self.by_division(&factor, f, missing))?,
                    _ => None,
                };
                let probed = || self.on_lines(&Source::Expanded(factor.clone()), piece, missing);
                total = total.saturating_add(exact.map_or_else(probed, Ok)?.saturating_mul(*power));
            }
            if total < enough {
                most = total / needed;
            }
        }
        Ok(most)
    }

    /// Refuses once the quotients grow far beyond the dividend. Neither operand is zero.
    fn by_division(&mut self, phi: &Polynomial, f: &Polynomial, mut most: u64) -> Result<u64> {
        const SWELLS_COEFFICIENTS: u64 = 1024;
        let field = f.field();
        let (needed, present) = (phi.numerator().lowest_degrees(), f.numerator().lowest_degrees());
        let room = present
            .iter()
            .zip(&needed)
            .filter_map(|(present, &needed)| present.checked_div(needed));
        most = room.map(u64::from).fold(most, u64::min);
        // By Gauss's lemma, a primitive polynomial that divides over Q divides over the integers.
        let (phi, f) = (phi.numerator().clone().into_normal(field), f.numerator());
        if phi.is_constant() {
            return Ok(most);
        }
        if *field == Field::rationals() && f.total_degree() > SWELLS_COEFFICIENTS {
            // A long division that fails at its end does so more cheaply modulo a prime.
            let prime = primes::random_prime(62, self.rng);
            let [phi, f] = [&phi, f].map(|poly| poly.map(&prime, |c: &Integer| prime.reduce(c)));
            if !f.is_zero() && !phi.is_constant() {
                most = divisions(&prime, &phi, &f, most, self.context)?;
            }
        }
        divisions(field, &phi, f, most, self.context)
    }
}

fn divisions<R: Ring>(
    ring: &R,
    divisor: &Poly<R::Elem>,
    dividend: &Poly<R::Elem>,
    most: u64,
    context: &Context,
) -> Result<u64> {
    const GROWTH: u64 = 16;
    // Each term of the quotient costs a product with every term of the divisor.
    let affordable = 2 * limits::COFACTOR_TERMS.most / divisor.len().max(2) as u64;
    let terms = affordable.max(GROWTH * dividend.len() as u64);
    let (mut rest, mut built) = (None, 0);
    for times in 0..most {
        let limit = Limit {
            most: terms.min((GROWTH * terms).saturating_sub(built)),
            ..limits::COFACTOR_TERMS
        };
        rest = rest.as_ref().unwrap_or(dividend).div_within(ring, divisor, limit, context)?;
        let Some(quotient) = &rest else { return Ok(times) };
        limit.check(quotient.len() as u64)?;
        built += quotient.len() as u64;
    }
    Ok(most)
}
