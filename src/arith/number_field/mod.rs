//! Number fields, by a modulus or by radicals, and exact arithmetic in them.

mod linear;
mod radicals;
mod unreduced;

pub(crate) use linear::combination;
pub(crate) use radicals::Radical;
pub(crate) use unreduced::Unreduced;

use super::{Integer, Rational};
use crate::base::{Context, Result, limits};

/// How other systems write the square root of -1.
pub(crate) const UNIT_NAMES: [&str; 5] = ["i", "I", "ⅈ", "%i", "i_"];

/// An element of a number field: its coordinates, over a positive denominator in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Algebraic {
    pub coordinates: Vec<Integer>,
    pub denominator: Integer,
}

impl Algebraic {
    pub fn new(mut coordinates: Vec<Integer>, mut denominator: Integer) -> Self {
        if !denominator.is_one() {
            let common = coordinates.iter().fold(denominator.abs(), |common, c| common.gcd(c));
            let common = if denominator.is_negative() { -&common } else { common };
            coordinates.iter_mut().for_each(|c| *c = &*c / &common);
            denominator = &denominator / &common;
        }
        Self { coordinates, denominator }
    }

    pub fn is_zero(&self) -> bool {
        self.coordinates.iter().all(Integer::is_zero)
    }

    pub fn bits(&self) -> usize {
        self.coordinates.iter().map(Integer::bits).fold(self.denominator.bits(), usize::max)
    }

    pub fn scaled(&self, top: &Integer, bottom: &Integer) -> Self {
        Self::new(self.coordinates.iter().map(|c| c * top).collect(), &self.denominator * bottom)
    }

    pub fn minus(&self, other: &Self) -> Self {
        let pairs = self.coordinates.iter().zip(&other.coordinates);
        let difference = pairs.map(|(a, b)| &(a * &other.denominator) - &(b * &self.denominator));
        Self::new(difference.collect(), &self.denominator * &other.denominator)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    /// Primitive and irreducible, with a positive lead. The lowest coefficient comes first.
    Modulus(Vec<Integer>),
    Radicals(Vec<Radical>),
}

/// A tower over Q. Its basis is the monomials in the generators with exponents below their
/// `degrees`, in ascending lexicographic order.
#[derive(Clone, Debug)]
pub(crate) struct NumberField {
    pub names: Vec<String>,
    pub definition: Definition,
    /// Of each generator over the field of those before it; at least 2.
    pub degrees: Vec<u32>,
    pub basis: Vec<Vec<u32>>,
    /// The [`slot`](Self::slot) of each monomial of the basis. Slots add when monomials multiply.
    pub slots: Vec<usize>,
    /// By slot, the coordinates of the products of two such monomials, without the zeros.
    pub products: Vec<Vec<(usize, Integer)>>,
    /// The denominator of all `products`.
    pub denominator: Integer,
    /// Let d be the least integer that makes the basis integral. This element times any algebraic
    /// integer over d has integer coordinates.
    pub conductor: Algebraic,
}

/// The exponent vectors below `bounds`, in ascending lexicographic order.
fn monomials(bounds: impl Iterator<Item = u32>) -> Vec<Vec<u32>> {
    bounds.fold(vec![Vec::new()], |heads, bound| {
        let extended = |head: Vec<u32>| (0..bound).map(move |e| [&head[..], &[e]].concat());
        heads.into_iter().flat_map(extended).collect()
    })
}

impl NumberField {
    /// For a [`Definition::Modulus`] of degree 2 or more.
    pub fn of_modulus(name: &str, modulus: Vec<Integer>) -> Self {
        let degree = modulus.len() - 1;
        let lead = &modulus[degree];
        let mut power = Algebraic::new(vec![Integer::ZERO; degree], Integer::ONE);
        power.coordinates[0] = Integer::ONE;
        let next = |power: &Algebraic| {
            let top = &power.coordinates[degree - 1];
            let shifted = [&Integer::ZERO].into_iter().chain(&power.coordinates).take(degree);
            let reduced = shifted.zip(&modulus).map(|(c, m)| &(c * lead) - &(top * m));
            Some(Algebraic::new(reduced.collect(), &power.denominator * lead))
        };
        let products = std::iter::successors(Some(power), next).take(2 * degree - 1).collect();
        // By Euler's formula for the dual basis, m'(a) clears the denominators of all integers.
        let scale = lead.pow(degree - 1);
        let conductor = (1..=degree).map(|e| &(&modulus[e] * &e.into()) * &scale).collect();
        let definition = Definition::Modulus(modulus);
        Self::new(vec![name.into()], definition, vec![degree as u32], products, conductor)
    }

    fn new(
        names: Vec<String>,
        definition: Definition,
        degrees: Vec<u32>,
        products: Vec<Algebraic>,
        conductor: Vec<Integer>,
    ) -> Self {
        let denominator = products.iter().fold(Integer::ONE, |common, product| {
            &(&common / &common.gcd(&product.denominator)) * &product.denominator
        });
        let sparse = |product: &Algebraic| {
            let scale = &denominator / &product.denominator;
            let present = product.coordinates.iter().enumerate().filter(|(_, c)| !c.is_zero());
            present.map(|(place, c)| (place, c * &scale)).collect()
        };
        let mut field = Self {
            basis: monomials(degrees.iter().copied()),
            products: products.iter().map(sparse).collect(),
            conductor: Algebraic::new(conductor, Integer::ONE),
            slots: Vec::new(),
            names,
            definition,
            degrees,
            denominator,
        };
        field.slots = field.basis.iter().map(|monomial| field.slot(|g| monomial[g])).collect();
        field
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    /// The place in the basis of the monomial with these exponents of the generators.
    #[inline]
    pub fn place(&self, exponent: impl Fn(usize) -> u32) -> usize {
        let digits = self.degrees.iter().enumerate();
        digits.fold(0, |place, (g, degree)| place * degree + exponent(g)) as usize
    }

    /// The same among the `products`.
    #[inline]
    pub fn slot(&self, exponent: impl Fn(usize) -> u32) -> usize {
        let digits = self.degrees.iter().enumerate();
        digits.fold(0, |slot, (g, degree)| slot * (2 * degree - 1) + exponent(g)) as usize
    }

    /// `value` times the monomial at `place`.
    pub fn monomial(&self, place: usize, value: Integer) -> Algebraic {
        let mut coordinates = vec![Integer::ZERO; self.degree()];
        coordinates[place] = value;
        Algebraic::new(coordinates, Integer::ONE)
    }

    pub fn one(&self) -> Algebraic {
        self.monomial(0, Integer::ONE)
    }

    pub fn zero(&self) -> Algebraic {
        self.monomial(0, Integer::ZERO)
    }

    pub fn generator(&self, generator: usize) -> Algebraic {
        self.monomial(self.place(|g| u32::from(g == generator)), Integer::ONE)
    }

    /// Adds `factor` times the product at `slot`, without its denominator.
    #[inline]
    pub fn add_product(&self, sum: &mut [Integer], slot: usize, factor: &Integer) {
        self.products[slot].iter().for_each(|(place, c)| sum[*place] += &(c * factor));
    }

    /// The sum of the products of some coordinates, times the field's `denominator`.
    fn cleared_products(&self, pairs: &[[&[Integer]; 2]]) -> Vec<Integer> {
        let mut by_slot = vec![Integer::ZERO; self.products.len()];
        for [a, b] in pairs {
            for (a, slot) in a.iter().zip(&self.slots).filter(|(a, _)| !a.is_zero()) {
                let present = b.iter().zip(&self.slots).filter(|(b, _)| !b.is_zero());
                present.for_each(|(b, other)| by_slot[slot + other] += &(a * b));
            }
        }
        let mut sum = vec![Integer::ZERO; self.degree()];
        for (slot, factor) in by_slot.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            self.add_product(&mut sum, slot, factor);
        }
        sum
    }

    pub fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let denominator = &(&a.denominator * &b.denominator) * &self.denominator;
        Algebraic::new(self.cleared_products(&[[&a.coordinates, &b.coordinates]]), denominator)
    }

    /// `minuend` less the sum of some products. Those without denominators are reduced together.
    pub fn minus_products<'a>(
        &self,
        mut minuend: Algebraic,
        pairs: impl Iterator<Item = (&'a Algebraic, &'a Algebraic)>,
    ) -> Algebraic {
        let mut whole = Vec::new();
        for (a, b) in pairs {
            match a.denominator.is_one() && b.denominator.is_one() {
                true => whole.push([&a.coordinates[..], &b.coordinates]),
                false => minuend = minuend.minus(&self.mul(a, b)),
            }
        }
        minuend.minus(&Algebraic::new(self.cleared_products(&whole), self.denominator.clone()))
    }

    /// For an `a` that is not zero.
    pub fn inverse(&self, a: &Algebraic, context: &Context) -> Result<Algebraic> {
        if a.coordinates[1..].iter().all(Integer::is_zero) {
            return Ok(self.one().scaled(&a.denominator, &a.coordinates[0]));
        }
        let row = |place| {
            self.cleared_products(&[[
                &self.monomial(place, Integer::ONE).coordinates,
                &a.coordinates,
            ]])
        };
        let rows: Vec<_> = (0..self.degree()).map(row).collect();
        let inverse = combination(&rows, &self.one().coordinates, context)?;
        Ok(inverse.scaled(&(&a.denominator * &self.denominator), &Integer::ONE))
    }

    /// A negative exponent needs an `a` that is not zero.
    pub fn pow(&self, a: &Algebraic, exponent: i64, context: &Context) -> Result<Algebraic> {
        let base = if exponent < 0 { self.inverse(a, context)? } else { a.clone() };
        let exponent = exponent.unsigned_abs();
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.one()) };
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            context.check()?;
            limits::INTEGER_BITS.check((2 * power.bits() * self.degree()) as u64)?;
            let square = self.mul(&power, &power);
            Ok(if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square })
        })
    }

    /// The sums of the conjugates of `elements`.
    pub fn traces(&self, elements: &[Algebraic]) -> Vec<Rational> {
        let of_monomial = |slot: &usize| {
            let mut sum = Integer::ZERO;
            for (place, other) in self.slots.iter().enumerate() {
                let diagonal = self.products[slot + other].iter().find(|entry| entry.0 == place);
                diagonal.into_iter().for_each(|(_, c)| sum += c);
            }
            sum
        };
        let of_basis: Vec<Integer> = self.slots.iter().map(of_monomial).collect();
        let trace = |a: &Algebraic| {
            let sum = Integer::dot(a.coordinates.iter().zip(&of_basis));
            Rational::new(sum, &a.denominator * &self.denominator)
        };
        elements.iter().map(trace).collect()
    }

    /// The generators, if they are radicals.
    pub fn radicals(&self) -> &[Radical] {
        match &self.definition {
            Definition::Radicals(radicals) => radicals,
            Definition::Modulus(_) => &[],
        }
    }

    /// The polynomial that defines it, unless radicals do.
    pub fn modulus(&self) -> Option<&[Integer]> {
        match &self.definition {
            Definition::Modulus(modulus) => Some(modulus),
            Definition::Radicals(_) => None,
        }
    }

    /// The plain names that stand for a generator in a text, each with that generator.
    pub fn spellings(&self) -> Vec<(&str, usize)> {
        if self.radicals().is_empty() {
            return vec![(&self.names[0], 0)];
        }
        let unit = self.names.iter().position(|name| UNIT_NAMES.contains(&name.as_str()));
        unit.into_iter().flat_map(|unit| UNIT_NAMES.map(|name| (name, unit))).collect()
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names && self.definition == other.definition
    }
}
