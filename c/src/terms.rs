//! Polynomials as arrays of exponents and limbs.

use sparsefactor::{Integer, Polynomial};

use crate::boundary::{Failure, Outcome, array};
use crate::context::Options;

/// A polynomial as arrays. Integers are as in GMP: limbs, least significant first, and a size that
/// counts them and bears the sign. Over GF(p^k), c0 + c1*a + ... is the integer c0 + c1*p + ...
/// The generators of a number field count as the last variables.
#[repr(C)]
pub struct sf_terms {
    pub variables: usize,
    /// The number of terms. They may be given in any order, and come back in descending
    /// lexicographic order.
    pub length: usize,
    /// `variables` exponents for each term.
    pub exponents: *const u32,
    /// The size of each term's coefficient.
    pub sizes: *const isize,
    /// The limbs of all coefficients, one after another.
    pub limbs: *const u64,
    /// The size of a denominator for all terms; 0 if there is none.
    pub denominator_size: usize,
    pub denominator: *const u64,
}

impl sf_terms {
    pub unsafe fn polynomial(&self, options: &Options) -> Outcome<Polynomial> {
        let (field, width) = (options.field.clone().unwrap_or_default(), self.variables);
        let names = options.names(width.saturating_sub(field.generators().len()))?;
        let sizes = unsafe { array(self.sizes, self.length, "the array of sizes")? };
        let total = sizes.iter().map(|size| size.unsigned_abs()).fold(0, usize::saturating_add);
        let mut limbs = unsafe { array(self.limbs, total, "the array of limbs")? };
        let cells = self.length.saturating_mul(width);
        let exponents = unsafe { array(self.exponents, cells, "the array of exponents")? };
        let terms = sizes.iter().enumerate().map(|(term, &size)| {
            let own = limbs.split_off(..size.unsigned_abs()).unwrap_or_default();
            (&exponents[term * width..][..width], integer(own, size < 0))
        });
        let f = Polynomial::from_terms(&field, names, terms)?;
        match unsafe { array(self.denominator, self.denominator_size, "the denominator")? } {
            [] => Ok(f),
            limbs => f.divided_by(integer(limbs, false)).map_err(Failure::from),
        }
    }
}

/// What an [`sf_terms`] of an answer points into.
pub struct Arrays {
    variables: usize,
    exponents: Vec<u32>,
    sizes: Vec<isize>,
    limbs: Vec<u64>,
    denominator: Vec<u64>,
}

impl Arrays {
    pub fn of(f: &Polynomial) -> Self {
        let (mut exponents, mut sizes, mut limbs, mut denominator) = Default::default();
        for (monomial, coefficient) in f.terms() {
            Vec::extend(&mut exponents, monomial);
            Vec::push(&mut sizes, push_limbs(coefficient, &mut limbs));
        }
        if f.denominator().to_i64() != Some(1) {
            push_limbs(f.denominator(), &mut denominator);
        }
        Self {
            variables: f.variables().len() + f.field().generators().len(),
            exponents,
            sizes,
            limbs,
            denominator,
        }
    }

    pub fn view(&self) -> sf_terms {
        sf_terms {
            variables: self.variables,
            length: self.sizes.len(),
            exponents: self.exponents.as_ptr(),
            sizes: self.sizes.as_ptr(),
            limbs: self.limbs.as_ptr(),
            denominator_size: self.denominator.len(),
            denominator: self.denominator.as_ptr(),
        }
    }
}

fn integer(limbs: &[u64], is_negative: bool) -> Integer {
    let magnitude = match *limbs {
        [limb] => limb.into(),
        // The last byte is the sign of two's complement.
        _ => Integer::from_le_bytes(
            &limbs.iter().flat_map(|limb| limb.to_le_bytes()).chain([0]).collect::<Vec<_>>(),
        ),
    };
    if is_negative { -&magnitude } else { magnitude }
}

/// Gives the size of `n`, which is not zero.
fn push_limbs(n: &Integer, limbs: &mut Vec<u64>) -> isize {
    if let Some(small) = n.to_i64() {
        limbs.push(small.unsigned_abs());
        return small.signum() as isize;
    }
    let is_negative = *n < Integer::from(0);
    let mut bytes = if is_negative { (-n).to_le_bytes() } else { n.to_le_bytes() };
    let length = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last / 8 + 1);
    bytes.resize(8 * length, 0);
    limbs.extend(bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes));
    if is_negative { -(length as isize) } else { length as isize }
}
