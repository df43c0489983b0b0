//! Irreducible factors over a number field.

use std::collections::{BTreeMap, HashMap};

use super::norm::LineImage;
use super::place::Place;
use super::{Algebra, P, Product, height};
use crate::arith::Field;
use crate::base::{Result, limits};
use crate::engine::{self, Factors};

/// The images of one polynomial on lines, by their variable.
struct Lines<'a> {
    f: &'a P,
    degrees: Vec<u32>,
    images: HashMap<usize, LineImage>,
    /// Of the coordinates of the next point. They grow with each bad line.
    bits: u32,
}

impl Algebra<'_> {
    /// The same product, of distinct normal irreducible polynomials in canonical order.
    pub fn factor(&mut self, product: &Product) -> Result<Product> {
        let mut exponents: BTreeMap<P, i128> = BTreeMap::new();
        for (base, power) in &product.powers {
            for (factor, times) in self.irreducible_factors(base)? {
                *exponents.entry(self.normal(&factor)?).or_default() +=
                    i128::from(times) * i128::from(*power);
            }
        }
        let mut powers = Vec::new();
        for (factor, exponent) in exponents.into_iter().filter(|power| power.1 != 0) {
            limits::MULTIPLICITY.check(exponent.abs().try_into().unwrap_or(u64::MAX))?;
            powers.push((factor, exponent as i64));
        }
        self.sort(&mut powers);
        Ok(Product { unit: product.unit.clone(), powers })
    }

    /// For an `f` that is not constant.
    pub(super) fn irreducible_factors(&mut self, f: &P) -> Result<Factors> {
        if (0..f.len()).any(|term| self.numbers.place_of(f, term) > 0) {
            return self.factor_at_places(f);
        }
        let mut factors = Vec::new();
        for (g, times) in engine::factor_expanded(&Field::rationals(), f, self.rng, self.context)? {
            // The absolute factors of g are conjugate.
            let parts = if g.outline().1 == 1 { vec![(g, 1)] } else { self.factor_at_places(&g)? };
            factors.extend(parts.into_iter().map(|(part, _)| (part, times)));
        }
        Ok(factors)
    }

    /// Each factor is irreducible, because its image at a place is, or consists of factors with one
    /// [label](LineImage::labels). The exact product shows that none is missing.
    pub(super) fn factor_at_places(&mut self, f: &P) -> Result<Factors> {
        self.context.record_method("places");
        let mut lines = Lines { f, degrees: Vec::new(), images: HashMap::new(), bits: 3 };
        let mut images = |algebra: &mut Algebra, place: &Place| {
            let image = place.of_polynomial(algebra.numbers, f);
            let parts =
                engine::factor_expanded(&place.field, &image, algebra.rng, algebra.context)?;
            algebra.grouped(parts, place, &mut lines)
        };
        let verify = |algebra: &Algebra, parts: &Factors| algebra.multiply_to(f, parts);
        let factors = self.lifted(&[f], &mut images, &verify)?;
        Ok(if factors.is_empty() { vec![(f.clone(), 1)] } else { factors })
    }

    /// The images of the irreducible factors, from the irreducible factors of the image. There are
    /// none if `f` is irreducible.
    fn grouped(
        &mut self,
        parts: Factors,
        place: &Place,
        lines: &mut Lines,
    ) -> Result<Option<Factors>> {
        let mut classes: BTreeMap<(Vec<u64>, u64), Vec<&P>> = BTreeMap::new();
        for (part, times) in &parts {
            classes.entry((part.outline().0, *times)).or_default().push(part);
        }
        let mut groups: Vec<(Factors, u64)> = Vec::new();
        for ((_, times), class) in classes {
            let Some(labels) = self.labels(&class, place, lines)? else { return Ok(None) };
            let mut by_label: BTreeMap<usize, Factors> = BTreeMap::new();
            for (part, label) in class.into_iter().zip(labels) {
                by_label.entry(label).or_default().push((part.clone(), 1));
            }
            groups.extend(by_label.into_values().map(|group| (group, times)));
        }
        if let [(_, 1)] = groups[..] {
            return Ok(Some(Vec::new()));
        }
        let product = |(group, times): &(Factors, u64)| {
            Ok((P::product(&place.field, self.variables.len(), group, self.context)?, *times))
        };
        groups.iter().map(product).collect::<Result<_>>().map(Some)
    }

    /// Labels for modular factors of one outline. One that is alone needs no norm.
    fn labels(
        &mut self,
        class: &[&P],
        place: &Place,
        lines: &mut Lines,
    ) -> Result<Option<Vec<usize>>> {
        if class.len() == 1 {
            return Ok(Some(vec![0]));
        }
        if lines.degrees.is_empty() {
            lines.degrees = lines.f.degrees();
        }
        let present = class[0].degrees().into_iter().enumerate().filter(|(_, degree)| *degree > 0);
        let variable = present.map(|(v, _)| v).min_by_key(|&v| lines.degrees[v]).unwrap_or(0);
        for _ in 0..4 {
            if let Some(image) = lines.images.get(&variable) {
                match image.labels(place, class) {
                    None => lines.bits = (lines.bits + 2).min(40),
                    labels => return Ok(labels),
                }
            }
            match self.line_image(lines.f, &lines.degrees, variable, lines.bits)? {
                Some(image) => drop(lines.images.insert(variable, image)),
                None => lines.bits = (lines.bits + 2).min(40),
            }
        }
        Ok(None)
    }

    /// Whether `f` is a constant times the product of one or more powers.
    pub(super) fn multiply_to(&self, f: &P, parts: &Factors) -> Result<bool> {
        let mut parts = parts.clone();
        // Each part carries the leads of all the others, which a long product cannot afford.
        if parts.iter().map(|part| part.1).sum::<u64>() > 2 {
            for (part, _) in &mut parts {
                let normal = self.normal(part)?;
                if height(&normal) < height(part) {
                    *part = normal;
                }
            }
        }
        let rest = parts.iter().enumerate().map(|(i, (g, times))| (g, times - u64::from(i == 0)));
        self.is_product(f, &parts[0].0, &self.product(rest)?)
    }
}
