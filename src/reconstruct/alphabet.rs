//! The factors of all outputs over one finite field, each stored once.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::arith::modular::Crt;
use crate::arith::{AnyField, Field, Integer, Ring};
use crate::base::{Context, Result, Rng, StableSort, within_limits};
use crate::engine::factor_expanded;
use crate::interpolation;
use crate::sparse::Poly;

/// A random residue passes for a small fraction with a chance of about 2^-25.
const SPARE_BITS: usize = 30;

/// Letters by their numbers, with exponents of either sign.
pub(super) type Word = Vec<(usize, i64)>;

/// One output. The unit is zero if the output is.
#[derive(Clone, Debug)]
pub(super) struct Product {
    pub unit: Integer,
    pub word: Word,
}

pub(super) struct Letter {
    /// Monic.
    pub poly: Arc<Poly<Integer>>,
    /// It only spares work: the answer's factors are proved irreducible over their own field.
    pub is_irreducible: bool,
    /// Whether it is seen to hold none of the variables that are still fixed at the anchor.
    pub is_complete: bool,
}

pub(super) struct Alphabet {
    pub field: Field,
    pub letters: Vec<Letter>,
    numbers: BTreeMap<Arc<Poly<Integer>>, usize>,
    /// The monic polynomials that have been factored.
    spellings: BTreeMap<Poly<Integer>, Word>,
    /// Whether the field stands for Q.
    is_reduction: bool,
}

impl Alphabet {
    pub fn new(field: Field, is_reduction: bool) -> Self {
        let (numbers, spellings) = Default::default();
        Self { field, letters: Vec::new(), numbers, spellings, is_reduction }
    }

    /// Empties the alphabet, and gives its letters.
    pub fn clear(&mut self) -> Vec<Letter> {
        std::mem::replace(self, Self::new(self.field.clone(), self.is_reduction)).letters
    }

    /// The number of a monic polynomial.
    pub fn insert(&mut self, poly: Poly<Integer>, is_irreducible: bool) -> usize {
        if let Some(&number) = self.numbers.get(&poly) {
            return number;
        }
        let is_complete = poly.len() == 1 || self.has_small_coefficients(&poly);
        let poly = Arc::new(poly);
        self.numbers.insert(poly.clone(), self.letters.len());
        self.letters.push(Letter { poly, is_irreducible, is_complete });
        self.letters.len() - 1
    }

    /// A coefficient that held a coordinate of the anchor would look random.
    fn has_small_coefficients(&self, poly: &Poly<Integer>) -> bool {
        let Some(AnyField::Word(prime)) = self.field.finite().filter(|_| self.is_reduction) else {
            return false;
        };
        let mut residues = Crt::new(poly.len());
        residues.push(prime, &words(poly));
        interpolation::reconstruct(&residues, SPARE_BITS).is_some()
    }

    /// A polynomial that is not zero, as one letter.
    pub fn whole(&mut self, poly: &Poly<Integer>, is_irreducible: bool) -> Product {
        let (unit, monic) = poly.normalized(&self.field);
        Product { unit, word: vec![(self.insert(monic.into_owned(), is_irreducible), 1)] }
    }

    /// A polynomial that is not zero, in irreducible letters unless it is too hard to factor.
    pub fn spell(
        &mut self,
        poly: &Poly<Integer>,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Product> {
        let (unit, monic) = poly.normalized(&self.field);
        if poly.is_constant() {
            return Ok(Product { unit, word: Vec::new() });
        }
        if let Some(word) = self.spellings.get(&*monic) {
            return Ok(Product { unit, word: word.clone() });
        }
        // The engine's draws may depend on the threads, and the later probes must not.
        let factors = factor_expanded(&self.field, &monic, &mut rng.fork(), context);
        let Some(mut factors) = within_limits(factors)? else { return Ok(self.whole(poly, false)) };
        factors.stable_sort();
        let word: Word =
            factors.into_iter().map(|(g, e)| (self.insert(g, true), e as i64)).collect();
        self.spellings.insert(monic.into_owned(), word.clone());
        Ok(Product { unit, word })
    }

    /// The product of powers of letters, unless it or a partial product has over `most` terms.
    pub fn expand(
        &self,
        powers: &[(usize, u64)],
        most: usize,
        context: &Context,
    ) -> Result<Option<Poly<Integer>>> {
        let mut product: Option<Poly<Integer>> = None;
        for &(number, exponent) in powers {
            let letter = &*self.letters[number].poly;
            for _ in 0..exponent {
                let next = product.map(|product| product.mul(&self.field, letter, context));
                product = Some(next.transpose()?.unwrap_or_else(|| letter.clone()));
                if product.as_ref().is_some_and(|product| product.len() > most) {
                    return Ok(None);
                }
            }
        }
        Ok(product)
    }

    /// Joins the letters that may be conjugate, where their product is no longer than they are.
    /// Above all these are the factors in one variable, which a further variable would join anyway.
    pub fn join_conjugates(&mut self, products: &mut [Product], context: &Context) -> Result<()> {
        let mut exponents = vec![Vec::new(); self.letters.len()];
        for (output, product) in products.iter().enumerate() {
            product.word.iter().for_each(|&(number, e)| exponents[number].push((output, e)));
        }
        let mut classes: BTreeMap<_, Vec<(usize, u64)>> = BTreeMap::new();
        for (number, (letter, exponents)) in self.letters.iter().zip(exponents).enumerate() {
            if !letter.is_complete && !exponents.is_empty() {
                classes.entry((exponents, letter.poly.outline().0)).or_default().push((number, 1));
            }
        }
        for ((exponents, _), class) in classes.into_iter().filter(|(_, class)| class.len() > 1) {
            let terms: usize = class.iter().map(|&(n, _)| self.letters[n].poly.len()).sum();
            let product = self.expand(&class, 4 * terms, context)?;
            let Some(product) = product.filter(|product| product.len() <= terms) else { continue };
            let joined = self.insert(product, false);
            for (output, exponent) in exponents {
                let word = &mut products[output].word;
                word.retain(|&(number, _)| !class.contains(&(number, 1)));
                word.push((joined, exponent));
            }
        }
        Ok(())
    }
}

impl Product {
    /// Multiplies by a power of another product, whose unit is not zero.
    pub fn multiply(&mut self, field: &Field, other: &Self, exponent: i64) {
        let power = field.pow(&other.unit, exponent.unsigned_abs());
        self.unit = match exponent < 0 {
            true => field.div_exact(&self.unit, &power).unwrap_or(Integer::ZERO),
            false => field.mul(&self.unit, &power),
        };
        for &(number, e) in &other.word {
            match self.word.iter_mut().find(|(present, _)| *present == number) {
                Some((_, total)) => *total += e * exponent,
                None => self.word.push((number, e * exponent)),
            }
        }
        self.word.retain(|&(_, e)| e != 0);
    }
}

/// The coefficients of a polynomial modulo a prime below 2^64.
pub(super) fn words(poly: &Poly<Integer>) -> Vec<u64> {
    poly.coefficients().iter().filter_map(Integer::to_u64).collect()
}
