//! Terms in many variables from power sums along a progression.
//!
//! The exponents of a block of variables are the digits of one small number. A single block is
//! read from the logarithm of each node. With more, the nodes are random, and for each block the
//! progression is run again from a start that multiplies each term by a power that spells it.

use super::logarithms::{Logarithms, likely_generator};
use super::{Progression, Recurrence, solve_vandermonde};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};
use crate::dense;

/// Larger blocks save evaluations and make logarithms dearer.
const BLOCK_RANGE: u64 = 1 << 24;

/// Exponents and coefficients.
pub(crate) type Terms<E> = Vec<(Vec<u32>, E)>;

pub(crate) struct Decoder<F: FiniteField> {
    points: Progression<F::Elem>,
    generator: F::Elem,
    /// Each lists its variables with their radices, the lowest digit first.
    blocks: Vec<Vec<(usize, u64)>>,
    /// How many values must confirm a recurrence.
    confirmations: usize,
}

impl<F: FiniteField> Decoder<F> {
    /// For polynomials within `degrees`. A variable of degree zero stays as it is in `point`.
    pub fn new(field: &F, mut point: Vec<F::Elem>, degrees: &[u32], rng: &mut Rng) -> Self {
        let order = field.order();
        let most = order.to_u64().map_or(BLOCK_RANGE, |order| BLOCK_RANGE.min(order - 1));
        let moving = || (0..degrees.len()).filter(|&variable| degrees[variable] > 0);
        let mut blocks = vec![Vec::new()];
        for variable in moving() {
            point[variable] = field.random_unit(rng);
            let digit = (variable, u64::from(degrees[variable]) + 1);
            match blocks.last_mut() {
                Some(block) if block.is_empty() || range(block) * digit.1 <= most => {
                    block.push(digit)
                }
                _ => blocks.push(vec![digit]),
            }
        }
        let points = Progression::random(field, point, moving(), rng);
        let confirmations = 30usize.div_ceil(order.bits());
        let mut decoder =
            Self { points, generator: likely_generator(field, rng), blocks, confirmations };
        if let [block] = &decoder.blocks[..] {
            decoder.points.ratios = decoder.spelling(field, block);
        }
        decoder
    }

    pub fn points(&self) -> &Progression<F::Elem> {
        &self.points
    }

    pub fn is_settled(&self, sequence: &Recurrence<F>) -> bool {
        sequence.len() >= 2 * sequence.order() + self.confirmations
    }

    /// Appends new values to sequences, as far as they are needed.
    pub fn feed(
        &self,
        field: &F,
        fresh: Vec<(&mut Recurrence<F>, Vec<F::Elem>)>,
        context: &Context,
    ) -> Result<()> {
        let work = fresh.iter().map(|(sequence, values)| sequence.len() * values.len()).sum();
        let push = |(sequence, values): (&mut Recurrence<F>, Vec<F::Elem>)| {
            for value in values {
                if !self.is_settled(sequence) {
                    context.check()?;
                    sequence.push(field, value);
                }
            }
            Ok(())
        };
        match context.jobs_for(work) {
            1 => fresh.into_iter().try_for_each(push),
            _ => context.map(fresh, push).into_iter().collect(),
        }
    }

    /// The further progressions along which each sequence needs as many values as its order.
    pub fn shifts(&self, field: &F) -> Vec<Progression<F::Elem>> {
        let shift = |block: &Vec<_>| {
            let mut shifted = self.points.clone();
            field.mul_each(&mut shifted.start, &self.spelling(field, block));
            shifted
        };
        self.blocks.iter().filter(|_| self.blocks.len() > 1).map(shift).collect()
    }

    /// The terms behind each settled sequence; `shifted[block][sequence]` has the further values.
    /// `None` if the values are not those of such polynomials, or the choices were unlucky.
    pub fn decode(
        &self,
        field: &F,
        sequences: &[&Recurrence<F>],
        shifted: &[Vec<Vec<F::Elem>>],
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Vec<Terms<F::Elem>>>> {
        let terms: usize = sequences.iter().map(|sequence| sequence.order()).sum();
        let widest = self.blocks.iter().map(|block| range(block)).max().unwrap_or(1);
        let logarithms = Logarithms::new(field, &self.generator, widest, terms * self.blocks.len());
        let decode = |(index, mut rng): (usize, Rng)| {
            let further: Vec<_> = shifted.iter().map(|values| &values[index][..]).collect();
            self.terms(field, sequences[index], &further, &logarithms, &mut rng, context)
        };
        let jobs: Vec<_> = (0..sequences.len()).map(|index| (index, rng.fork())).collect();
        match context.jobs_for(5000 * terms) {
            1 => jobs.into_iter().map(decode).collect(),
            _ => context.map(jobs, decode).into_iter().collect(),
        }
    }

    fn terms(
        &self,
        field: &F,
        sequence: &Recurrence<F>,
        further: &[&[F::Elem]],
        logarithms: &Logarithms<F::Elem>,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Terms<F::Elem>>> {
        let count = sequence.order();
        let nodes = dense::roots(field, &sequence.polynomial(field), rng, context)?;
        let solve = |sums: &[F::Elem]| solve_vandermonde(field, &nodes, &sums[..count]);
        let Some(values) = solve(sequence.values()).filter(|_| nodes.len() == count) else {
            return Ok(None);
        };
        let mut inverses = values.clone();
        field.invert_all(&mut inverses);
        let mut exponents = vec![vec![0; self.points.start.len()]; count];
        for (index, block) in self.blocks.iter().enumerate() {
            let mut powers = nodes.clone();
            if let Some(sums) = further.get(index) {
                powers = solve(sums).unwrap_or_default();
                field.mul_each(&mut powers, &inverses);
            }
            for (exponents, power) in exponents.iter_mut().zip(&powers) {
                context.check()?;
                let code = logarithms.of(field, power).filter(|&code| code < range(block));
                let Some(mut code) = code else { return Ok(None) };
                for &(variable, radix) in block {
                    (exponents[variable], code) = ((code % radix) as u32, code / radix);
                }
            }
        }
        let mut undo = self.points.start.clone();
        field.invert_all(&mut undo);
        let term = |((exponents, node), value): ((Vec<u32>, &F::Elem), &F::Elem)| {
            let coefficient = field.mul(value, &monomial(field, &undo, &exponents));
            (monomial(field, &self.points.ratios, &exponents) == *node)
                .then_some((exponents, coefficient))
        };
        Ok(exponents.into_iter().zip(&nodes).zip(&values).map(term).collect())
    }

    /// The point at which a monomial is the generator to the power of its number in `block`.
    fn spelling(&self, field: &F, block: &[(usize, u64)]) -> Vec<F::Elem> {
        let mut point = vec![field.one(); self.points.start.len()];
        let mut place = self.generator.clone();
        for &(variable, radix) in block {
            let next = field.pow(&place, radix);
            point[variable] = std::mem::replace(&mut place, next);
        }
        point
    }
}

fn range(block: &[(usize, u64)]) -> u64 {
    block.iter().map(|(_, radix)| radix).product()
}

fn monomial<F: FiniteField>(field: &F, point: &[F::Elem], exponents: &[u32]) -> F::Elem {
    let present = point.iter().zip(exponents).filter(|(_, e)| **e > 0);
    present.fold(field.one(), |value, (base, &e)| field.mul(&value, &field.pow(base, e.into())))
}
