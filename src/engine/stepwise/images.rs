//! The one source of images that the engine sees, whether terms or probes stand behind it.

use super::attempt::Attempt;
use super::probes::{Probes, Request};
use super::restriction::{Axes, only_row, planes_through};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng, limits};
use crate::dense::bivariate::Bivariate;
use crate::sparse::Poly;

pub(super) struct Images<'a, F: FiniteField> {
    pub field: &'a F,
    /// No image passes these degrees.
    pub degrees: Vec<u32>,
    pub origin: Origin<'a, F>,
    pub context: &'a Context,
}

pub(super) enum Origin<'a, F: FiniteField> {
    Terms(Poly<F::Elem>),
    Probes(Probes<'a, F>),
}

impl<'a, F: FiniteField> Images<'a, F> {
    pub fn of_terms(field: &'a F, f: Poly<F::Elem>, context: &'a Context) -> Self {
        Self { field, degrees: f.degrees(), origin: Origin::Terms(f), context }
    }

    /// A cheaper source for the images in which `z` is zero, if there is one.
    pub fn at_zero(&self, z: usize) -> Option<Self> {
        let Origin::Terms(f) = &self.origin else { return None };
        let mut kept = (0..f.len()).map(|term| f.exponent(term, z) == 0);
        let zero = self.field.zero();
        let free = f.map(self.field, |c| if kept.next() == Some(true) { c } else { &zero }.clone());
        Some(Self::of_terms(self.field, free, self.context))
    }

    /// Whether probes are worth saving at some cost in our own time.
    pub fn are_dear(&self) -> bool {
        matches!(&self.origin, Origin::Probes(probes) if probes.dear)
    }

    pub fn line(&self, point: &[F::Elem], x: usize) -> Attempt<Vec<F::Elem>> {
        let mut planes = self.planes(&[point.to_vec()], x, &[x])?;
        Ok(only_row(planes.swap_remove(0)))
    }

    /// The images in `x` and each of `ys`, through each of `points` in turn.
    pub fn planes(
        &self,
        points: &[Vec<F::Elem>],
        x: usize,
        ys: &[usize],
    ) -> Attempt<Vec<Bivariate<F::Elem>>> {
        self.planes_given(points, x, ys, None)
    }

    /// The images through `point`, whose common `line` is known, and whether one of them was
    /// replaced by that line because it is the line times a polynomial in `y` that is not constant.
    pub fn planes_on_line(
        &self,
        point: &[F::Elem],
        x: usize,
        ys: &[usize],
        line: &[F::Elem],
        rng: &mut Rng,
    ) -> Attempt<(Vec<Bivariate<F::Elem>>, bool)> {
        let (field, base) = (self.field, [point.to_vec()]);
        let Origin::Probes(probes) = &self.origin else {
            return Ok((self.planes(&base, x, ys)?, false));
        };
        // The corners of one rectangle tell whether an image is a product u(x) v(y).
        let sides = [point[x].clone(), field.random_unit(rng)];
        let mut corners = Vec::new();
        for &y in ys {
            let moved = field.random_unit(rng);
            for side in &sides {
                let mut corner = point.to_vec();
                (corner[x], corner[y]) = (side.clone(), moved.clone());
                corners.push(corner);
            }
        }
        let (near, far) = (field.horner(line, &sides), probes.values(&corners, self.context)?);
        let splits = |far: &[F::Elem]| field.mul(&far[0], &near[1]) == field.mul(&far[1], &near[0]);
        let joint = ys.iter().zip(far.chunks(2)).filter(|(_, far)| !splits(far));
        let joint: Vec<usize> = joint.map(|(y, _)| *y).collect();
        let mut probed = self.planes_given(&base, x, &joint, Some(line))?.into_iter();
        let planes = far.chunks(2).filter_map(|far| match splits(far) {
            true => Some(Bivariate::new(field, vec![line.to_vec()])),
            false => probed.next(),
        });
        Ok((planes.collect(), far.chunks(2).any(|far| splits(far) && far != near)))
    }

    pub fn is_homogeneous(&self, rng: &mut Rng) -> Attempt<bool> {
        let (field, variables) = (self.field, self.degrees.len());
        let probes = match &self.origin {
            Origin::Terms(f) => {
                return Ok(f.weights(&vec![1; variables]).windows(2).all(|w| w[0] == w[1]));
            }
            Origin::Probes(probes) => probes,
        };
        let (scale, mut points) = (field.random_unit(rng), Vec::new());
        for _ in 0..2 {
            let mut point: Vec<_> = (0..variables).map(|_| field.random_unit(rng)).collect();
            points.push(point.clone());
            field.scale(&mut point, &scale);
            points.push(point);
        }
        let values = probes.values(&points, self.context)?;
        Ok(field.mul(&values[0], &values[3]) == field.mul(&values[1], &values[2]))
    }

    fn planes_given(
        &self,
        points: &[Vec<F::Elem>],
        x: usize,
        ys: &[usize],
        line: Option<&[F::Elem]>,
    ) -> Attempt<Vec<Bivariate<F::Elem>>> {
        let (field, mut planes, mut requests) = (self.field, Vec::new(), Vec::new());
        self.check_sizes(x, ys)?;
        for point in points {
            self.context.check()?;
            let probes = match &self.origin {
                Origin::Terms(f) => {
                    planes.extend(planes_through(field, f, point, x, ys));
                    continue;
                }
                Origin::Probes(probes) => probes,
            };
            let first = requests.len();
            requests.extend(ys.iter().map(|&y| Request {
                point: point.clone(),
                axes: Axes { x, y },
                size: Axes { x, y }.size(&self.degrees),
                divisors: Vec::new(),
                anchor_row: line.map(<[_]>::to_vec),
            }));
            for (g, multiplicity) in &probes.known {
                let images = planes_through(field, g, point, x, ys);
                for (request, image) in requests[first..].iter_mut().zip(images) {
                    request.divisors.push((image, *multiplicity));
                }
            }
        }
        match &self.origin {
            Origin::Terms(_) => Ok(planes),
            Origin::Probes(probes) => probes.images(&requests, self.context),
        }
    }

    fn check_sizes(&self, x: usize, ys: &[usize]) -> Result<()> {
        let sizes = ys.iter().map(|&y| Axes { x, y }.size(&self.degrees));
        let cells = sizes.map(|(width, height)| width as u64 * height as u64);
        limits::IMAGE_COEFFICIENTS.check(cells.clone().fold(0, u64::saturating_add))?;
        // Factoring would refuse such an image, but only after all its probes.
        let planes = cells.zip(ys).filter(|(_, y)| **y != x);
        limits::BIVARIATE_CELLS.check(planes.map(|(cells, _)| cells).max().unwrap_or(0))
    }
}
