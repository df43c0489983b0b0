//! Roots that the characteristic gives for free.

use super::Poly;
use crate::arith::{Field, FiniteField, Integer, with_field};
use crate::base::Result;
use crate::dense;

impl Poly<Integer> {
    /// The p-th root and p, if the characteristic p divides every exponent of this polynomial and
    /// it is not constant.
    pub fn frobenius_root(&self, field: &Field) -> Result<Option<(Self, u64)>> {
        let Some(finite) = field.finite().filter(|_| !self.is_constant()) else { return Ok(None) };
        let divides = |&p: &u64| {
            let mut exponents = (0..self.len()).flat_map(|term| self.exponents(term));
            exponents.all(|exponent| u64::from(exponent) % p == 0)
        };
        let Some(p) = finite.characteristic().to_u64().filter(divides) else { return Ok(None) };

        let root =
            |c: &Integer| with_field!(finite, k => k.encode(&dense::pth_root(k, &k.decode(c))));
        let deflate = |old: &[u32], new: &mut [u32]| {
            new.iter_mut().zip(old).for_each(|(new, &old)| *new = (u64::from(old) / p) as u32);
        };
        Ok(Some((self.map(field, root).map_exponents(field, self.variables(), deflate)?, p)))
    }
}
