//! The lift over a finite field: the lowest line of `f - g h` gives the next terms of `g` and `h`.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::edge::Edge;
use super::layer::{Layer, Split};
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Result, Rng};
use crate::engine::problem::Problem;
use crate::sparse::Poly;

/// How many products of terms a lift may form. Few cancel or merge in what it is meant for.
pub(super) fn budget(f: &Poly<Integer>) -> usize {
    f.len().saturating_mul(16).saturating_add(1 << 12)
}

/// The factor that has `share` on the `edge`, if the lift ends with nothing left. Over Q, `field` is
/// a prime field. `heights` are those of the terms over the edge.
pub(super) fn lift(
    problem: &Problem,
    field: &Field,
    edge: &Edge,
    heights: &[i128],
    share: &[Integer],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Poly<Integer>>> {
    let is_modular = problem.field.finite().is_none();
    let image = |c: &Integer| if is_modular { field.reduce(c) } else { c.clone() };
    let [whole, share] = [&edge.dense(), share].map(|f| f.iter().map(image).collect::<Vec<_>>());
    let Some(split) = field.finite().and_then(|finite| Split::new(finite, &whole, &share)) else {
        return Ok(None);
    };
    let mut lifting = Lifting::new(problem, field, edge, heights, &image, rng);
    lifting.start(&split);
    while let Some((line, r)) = lifting.lowest_line() {
        context.check()?;
        let options = split.solutions(&r).into_iter();
        let options = options.map(|pair| pair.map(|layer| lifting.terms(&line, layer))).collect();
        let Some(best) = lifting.likeliest(options) else { return Ok(None) };
        lifting.extend(best);
        if lifting.factors[0].len().saturating_mul(lifting.factors[1].len()) > budget(problem.f) {
            return Ok(None);
        }
    }
    let ([g, _], [extent, _]) = (lifting.factors, lifting.extents);
    let shifted = |term: Term| {
        let exponents = term.exponents.iter().zip(&extent).map(|(e, (low, _))| (e - low) as u32);
        (exponents.collect::<Vec<_>>(), term.coefficient)
    };
    Poly::from_terms(field, problem.low.len(), g.into_iter().map(shifted)).map(Some)
}

/// A monomial, relative to the origin of the edge. Lower lines come first, and the monomials
/// that differ by powers of `t` are together.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub height: i128,
    /// A random linear form that is zero on the step. Should it confuse two lines, the lift fails.
    hash: u64,
    /// The remainder and the quotient of one exponent by that of `t`.
    coset: i64,
    power: i64,
}

#[derive(Clone)]
pub(super) struct Term {
    pub place: Place,
    pub exponents: Vec<i64>,
    pub coefficient: Integer,
}

/// Where to look up the exponents of a term of the remainder.
#[derive(Clone, Copy)]
enum Source {
    Input(usize),
    Product([usize; 2]),
}

pub(super) struct Lifting<'a> {
    pub problem: &'a Problem<'a>,
    field: &'a Field,
    origin: Vec<i64>,
    pub step: &'a [i64],
    /// The first exponent of `t` that is not zero.
    period: i64,
    /// Of the input.
    pub height: i128,
    /// The terms so far, by height.
    pub factors: [Vec<Term>; 2],
    /// The least and the greatest exponent of each variable in them.
    pub extents: [Vec<(i64, i64)>; 2],
    /// `f - g h`
    remainder: BTreeMap<Place, (Integer, Source)>,
}

impl<'a> Lifting<'a> {
    fn new(
        problem: &'a Problem,
        field: &'a Field,
        edge: &'a Edge,
        heights: &[i128],
        image: &dyn Fn(&Integer) -> Integer,
        rng: &mut Rng,
    ) -> Self {
        let (f, origin, step) = (problem.f, edge.origin(), &edge.step[..]);
        let pivot = step.iter().position(|&entry| entry != 0);
        let period = pivot.map_or(1, |pivot| step[pivot]);
        let weigh = |form: &[u64], exponents: &[i64]| {
            let products = form.iter().zip(exponents).map(|(w, &e)| w.wrapping_mul(e as u64));
            products.fold(0, u64::wrapping_add)
        };
        let drawn: Vec<u64> = step.iter().map(|_| rng.word() | 1).collect();
        let mut form: Vec<u64> = drawn.iter().map(|w| w.wrapping_mul(period as u64)).collect();
        if let Some(pivot) = pivot {
            form[pivot] = form[pivot].wrapping_sub(weigh(&drawn, step));
        }
        let (hashes, base) = (f.weights(&form), weigh(&form, &origin));
        let entry = |term: usize| {
            let along = pivot.map_or(0, |v| i64::from(f.exponent(term, v)) - origin[v]);
            let place = Place {
                height: heights[term],
                hash: hashes[term].wrapping_sub(base),
                coset: along.rem_euclid(period),
                power: along.div_euclid(period),
            };
            (place, (image(&f.coefficients()[term]), Source::Input(term)))
        };
        let inside = (0..f.len()).filter(|&term| heights[term] > 0).map(entry);
        let remainder = inside.filter(|(_, (c, _))| !c.is_zero()).collect();
        let height = heights.iter().copied().max().unwrap_or(0);
        let (factors, extents) = (Default::default(), [(); 2].map(|()| vec![(0, 0); step.len()]));
        Self { problem, field, origin, step, period, height, factors, extents, remainder }
    }

    fn start(&mut self, split: &Split) {
        let (place, exponents) = (Place::default(), vec![0; self.step.len()]);
        let line = Term { place, exponents, coefficient: Integer::ONE };
        self.extend(split.parts().map(|part| self.terms(&line, part)));
    }

    /// Takes the lowest line from the remainder: its first term, and all its coefficients.
    fn lowest_line(&mut self) -> Option<(Term, Layer)> {
        let (place, (coefficient, source)) = self.remainder.pop_first()?;
        let mut layer = vec![(place.power, coefficient.clone())];
        while let Some(next) = self.remainder.first_entry()
            && (Place { power: place.power, ..*next.key() }) == place
        {
            layer.push((next.key().power, next.remove().0));
        }
        let exponents = match source {
            Source::Input(term) => {
                let exponents = self.problem.f.exponents(term).zip(&self.origin);
                exponents.map(|(e, origin)| i64::from(e) - origin).collect()
            }
            Source::Product([i, j]) => {
                let (a, b) = (&self.factors[0][i].exponents, &self.factors[1][j].exponents);
                a.iter().zip(b).map(|(a, b)| a + b).collect()
            }
        };
        Some((Term { place, exponents, coefficient }, layer))
    }

    /// The terms of `layer` on the line through a term.
    fn terms(&self, line: &Term, layer: Layer) -> Vec<Term> {
        let term = |(power, coefficient): (i64, Integer)| {
            let moves = line.exponents.iter().zip(self.step);
            let exponents = moves.map(|(e, step)| e + (power - line.place.power) * step).collect();
            Term { place: Place { power, ..line.place }, exponents, coefficient }
        };
        layer.into_iter().map(term).collect()
    }

    /// Adds terms to the factors. Their products with the edge make up the line that was taken.
    fn extend(&mut self, new: [Vec<Term>; 2]) {
        for (side, terms) in new.into_iter().enumerate() {
            for term in terms {
                let minus = self.field.neg(&term.coefficient);
                let others = self.factors[1 - side].iter().enumerate();
                for (index, other) in others.filter(|(_, other)| other.place.height > 0) {
                    let mut pair = [index; 2];
                    pair[side] = self.factors[side].len();
                    let entry = self.remainder.entry(self.product(&term, other));
                    let product = self.field.mul(&minus, &other.coefficient);
                    match entry {
                        Entry::Vacant(entry) => _ = entry.insert((product, Source::Product(pair))),
                        Entry::Occupied(mut entry) => {
                            entry.get_mut().0 = self.field.add(&entry.get().0, &product);
                            if entry.get().0.is_zero() {
                                entry.remove();
                            }
                        }
                    }
                }
                let extents = self.extents[side].iter_mut().zip(&term.exponents);
                extents.for_each(|(extent, &exponent)| *extent = widened(*extent, exponent));
                self.factors[side].push(term);
            }
        }
    }

    /// Whether the remainder has exactly the product of two terms; `None` if it lacks the monomial.
    pub fn holds(&self, a: &Term, b: &Term) -> Option<bool> {
        let (coefficient, _) = self.remainder.get(&self.product(a, b))?;
        Some(*coefficient == self.field.mul(&a.coefficient, &b.coefficient))
    }

    fn product(&self, a: &Term, b: &Term) -> Place {
        let (a, b) = (a.place, b.place);
        let carry = i64::from(a.coset + b.coset >= self.period);
        Place {
            height: a.height + b.height,
            hash: a.hash.wrapping_add(b.hash),
            coset: a.coset + b.coset - carry * self.period,
            power: a.power + b.power + carry,
        }
    }
}

pub(super) fn widened((low, high): (i64, i64), exponent: i64) -> (i64, i64) {
    (low.min(exponent), high.max(exponent))
}
