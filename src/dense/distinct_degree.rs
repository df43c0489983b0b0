//! Distinct-degree factorization, with Kaltofen and Shoup's baby and giant steps.

use super::arithmetic::sub_from;
use super::composition::Substitution;
use super::modulus::Modulus;
use super::{gcd, quotient};
use crate::arith::FiniteField;
use crate::base::{Context, Result};

/// For each degree that occurs, rising, the product of the irreducible factors of that degree.
/// `f` is monic, square-free and has no factor of degree below `least`; `image = x^q` modulo `f`.
pub(super) fn distinct_degrees<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    image: &[F::Elem],
    least: usize,
    context: &Context,
) -> Result<Vec<(Vec<F::Elem>, usize)>> {
    let mut modulus = Modulus::new(field, f);
    let mut tests = DegreeTests::new(&mut modulus, image, context)?;
    let (mut rest, mut parts, mut degree) = (f.to_vec(), Vec::new(), least);
    while 2 * degree < rest.len() {
        // A product costs less than a GCD, so the degrees are tried in batches.
        let end = (degree + degree.min(f.len().isqrt())).min(rest.len().div_ceil(2));
        let batch = (degree..end).map(|d| tests.at(&mut modulus, d, context));
        let batch = batch.collect::<Result<Vec<_>>>()?;
        let mut product = batch[0].clone();
        for test in &batch[1..] {
            modulus.check(context)?;
            modulus.mul(&mut product, test);
        }
        let mut found = gcd(field, &rest, &product);
        if found.len() > 1 {
            rest = quotient(field, &rest, &found);
        }
        for (test, d) in batch.iter().zip(degree..) {
            // No factor left has a degree below d, so what is shorter than 2d is irreducible.
            if found.len() <= 2 * d || d + 1 == end {
                let d = if found.len() <= 2 * d { found.len() - 1 } else { d };
                parts.push((found, d));
                break;
            }
            modulus.check(context)?;
            let part = gcd(field, &found, test);
            found = quotient(field, &found, &part);
            parts.push((part, d));
        }
        degree = end;
    }
    // What is left has no factor of up to half its degree.
    let degree = rest.len() - 1;
    parts.push((rest, degree));
    parts.retain(|(part, _)| part.len() > 1);
    Ok(parts)
}

/// The residues `x^(q^i) - x^(q^j)`, which the irreducibles of degree dividing `i - j` divide.
struct DegreeTests<E> {
    /// `x^(q^j)` for j below the stride.
    babies: Vec<Vec<E>>,
    /// `x^(q^reach)`, where the stride divides `reach`.
    giant: Vec<E>,
    reach: usize,
    leap: Substitution<E>,
}

impl<E: Clone> DegreeTests<E> {
    fn new<F: FiniteField<Elem = E>>(
        modulus: &mut Modulus<F>,
        image: &[E],
        context: &Context,
    ) -> Result<Self> {
        let (field, n) = (modulus.field(), modulus.degree());
        let stride = if n < 100 { 1 } else { (n / 2).isqrt() };
        let mut babies = vec![modulus.residue(&[field.zero(), field.one()])];
        let mut giant = modulus.residue(image);
        if stride > 1 {
            let frobenius = Substitution::frobenius(modulus, &giant, stride, context)?;
            for _ in 1..stride {
                let next = frobenius.apply(modulus, &giant, context)?;
                babies.push(std::mem::replace(&mut giant, next));
            }
        }
        let leap = Substitution::new(modulus, &giant, n / (2 * stride), context)?;
        Ok(Self { babies, giant, reach: stride, leap })
    }

    /// The test for `degree`, which must not fall between calls.
    fn at<F: FiniteField<Elem = E>>(
        &mut self,
        modulus: &mut Modulus<F>,
        degree: usize,
        context: &Context,
    ) -> Result<Vec<E>> {
        while self.reach < degree {
            self.giant = self.leap.apply(modulus, &self.giant, context)?;
            self.reach += self.babies.len();
        }
        let mut test = self.giant.clone();
        sub_from(modulus.field(), &mut test, &self.babies[self.reach - degree]);
        Ok(test)
    }
}
