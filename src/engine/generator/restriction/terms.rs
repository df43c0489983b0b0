//! Klivans and Spielman's reconstruction. If a curve keeps the terms apart, then scaling a variable
//! by w multiplies each term of the image by w to the power of that variable.

use std::collections::HashMap;

use super::{Curve, Image, WorkingField};
use crate::arith::{Integer, Ring};
use crate::base::{Result, limits};
use crate::sparse::Poly;

/// A curve with the generator's z set to select one variable, and a constant for w.
pub(crate) struct Scaling {
    pub curve: Curve,
    variable: usize,
    logarithms: HashMap<Integer, u32>,
}

impl Scaling {
    /// For exponents in `-offset..=degree`, which are read with `offset` added.
    pub fn new(
        field: &WorkingField,
        curve: &Curve,
        variable: usize,
        (offset, degree): (u32, u32),
    ) -> Result<Self> {
        const W: u64 = 1 << 40;
        limits::GENERATOR_IMAGE.check(degree.into())?;
        let powers = field.distinct_powers(W, (offset + degree) as usize + 2);
        let (mut curve, lowest) = (curve.clone(), field.inv(&powers[offset as usize]));
        curve.scales[variable] = field.ring.mul(&curve.scales[variable], &powers[1]);
        let ratios = powers.iter().map(|power| field.ring.mul(power, &lowest));
        Ok(Self { curve, variable, logarithms: ratios.zip(0..=offset + degree).collect() })
    }
}

/// The terms of one image, with the exponents that have been read so far.
pub(crate) struct Reconstruction<'a> {
    field: &'a WorkingField,
    curve: &'a Curve,
    image: &'a Image,
    exponents: Vec<Vec<u32>>,
}

impl<'a> Reconstruction<'a> {
    pub fn new(field: &'a WorkingField, curve: &'a Curve, image: &'a Image) -> Self {
        let start = |(power, ..): (u32, u32, _)| {
            let is_revived = |variable| curve.revived == Some(variable);
            (0..curve.scales.len()).map(|i| if is_revived(i) { power } else { 0 }).collect()
        };
        Self { field, curve, image, exponents: image.terms().map(start).collect() }
    }

    /// Reads the exponents of one variable. False if `scaled` is not the image of the same terms.
    pub fn read(&mut self, scaling: &Scaling, scaled: &Image) -> bool {
        let mut pairs = self.image.terms().zip(scaled.terms()).zip(&mut self.exponents);
        scaled.terms().count() == self.image.terms().count()
            && pairs.all(|((before, after), exponents)| {
                let ratio = self.field.ring.mul(after.2, &self.field.inv(before.2));
                let exponent = scaling.logarithms.get(&ratio);
                exponents[scaling.variable] = exponent.copied().unwrap_or(0);
                exponent.is_some() && (before.0, before.1) == (after.0, after.1)
            })
    }

    /// The polynomial with the exponents read, if it has the image that was given.
    pub fn finish(self) -> Result<Option<Poly<Integer>>> {
        let Self { field, curve, image, exponents } = self;
        let (ring, mut found, mut shift) = (&field.ring, Vec::new(), None);
        for ((_, weight, value), exponents) in image.terms().zip(exponents) {
            let gap = curve.weight(&exponents).wrapping_sub(weight.into());
            if *shift.get_or_insert(gap) != gap {
                return Ok(None);
            }
            let powers = exponents.iter().zip(&curve.scales).map(|(&e, a)| ring.pow(a, e.into()));
            let scale = powers.fold(Integer::ONE, |scale, power| ring.mul(&scale, &power));
            found.push((exponents, ring.mul(value, &field.inv(&scale))));
        }
        Poly::from_terms(ring, curve.scales.len(), found).map(Some)
    }
}
