//! How the exponents of one term are packed into words.

use crate::base::{Result, limits};

/// Each variable has a lane of 8, 16 or 32 bits, the first variable in the highest lane of the
/// first word. Comparing words therefore gives lexicographic order. The top bit of a lane stays
/// clear, so adding two monomials cannot carry and subtracting shows every borrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Layout {
    variables: usize,
    bits: u32,
}

impl Layout {
    /// The narrowest layout that holds exponents up to `degree`.
    pub fn new(variables: usize, degree: u64) -> Result<Self> {
        limits::DEGREE.check(degree)?;
        let bits = (65 - degree.leading_zeros()).next_power_of_two().max(8);
        Ok(Self { variables, bits })
    }

    /// The layout with 8-bit lanes.
    pub fn narrow(variables: usize) -> Self {
        Self { variables, bits: 8 }
    }

    /// The wider of two layouts for the same variables.
    pub fn join(self, other: Self) -> Self {
        Self { bits: self.bits.max(other.bits), ..self }
    }

    #[inline]
    pub fn variables(self) -> usize {
        self.variables
    }

    #[inline]
    pub fn bits(self) -> u32 {
        self.bits
    }

    /// Words in one monomial; at least one, even without variables.
    #[inline]
    pub fn words(self) -> usize {
        (self.variables * self.bits as usize).div_ceil(64).max(1)
    }

    #[inline]
    pub fn max_exponent(self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    /// The top bit of every lane.
    #[inline]
    pub fn guards(self) -> u64 {
        match self.bits {
            8 => 0x8080_8080_8080_8080,
            16 => 0x8000_8000_8000_8000,
            _ => 0x8000_0000_8000_0000,
        }
    }

    /// The word that holds `variable`, and the shift of its lane.
    #[inline]
    pub fn lane(self, variable: usize) -> (usize, u32) {
        let start = variable * self.bits as usize;
        (start / 64, 64 - self.bits - (start % 64) as u32)
    }

    #[inline]
    pub fn exponent(self, monomial: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.lane(variable);
        (monomial[word] >> shift) as u32 & self.max_exponent()
    }

    pub fn unpack(self, monomial: &[u64]) -> impl ExactSizeIterator<Item = u32> {
        (0..self.variables).map(move |variable| self.exponent(monomial, variable))
    }

    /// The variables that occur in a monomial, in order, with their exponents. The others cost
    /// next to nothing.
    #[inline]
    pub fn powers(self, monomial: &[u64]) -> impl Iterator<Item = (u32, u32)> {
        let (bits, mask) = (self.bits(), self.max_exponent());
        (0..).zip(monomial).filter(|(_, word)| **word != 0).flat_map(move |(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let shift = rest.checked_ilog2()? & !(bits - 1);
                let exponent = (rest >> shift) as u32 & mask;
                rest ^= u64::from(exponent) << shift;
                Some(((64 * index + 64 - bits - shift) >> bits.ilog2(), exponent))
            })
        })
    }

    /// Appends the monomial with `exponents`, which must fit, to `words`.
    pub fn pack(self, exponents: impl IntoIterator<Item = u32>, words: &mut Vec<u64>) {
        let start = words.len();
        words.resize(start + self.words(), 0);
        for (variable, exponent) in exponents.into_iter().enumerate() {
            #[cfg(test)]
            assert!(exponent <= self.max_exponent());
            let (word, shift) = self.lane(variable);
            words[start + word] |= u64::from(exponent) << shift;
        }
    }
}
