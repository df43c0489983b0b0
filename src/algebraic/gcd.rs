//! Greatest common divisors over a number field, and the coprime bases that they give.

use std::collections::BTreeMap;

use super::place::Place;
use super::{Algebra, P, Product};
use crate::base::{Result, limits};
use crate::engine::{self, Factors};

/// Pairwise coprime polynomials, each with its exponent in each of some products.
pub(crate) type CoprimeBase = Vec<(P, Vec<i64>)>;

impl Algebra<'_> {
    /// The greatest common divisor and the two cofactors; `None` if it is constant.
    ///
    /// The image of the greatest divides the GCD of the images, so a common divisor with the
    /// leading monomial of that GCD is the greatest.
    fn gcd(&mut self, f: &P, g: &P) -> Result<Option<[P; 3]>> {
        let mut images = |algebra: &mut Algebra, place: &Place| {
            let [f, g] = [f, g].map(|operand| place.of_polynomial(algebra.numbers, operand));
            let found = engine::gcd(&place.field, &[&f, &g], algebra.rng, algebra.context)?;
            let parts = [&found.divisor].into_iter().chain(&found.cofactors);
            let monic = parts.map(|part| (part.normalized(&place.field).1.into_owned(), 1));
            Ok(Some(if found.divisor.is_constant() { Vec::new() } else { monic.collect() }))
        };
        let verify = |algebra: &Algebra, parts: &Factors| {
            Ok(algebra.is_product(f, &parts[0].0, &parts[1].0)?
                && algebra.is_product(g, &parts[0].0, &parts[2].0)?)
        };
        let parts = self.lifted(&[f, f, g], &mut images, &verify)?;
        Ok(parts.into_iter().map(|(part, _)| part).collect::<Vec<_>>().try_into().ok())
    }

    pub fn coprime_base(&mut self, products: &[Product]) -> Result<CoprimeBase> {
        let (mut pending, mut base) = (CoprimeBase::new(), CoprimeBase::new());
        for (index, product) in products.iter().enumerate() {
            let row = |e| (0..products.len()).map(|i| if i == index { e } else { 0 }).collect();
            pending.extend(product.powers.iter().map(|(f, exponent)| (f.clone(), row(*exponent))));
        }
        'pending: while let Some((f, exponents)) = pending.pop() {
            if self.numbers.is_constant(&f) || exponents.iter().all(|&e| e == 0) {
                continue;
            }
            for place in 0..base.len() {
                let Some([common, own, other]) = self.gcd(&f, &base[place].0)? else { continue };
                let theirs = base.swap_remove(place).1;
                let add = |(a, b): (&i64, &i64)| {
                    let sum = a.saturating_add(*b);
                    limits::MULTIPLICITY.check(sum.unsigned_abs()).map(|()| sum)
                };
                let sums = exponents.iter().zip(&theirs).map(add).collect::<Result<_>>()?;
                pending.extend([(own, exponents), (other, theirs), (common, sums)]);
                continue 'pending;
            }
            base.push((f, exponents));
        }
        Ok(base)
    }

    /// The same product, with one square-free polynomial for each exponent. They are pairwise coprime.
    ///
    /// The parts of each base are so because their images are.
    pub fn square_free(&mut self, product: &Product) -> Result<Product> {
        let mut classes: BTreeMap<(bool, u64), Vec<P>> = BTreeMap::new();
        for (f, exponents) in self.coprime_base(std::slice::from_ref(product))? {
            let mut images = |algebra: &mut Algebra, place: &Place| {
                let image = place.of_polynomial(algebra.numbers, &f);
                let image = [(image.normalized(&place.field).1.into_owned(), 1)];
                let parts =
                    engine::square_free(&place.field, &image, algebra.rng, algebra.context)?;
                Ok(Some(if let [(_, 1)] = parts[..] { Vec::new() } else { parts }))
            };
            let verify = |algebra: &Algebra, parts: &Factors| algebra.multiply_to(&f, parts);
            let parts = self.lifted(&[&f], &mut images, &verify)?;
            for (part, times) in if parts.is_empty() { vec![(f, 1)] } else { parts } {
                let exponent = exponents[0].saturating_mul(times as i64);
                limits::MULTIPLICITY.check(exponent.unsigned_abs())?;
                classes.entry((exponent < 0, exponent.unsigned_abs())).or_default().push(part);
            }
        }
        let mut powers = Vec::new();
        for ((is_below, times), parts) in classes {
            let whole = self.product(parts.iter().map(|part| (part, 1)))?;
            powers.push((whole, if is_below { -(times as i64) } else { times as i64 }));
        }
        Ok(Product { unit: product.unit.clone(), powers })
    }
}
