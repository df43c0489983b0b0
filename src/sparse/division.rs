//! Exact division, and the exact check of a product.

use std::borrow::Cow;

use super::Poly;
use super::window::{
    self, Arithmetic, DoubleWord, Keyed, Keys, Plain, Residues, SingleWord, Terms, cancels, divide,
    largest_bits, with_table,
};
use crate::arith::{Integer, Integers, Ring};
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
        let adopt = |(keys, integers)| (keys, ring.adopt_integers(integers));
        let found = if let Some((f, g)) = ring.as_integers(f).zip(ring.as_integers(g)) {
            division.quotient_of_integers(f, g, terms)?.map(adopt)
        } else if let [Some((p, f)), Some((_, g))] = [f, g].map(|c| ring.as_residues(c)) {
            division.quotient_of_residues(p, [f, g], terms)?.map(adopt)
        } else {
            division.quotient(&Plain::dividing_by(ring, &g[0]), f, g, terms)?
        };
        let keys = &division.keys;
        Ok(found.map(|(found, coefficients)| {
            Self::from_sorted(keys.layout, keys.monomials(found), coefficients)
        }))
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

/// The monomials of a division.
struct Division<'a> {
    keys: Keys,
    dividend: Cow<'a, [u64]>,
    divisor: Cow<'a, [u64]>,
    /// The degrees of the quotient. Within them, no product overflows a key.
    room: Vec<u32>,
    context: &'a Context,
}

impl<'a> Division<'a> {
    fn new<C: Clone + Sync>(
        dividend: &'a Poly<C>,
        divisor: &'a Poly<C>,
        context: &'a Context,
    ) -> Result<Option<Self>> {
        let degrees = dividend.degree_ranges_in(context).1;
        let room = degrees.iter().zip(divisor.degrees()).map(|(f, g)| f.checked_sub(g));
        let Some(room) = room.collect() else { return Ok(None) };
        let keys = Keys::new(&degrees.into_iter().map(u64::from).collect::<Vec<_>>())?;
        let (dividend, divisor) = (keys.of(dividend, context), keys.of(divisor, context));
        Ok(Some(Self { keys, dividend, divisor, room, context }))
    }

    /// A failure in machine arithmetic proves nothing: the quotient may only be too large for it.
    fn quotient_of_integers(
        &self,
        f: &[Integer],
        g: &[Integer],
        terms: Limit,
    ) -> Result<Option<Keyed<Integer>>> {
        let bits = largest_bits(f);
        let (expected, mut found) = (bits.saturating_sub(largest_bits(g)), None);
        if let Some(machine) = SingleWord::new(g, expected).filter(|_| bits <= SingleWord::SUM_BITS)
        {
            found = self.quotient(&machine, f, g, terms)?;
        }
        if let Some(machine) =
            DoubleWord::new(g, expected).filter(|_| bits <= DoubleWord::SUM_BITS && found.is_none())
        {
            found = self.quotient(&machine, f, g, terms)?;
        }
        if found.is_some() {
            Ok(found)
        } else {
            self.quotient(&Plain::dividing_by(&Integers, &g[0]), f, g, terms)
        }
    }

    fn quotient_of_residues(
        &self,
        p: u64,
        [f, g]: [&[Integer]; 2],
        terms: Limit,
    ) -> Result<Option<Keyed<Integer>>> {
        self.quotient(&Residues::new(p, Some(&g[0])), f, g, terms)
    }

    fn quotient<A: Arithmetic>(
        &self,
        arithmetic: &A,
        f: &[A::Elem],
        g: &[A::Elem],
        terms: Limit,
    ) -> Result<Option<Keyed<A::Elem>>> {
        let factors = arithmetic.factors(g);
        let (f, g) = (Terms::new(&self.dividend, f), Terms::new(&self.divisor, &factors));
        // The quotient's length is unknown: in dense input it is like the divisor's, if it has room.
        let sides = self.room.iter().map(|&degree| degree as usize + 1);
        let length = sides.fold(1, usize::saturating_mul).min(g.len()).min(f.len());
        let pairs = f.len().max(g.len().saturating_mul(length));
        let mode = self.keys.mode(f.keys[0], f.key(f.len() - 1)[0], pairs);
        let room = self.keys.within(&self.room);
        let found = with_table!(mode, divide(arithmetic, &f, &g, &room, terms, self.context))?;
        let elements = |factors: Vec<_>| {
            factors.into_iter().map(|c| arithmetic.factor_to_element(c)).collect()
        };
        Ok(found.map(|(keys, factors)| (keys, elements(factors))))
    }

    fn confirms_integers(&self, all @ [f, g, h]: [&[Integer]; 3], keys: &[u64]) -> Result<bool> {
        let shares = self.context.split(f.len(), 3 * f.len());
        let sizes = self.context.map(shares, |terms| largest_bits(&f[terms]));
        let (sums, bits) = (sizes.into_iter().max().unwrap_or(0), largest_bits(h));
        match (SingleWord::new(g, bits), DoubleWord::new(g, bits)) {
            (Some(machine), _) if sums <= SingleWord::SUM_BITS => {
                self.confirms(&machine, all, keys)
            }
            (_, Some(machine)) if sums <= DoubleWord::SUM_BITS => {
                self.confirms(&machine, all, keys)
            }
            _ => self.confirms(&Plain::new(&Integers), all, keys),
        }
    }

    /// Whether the quotient has these `keys`, for the coefficients of dividend, divisor and quotient.
    fn confirms<A: Arithmetic>(
        &self,
        arithmetic: &A,
        [f, g, h]: [&[A::Elem]; 3],
        keys: &[u64],
    ) -> Result<bool> {
        let (factors, context) =
            ([g, h].map(|elements| arithmetic.factors(elements)), self.context);
        let f = Terms::new(&self.dividend, f);
        let (g, h) = (Terms::new(&self.divisor, &factors[0]), Terms::new(keys, &factors[1]));
        let meet = |(i, j, k)| (0..f.width).all(|w| f.key(i)[w] == g.key(j)[w] + h.key(k)[w]);
        if !meet((0, 0, 0)) || !meet((f.len() - 1, g.len() - 1, h.len() - 1)) {
            return Ok(false);
        }
        let pairs = g.len().saturating_mul(h.len());
        let mode = self.keys.mode(f.keys[0], f.key(f.len() - 1)[0], pairs);
        let jobs = context.split(f.len(), pairs.saturating_mul(window::NANOSECONDS_A_PAIR));
        let cancels = |terms| with_table!(mode, cancels(arithmetic, &f, (&g, &h), terms, context));
        context.map(jobs, cancels).into_iter().try_fold(true, |all, part| Ok(all && part?))
    }
}
