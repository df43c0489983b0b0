//! Hensel lifting on a tree of factors, one word-sized digit at a time.
//!
//! No long integer enters the tree, and the lifting can be resumed at no loss, so the caller asks
//! only for the precision that it turns out to need.

use super::image::Image;
use crate::arith::{FiniteField, Integer, Ring, WordField};
use crate::base::{Context, Error, Result, limits};
use crate::dense;

/// The monic p-adic factors of a polynomial.
pub(super) struct Lifter {
    /// The integers modulo the base, a power of the prime. Only units are inverted in it.
    ring: WordField,
    quotients: Quotients,
    tree: Tree,
    modulus: Integer,
}

impl Lifter {
    pub fn new(f: &[Integer], image: &Image, context: &Context) -> Result<Self> {
        let ring = WordField::new(image.field.prime().pow(image.exponent));
        let mut quotients = Quotients { rest: f.to_vec(), divisor: f[f.len() - 1].clone() };
        let tree = Tree::new(&ring, quotients.next_digits(&ring), &image.factors, image, context)?;
        Ok(Self { ring, quotients, tree, modulus: ring.characteristic() })
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The factors, in the image's order, modulo a power of the prime of at least `2^bits`.
    pub fn lift(&mut self, bits: usize, context: &Context) -> Result<Vec<Vec<Integer>>> {
        limits::LIFTED_BITS.check((bits * self.tree.digits.len()) as u64)?;
        while self.modulus.bits() <= bits {
            self.tree.push(&self.ring, &self.quotients.next_digits(&self.ring), context)?;
            self.modulus *= &self.ring.characteristic();
        }
        let mut factors = Vec::new();
        self.tree.collect_leaves(self.ring.prime(), &mut factors);
        Ok(factors)
    }
}

/// The p-adic expansions of some integers over a common divisor.
struct Quotients {
    rest: Vec<Integer>,
    divisor: Integer,
}

impl Quotients {
    fn next_digits(&mut self, ring: &WordField) -> Vec<u64> {
        let (base, inverse) = (ring.characteristic(), ring.inv(&ring.reduce(&self.divisor)));
        let next = |rest: &mut Integer| {
            let digit = ring.mul(&ring.reduce(rest), &inverse);
            *rest -= &(&self.divisor * &digit.into());
            *rest = &*rest / &base;
            digit
        };
        self.rest.iter_mut().map(next).collect()
    }
}

/// A monic product of factors.
struct Tree {
    /// Its residue modulo the base.
    first: Vec<u64>,
    /// The further digits of each coefficient but the leading one.
    digits: Vec<Vec<u64>>,
    split: Option<Box<Split>>,
}

struct Split {
    left: Tree,
    right: Tree,
    /// The inverse of `right.first` modulo `left.first`.
    inverse: Vec<u64>,
    /// What the product of the two sides carries into its next digit. A product of digits is below
    /// 2^100, and the limit on lifted bits keeps their number below 2^27.
    carries: Vec<u128>,
}

impl Tree {
    /// Splits `product` as `factors` do modulo the prime, by Newton's iteration.
    fn new(
        ring: &WordField,
        product: Vec<u64>,
        factors: &[Vec<u64>],
        image: &Image,
        context: &Context,
    ) -> Result<Self> {
        let digits = vec![Vec::new(); product.len() - 1];
        if factors.len() == 1 {
            return Ok(Self { first: product, digits, split: None });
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
        let mut carries = vec![0; product.len()];
        add_exact_product(&mut carries, &left, &right);
        carries.iter_mut().for_each(|sum| *sum /= u128::from(ring.prime()));
        let left = Self::new(ring, left, halves.0, image, context)?;
        let right = Self::new(ring, right, halves.1, image, context)?;
        let split = Some(Box::new(Split { left, right, inverse, carries }));
        Ok(Self { first: product, digits, split })
    }

    /// Takes the next digit of every coefficient, and works out those of the two sides.
    fn push(&mut self, ring: &WordField, next: &[u64], context: &Context) -> Result<()> {
        let next = dense::padded(ring, next, self.first.len());
        self.digits.iter_mut().zip(&next).for_each(|(digits, &digit)| digits.push(digit));
        let Some(split) = &mut self.split else { return Ok(()) };
        let Split { left, right, inverse, carries: sums } = &mut **split;
        context.check()?;
        for (i, a) in left.digits.iter().enumerate() {
            for (sum, b) in sums[i..].iter_mut().zip(&right.digits) {
                let pairs = a.iter().zip(b.iter().rev());
                *sum += pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>();
            }
        }
        let error = next.iter().zip(&*sums).map(|(c, &sum)| ring.sub(c, &ring.reduce_wide(sum)));
        let error = dense::trimmed(ring, error.collect());
        let next_left = mul_rem(ring, &error, inverse, &left.first);
        add_exact_product(sums, &next_left, &right.first);
        let rest = dense::sub(ring, &error, &dense::mul(ring, &next_left, &right.first));
        let next_right = dense::quotient(ring, &rest, &left.first);
        add_exact_product(sums, &next_right, &left.first);
        // Checked in every build, because a wrong digit would make `f` look irreducible.
        if sums.iter().zip(&next).any(|(&sum, &c)| ring.reduce_wide(sum) != c) {
            return Err(Error::limit("a p-adic digit failed its check"));
        }
        sums.iter_mut().for_each(|sum| *sum /= u128::from(ring.prime()));
        left.push(ring, &next_left, context)?;
        right.push(ring, &next_right, context)
    }

    fn collect_leaves(&self, base: u64, leaves: &mut Vec<Vec<Integer>>) {
        if let Some(split) = &self.split {
            split.left.collect_leaves(base, leaves);
            return split.right.collect_leaves(base, leaves);
        }
        let lower =
            self.first.iter().zip(&self.digits).map(|(&first, rest)| join(first, rest, base));
        leaves.push(lower.chain([Integer::ONE]).collect());
    }
}

fn mul_rem(ring: &WordField, a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
    dense::rem(ring, &dense::mul(ring, a, b), modulus)
}

fn add_exact_product(sums: &mut [u128], a: &[u64], b: &[u64]) {
    for (i, &a) in a.iter().enumerate() {
        sums[i..].iter_mut().zip(b).for_each(|(sum, &b)| *sum += u128::from(a) * u128::from(b));
    }
}

/// The number with these digits, lowest first.
fn join(first: u64, rest: &[u64], base: u64) -> Integer {
    let mut words: Vec<u64> = Vec::with_capacity(rest.len() + 1);
    for &digit in rest.iter().rev().chain([&first]) {
        let mut carry = digit;
        for word in &mut words {
            let wide = u128::from(*word) * u128::from(base) + u128::from(carry);
            (*word, carry) = (wide as u64, (wide >> 64) as u64);
        }
        words.extend((carry != 0).then_some(carry));
    }
    Integer::from_words(&words)
}
