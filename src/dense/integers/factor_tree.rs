//! The tree of p-adic factors, which takes one digit of its root's coefficients at a time.

use super::digits::{Digits, Products};
use super::image::Image;
use crate::arith::{Integer, Ring, WordField};
use crate::base::{Context, Error, Result};
use crate::dense::divide::series_inverse;
use crate::dense::multiply::mul_middle;
use crate::dense::{self, padded, reversed};

/// A monic product of factors.
pub(super) struct Tree {
    digits: Digits,
    split: Option<Box<Split>>,
}

/// The product `left * right`. The series are modulo the base, and in falling powers of x.
struct Split {
    left: Tree,
    right: Tree,
    /// The series of `1 / left`.
    reciprocal: Vec<u64>,
    /// The series of `u / left`, where u is the inverse of `right` modulo `left`.
    fraction: Vec<u64>,
    products: Products,
    /// What the product of the two sides carries into its next digit. A product of digits is below
    /// 2^100, and the limit on lifted bits keeps their number below 2^27.
    carries: Vec<u128>,
}

impl Tree {
    /// Splits `product` as `factors` do modulo the prime, by Newton's iteration.
    pub fn new(
        ring: &WordField,
        product: Vec<u64>,
        factors: &[Vec<u64>],
        image: &Image,
        context: &Context,
    ) -> Result<Self> {
        if factors.len() == 1 {
            return Ok(Self { digits: Digits::new(product), split: None });
        }
        context.check()?;
        let halves = factors.split_at(factors.len() / 2);
        let [mut left, mut right] = [halves.0, halves.1].map(|h| dense::product(&image.field, h));
        let mut inverse = dense::inverse_mod(&image.field, &right, &left).unwrap_or_default();
        let mut error = dense::rem(ring, &product, &left);
        for _ in 0..image.exponent.next_power_of_two().ilog2() {
            left = dense::add(ring, &left, &mul_rem(ring, &error, &inverse, &left));
            (right, error) = dense::div_rem(ring, &product, &left);
            let correction = dense::sub(ring, &[2], &mul_rem(ring, &right, &inverse, &left));
            inverse = mul_rem(ring, &inverse, &correction, &left);
        }
        let (degree, width) = (product.len() - 1, left.len() - 1);
        let mut reciprocal = series_inverse(ring, &reversed(&left), degree + width);
        let numerator = reversed(&padded(ring, &inverse, width));
        let fraction = dense::mul_low(ring, &numerator, &reciprocal, degree + width);
        reciprocal.truncate(degree - width);
        let (products, mut carries) = Products::new(&left, &right);
        carry(ring, &mut carries, &product)?;
        let left = Self::new(ring, left, halves.0, image, context)?;
        let right = Self::new(ring, right, halves.1, image, context)?;
        let split = Some(Box::new(Split { left, right, reciprocal, fraction, products, carries }));
        Ok(Self { digits: Digits::new(product), split })
    }

    pub fn degree(&self) -> usize {
        self.digits.first.len() - 1
    }

    /// Takes the next digit of every coefficient, and works out those of the two sides.
    pub fn push(&mut self, ring: &WordField, next: &[u64], context: &Context) -> Result<()> {
        let degree = self.degree();
        self.digits.push(next);
        let Some(split) = &mut self.split else { return Ok(()) };
        let Split { left, right, reciprocal, fraction, products, carries: sums } = &mut **split;
        context.check()?;
        // The errors of the coefficients from `start` on, highest first.
        let errors = |sums: &[u128], start: usize| -> Vec<u64> {
            (start..degree).rev().map(|i| ring.sub(&next[i], &ring.reduce_wide(sums[i]))).collect()
        };
        products.add_known(sums, &left.digits, &right.digits);
        // The left digit is `error * u` modulo `left`, so `left` times a fractional part.
        let width = left.degree();
        let part = mul_middle(ring, &errors(sums, 0), fraction, degree - 1..degree - 1 + width);
        let next_left =
            reversed(&dense::mul_low(ring, &reversed(&left.digits.first), &part, width));
        products.add_new(sums, 0, &next_left, &right.digits);
        // What remains is a multiple of `left`.
        let next_right =
            reversed(&dense::mul_low(ring, &errors(sums, width), reciprocal, degree - width));
        products.add_new(sums, 1, &next_right, &left.digits);
        carry(ring, sums, next)?;
        left.push(ring, &next_left, context)?;
        right.push(ring, &next_right, context)
    }

    pub fn drop_transforms(&mut self) {
        if let Some(split) = &mut self.split {
            split.products = Products::Plain;
            split.left.drop_transforms();
            split.right.drop_transforms();
        }
    }

    pub fn collect_leaves(&self, base: u64, leaves: &mut Vec<Vec<Integer>>) {
        let Some(split) = &self.split else { return leaves.push(self.digits.integers(base)) };
        split.left.collect_leaves(base, leaves);
        split.right.collect_leaves(base, leaves);
    }
}

/// Divides the sums by the base. Their remainders must be `digits`: that is checked in every build,
/// because a wrong digit would make the input look irreducible.
fn carry(ring: &WordField, sums: &mut [u128], digits: &[u64]) -> Result<()> {
    for (sum, &digit) in sums.iter_mut().zip(digits) {
        let quotient = *sum / u128::from(ring.prime());
        if *sum - quotient * u128::from(ring.prime()) != u128::from(digit) {
            return Err(Error::limit("a p-adic digit failed its check"));
        }
        *sum = quotient;
    }
    Ok(())
}

fn mul_rem(ring: &WordField, a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
    dense::rem(ring, &dense::mul(ring, a, b), modulus)
}
