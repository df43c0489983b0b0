//! Hensel lifting on a tree of factors, one word-sized digit at a time.
//!
//! No long integer enters the tree, and the lifting can be resumed at no loss, so the caller asks
//! only for the precision that it turns out to need.

use super::factor_tree::Tree;
use super::image::Image;
use crate::arith::{FiniteField, Integer, Ring, WordField};
use crate::base::{Context, Result, limits};

/// The transforms of all digits take some hundred times the room of the factors.
const MOST_TRANSFORMED_BITS: u64 = 1 << 24;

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
        let size = bits as u64 * self.tree.degree() as u64;
        limits::LIFTED_BITS.check(size)?;
        if size > MOST_TRANSFORMED_BITS {
            self.tree.drop_transforms();
        }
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
