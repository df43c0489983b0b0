//! The limits past which input is refused. `docs/limits.md` states them for users.

use super::{Error, Result};

/// A bound with the words that name it in a refusal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub what: &'static str,
    pub most: u64,
}

impl Limit {
    #[inline]
    pub fn check(self, value: u64) -> Result<()> {
        #[cfg(test)]
        if crate::testing::is_past_lowered(self, value) {
            return Err(self.refusal());
        }
        if value <= self.most { Ok(()) } else { Err(self.refusal()) }
    }

    pub fn refusal(self) -> Error {
        Error::limit(format!("past the limit of {} on {}", self.most, self.what))
    }
}

/// Exponents fill at most 31 bits of a 32-bit lane.
pub(crate) const DEGREE: Limit = Limit { what: "the degree in one variable", most: (1 << 31) - 1 };

pub(crate) const MULTIPLICITY: Limit =
    Limit { what: "the multiplicity of a factor", most: 1 << 62 };

pub(crate) const ELIMINATED_DEGREE: Limit =
    Limit { what: "the degree in the variable of a resultant or discriminant", most: 4096 };

pub(crate) const NESTED_ELIMINATIONS: Limit =
    Limit { what: "the nesting of resultants that are too large to expand", most: 8 };

pub(crate) const LINE_DEGREE: Limit =
    Limit { what: "the total degree of what is probed along a line", most: 1 << 16 };

/// A quotient may always have sixteen times the terms of its dividend.
pub(crate) const COFACTOR_TERMS: Limit =
    Limit { what: "the terms of a quotient that is built to test divisibility", most: 1 << 21 };

pub(crate) const PRODUCT_WORK: Limit =
    Limit { what: "the products of terms that multiply out one answer", most: 1 << 31 };

pub(crate) const VALUE_BITS: Limit =
    Limit { what: "the bits of the value that gives a black box's constant", most: 1 << 18 };

pub(crate) const FIELD_BITS: Limit = Limit { what: "the bits of a field's order", most: 5000 };

pub(crate) const FIELD_DEGREE: Limit = Limit { what: "the degree k of GF(p^k)", most: 1024 };

pub(crate) const NUMBER_FIELD_DEGREE: Limit =
    Limit { what: "the degree of a number field", most: 64 };

pub(crate) const NORM_DEGREE: Limit =
    Limit { what: "the degree of the norm of an image in one variable", most: 2048 };

pub(crate) const LIFTED_BITS: Limit =
    Limit { what: "the bits of a p-adic factorization", most: 1 << 31 };

pub(crate) const MODULAR_FACTORS: Limit =
    Limit { what: "the modular factors that lattice reduction combines", most: 2000 };

pub(crate) const TERMS: Limit = Limit { what: "the terms of one polynomial", most: 50_000_000 };

pub(crate) const POLYNOMIAL_BYTES: Limit =
    Limit { what: "the bytes that one polynomial fills", most: 1 << 31 };

pub(crate) const INTEGER_BITS: Limit = Limit { what: "the bits of one number", most: 1 << 24 };

pub(crate) const VARIABLES: Limit = Limit { what: "the number of variables", most: 20_000 };

pub(crate) const NAME_BYTES: Limit =
    Limit { what: "the bytes of all names and atoms together", most: 1 << 24 };

pub(crate) const GATHERED_TERMS: Limit =
    Limit { what: "the operations that gather the integrals of one entry", most: 1 << 22 };

pub(crate) const NESTING: Limit =
    Limit { what: "the nesting of brackets or exponents", most: 100_000 };

pub(crate) const TEXT_BYTES: Limit = Limit { what: "the bytes of one text", most: 1 << 32 };

pub(crate) const DENSE_DEGREE: Limit =
    Limit { what: "the degree of a polynomial to factor in one variable", most: 1 << 18 };

pub(crate) const GCD_DEGREE: Limit =
    Limit { what: "the degree of a GCD's image in one variable", most: 1 << 20 };

pub(crate) const BIVARIATE_CELLS: Limit =
    Limit { what: "the product of the two degrees of a dense image", most: 1 << 23 };

pub(crate) const LIFTING_CELLS: Limit =
    Limit { what: "the coefficients held to factor in two variables", most: 1 << 27 };

pub(crate) const IMAGE_COEFFICIENTS: Limit =
    Limit { what: "the coefficients of the images in two variables", most: 1 << 26 };

pub(crate) const PROBED_DEGREE: Limit =
    Limit { what: "the degree of a black box in one variable", most: 4096 };

pub(crate) const OUTPUTS: Limit = Limit { what: "the outputs of a black box", most: 1_000_000 };

pub(crate) const INTERPOLATED_TERMS: Limit =
    Limit { what: "the terms of a polynomial found from its values", most: 5_000_000 };

pub(crate) const INTERPOLATED_BITS: Limit =
    Limit { what: "the bits of a number found from its residues", most: 1 << 20 };

pub(crate) const DIVISOR_CANDIDATES: Limit =
    Limit { what: "the products of factors tried as divisors", most: 1 << 20 };

pub(crate) const DIVISOR_VERTICES: Limit =
    Limit { what: "the vertices compared to rule out products of factors", most: 1 << 28 };

pub(crate) const DIVISOR_STEPS: Limit =
    Limit { what: "the steps to test the products of factors", most: 1 << 38 };

pub(crate) const DIVISOR_TERMS: Limit =
    Limit { what: "the terms of all divisors together", most: 20_000_000 };

pub(crate) const GENERATOR_SIZE: Limit =
    Limit { what: "the size m of the generator", most: 20_000 };

pub(crate) const GENERATOR_IMAGE: Limit =
    Limit { what: "the coefficients of one image on the generator", most: 1 << 18 };

pub(crate) const GENERATOR_PROBES: Limit =
    Limit { what: "the probes on the generator's curves", most: 20_000_000 };

pub(crate) const GENERATOR_VARIABLES: Limit =
    Limit { what: "the variables of the generator's recursion", most: 500 };

pub(crate) const GENERATOR_TERMS: Limit =
    Limit { what: "the square of n times m, for a generator written out", most: 1 << 20 };

pub(crate) const CERTIFYING_PROBES: Limit =
    Limit { what: "the probes of a certificate", most: 50_000_000 };

pub(crate) const CERTIFYING_WORK: Limit =
    Limit { what: "the products of terms spent on a certificate", most: 2_000_000_000 };
