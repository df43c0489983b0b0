//! Roots of rational numbers, and the fields that they generate.
//!
//! Positive real radicals whose quotients are irrational are linearly independent over Q (Mordell,
//! "On the linear independence of algebraic numbers"), and stay so beside their multiples by i.
//! So the classes of their products modulo rationals are a basis.

use std::collections::{HashMap, HashSet};
use std::fmt;

use super::{Algebraic, Definition, NumberField, monomials};
use crate::arith::{Integer, Rational, coprime_powers, gcd};
use crate::base::{Context, Result, limits};

/// The positive root of a positive integer, or i times the square root of one. It is irrational.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Radical {
    pub base: Integer,
    pub index: u32,
}

impl Radical {
    pub fn unit() -> Self {
        Self { base: (-1).into(), index: 2 }
    }

    /// An irrational root of `number` as a rational multiple of a radical with a small base.
    /// Only a square root may be of a negative number.
    pub fn of(number: &Rational, index: &Integer) -> Result<(Rational, Self)> {
        const TRIALS: u64 = 1 << 14;
        let index = index.to_u64().unwrap_or(u64::MAX);
        limits::NUMBER_FIELD_DEGREE.check(index)?;
        let (mut index, bottom) = (index as usize, number.denominator());
        limits::INTEGER_BITS.check((bottom.bits() * index) as u64)?;
        let mut rest = &number.numerator().abs() * &bottom.pow(index - 1);
        let (mut outside, mut inside) = (Integer::ONE, Integer::ONE);
        for divisor in (2..TRIALS).map(Integer::from) {
            if (divisor.bits() - 1) * index >= rest.bits() || rest.bits() > TRIALS as usize {
                break;
            }
            let mut times = 0;
            while let Some(quotient) = rest.div_exact(&divisor) {
                (rest, times) = (quotient, times + 1);
            }
            outside *= &divisor.pow(times / index);
            inside *= &divisor.pow(times % index);
        }
        match rest.exact_root(index) {
            Some(root) => outside *= &root,
            None => inside *= &rest,
        }
        for degree in 2..=index / 2 {
            while let Some(root) =
                (index % degree == 0).then(|| inside.exact_root(degree)).flatten()
            {
                (inside, index) = (root, index / degree);
            }
        }
        let base = if number.numerator().is_negative() { -&inside } else { inside };
        Ok((Rational::new(outside, bottom.clone()), Self { base, index: index as u32 }))
    }
}

impl fmt::Display for Radical {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.index {
            2 => write!(out, "sqrt({})", self.base),
            index => write!(out, "{}^(1/{index})", self.base),
        }
    }
}

/// Pairwise coprime numbers, none a power, of which each of `numbers` is a product of powers.
fn coprime_base(numbers: Vec<Integer>, context: &Context) -> Result<Vec<Integer>> {
    let powers = coprime_powers(numbers.into_iter().map(|n| (n, Integer::ONE)).collect());
    let mut base: Vec<Integer> = powers.into_iter().map(|(base, _)| base).collect();
    // A root of higher degree cannot make a product of radicals rational.
    for number in &mut base {
        for degree in 2..=limits::NUMBER_FIELD_DEGREE.most as usize {
            context.check()?;
            while let Some(root) = number.exact_root(degree) {
                *number = root;
            }
        }
    }
    Ok(base)
}

/// Products of radicals, as the exponents of -1 and of a coprime base, in units of `1/period`.
struct Group {
    base: Vec<Integer>,
    period: u64,
    generators: Vec<Vec<u64>>,
    degrees: Vec<u32>,
    /// The place and the exponents of the monomial of the basis in each class modulo rationals.
    classes: HashMap<Vec<u64>, (usize, Vec<u64>)>,
}

impl Group {
    fn exponents(&self, radical: &Radical) -> Vec<u64> {
        let mut rest = radical.base.abs();
        let times = self.base[1..].iter().map(|divisor| {
            let mut times = 0;
            while let Some(quotient) = rest.div_exact(divisor) {
                (rest, times) = (quotient, times + 1);
            }
            times
        });
        let times = [u64::from(radical.base.is_negative())].into_iter().chain(times);
        times.map(|times| times * (self.period / u64::from(radical.index))).collect()
    }

    fn class(&self, exponents: &[u64], power: u64) -> Vec<u64> {
        exponents.iter().map(|e| e * power % self.period).collect()
    }

    fn product(&self, monomial: &[u32]) -> Vec<u64> {
        let powers = || self.generators.iter().zip(monomial);
        (0..self.base.len()).map(|i| powers().map(|(g, &e)| g[i] * u64::from(e)).sum()).collect()
    }

    /// Takes `radical` for a generator, unless the others give it.
    fn adjoin(&mut self, radical: &Radical) -> Result<bool> {
        let exponents = self.exponents(radical);
        let is_inside =
            |&power: &u32| self.classes.contains_key(&self.class(&exponents, power.into()));
        let degree = (1..radical.index).find(is_inside).unwrap_or(radical.index);
        if degree > 1 {
            limits::NUMBER_FIELD_DEGREE.check(self.classes.len() as u64 * u64::from(degree))?;
            self.generators.push(exponents);
            self.degrees.push(degree);
            let basis = monomials(self.degrees.iter().copied());
            let basis = basis.iter().map(|monomial| self.product(monomial)).enumerate();
            self.classes = basis.map(|entry| (self.class(&entry.1, 1), entry)).collect();
        }
        Ok(degree > 1)
    }

    fn value(&self, exponents: &[u64]) -> Algebraic {
        let (place, own) = &self.classes[&self.class(exponents, 1)];
        let excess = |a: &[u64], b: &[u64]| {
            let powers = self.base.iter().zip(a.iter().zip(b));
            powers.fold(Integer::ONE, |product, (base, (a, b))| {
                &product * &base.pow((a.saturating_sub(*b) / self.period) as usize)
            })
        };
        let mut coordinates = vec![Integer::ZERO; self.classes.len()];
        coordinates[*place] = excess(exponents, own);
        Algebraic::new(coordinates, excess(own, exponents))
    }
}

impl NumberField {
    /// The field of one or more named radicals, and their values in it. Its generators are those
    /// that the ones before them do not give.
    pub fn of_radicals(
        named: &[(String, Radical)],
        context: &Context,
    ) -> Result<(Self, Vec<Algebraic>)> {
        // Few of them can be rational multiples of each other, and their coprime base takes long.
        let distinct: HashSet<_> = named.iter().map(|(_, radical)| &radical.base).collect();
        limits::NUMBER_FIELD_DEGREE.check(distinct.len() as u64 / 16)?;
        let mut period = 1;
        for (_, radical) in named {
            period *= u64::from(radical.index) / gcd(period, radical.index.into());
            limits::NUMBER_FIELD_DEGREE.check(period)?;
        }
        let bases = named.iter().map(|(_, radical)| radical.base.abs()).collect();
        let base = [vec![(-1).into()], coprime_base(bases, context)?].concat();
        let one = vec![0; base.len()];
        let classes = HashMap::from([(one.clone(), (0, one))]);
        let mut group =
            Group { base, period, generators: Vec::new(), degrees: Vec::new(), classes };
        let (mut names, mut radicals) = (Vec::new(), Vec::new());
        for (name, radical) in named {
            context.check()?;
            if group.adjoin(radical)? {
                names.push(name.clone());
                radicals.push(radical.clone());
            }
        }
        let products = monomials(group.degrees.iter().map(|degree| 2 * degree - 1));
        let products = products.iter().map(|monomial| group.value(&group.product(monomial)));
        let values = named.iter().map(|(_, radical)| group.value(&group.exponents(radical)));
        // The dual of a monomial b of the basis is 1/(k b), and the bases make 1/b integral.
        let mut conductor = vec![Integer::ZERO; group.classes.len()];
        conductor[0] =
            radicals.iter().fold(conductor.len().into(), |c, radical| &c * &radical.base);
        let (definition, degrees) = (Definition::Radicals(radicals), group.degrees.clone());
        Ok((Self::new(names, definition, degrees, products.collect(), conductor), values.collect()))
    }
}
