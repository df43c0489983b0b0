//! One division: its keys, and the choice of table and arithmetic.

use std::borrow::Cow;

use super::divide::{cancels, divide};
use super::kronecker::Kronecker;
use super::{
    Arithmetic, DoubleWord, Keyed, Keys, Plain, Residues, SingleWord, Terms, largest_bits,
    with_table,
};
use crate::arith::{Integer, Integers};
use crate::base::limits::Limit;
use crate::base::{Context, Result};
use crate::sparse::Poly;

/// The monomials of a division.
pub(in crate::sparse) struct Division<'a> {
    pub keys: Keys,
    dividend: Cow<'a, [u64]>,
    divisor: Cow<'a, [u64]>,
    /// The degrees of the quotient. Within them, no product overflows a key.
    pub room: Vec<u32>,
    kronecker: Option<Kronecker>,
    context: &'a Context,
}

impl<'a> Division<'a> {
    pub fn new<C: Clone + Sync>(
        dividend: &'a Poly<C>,
        divisor: &'a Poly<C>,
        context: &'a Context,
    ) -> Result<Option<Self>> {
        let degrees = dividend.degree_ranges_in(context).1;
        let room = degrees.iter().zip(divisor.degrees()).map(|(f, g)| f.checked_sub(g));
        let Some(room) = room.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let kronecker = Kronecker::new([dividend, divisor], &degrees, &room);
        let keys = Keys::new(&degrees.into_iter().map(u64::from).collect::<Vec<_>>())?;
        let (dividend, divisor) = (keys.of(dividend, context), keys.of(divisor, context));
        Ok(Some(Self { keys, dividend, divisor, room, kronecker, context }))
    }

    pub fn assemble<C: Clone>(&self, (keys, coefficients): Keyed<C>) -> Poly<C> {
        Poly::from_sorted(self.keys.layout, self.keys.monomials(keys), coefficients)
    }

    /// For coefficients that are integers, or residues modulo `p`.
    pub fn quotient_of_codes(
        &self,
        [f, g]: [&[Integer]; 2],
        p: Option<u64>,
        terms: Limit,
    ) -> Result<Option<Poly<Integer>>> {
        if let Some(kronecker) = &self.kronecker
            && let Some(found) = kronecker.quotient([f, g], p, self.context)?
        {
            terms.check(found.as_ref().map_or(0, Poly::len) as u64)?;
            return Ok(found);
        }
        let found = match p {
            Some(p) => self.quotient(&Residues::new(p, Some(&g[0])), f, g, terms)?,
            None => self.quotient_of_integers(f, g, terms)?,
        };
        Ok(found.map(|found| self.assemble(found)))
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

    pub fn quotient<A: Arithmetic>(
        &self,
        arithmetic: &A,
        f: &[A::Elem],
        g: &[A::Elem],
        terms: Limit,
    ) -> Result<Option<Keyed<A::Elem>>> {
        let factors = arithmetic.factors(g);
        let (f, g) = (Terms::new(&self.dividend, f), Terms::new(&self.divisor, &factors));
        // The quotient's length is unknown: in dense input it is like the divisor's, if it has
        // room.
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

    pub fn confirms_integers(
        &self,
        all @ [f, g, h]: [&[Integer]; 3],
        keys: &[u64],
    ) -> Result<bool> {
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

    /// Whether the quotient has these `keys`, for the coefficients of dividend, divisor and
    /// quotient.
    pub fn confirms<A: Arithmetic>(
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
        let jobs = context.split(f.len(), pairs.saturating_mul(super::NANOSECONDS_A_PAIR));
        let cancels = |terms| with_table!(mode, cancels(arithmetic, &f, (&g, &h), terms, context));
        context.map(jobs, cancels).into_iter().try_fold(true, |all, part| Ok(all && part?))
    }
}
