//! The choice of a prime, and what the degrees of factors modulo primes exclude.

use super::digits::DIGIT_BITS;
use crate::arith::primes::is_prime_word;
use crate::arith::{Integer, WordField};
use crate::base::{Context, Result, Rng};
use crate::dense;

/// A square-free factorization modulo a prime that keeps the degree.
pub(super) struct Image {
    pub field: WordField,
    pub exponent: u32,
    pub factors: Vec<Vec<u64>>,
    /// Whether a divisor over the integers can have each degree.
    pub possible: Vec<bool>,
}

impl Image {
    /// `None` if `f`, which is square-free, proves irreducible: a divisor's degree is a sum of
    /// degrees of factors modulo every such prime, and no proper degree is left.
    pub fn choose(f: &[Integer], rng: &mut Rng, context: &Context) -> Result<Option<Self>> {
        let mut primes = Primes::new(f.len());
        let mut best = Self::new(primes.next_image(f, context)?, rng, context)?;
        let mut fewest = best.factors.len();
        best.possible = subset_sums(best.factors.iter().map(|factor| factor.len() - 1));
        let mut better = None;
        // Recombining r factors costs about as much as r^4 / 60 n^2 primes, each a smaller hope.
        for (tried, tolerated) in (1..).zip([14, 18, 30, 60]) {
            let is_cheap =
                (fewest as f64).powi(4) < 60.0 * f64::from(tried) * (f.len() as f64).powi(2);
            if fewest <= tolerated || is_cheap || best.is_irreducible() {
                break;
            }
            let (field, exponent, image) = primes.next_image(f, context)?;
            let degrees = dense::factor_degrees(&field, &image, context)?;
            let sums = subset_sums(degrees.iter().copied());
            best.possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
            if degrees.len() < fewest {
                (fewest, better) = (degrees.len(), Some((field, exponent, image)));
            }
        }
        if best.is_irreducible() {
            return Ok(None);
        }
        if let Some(better) = better {
            best = Self { possible: best.possible, ..Self::new(better, rng, context)? };
        }
        Ok(Some(best))
    }

    fn new((field, exponent, image): Reduction, rng: &mut Rng, context: &Context) -> Result<Self> {
        let factors = dense::factor(&field, &image, rng, context)?;
        let factors = factors.into_iter().map(|(factor, _)| factor).collect();
        Ok(Self { field, exponent, factors, possible: Vec::new() })
    }

    fn is_irreducible(&self) -> bool {
        !self.possible[1..self.possible.len() - 1].contains(&true)
    }
}

fn subset_sums(degrees: impl Iterator<Item = usize>) -> Vec<bool> {
    degrees.fold(vec![true], |sums, degree| {
        let mut next = vec![false; degree];
        next.extend(&sums);
        next.iter_mut().zip(sums).for_each(|(next, sum)| *next |= sum);
        next
    })
}

/// A field, the power of its prime that fills a digit, and a polynomial over it.
type Reduction = (WordField, u32, Vec<u64>);

/// Primes just below a root of the digit size. Small ones factor faster, and each one that fails
/// makes the next larger.
struct Primes {
    exponent: u32,
    below: u64,
}

impl Primes {
    fn new(len: usize) -> Self {
        Self::with_exponent(if len <= 32 { 6 } else { 5 - u32::from(len > 200) })
    }

    fn with_exponent(exponent: u32) -> Self {
        Self { exponent, below: (DIGIT_BITS as f64 / f64::from(exponent)).exp2() as u64 }
    }

    fn next_image(&mut self, f: &[Integer], context: &Context) -> Result<Reduction> {
        loop {
            self.below -= 1;
            if !is_prime_word(self.below) {
                continue;
            }
            context.check()?;
            let field = WordField::new(self.below);
            let image = dense::reduced(&field, f);
            if image.len() == f.len()
                && dense::gcd(&field, &image, &dense::derivative(&field, &image)).len() == 1
            {
                return Ok((field, self.exponent, image));
            }
            if self.exponent > 1 {
                *self = Self::with_exponent(self.exponent - 1);
            }
        }
    }
}
