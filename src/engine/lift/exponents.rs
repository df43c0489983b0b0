//! From the recurrences of a factor's slices to its terms.
//!
//! A factor is read as multiplied by the heaviest monomial of its cofactor. Its terms then lie
//! within the degrees of the input, and unless they cancel they are terms of the input.

use super::hensel::{Hensel, Series};
use super::image::Image;
use super::nodes::{self, Nodes};
use super::{Attempt, Attempted, Failure, Problem};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense;
use crate::engine::curve::PowerSums;
use crate::interpolation::{Recurrence, solve_vandermonde};
use crate::sparse::Poly;

/// Two values beyond those that determine a recurrence confirm it.
pub(super) fn is_confirmed<F: FiniteField>(recurrence: &Recurrence<F>) -> bool {
    recurrence.len() >= 2 * recurrence.order() + 2
}

/// The terms of one slice. Exponents are empty until they are known.
struct Slice<E> {
    /// The index of its coefficient among those of all local factors.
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

pub(super) struct Interpolator<'a, F: FiniteField> {
    pub image: &'a Image<'a, F>,
    pub nodes: &'a Nodes<F::Elem>,
    pub derivatives: &'a PowerSums<'a, F>,
    pub hensel: &'a Hensel<'a, F>,
    pub series: &'a Series<F::Elem>,
}

impl<F: FiniteField> Interpolator<'_, F> {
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

    /// The heaviest terms of a factor that is still being lifted, as far as they are easy to read.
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
        let (polynomial, terms) = (recurrence.polynomial(field), recurrence.order());
        let (height, blocks) = (curve.slices.degree - depth, &self.nodes.blocks[..]);
        // Both in vector products: trying each term of the input, and finding roots unaided.
        let (search, solve) = (
            self.derivatives.thickness(height) * (terms + 4),
            (terms - 1) * (20_000 + 100 * terms),
        );
        let (mut nodes, mut matches) = (Vec::new(), Vec::<Vec<usize>>::new());
        if blocks.len() != 1 || search < solve {
            for (node, term) in self.derivatives.roots_among_terms(height, &polynomial)? {
                match nodes.iter().position(|known| *known == node) {
                    Some(index) => matches[index].push(term),
                    None => {
                        nodes.push(node);
                        matches.push(vec![term]);
                    }
                }
            }
        }
        if nodes.len() < terms {
            let rest = dense::quotient(field, &polynomial, &dense::from_roots(field, &nodes));
            nodes.extend(dense::roots(field, &rest, rng, context)?);
            matches.resize(nodes.len(), Vec::new());
        }
        let values = (nodes.len() == terms)
            .then(|| solve_vandermonde(field, &nodes, &recurrence.values()[..terms]));
        let values = values.flatten().ok_or(Failure::Unlucky)?;
        let mut slice = Slice { column, depth, nodes, values, exponents: vec![Vec::new(); terms] };
        let exponents_of = |term| problem.f.exponents(term).collect();
        for (index, matches) in matches.iter().enumerate() {
            match (self.identify(matches, &slice.values[index]), blocks) {
                (Some((term, None)), _) => slice.exponents[index] = exponents_of(term),
                (Some((term, Some(other))), _) => {
                    slice.exponents[index] = exponents_of(term);
                    slice.values[index] = self.image.values[term].clone();
                    slice.nodes.push(slice.nodes[index].clone());
                    slice.exponents.push(exponents_of(other));
                    slice.values.push(self.image.values[other].clone());
                }
                (None, []) => return Err(Failure::Unlucky),
                (None, [whole]) => {
                    let (node, exponents) = (&slice.nodes[index], &mut slice.exponents[index]);
                    nodes::decode(field, self.image.attempt, whole, node, exponents)?;
                }
                (None, _) => {}
            }
        }
        Ok(slice)
    }

    /// Which one or two of the input's terms with the same node make up `value` in the factor.
    /// In a small field there can be several. Unless products of terms merge, their values tell.
    fn identify(&self, terms: &[usize], value: &F::Elem) -> Option<(usize, Option<usize>)> {
        let Image { field, values, .. } = self.image;
        if let Some(&term) = terms.iter().find(|&&term| terms.len() == 1 || values[term] == *value)
        {
            return Some((term, None));
        }
        terms.iter().enumerate().find_map(|(index, &term)| {
            let rest = field.sub(value, &values[term]);
            let other = terms[..index].iter().find(|&&other| values[other] == rest)?;
            Some((term, Some(*other)))
        })
    }

    /// The derivation `sum block_i x_i d/dx_i` multiplies each term by its code in that block. So
    /// the derivative of a factor, solved on the known nodes, shows the codes of its terms.
    fn decode_by_blocks(&self, mut slices: Vec<&mut Slice<F::Elem>>) -> Attempted<()> {
        let field = self.image.field;
        let Some(orders) = slices.iter().map(|slice| slice.nodes.len()).max() else {
            return Ok(());
        };
        // Two terms that share a node can leave more nodes than there are orders.
        if orders > self.series.values.len() / self.hensel.width() {
            return Err(Failure::Unlucky);
        }
        for block in &self.nodes.blocks {
            let marks = nodes::block_form(field, self.image.attempt, block);
            let mut derivatives = self.image.power_sums(&self.nodes.form, Some(&marks));
            derivatives.extend_to(orders)?;
            let (mut logarithms, mut sums) = (Vec::new(), vec![Vec::new(); slices.len()]);
            for (order, (factorial, inverse)) in self.series.factorials[..orders].iter().enumerate()
            {
                self.image.attempt.context.check()?;
                let mut target = derivatives.row(order).to_vec();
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
                field.mul_each(&mut codes, &marked.ok_or(Failure::Unlucky)?);
                for (value, exponents) in codes.iter().zip(&mut slice.exponents) {
                    nodes::decode(field, self.image.attempt, block, value, exponents)?;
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
            // Only with every term at its depth is the local factor the image of the result.
            if slice
                .exponents
                .iter()
                .any(|e| heaviest.wrapping_sub(weight(e)) != slice.depth as u64)
            {
                return Err(Failure::Unlucky);
            }
            terms.extend(slice.exponents.into_iter().zip(slice.values));
        }
        let values = Poly::from_terms(field, top.len(), terms)?;
        let mut scales = values.monomial_values(field, &self.image.point);
        let at_top = (0..values.len())
            .find(|&term| values.exponents(term).eq(top.iter().copied()))
            .map(|term| scales[term].clone())
            .ok_or(Failure::Unlucky)?;
        field.invert_all(&mut scales);
        field.scale(&mut scales, &at_top);
        field.mul_each(&mut scales, values.coefficients());
        let mut coefficients = scales.into_iter();
        Ok(values.map(field, |_| coefficients.next().unwrap_or(field.zero())))
    }
}
