//! Exact division, and the exact check of a product.

use std::borrow::Cow;

use super::Poly;
use super::window::{Division, Plain, Residues};
use crate::arith::Ring;
use crate::base::limits::{self, Limit};
use crate::base::{Context, Result};

impl<C: Clone + Send + Sync> Poly<C> {
    /// The quotient, if `divisor` divides this polynomial over the ring.
    pub fn div_exact<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        divisor: &Self,
        context: &Context,
    ) -> Result<Option<Self>> {
        self.div_within(ring, divisor, limits::TERMS, context)
    }

    /// The quotient by the product of `powers`, if it is exact. Dividing by one after another
    /// keeps the work in proportion to the quotients, which can be far longer than the dividend.
    pub fn div_by_powers<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        powers: &[(Self, u64)],
        terms: Limit,
        context: &Context,
    ) -> Result<Option<Self>> {
        let mut rest = Cow::Borrowed(self);
        for (base, exponent) in powers {
            let power = base.pow(ring, *exponent, context)?;
            let Some(quotient) = rest.div_within(ring, &power, terms, context)? else {
                return Ok(None);
            };
            rest = Cow::Owned(quotient);
        }
        Ok(Some(rest.into_owned()))
    }

    /// Divides by `divisor` up to `most` times, and tells how often that was exact.
    pub fn divide_out<R: Ring<Elem = C>>(
        &mut self,
        ring: &R,
        divisor: &Self,
        most: u64,
        context: &Context,
    ) -> Result<u64> {
        let (times, rest) = self.divisions(ring, divisor, most, &|_| limits::TERMS, context)?;
        if let Cow::Owned(rest) = rest {
            *self = rest;
        }
        Ok(times)
    }

    /// How often, up to `most`, `divisor` divides this polynomial, and the last quotient. `limit`
    /// gives the limit on the terms of a quotient from the terms of all before it.
    pub fn divisions<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        divisor: &Self,
        most: u64,
        limit: &dyn Fn(u64) -> Limit,
        context: &Context,
    ) -> Result<(u64, Cow<'_, Self>)> {
        let (mut rest, mut built) = (Cow::Borrowed(self), 0);
        for times in 0..most {
            let Some(quotient) = rest.div_within(ring, divisor, limit(built), context)? else {
                return Ok((times, rest));
            };
            built += quotient.len() as u64;
            rest = Cow::Owned(quotient);
        }
        Ok((most, rest))
    }

    /// Like [`div_exact`](Self::div_exact), but refuses once the quotient has too many `terms`.
    pub fn div_within<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        divisor: &Self,
        terms: Limit,
        context: &Context,
    ) -> Result<Option<Self>> {
        if divisor.is_zero() || self.is_zero() {
            return Ok((!divisor.is_zero()).then(|| self.clone()));
        }
        let Some(division) = Division::new(self, divisor, context)? else { return Ok(None) };
        let (f, g) = (&self.coefficients, &divisor.coefficients);
        let codes = |c| {
            ring.as_integers(c)
                .map(|c| (None, c))
                .or(ring.as_residues(c).map(|(p, c)| (Some(p), c)))
        };
        if let [Some((p, f)), Some((_, g))] = [f, g].map(|c| codes(c)) {
            let found = division.quotient_of_codes([f, g], p, terms)?;
            return Ok(found.map(|Poly { layout, monomials, coefficients }| {
                Self::from_sorted(layout, monomials, ring.adopt_integers(coefficients))
            }));
        }
        let found = division.quotient(&Plain::dividing_by(ring, &g[0]), f, g, terms)?;
        Ok(found.map(|found| division.assemble(found)))
    }

    /// Whether this polynomial is `a * b`. Unlike division, this spreads over threads.
    pub fn is_product<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        a: &Self,
        b: &Self,
        context: &Context,
    ) -> Result<bool> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if self.is_zero() || short.is_zero() {
            return Ok(self.is_zero() && short.is_zero());
        }
        let division = Division::new(self, short, context)?;
        let Some(division) = division.filter(|division| division.room == long.degrees()) else {
            return Ok(false);
        };
        let (keys, all) =
            (division.keys.of(long, context), [self, short, long].map(Self::coefficients));
        match (all.map(|c| ring.as_integers(c)), all.map(|c| ring.as_residues(c))) {
            ([Some(f), Some(g), Some(h)], _) => division.confirms_integers([f, g, h], &keys),
            (_, [Some((p, f)), Some((_, g)), Some((_, h))]) => {
                division.confirms(&Residues::new(p, None), [f, g, h], &keys)
            }
            _ => division.confirms(&Plain::new(ring), all, &keys),
        }
    }
}
