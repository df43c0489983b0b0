//! From the recurrences of a factor's slices to its terms.
//!
//! A factor is read as multiplied by the heaviest monomial of its cofactor. Its terms then lie
//! within the degrees of the input, and unless they cancel they are terms of the input.

use super::hensel::{Hensel, Series};
use super::image::Image;
use crate::engine::curve::PowerSums;

use super::{Attempt, Attempted, Problem, Setback};
use crate::arith::{FiniteField, Integer};
use crate::base::Rng;
use crate::dense;
use crate::interpolation::{Recurrence, solve_vandermonde};
use crate::sparse::Poly;

/// The linear form that gives each monomial its node.
pub(super) struct Code {
    pub form: Vec<u64>,
    /// Kronecker codes that fit the prime field, each for some of the variables. If one has them
    /// all, it is `form`, and a node spells out its monomial. Otherwise `form` is random.
    blocks: Vec<Vec<u64>>,
}

impl Code {
    pub fn new(problem: &Problem, p: &Integer, rng: &mut Rng) -> Self {
        let room = p.to_u64().unwrap_or(u64::MAX).min(1 << 62);
        let (mut blocks, mut place) = (Vec::new(), room);
        for variable in problem.live() {
            let radix = problem.range(variable) + 1;
            if place.saturating_mul(radix) > room {
                blocks.push(vec![0; problem.low.len()]);
                place = 1;
            }
            blocks.last_mut().into_iter().for_each(|block| block[variable] = place);
            place *= radix;
        }
        // Nodes then need no reduction, unless the prime is too small to spare the bits.
        let bound = room.max(1 << 49) / problem.live().map(|v| problem.range(v)).sum::<u64>();
        let form = match &blocks[..] {
            [whole] => whole.clone(),
            _ => problem.low.iter().map(|_| rng.below(bound.max(2))).collect(),
        };
        Self { form, blocks }
    }
}

/// Two values beyond those that determine a recurrence confirm it.
pub(super) fn is_confirmed<F: FiniteField>(recurrence: &Recurrence<F>) -> bool {
    recurrence.len() >= 2 * recurrence.order() + 2
}

/// The terms of one slice. Exponents are empty until they are known.
struct Slice<E> {
    /// The index of its coefficient among those of all seeds.
    column: usize,
    depth: usize,
    nodes: Vec<E>,
    values: Vec<E>,
    exponents: Vec<Vec<u32>>,
}

impl<E> Slice<E> {
    fn is_known(&self) -> bool {
        self.exponents.iter().all(|exponents| !exponents.is_empty())
    }
}

pub(super) struct Reader<'a, F: FiniteField> {
    pub image: &'a Image<'a, F>,
    pub code: &'a Code,
    pub jets: &'a PowerSums<'a, F>,
    pub hensel: &'a Hensel<'a, F>,
    pub series: &'a Series<F::Elem>,
}

impl<F: FiniteField> Reader<'_, F> {
    /// The factor of each part whose confirmed recurrences are given.
    pub fn factors(
        &self,
        parts: &[Option<&[Recurrence<F>]>],
        rng: &mut Rng,
    ) -> Attempted<Vec<Option<Poly<F::Elem>>>> {
        let Attempt { problem, context, .. } = self.image.attempt;
        let mut jobs = Vec::new();
        for (part, start) in parts.iter().zip(&self.hensel.starts) {
            let recurrences = part.unwrap_or_default();
            let used = recurrences.iter().enumerate().filter(|(_, slice)| slice.order() > 0);
            jobs.extend(used.map(|(power, slice)| {
                (slice, start + power, recurrences.len() - power, rng.fork())
            }));
        }
        let read =
            |(recurrence, column, depth, mut rng)| self.slice(recurrence, column, depth, &mut rng);
        let mut slices = if context.jobs_for(4 * problem.f.len()) > 1 {
            context.map(jobs, read).into_iter().collect::<Attempted<Vec<_>>>()?
        } else {
            jobs.into_iter().map(read).collect::<Attempted<_>>()?
        };
        self.decode_by_blocks(slices.iter_mut().filter(|slice| !slice.is_known()).collect())?;
        let mut slices = slices.into_iter().peekable();
        let ends = parts.iter().zip(&self.hensel.starts[1..]);
        let assemble = |(part, end): (&Option<_>, &usize)| {
            let own = std::iter::from_fn(|| slices.next_if(|slice| slice.column < *end));
            part.map(|_| self.assemble(own)).transpose()
        };
        ends.map(assemble).collect()
    }

    /// The heaviest terms of a factor that is not yet settled, as far as they are easy to read.
    pub fn first_terms(
        &self,
        recurrences: &[Recurrence<F>],
        rng: &mut Rng,
    ) -> Attempted<Poly<F::Elem>> {
        let settled =
            recurrences.iter().rev().zip(1..).take_while(|(slice, _)| is_confirmed(slice));
        let first = settled.filter(|(slice, _)| slice.order() > 0).take(3);
        let slices = first
            .map(|(slice, depth)| self.slice(slice, 0, depth, rng))
            .collect::<Attempted<Vec<_>>>()?;
        self.assemble(slices.into_iter().filter(Slice::is_known))
    }

    fn slice(
        &self,
        recurrence: &Recurrence<F>,
        column: usize,
        depth: usize,
        rng: &mut Rng,
    ) -> Attempted<Slice<F::Elem>> {
        let (field, Attempt { problem, curve, context, .. }) =
            (self.image.field, self.image.attempt);
        context.check()?;
        let (mut unknown, terms) = (recurrence.polynomial(field), recurrence.order());
        let (height, spelt_out) = (curve.slices.degree - depth, self.code.blocks.len() == 1);
        let (mut nodes, mut exponents) = (Vec::new(), Vec::new());
        // Both in vector products: trying each term of the input, and finding roots unaided.
        let (search, solve) =
            (self.jets.thickness(height) * (terms + 4), (terms - 1) * (20_000 + 100 * terms));
        if !spelt_out || search < solve {
            for (node, term) in self.jets.roots_among_terms(height, &unknown, terms) {
                nodes.push(node);
                exponents.push(problem.f.exponents(term).collect());
            }
        }
        if nodes.len() < terms {
            unknown = dense::div_exact(field, &unknown, &dense::from_roots(field, &nodes))
                .ok_or(Setback::Unlucky)?;
            for node in dense::roots(field, &unknown, rng, context)? {
                let mut decoded = Vec::new();
                if spelt_out {
                    self.decode(&self.code.form, &node, &mut decoded)?;
                }
                nodes.push(node);
                exponents.push(decoded);
            }
        }
        let values = (nodes.len() == terms)
            .then(|| solve_vandermonde(field, &nodes, &recurrence.values()[..terms]));
        Ok(Slice {
            column,
            depth,
            values: values.flatten().ok_or(Setback::Unlucky)?,
            nodes,
            exponents,
        })
    }

    /// Sets the exponents of the variables in `block` from their code, counted from the top's.
    fn decode(&self, block: &[u64], code: &F::Elem, exponents: &mut Vec<u32>) -> Attempted<()> {
        let (field, Attempt { problem, curve, .. }) = (self.image.field, self.image.attempt);
        let top = problem.f.exponents(curve.top).zip(problem.low).map(|(top, low)| top - low);
        let code = field.add(code, &field.int(Problem::weigh(block, top) as i64));
        let mut digits = field.encode(&code).to_u64().ok_or(Setback::Unlucky)?;
        if exponents.is_empty() {
            exponents.extend_from_slice(problem.low);
        }
        for variable in (0..block.len()).filter(|&variable| block[variable] > 0) {
            let radix = problem.range(variable) + 1;
            exponents[variable] = problem.low[variable] + (digits % radix) as u32;
            digits /= radix;
        }
        if digits == 0 { Ok(()) } else { Err(Setback::Unlucky) }
    }

    /// The derivation `sum block_i x_i d/dx_i` multiplies each term by its code in that block. So
    /// the derivative of a factor, solved on the known nodes, shows the codes of its terms.
    fn decode_by_blocks(&self, mut slices: Vec<&mut Slice<F::Elem>>) -> Attempted<()> {
        let field = self.image.field;
        let Some(orders) = slices.iter().map(|slice| slice.nodes.len()).max() else {
            return Ok(());
        };
        for block in &self.code.blocks {
            let mut jets = self.image.power_sums(&self.code.form, Some(block));
            jets.extend_to(orders)?;
            let (mut logarithms, mut sums) = (Vec::new(), vec![Vec::new(); slices.len()]);
            for (order, (factorial, inverse)) in self.series.factorials[..orders].iter().enumerate()
            {
                self.image.attempt.context.check()?;
                let mut target = jets.row(order).to_vec();
                field.scale(&mut target, inverse);
                let [coefficients, _] =
                    self.hensel.differentiate(&self.series.values, &mut logarithms, &target)?;
                for (sums, slice) in sums.iter_mut().zip(&slices) {
                    sums.push(field.mul(&coefficients[slice.column], factorial));
                }
            }
            for (slice, sums) in slices.iter_mut().zip(sums) {
                let marked = solve_vandermonde(field, &slice.nodes, &sums[..slice.nodes.len()]);
                let mut codes = slice.values.clone();
                field.invert_all(&mut codes);
                field.mul_each(&mut codes, &marked.ok_or(Setback::Unlucky)?);
                for (code, exponents) in codes.iter().zip(&mut slice.exponents) {
                    self.decode(block, code, exponents)?;
                }
            }
        }
        Ok(())
    }

    /// The top and the terms of `slices`, with the base point divided out of their values.
    fn assemble(&self, slices: impl Iterator<Item = Slice<F::Elem>>) -> Attempted<Poly<F::Elem>> {
        let (field, Attempt { problem, curve, .. }) = (self.image.field, self.image.attempt);
        let top: Vec<u32> = problem.f.exponents(curve.top).collect();
        let weight = |exponents: &[u32]| Problem::weigh(&curve.form, exponents.iter().copied());
        let (heaviest, mut terms) = (weight(&top), vec![(top.clone(), field.one())]);
        for slice in slices {
            // Only with every term at its depth is the seed the image of the result.
            if slice
                .exponents
                .iter()
                .any(|e| heaviest.wrapping_sub(weight(e)) != slice.depth as u64)
            {
                return Err(Setback::Unlucky);
            }
            terms.extend(slice.exponents.into_iter().zip(slice.values));
        }
        let values = Poly::from_terms(field, top.len(), terms)?;
        let mut scales = values.monomial_values(field, &self.image.point);
        let at_top = (0..values.len())
            .find(|&term| values.exponents(term).eq(top.iter().copied()))
            .map(|term| scales[term].clone())
            .ok_or(Setback::Unlucky)?;
        field.invert_all(&mut scales);
        field.scale(&mut scales, &at_top);
        field.mul_each(&mut scales, values.coefficients());
        let mut coefficients = scales.into_iter();
        Ok(values.map(field, |_| coefficients.next().unwrap_or(field.zero())))
    }
}
