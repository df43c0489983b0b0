//! Lifting the parts of an image for as long as it takes to read them.

use super::exponents::{Interpolator, is_confirmed};
use super::hensel::{Hensel, LocalFactor, Series};
use super::image::Image;
use super::nodes::Nodes;
use super::{Attempted, Failure, MOST_DEGREE};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::engine::curve::PowerSums;
use crate::interpolation::Recurrence;
use crate::sparse::Poly;

/// The factor of each part, but for one that is left to a division.
pub(super) type Candidates<E> = Vec<Option<Poly<E>>>;

/// Says whether some terms of a factor are worth finding the rest for.
pub(super) type Screen<'a, E> = &'a dyn Fn(&Poly<E>) -> bool;

/// The one lift: it goes on until the power sums of the factors' slices obey recurrences.
pub(super) struct Lift<'a, 'b, F: FiniteField> {
    image: &'a Image<'a, F>,
    nodes: &'b Nodes<F::Elem>,
    derivatives: &'b mut PowerSums<'a, F>,
    hensel: &'b Hensel<'a, F>,
    locals: &'b [LocalFactor<F::Elem>],
    series: Series<F::Elem>,
    /// One for each coefficient of each local factor but the leading one.
    recurrences: Vec<Recurrence<F>>,
    orders: usize,
}

impl<'a, 'b, F: FiniteField> Lift<'a, 'b, F> {
    pub fn new(
        image: &'a Image<'a, F>,
        nodes: &'b Nodes<F::Elem>,
        derivatives: &'b mut PowerSums<'a, F>,
        hensel: &'b Hensel<'a, F>,
        locals: &'b [LocalFactor<F::Elem>],
    ) -> Self {
        let start = |coefficient: &F::Elem| {
            let mut recurrence = Recurrence::new(image.field);
            recurrence.push(image.field, coefficient.clone());
            recurrence
        };
        let recurrences =
            locals.iter().flat_map(|(local, _)| &local[..local.len() - 1]).map(start).collect();
        Self {
            image,
            nodes,
            derivatives,
            hensel,
            locals,
            series: Series::new(),
            recurrences,
            orders: 1,
        }
    }

    fn slices(&self, part: usize) -> &[Recurrence<F>] {
        &self.recurrences[self.hensel.starts[part]..self.hensel.starts[part + 1]]
    }

    pub fn has_terminated(&self, part: usize) -> bool {
        self.slices(part).iter().all(is_confirmed)
    }

    /// A lower bound on the terms of a part.
    fn terms(&self, part: usize) -> u64 {
        self.slices(part).iter().map(|slice| slice.order() as u64).sum()
    }

    /// Whether a slice has more terms than the input's slice at the same depth. Unless terms
    /// cancel, that shows a part to be less than a whole factor.
    fn seems_partial(&self, part: usize) -> bool {
        let heights = (0..self.image.attempt.curve.slices.degree).rev();
        let mut slices = self.slices(part).iter().rev().zip(heights);
        slices.any(|(slice, height)| slice.order() > self.derivatives.thickness(height))
    }

    pub fn advance(&mut self) -> Attempted<()> {
        const MOST_ORDERS: usize = 1 << 14;
        if self.orders > MOST_ORDERS {
            return Err(Failure::Unsuited);
        }
        // A pass over many terms repays longer strides than the lift of a few.
        let stride = if self.image.attempt.problem.f.len() < 300 { 2 } else { 8 };
        let orders = (self.orders + stride.max(self.orders / 5)).max(4) / 2 * 2;
        self.derivatives.extend_to(orders)?;
        for order in self.orders..orders {
            self.image.attempt.context.check()?;
            let sums = self.hensel.lift(&mut self.series, self.derivatives.row(order))?;
            for (recurrence, sum) in self.recurrences.iter_mut().zip(sums) {
                recurrence.push(self.image.field, sum);
            }
        }
        self.orders = orders;
        Ok(())
    }

    /// `None` if `recombine`, which is asked when a part looks too small, joined some parts.
    pub fn run(
        &mut self,
        recombine: &mut dyn FnMut(usize) -> Attempted<bool>,
        screen: Screen<F::Elem>,
        rng: &mut Rng,
    ) -> Attempted<Option<Candidates<F::Elem>>> {
        const SCREEN_AT: usize = 40;
        let (parts, degree) = (0..self.locals.len(), self.image.attempt.curve.slices.degree);
        // When threads check the product faster than one divides, the last factor is worth a wait.
        let threaded = self.image.shares().len() > 1;
        let mut patience = None;
        loop {
            let screened = self.orders >= SCREEN_AT;
            self.advance()?;
            // Cancellation raises false alarms, so directions may cost only as much as the lift.
            if parts.clone().any(|part| self.seems_partial(part)) && recombine(1 + self.orders / 4)?
            {
                return Ok(None);
            }
            // One factor can come from a division, which has its own check.
            let limit = self.image.attempt.problem.limit;
            if parts.clone().filter(|&part| self.terms(part) > limit.most).count() > 1 {
                return if recombine(usize::MAX)? { Ok(None) } else { Err(limit.refusal().into()) };
            }
            let open: Vec<usize> =
                parts.clone().filter(|&part| !self.has_terminated(part)).collect();
            match open[..] {
                [] => {
                    let divides = !threaded && parts.len() == 2;
                    let simple = parts.filter(|&part| divides && self.locals[part].1 == 1);
                    return self
                        .read_all(simple.max_by_key(|&part| self.terms(part)), rng)
                        .map(Some);
                }
                [last]
                    if self.locals[last].1 == 1
                        && !(threaded
                            && self.orders < *patience.get_or_insert(self.orders * 3 / 2)) =>
                {
                    return self.read_all(Some(last), rng).map(Some);
                }
                _ => {}
            }
            if !screened && self.orders >= SCREEN_AT {
                for part in open {
                    if !screen(&self.interpolator().first_terms(self.slices(part), rng)?) {
                        return Err(Failure::Irrational);
                    }
                }
            }
            // By now the lift has cost several times what an image of thrice the degree would.
            if self.orders.pow(2) > 2400 * degree + 144 * degree.pow(2) && 4 * degree < MOST_DEGREE
            {
                return Err(Failure::Thick);
            }
        }
    }

    fn interpolator(&self) -> Interpolator<'_, F> {
        Interpolator {
            image: self.image,
            nodes: self.nodes,
            derivatives: self.derivatives,
            hensel: self.hensel,
            series: &self.series,
        }
    }

    pub fn read_all(
        &self,
        skipped: Option<usize>,
        rng: &mut Rng,
    ) -> Attempted<Candidates<F::Elem>> {
        let wanted = |part| (Some(part) != skipped).then(|| self.slices(part));
        self.interpolator().factors(&(0..self.locals.len()).map(wanted).collect::<Vec<_>>(), rng)
    }
}
