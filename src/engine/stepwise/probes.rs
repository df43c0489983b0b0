//! Images of a black box, from its values on grids.

use super::attempt::{Attempt, Unlucky, require};
use super::restriction::Axes;
use crate::arith::FiniteField;
use crate::base::{Context, Rng};
use crate::blackbox::Probe;
use crate::dense::{self, bivariate::Bivariate};
use crate::interpolation::WORDS_IN_A_BATCH;
use crate::sparse::Poly;

/// A black box divided by the factors that earlier rounds found.
pub(super) struct Probes<'a, F: FiniteField> {
    field: &'a F,
    probe: Box<dyn Probe<F> + 'a>,
    pub known: Vec<(Poly<F::Elem>, u64)>,
    /// Whether a probe may cost far more than our own work on it.
    pub dear: bool,
    /// The values that `x` and `y` take on every grid.
    xs: Vec<F::Elem>,
    ys: Vec<F::Elem>,
}

/// One image to interpolate.
pub(super) struct Request<E> {
    pub point: Vec<E>,
    pub axes: Axes,
    /// The coefficients along each axis that are left once the divisors are taken out.
    pub size: (usize, usize),
    /// Images of the known factors, and of any others that need not be probed for.
    pub divisors: Vec<(Bivariate<E>, u64)>,
    /// The quotient where `y` is as in `point`, if it is known.
    pub anchor_row: Option<Vec<E>>,
}

impl<'a, F: FiniteField> Probes<'a, F> {
    pub fn new(
        field: &'a F,
        probe: Box<dyn Probe<F> + 'a>,
        known: Vec<(Poly<F::Elem>, u64)>,
        dear: bool,
        degree: u32,
        rng: &mut Rng,
    ) -> Self {
        let mut draw = || (0..=degree).map(|_| field.random_unit(rng)).collect();
        Self { field, probe, known, dear, xs: draw(), ys: draw() }
    }

    /// The values of the quotient at a few points.
    pub fn values(&self, points: &[Vec<F::Elem>], context: &Context) -> Attempt<Vec<F::Elem>> {
        let (field, mut values) = (self.field, Vec::new());
        self.ask(&mut points.concat(), &mut values, context)?;
        for (value, point) in values.iter_mut().zip(points) {
            context.check()?;
            let powers = self.known.iter().map(|(g, e)| field.pow(&g.evaluate(field, point), *e));
            let divisor = powers.fold(field.one(), |product, power| field.mul(&product, &power));
            *value = field.div_exact(value, &divisor).ok_or(Unlucky)?;
        }
        Ok(values)
    }

    /// The images for requests that have one width.
    pub fn images(
        &self,
        requests: &[Request<F::Elem>],
        context: &Context,
    ) -> Attempt<Vec<Bivariate<F::Elem>>> {
        let Some(first) = requests.first() else { return Ok(Vec::new()) };
        let xs = &self.xs[..first.size.0];
        let (mut points, mut values) = (Vec::new(), Vec::new());
        for request in requests {
            for y in self.rows(request).skip(usize::from(request.anchor_row.is_some())) {
                for x in xs {
                    let start = points.len();
                    points.extend_from_slice(&request.point);
                    points[start + request.axes.y] = y.clone();
                    points[start + request.axes.x] = x.clone();
                }
                if points.len() >= WORDS_IN_A_BATCH {
                    self.ask(&mut points, &mut values, context)?;
                }
            }
        }
        self.ask(&mut points, &mut values, context)?;

        let field = self.field;
        let across = lagrange_basis(field, xs)?;
        let (mut ys, mut down, mut values) = (Vec::new(), Vec::new(), &values[..]);
        let interpolate = |request: &Request<F::Elem>| {
            context.check()?;
            if !self.rows(request).eq(&ys) {
                ys = self.rows(request).cloned().collect();
                down = lagrange_basis(field, &ys)?;
            }
            let (width, height) = request.size;
            let given = usize::from(request.anchor_row.is_some());
            let mut rows =
                dense::padded(field, request.anchor_row.as_deref().unwrap_or(&[]), width * height);
            let mut grid = divisor_inverses(field, &request.divisors, xs, &ys[given..])?;
            field.mul_each(&mut grid, values);
            values = &values[grid.len()..];
            for (row, values) in rows.chunks_mut(width).skip(given).zip(grid.chunks(width)) {
                field.add_rows(row, values, &across, width);
            }
            let coefficient_of_y = |d: usize| {
                let weights: Vec<_> = down[d..].iter().step_by(height).cloned().collect();
                let mut row = vec![field.zero(); width];
                field.add_rows(&mut row, &weights, &rows, width);
                row
            };
            Ok(Bivariate::new(field, (0..height).map(coefficient_of_y).collect()))
        };
        requests.iter().map(interpolate).collect()
    }

    /// The values of `y` on the grid; the first is the request's own.
    fn rows<'r>(&'r self, request: &'r Request<F::Elem>) -> impl Iterator<Item = &'r F::Elem> {
        std::iter::once(&request.point[request.axes.y]).chain(&self.ys[..request.size.1 - 1])
    }

    /// Moves `points` through the black box.
    fn ask(
        &self,
        points: &mut Vec<F::Elem>,
        values: &mut Vec<F::Elem>,
        context: &Context,
    ) -> Attempt<()> {
        if !points.is_empty() {
            for value in self.probe.values(points, context)? {
                values.push(value.ok_or(Unlucky)?);
            }
            points.clear();
        }
        Ok(())
    }
}

/// One over the product of the divisors at each point of the grid, row after row.
fn divisor_inverses<F: FiniteField>(
    field: &F,
    divisors: &[(Bivariate<F::Elem>, u64)],
    xs: &[F::Elem],
    ys: &[F::Elem],
) -> Attempt<Vec<F::Elem>> {
    let mut products = vec![field.one(); xs.len() * ys.len()];
    for (divisor, multiplicity) in divisors {
        for (products, y) in products.chunks_mut(xs.len()).zip(ys) {
            let values = field.horner(&divisor.at_y(field, y), xs);
            for (product, value) in products.iter_mut().zip(values) {
                *product = field.mul(product, &field.pow(&value, *multiplicity));
            }
        }
    }
    if !divisors.is_empty() {
        require(!products.contains(&field.zero()))?;
        field.invert_all(&mut products);
    }
    Ok(products)
}

/// Row `i` holds the polynomial that is one at `points[i]` and zero at the others.
fn lagrange_basis<F: FiniteField>(field: &F, points: &[F::Elem]) -> Attempt<Vec<F::Elem>> {
    let tree = dense::PointTree::new(field, points);
    let weights = tree.weights(field).ok_or(Unlucky)?;
    let mut basis = vec![field.zero(); points.len() * points.len()];
    for ((row, point), weight) in basis.chunks_mut(points.len()).zip(points).zip(&weights) {
        let mut carried = field.zero();
        for (entry, c) in row.iter_mut().zip(&tree.vanishing()[1..]).rev() {
            carried = field.add(&field.mul(&carried, point), c);
            *entry = field.mul(&carried, weight);
        }
    }
    Ok(basis)
}
