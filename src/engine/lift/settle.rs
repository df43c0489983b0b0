//! Lifting the parts of an image for as long as it takes to read them.

use super::exponents::{Code, Reader, is_confirmed};
use super::hensel::{Hensel, Seed, Series};
use super::image::Image;
use super::{Attempted, MOST_DEGREE, Setback};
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
    code: &'b Code,
    jets: &'b mut PowerSums<'a, F>,
    hensel: &'b Hensel<'a, F>,
    seeds: &'b [Seed<F::Elem>],
    series: Series<F::Elem>,
    /// One for each coefficient of each seed but the leading one.
    recurrences: Vec<Recurrence<F>>,
    orders: usize,
}

impl<'a, 'b, F: FiniteField> Lift<'a, 'b, F> {
    pub fn new(
        image: &'a Image<'a, F>,
        code: &'b Code,
        jets: &'b mut PowerSums<'a, F>,
        hensel: &'b Hensel<'a, F>,
        seeds: &'b [Seed<F::Elem>],
    ) -> Self {
        let start = |coefficient: &F::Elem| {
            let mut recurrence = Recurrence::new(image.field);
            recurrence.push(image.field, coefficient.clone());
            recurrence
        };
        let recurrences =
            seeds.iter().flat_map(|(seed, _)| &seed[..seed.len() - 1]).map(start).collect();
        Self { image, code, jets, hensel, seeds, series: Series::new(), recurrences, orders: 1 }
    }

    fn slices(&self, part: usize) -> &[Recurrence<F>] {
        &self.recurrences[self.hensel.starts[part]..self.hensel.starts[part + 1]]
    }

    pub fn is_settled(&self, part: usize) -> bool {
        self.slices(part).iter().all(is_confirmed)
    }

    /// Whether a slice has more terms than the input's slice at the same depth. Unless terms
    /// cancel, that shows a part to be less than a whole factor.
    fn is_suspect(&self, part: usize) -> bool {
        let heights = (0..self.image.attempt.curve.slices.degree).rev();
        let mut slices = self.slices(part).iter().rev().zip(heights);
        slices.any(|(slice, height)| slice.order() > self.jets.thickness(height))
    }

    pub fn advance(&mut self) -> Attempted<()> {
        const MOST_ORDERS: usize = 1 << 14;
        if self.orders > MOST_ORDERS {
            return Err(Setback::TooLarge);
        }
        // A pass over many terms repays longer strides than the lift of a few.
        let stride = if self.image.attempt.problem.f.len() < 300 { 2 } else { 8 };
        let orders = (self.orders + stride.max(self.orders / 5)).max(4) / 2 * 2;
        self.jets.extend_to(orders)?;
        for order in self.orders..orders {
            self.image.attempt.context.check()?;
            let sums = self.hensel.lift(&mut self.series, self.jets.row(order))?;
            for (recurrence, sum) in self.recurrences.iter_mut().zip(sums) {
                recurrence.push(self.image.field, sum);
            }
        }
        self.orders = orders;
        Ok(())
    }

    /// `None` if `regroup`, which is asked when a part looks too small, joined some parts.
    pub fn run(
        &mut self,
        regroup: &mut dyn FnMut(usize) -> Attempted<bool>,
        screen: Screen<F::Elem>,
        rng: &mut Rng,
    ) -> Attempted<Option<Candidates<F::Elem>>> {
        const SCREEN_AT: usize = 40;
        let (parts, degree) = (0..self.seeds.len(), self.image.attempt.curve.slices.degree);
        // When threads check the product faster than one divides, the last factor is worth a wait.
        let threaded = self.image.shares().len() > 1;
        let mut patience = None;
        loop {
            let screened = self.orders >= SCREEN_AT;
            self.advance()?;
            // Cancellation raises false alarms, so directions may cost only as much as the lift.
            if parts.clone().any(|part| self.is_suspect(part)) && regroup(1 + self.orders / 4)? {
                return Ok(None);
            }
            let open: Vec<usize> = parts.clone().filter(|&part| !self.is_settled(part)).collect();
            match open[..] {
                [] => {
                    let terms = |part: &usize| {
                        self.slices(*part).iter().map(Recurrence::order).sum::<usize>()
                    };
                    let divides = !threaded && parts.len() == 2;
                    let simple = parts.filter(|&part| divides && self.seeds[part].1 == 1);
                    return self.read_all(simple.max_by_key(terms), rng).map(Some);
                }
                [last]
                    if self.seeds[last].1 == 1
                        && !(threaded
                            && self.orders < *patience.get_or_insert(self.orders * 3 / 2)) =>
                {
                    return self.read_all(Some(last), rng).map(Some);
                }
                _ => {}
            }
            if !screened && self.orders >= SCREEN_AT {
                for part in open {
                    if !screen(&self.reader().first_terms(self.slices(part), rng)?) {
                        return Err(Setback::Irrational);
                    }
                }
            }
            // By now the lift has cost several times what an image of thrice the degree would.
            if self.orders.pow(2) > 2400 * degree + 144 * degree.pow(2) && 4 * degree < MOST_DEGREE
            {
                return Err(Setback::Thick);
            }
        }
    }

    fn reader(&self) -> Reader<'_, F> {
        Reader {
            image: self.image,
            code: self.code,
            jets: self.jets,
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
        self.reader().factors(&(0..self.seeds.len()).map(wanted).collect::<Vec<_>>(), rng)
    }
}
