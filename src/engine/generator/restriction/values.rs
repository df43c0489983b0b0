//! Images of a black box, interpolated from its values.

use super::{Curve, Image, WorkingField};
use crate::arith::{Integer, Ring};
use crate::base::{Context, Error, Result, limits};
use crate::blackbox::Source;
use crate::dense;
use crate::interpolation::WORDS_IN_A_BATCH;

/// The labels of the constants whose powers are the nodes for t and for u.
const NODES: [u64; 2] = [2 << 40, 3 << 40];

/// A variable, and the values to give it with their weights in its lowest coefficient.
type Eliminated = (usize, Vec<(Integer, Integer)>);

/// A black box with some variables eliminated, each by keeping its lowest coefficient.
#[derive(Clone)]
pub(crate) struct Values<'a> {
    field: &'a WorkingField,
    source: &'a Source,
    eliminated: Vec<Eliminated>,
}

impl<'a> Values<'a> {
    pub fn new(field: &'a WorkingField, source: &'a Source) -> Self {
        Self { field, source, eliminated: Vec::new() }
    }

    /// The coefficient of `variable^low`, given that only the powers `low..=high` occur.
    pub fn lowest_coefficient(&self, variable: usize, low: u32, high: u32) -> Self {
        let (ring, nodes) = (&self.field.ring, self.nodes(1, (high - low) as usize + 1));
        // Lagrange's formula at zero, for the quotient by the lowest power.
        let weighted = |node: &Integer| {
            let (mut above, mut below) = (Integer::ONE, ring.pow(node, low.into()));
            for other in nodes.iter().filter(|other| *other != node) {
                (above, below) =
                    (ring.mul(&above, other), ring.mul(&below, &ring.sub(other, node)));
            }
            (node.clone(), ring.mul(&above, &self.field.inv(&below)))
        };
        let mut lower = self.clone();
        lower.eliminated.push(match low {
            0 => (variable, vec![(Integer::ZERO, Integer::ONE)]),
            _ => (variable, nodes.iter().map(weighted).collect()),
        });
        lower
    }

    /// The image of the quotient by `x^low`, for exponents between `low` and `high`. `None` if the
    /// curve meets a pole.
    pub fn image(
        &self,
        curve: &Curve,
        (low, high): (&[u32], &[u32]),
        context: &Context,
    ) -> Result<Option<Image>> {
        let (field, ring, least) = (self.field, &self.field.ring, curve.weight(low));
        let (lowest, highest) = curve.revived.map_or((0, 0), |i| (low[i], high[i]));
        let (width, height) = (curve.weight(high) - least + 1, u64::from(highest - lowest) + 1);
        limits::GENERATOR_IMAGE.check(width.saturating_mul(height))?;
        // The grid is followed by one point off it, which tests the degrees.
        let (width, height) = (width as usize, height as usize);
        let (ts, us) = (self.nodes(0, width + 1), self.nodes(1, height + 1));
        let columns =
            (0..=width).map(|j| (&ts[j], if j < width { &us[..height] } else { &us[height..] }));
        let mut points = columns.flat_map(|(t, us)| self.points(curve, t, us));
        let Some(mut values) = self.at(&mut points, width * height + 1, context)? else {
            return Ok(None);
        };
        if least > 0 || lowest > 0 {
            let inverse_power = |node, exponent| ring.pow(&field.inv(node), exponent);
            let over_u: Vec<_> = us.iter().map(|u| inverse_power(u, lowest.into())).collect();
            for (j, (column, t)) in values.chunks_mut(height).zip(&ts).enumerate() {
                ring.mul_each(column, &over_u[if j < width { 0 } else { height }..]);
                ring.mul_each(column, &vec![inverse_power(t, least); height]);
            }
        }
        let spare = values.pop();
        let mut columns: Vec<_> = values.chunks(height).map(<[_]>::to_vec).collect();
        field.interpolate(&us[..height], &mut columns, context)?;
        let row = |i: usize| columns.iter().map(|column| column[i].clone()).collect();
        let mut rows: Vec<Vec<_>> = (0..height).map(row).collect();
        field.interpolate(&ts[..width], &mut rows, context)?;
        let column: Vec<_> =
            rows.iter().map(|row| dense::evaluate(ring, row, &ts[width])).collect();
        if Some(dense::evaluate(ring, &column, &us[height])) != spare {
            return Err(Error::black_box(
                "the black box is no polynomial of the degrees that were promised or measured",
            ));
        }
        Ok(Some(Image::new(rows)))
    }

    /// The denominator of a rational function of the revived variable, on a `curve` that is a point.
    pub fn denominator(&self, curve: &Curve, context: &Context) -> Result<Image> {
        let mut count = 16;
        loop {
            limits::PROBED_DEGREE.check(count as u64 / 8)?;
            let nodes = self.nodes(1, count);
            let values = self.at(&mut self.points(curve, &Integer::ONE, &nodes), count, context)?;
            let values =
                values.ok_or_else(|| Error::black_box("there is a pole at a generic point"))?;
            if let Some(denominator) = self.field.denominator(&nodes, &values) {
                return Ok(Image::new(denominator.into_iter().map(|c| vec![c]).collect()));
            }
            count *= 2;
        }
    }

    /// Distinct units for t or for u.
    fn nodes(&self, axis: usize, count: usize) -> Vec<Integer> {
        self.field.distinct_powers(NODES[axis], count + 1).split_off(1)
    }

    fn points<'b>(
        &self,
        curve: &'b Curve,
        t: &Integer,
        us: &'b [Integer],
    ) -> impl Iterator<Item = Vec<Integer>> + use<'b> {
        let (ring, pairs) = (&self.field.ring, curve.scales.iter().zip(&curve.weights));
        let base: Vec<_> = pairs.map(|(a, &weight)| ring.mul(a, &ring.pow(t, weight))).collect();
        us.iter().map(move |u| {
            let mut point = base.clone();
            curve.revived.iter().for_each(|&variable| point[variable] = u.clone());
            point
        })
    }

    /// The values at `count` points. `None` if one is a pole.
    fn at(
        &self,
        points: &mut dyn Iterator<Item = Vec<Integer>>,
        count: usize,
        context: &Context,
    ) -> Result<Option<Vec<Integer>>> {
        let ring = &self.field.ring;
        let each = self.eliminated.iter().fold(1, |all: usize, (_, a)| all.saturating_mul(a.len()));
        let total = each.saturating_mul(count) as u64;
        limits::GENERATOR_PROBES.check(context.probes().saturating_add(total))?;
        let (mut sums, mut batch, mut shares) =
            (vec![Integer::ZERO; count], Vec::new(), Vec::new());
        for (target, mut point) in points.enumerate() {
            for index in 0..each {
                let (mut digits, mut share) = (index, Integer::ONE);
                for (variable, nodes) in &self.eliminated {
                    let (node, weight) = &nodes[digits % nodes.len()];
                    (point[*variable], share) = (node.clone(), ring.mul(&share, weight));
                    digits /= nodes.len();
                }
                batch.extend_from_slice(&point);
                shares.push((target, share));
                if batch.len() < WORDS_IN_A_BATCH && (target + 1, index + 1) != (count, each) {
                    continue;
                }
                let values =
                    self.field.values(self.source, &std::mem::take(&mut batch), context)?;
                let Some(values) = values else { return Ok(None) };
                for ((target, share), value) in shares.drain(..).zip(values) {
                    ring.add_product(&mut sums[target], &share, &value);
                }
            }
        }
        Ok(Some(sums))
    }
}
