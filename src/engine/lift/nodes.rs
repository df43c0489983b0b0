//! The linear forms that give each monomial its node, and the way back from nodes to exponents.

use std::ops::Range;

use super::{Attempt, Attempted, Failure, Problem};
use crate::arith::FiniteField;
use crate::base::Rng;

/// A linear form in the exponents of a term less those of the top.
pub(super) enum LinearForm<E> {
    /// One with coefficients in the prime field, as integers.
    Integers(Vec<u64>),
    /// The sum of one entry from each table.
    Tables(Vec<Table<E>>),
}

/// A linear form in a group of variables, for all their exponents.
pub(super) struct Table<E> {
    /// These weights number the monomials.
    places: Vec<u64>,
    entries: Vec<E>,
}

impl<E: Clone> LinearForm<E> {
    fn tabulated<F: FiniteField<Elem = E>>(field: &F, attempt: &Attempt, form: &[E]) -> Self {
        let Attempt { problem, curve, .. } = attempt;
        let (room, mut tables) = ((problem.f.len() / 8).min(1 << 12), Vec::<Table<E>>::new());
        for variable in problem.live().filter(|&variable| !field.is_zero(&form[variable])) {
            let radix = problem.range(variable) as usize + 1;
            let empty = || Table { places: vec![0; form.len()], entries: vec![field.zero()] };
            let open = tables.pop_if(|table| table.entries.len() * radix <= room);
            let Table { mut places, entries } = open.unwrap_or_else(empty);
            places[variable] = entries.len() as u64;
            let top = i64::from(problem.f.exponent(curve.top, variable));
            let shifted = |exponent: u32| {
                let step = field.mul(&form[variable], &field.int(i64::from(exponent) - top));
                entries.iter().map(move |entry| field.add(entry, &step))
            };
            let exponents = problem.low[variable]..=problem.high[variable];
            tables.push(Table { places, entries: exponents.flat_map(shifted).collect() });
        }
        Self::Tables(tables)
    }

    /// Appends its values at some terms of the input to `out`.
    pub fn evaluate<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        Attempt { problem, curve, .. }: &Attempt,
        terms: Range<usize>,
        out: &mut Vec<E>,
    ) {
        let (start, mut buffer) = (out.len(), vec![0; terms.len()]);
        match self {
            Self::Integers(form) => {
                let top = Problem::weigh(form, problem.f.exponents(curve.top));
                let weights = problem.f.weigh(terms, form, &mut buffer).iter();
                out.extend(weights.map(|weight| field.int(weight.wrapping_sub(top) as i64)));
            }
            Self::Tables(tables) => {
                out.resize(start + terms.len(), field.zero());
                for Table { places, entries } in tables {
                    let least = Problem::weigh(places, problem.low.iter().copied());
                    let numbers = problem.f.weigh(terms.clone(), places, &mut buffer);
                    for (sum, number) in out[start..].iter_mut().zip(numbers) {
                        *sum = field.add(sum, &entries[(number - least) as usize]);
                    }
                }
            }
        }
    }
}

/// The choice of nodes.
pub(super) struct Nodes<E> {
    pub form: LinearForm<E>,
    /// Kronecker substitutions, each for some of the variables, whose values are codes of elements.
    /// If one has them all, it is `form`, and a node spells out its monomial. Otherwise `form` is
    /// random. There are none if a variable has more exponents than the characteristic tells apart.
    pub blocks: Vec<Vec<u64>>,
}

impl<E: Clone> Nodes<E> {
    pub fn new<F: FiniteField<Elem = E>>(field: &F, attempt: &Attempt, rng: &mut Rng) -> Self {
        let (problem, room) = (attempt.problem, room(field));
        let blocks = kronecker_blocks(problem, room, coordinates(field)).unwrap_or_default();
        let form = if let [whole] = &blocks[..] {
            block_form(field, attempt, whole)
        } else if coordinates(field) == 1 {
            // Nodes then need no reduction, unless the prime is too small to spare the bits.
            let bound = room.max(1 << 49) / problem.live().map(|v| problem.range(v)).sum::<u64>();
            LinearForm::Integers(problem.low.iter().map(|_| rng.below(bound.max(2))).collect())
        } else {
            let form: Vec<E> = problem.low.iter().map(|_| field.random(rng)).collect();
            LinearForm::tabulated(field, attempt, &form)
        };
        Self { form, blocks }
    }
}

/// The codes below this are the first elements of the prime field.
fn room<F: FiniteField>(field: &F) -> u64 {
    field.characteristic().to_u64().unwrap_or(u64::MAX).min(1 << 62)
}

/// How many of an element's coordinates over the prime field nodes use.
fn coordinates<F: FiniteField>(field: &F) -> usize {
    let room = room(field);
    if room >= super::LARGE_PRIME {
        1
    } else {
        field.degree().min((1u64 << 62).ilog(room) as usize)
    }
}

/// Packs exponents into digits in base `room` without a carry, so that their code is linear.
fn kronecker_blocks(problem: &Problem, room: u64, digits: usize) -> Option<Vec<Vec<u64>>> {
    let (mut blocks, mut digit, mut place) = (Vec::new(), digits - 1, room);
    for variable in problem.live() {
        let radix = Some(problem.range(variable) + 1).filter(|&radix| radix <= room)?;
        if place.saturating_mul(radix) > room {
            (digit, place) = ((digit + 1) % digits, 1);
            blocks.extend((digit == 0).then(|| vec![0; problem.low.len()]));
        }
        blocks.last_mut()?[variable] = place * room.pow(digit as u32);
        place *= radix;
    }
    Some(blocks)
}

pub(super) fn block_form<F: FiniteField>(
    field: &F,
    attempt: &Attempt,
    block: &[u64],
) -> LinearForm<F::Elem> {
    if coordinates(field) == 1 {
        return LinearForm::Integers(block.to_vec());
    }
    LinearForm::tabulated(field, attempt, &field.decode_words(block.to_vec()))
}

/// Sets the exponents of the variables in `block` from the `value` of its form.
pub(super) fn decode<F: FiniteField>(
    field: &F,
    Attempt { problem, curve, .. }: &Attempt,
    block: &[u64],
    value: &F::Elem,
    exponents: &mut Vec<u32>,
) -> Attempted<()> {
    let top = problem.f.exponents(curve.top).zip(problem.low).map(|(top, low)| top - low);
    let value = field.add(value, &field.decode(&Problem::weigh(block, top).into()));
    let mut code = field.encode(&value).to_u64().ok_or(Failure::Unlucky)?;
    if exponents.is_empty() {
        exponents.extend_from_slice(problem.low);
    }
    for variable in (0..block.len()).rev().filter(|&variable| block[variable] > 0) {
        if code / block[variable] > problem.range(variable) {
            return Err(Failure::Unlucky);
        }
        exponents[variable] = problem.low[variable] + (code / block[variable]) as u32;
        code %= block[variable];
    }
    Ok(())
}
