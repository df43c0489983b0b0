//! A quick test that rules out most divisions: all variables but one get values modulo a prime.
//!
//! That map is a homomorphism, so the image of a divisor divides the image of the dividend. A "no"
//! is therefore certain for every choice of the point, and only a division can say "yes".

use super::P;
use crate::arith::{AnyField, Field, FiniteField, Ring, WordField};
use crate::base::Rng;
use crate::dense;

/// The largest prime that the vector kernels take.
const PRIME: u64 = (1 << 50) - 27;
/// Images of higher degree are not written out.
const DENSE_DEGREE: u32 = 1 << 12;

pub(super) struct Screen {
    field: WordField,
    point: Vec<u64>,
}

/// The monic image of a divisor, of positive degree in `variable`.
pub(super) struct Divisor {
    variable: usize,
    image: Vec<u64>,
}

/// The images of one polynomial. That in a variable is built when it is first needed.
pub(super) struct Images<'a> {
    field: &'a WordField,
    poly: &'a P,
    degrees: Vec<u32>,
    term_values: Vec<u64>,
    built: Vec<(usize, Vec<u64>)>,
}

impl Screen {
    /// There is none for a finite field that is not the integers modulo a word.
    pub fn new(field: &Field, variables: usize) -> Option<Self> {
        let field = match field.finite() {
            None => WordField::new(PRIME),
            Some(AnyField::Word(field)) => *field,
            Some(_) => return None,
        };
        let mut rng = Rng::new(0);
        Some(Self { field, point: (0..variables).map(|_| field.random_unit(&mut rng)).collect() })
    }

    pub fn images<'a>(&'a self, poly: &'a P) -> Images<'a> {
        let field = &self.field;
        let mut term_values = poly.monomial_values(field, &self.point);
        let residues: Vec<u64> = poly.coefficients().iter().map(|c| field.reduce(c)).collect();
        field.mul_each(&mut term_values, &residues);
        Images { field, poly, degrees: poly.degrees(), term_values, built: Vec::new() }
    }

    /// `None` if the image would tell nothing.
    pub fn divisor(&self, poly: &P) -> Option<Divisor> {
        let mut images = self.images(poly);
        let present = (0..images.degrees.len()).filter(|&variable| images.degrees[variable] > 0);
        let variable = present.min_by_key(|&variable| images.degrees[variable])?;
        let mut image = images.dense(variable).filter(|image| image.len() > 1)?.to_vec();
        let inverse = self.field.inv(&image[image.len() - 1]);
        self.field.scale(&mut image, &inverse);
        Some(Divisor { variable, image })
    }
}

impl Images<'_> {
    /// An upper bound, of at most `most`, on how often `divisor` divides the polynomial.
    pub fn multiplicity(&mut self, divisor: &Divisor, most: u64) -> u64 {
        let field = self.field;
        let Some(image) = self.dense(divisor.variable) else {
            return if self.sparse_remainder(divisor).is_empty() { most } else { 0 };
        };
        if image.is_empty() {
            return most;
        }
        if let [constant, _] = divisor.image[..] {
            let root = field.neg(&constant);
            if image.iter().rfold(0, |value, c| field.add(&field.mul(&value, &root), c)) != 0 {
                return 0;
            }
        }
        let divide = |rest: &[u64]| dense::div_exact(field, rest, &divisor.image);
        let quotients = std::iter::successors(divide(image), |rest| divide(rest));
        (quotients.count() as u64).min(most)
    }

    /// The polynomial with `t * point[variable]` for that variable, unless its degree is too high.
    fn dense(&mut self, variable: usize) -> Option<&[u64]> {
        let degree = Some(self.degrees[variable]).filter(|&degree| degree <= DENSE_DEGREE)?;
        let at = self.built.iter().position(|built| built.0 == variable).unwrap_or_else(|| {
            let mut image = vec![0; degree as usize + 1];
            for (term, value) in self.term_values.iter().enumerate() {
                let sum = &mut image[self.poly.exponent(term, variable) as usize];
                *sum = self.field.add(sum, value);
            }
            self.built.push((variable, dense::trimmed(self.field, image)));
            self.built.len() - 1
        });
        Some(&self.built[at].1)
    }

    /// The image modulo the divisor's, by Horner's rule with repeated squaring across the gaps.
    fn sparse_remainder(&self, Divisor { variable, image }: &Divisor) -> Vec<u64> {
        let field = self.field;
        let times = |a: &[u64], b: &[u64]| dense::rem(field, &dense::mul(field, a, b), image);
        let exponents = (0..self.poly.len()).map(|term| self.poly.exponent(term, *variable));
        let mut terms: Vec<(u32, u64)> = exponents.zip(self.term_values.iter().copied()).collect();
        terms.push((0, 0));
        terms.sort_unstable();
        let (mut rest, mut reached) = (Vec::new(), self.degrees[*variable]);
        for &(exponent, value) in terms.iter().rev() {
            let (mut gap, mut square) = (reached - exponent, vec![0, 1]);
            while gap > 0 {
                if gap % 2 == 1 {
                    rest = times(&rest, &square);
                }
                (gap, square) = (gap / 2, times(&square, &square));
            }
            rest.resize(rest.len().max(1), 0);
            rest[0] = field.add(&rest[0], &value);
            (rest, reached) = (dense::trimmed(field, rest), exponent);
        }
        rest
    }
}
