//! Factors and greatest common divisors over number fields, and over the algebraic closure.
//!
//! A *place* sends the generators to roots of their relations modulo a prime. The engines work on
//! the images over GF(p), a lattice turns residues back into elements of the field, and an exact
//! product verifies the result. `docs/number-fields.md` has the details.

mod absolute;
mod divisibility;
mod evaluate;
mod factor;
mod gcd;
mod lattice;
mod lift;
mod norm;
mod place;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use absolute::{Conjugates, conjugates};
pub(crate) use evaluate::Product;

use crate::arith::{Algebraic, Field, Integer, NumberField};
use crate::base::{Context, Result, Rng, StableSort, limits};
use crate::blackbox::Source;
use crate::sparse::{Poly, Polynomial};

/// A reduced polynomial over a number field. Unless a unit goes with it, it stands for all its
/// multiples by constants.
pub(crate) type P = Poly<Integer>;

/// The work on polynomials over one number field.
pub(crate) struct Algebra<'a> {
    pub field: &'a Field,
    pub numbers: &'a NumberField,
    /// The true variables, and then the generators.
    variables: &'a Arc<[String]>,
    rng: &'a mut Rng,
    pub context: &'a Context,
}

impl<'a> Algebra<'a> {
    /// `None` unless `field` is a number field.
    pub fn new(
        field: &'a Field,
        variables: &'a Arc<[String]>,
        rng: &'a mut Rng,
        context: &'a Context,
    ) -> Option<Self> {
        Some(Self { field, numbers: field.numbers()?, variables, rng, context })
    }

    /// For work on `source`, if it is over a number field.
    pub fn of(source: &'a Source, rng: &'a mut Rng, context: &'a Context) -> Option<Self> {
        Self::new(source.field(), source.variables(), rng, context)
    }

    /// The number of true variables.
    pub fn count(&self) -> usize {
        self.variables.len() - self.numbers.names.len()
    }

    fn times(&self, f: &P, g: &P) -> Result<P> {
        check_product(f, g)?;
        self.numbers.multiply(f, g, self.context)
    }

    /// The multiple of `f` whose lead is `lead` times a rational. It has no integer content.
    fn with_lead(&self, f: &P, lead: &Algebraic) -> Result<P> {
        let inverse = self.numbers.inverse(&self.numbers.lead(f), self.context)?;
        let scale = self.numbers.constant(&self.numbers.mul(&inverse, lead), f.variables());
        Ok(primitive(&if scale.is_constant() { f.clone() } else { self.times(f, &scale)? }))
    }

    /// The one multiple of `f` that is primitive and has a positive integer for its lead.
    pub fn normal(&self, f: &P) -> Result<P> {
        self.with_lead(f, &self.numbers.one())
    }

    pub fn product<'p>(&self, powers: impl IntoIterator<Item = (&'p P, u64)>) -> Result<P> {
        let mut product: Option<P> = None;
        for (base, exponent) in powers.into_iter().filter(|power| power.1 > 0) {
            let mut power = base.clone();
            for bit in (0..exponent.ilog2()).rev() {
                power = primitive(&self.times(&power, &power)?);
                if exponent >> bit & 1 == 1 {
                    power = self.times(&power, base)?;
                }
            }
            product = Some(match product {
                Some(product) => primitive(&self.times(&product, &power)?),
                None => power,
            });
        }
        let one = || self.numbers.constant(&self.numbers.one(), self.variables.len());
        Ok(product.unwrap_or_else(one))
    }

    /// Whether `f` is a constant times `a*b`. None of them is zero.
    fn is_product(&self, f: &P, a: &P, b: &P) -> Result<bool> {
        let numbers = self.numbers;
        let inverse = numbers.inverse(&numbers.lead(f), self.context)?;
        let scale = numbers.mul(&numbers.mul(&numbers.lead(a), &numbers.lead(b)), &inverse);
        check_product(a, b)?;
        numbers.is_product(f, &scale, [a, b], self.context)
    }

    /// `unit` times the monic multiple of `f`, as users hold it.
    pub fn polynomial(&self, unit: &Algebraic, f: &P) -> Result<Polynomial> {
        let Some(place) = unit.coordinates.iter().rposition(|c| !c.is_zero()) else {
            return Ok(self.constant(unit));
        };
        let f = self.with_lead(f, unit)?;
        let denominator = &f.coefficients()[0] * &unit.denominator;
        let numerator = f.scale(self.field, &unit.coordinates[place]);
        Ok(Polynomial::new(self.field.clone(), self.variables.clone(), numerator, denominator))
    }

    pub fn monic(&self, f: &P) -> Result<Polynomial> {
        self.polynomial(&self.numbers.one(), f)
    }

    /// The monic forms of the bases on one [`side`](Product::side) of `f`, with their exponents.
    pub fn monic_side(&self, f: &Product, sign: i64) -> Result<Vec<(Polynomial, u64)>> {
        f.side(sign).map(|(base, exponent)| Ok((self.monic(base)?, exponent))).collect()
    }

    pub fn constant(&self, a: &Algebraic) -> Polynomial {
        let numerator = self.numbers.constant(a, self.variables.len());
        Polynomial::new(
            self.field.clone(),
            self.variables.clone(),
            numerator,
            a.denominator.clone(),
        )
    }

    /// The number of terms over the field.
    pub fn terms(&self, f: &P) -> usize {
        self.numbers.runs(f).count()
    }

    /// The canonical order of normal factors: fewer terms first, then as over Q.
    pub fn sort<T>(&self, factors: &mut [(P, T)]) {
        factors.stable_sort_by(|(f, _), (g, _)| {
            self.terms(f).cmp(&self.terms(g)).then_with(|| f.cmp(g))
        });
    }
}

fn check_product(f: &P, g: &P) -> Result<()> {
    let bits = (height(f) + height(g)) as u64;
    limits::INTEGER_BITS.check(bits)?;
    limits::PRODUCT_WORK.check(f.len() as u64 * g.len() as u64 * (1 + bits / 64))
}

fn primitive(f: &P) -> P {
    f.normalized(&Field::rationals()).1.into_owned()
}

fn height(f: &P) -> usize {
    Integer::largest_bits(f.coefficients())
}
