//! What is known of the letters and the outputs while one variable is brought in.
//!
//! A letter is *open* until its terms in the new variable are known, and then *lifted*. A lifted
//! letter equals the old one at z = 1. For a random anchor it has no other monomials in the earlier
//! variables, so each of its terms stems from an old term.

use std::ops::Range;

use super::grid::Grid;
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result};
use crate::dense;
use crate::engine::stepwise::attempt::{Attempt, Unlucky};
use crate::interpolation::power_sums;
use crate::reconstruct::alphabet::{Alphabet, Word};
use crate::reconstruct::fraction::{self, DENOMINATOR, Fraction, NUMERATOR, side_of, signed};
use crate::reconstruct::oracle::{Values, divide, multiply_by_power};
use crate::sparse::Poly;

/// A term of a lifted letter.
#[derive(Clone)]
pub(super) struct Term<E> {
    /// The term from which it stems.
    pub old: usize,
    /// In the new variable.
    pub degree: u32,
    /// At the anchor.
    pub value: E,
}

/// A letter on the grid.
pub(super) struct Image<E> {
    /// The values of its terms at the anchor.
    pub values: Vec<E>,
    /// The ratios by which they grow from line to line.
    pub nodes: Vec<E>,
    pub lifted: Option<Vec<Term<E>>>,
    /// The lifted letter on line 0, in z.
    on_axis: Vec<E>,
}

/// One output.
pub(super) struct Task<'a, E> {
    pub output: usize,
    pub unit: E,
    pub word: Word,
    /// Whether its numerator has a factor that is not among the letters, and is found at the end.
    pub is_deferred: bool,
    /// On line 0, in z.
    pub axis: &'a Fraction<E>,
    /// The factors that hold none of the earlier variables. Each side is one at z = 1.
    pub content: Fraction<E>,
    pub total_degrees: Option<[u64; 2]>,
}

pub(super) struct Stage<'a, F: FiniteField> {
    pub field: &'a F,
    pub grid: Grid<'a, F>,
    pub alphabet: &'a mut Alphabet,
    /// One for each letter.
    pub images: Vec<Image<F::Elem>>,
    pub context: &'a Context,
}

impl<F: FiniteField> Stage<'_, F> {
    /// Gives an image to each letter that has none yet.
    pub fn admit_letters(&mut self) {
        let field = self.field;
        for number in self.images.len()..self.alphabet.letters.len() {
            let poly = self.poly(number).map(field, |code| field.decode(code));
            self.images.push(Image {
                values: poly.term_values(field, &self.grid.lines.start),
                nodes: poly.monomial_values(field, &self.grid.lines.ratios),
                lifted: None,
                on_axis: Vec::new(),
            });
            if self.alphabet.letters[number].is_complete {
                self.lift_termwise(number, |_| 0);
            }
        }
    }

    pub fn poly(&self, letter: usize) -> &Poly<Integer> {
        &self.alphabet.letters[letter].poly
    }

    pub fn lift(&mut self, letter: usize, terms: Vec<Term<F::Elem>>) {
        let (field, image) = (self.field, &mut self.images[letter]);
        let degree = terms.iter().map(|term| term.degree).max().unwrap_or(0);
        let mut on_axis = vec![field.zero(); degree as usize + 1];
        for Term { degree, value, .. } in &terms {
            on_axis[*degree as usize] = field.add(&on_axis[*degree as usize], value);
        }
        (image.lifted, image.on_axis) = (Some(terms), dense::trimmed(field, on_axis));
    }

    /// Lifts a letter each of whose terms goes whole to one `degree`.
    pub fn lift_termwise(&mut self, letter: usize, degree: impl Fn(usize) -> u32) {
        let values = self.images[letter].values.iter().cloned().enumerate();
        let terms = values.map(|(old, value)| Term { old, degree: degree(old), value }).collect();
        self.lift(letter, terms);
    }

    /// The open letters on one side, with their multiplicities.
    pub fn open(&self, task: &Task<F::Elem>, side: usize) -> Vec<(usize, u64)> {
        let is_open =
            |&&(n, e): &&(usize, i64)| side_of(e) == side && self.images[n].lifted.is_none();
        task.word.iter().filter(is_open).map(|&(n, e)| (n, e.unsigned_abs())).collect()
    }

    pub fn count_terms(&self, letters: &[(usize, u64)]) -> usize {
        letters.iter().map(|&(letter, _)| self.poly(letter).len()).sum()
    }

    /// Puts one letter, to this multiplicity, in the place of some on `side`.
    pub fn replace(
        &mut self,
        task: &mut Task<F::Elem>,
        side: usize,
        letters: &[(usize, u64)],
        (poly, multiplicity): (Poly<Integer>, u64),
    ) {
        task.word.retain(|(number, _)| letters.iter().all(|(letter, _)| letter != number));
        task.word.push((self.alphabet.insert(poly, false), signed(side, multiplicity)));
        self.admit_letters();
    }

    /// What the open letters will multiply to on line 0, up to a constant.
    pub fn residual(&self, task: &Task<F::Elem>) -> Attempt<Fraction<F::Elem>> {
        let mut residual = task.axis.clone();
        let mut divide = |side: usize, divisor: &[F::Elem], times: u64| -> Attempt<()> {
            for _ in 0..if divisor.len() > 1 { times } else { 0 } {
                residual[side] =
                    dense::div_exact(self.field, &residual[side], divisor).ok_or(Unlucky)?;
            }
            Ok(())
        };
        divide(NUMERATOR, &task.content[NUMERATOR], 1)?;
        divide(DENOMINATOR, &task.content[DENOMINATOR], 1)?;
        for &(letter, exponent) in &task.word {
            divide(side_of(exponent), &self.images[letter].on_axis, exponent.unsigned_abs())?;
        }
        Ok(residual)
    }

    /// The sum of some `terms` of a lifted letter, on some lines of a row.
    pub fn evaluate(
        &self,
        letter: usize,
        terms: &[Term<F::Elem>],
        row: usize,
        lines: &Range<usize>,
    ) -> Values<F::Elem> {
        let field = self.field;
        let degree = terms.iter().map(|term| term.degree).max().unwrap_or(0);
        let powers = field.powers(&self.grid.z(row), degree as usize + 1);
        let mut values = vec![field.zero(); self.images[letter].values.len()];
        for term in terms {
            field.add_product(&mut values[term.old], &term.value, &powers[term.degree as usize]);
        }
        self.along(letter, values, lines)
    }

    /// The sums on some lines of the terms of a letter, which have these `values` on line 0.
    pub fn along(
        &self,
        letter: usize,
        mut values: Values<F::Elem>,
        lines: &Range<usize>,
    ) -> Values<F::Elem> {
        let nodes = &self.images[letter].nodes;
        if lines.start > 0 {
            multiply_by_power(self.field, &mut values, nodes.clone(), lines.start as u64);
        }
        power_sums(self.field, &values, nodes, lines.len())
    }

    /// The product of the open letters on one side, at z = 1.
    pub fn open_values(
        &self,
        task: &Task<F::Elem>,
        side: usize,
        lines: &Range<usize>,
    ) -> Values<F::Elem> {
        let mut products = vec![self.field.one(); lines.len()];
        for (letter, multiplicity) in self.open(task, side) {
            let values = self.along(letter, self.images[letter].values.clone(), lines);
            multiply_by_power(self.field, &mut products, values, multiplicity);
        }
        products
    }

    /// The output over all that is known of it, on some lines of a row.
    pub fn quotients(
        &self,
        task: &Task<F::Elem>,
        row: usize,
        lines: &Range<usize>,
    ) -> Attempt<Values<F::Elem>> {
        self.context.check()?;
        let (field, z) = (self.field, self.grid.z(row));
        let value = |line| match line {
            0 => fraction::evaluate(field, task.axis, &z).ok_or(Unlucky),
            _ => Ok(self.grid.value(task.output, row, line).clone()),
        };
        let values = lines.clone().map(value).collect::<Attempt<_>>()?;
        let content = fraction::evaluate(field, &task.content, &z).ok_or(Unlucky)?;
        let constant = (vec![field.mul(&content, &task.unit); lines.len()], 1);
        let lifted = task.word.iter().filter_map(|&(letter, exponent)| {
            Some((
                self.evaluate(letter, self.images[letter].lifted.as_ref()?, row, lines),
                exponent,
            ))
        });
        divide(field, values, lifted.chain([constant]))
    }

    /// For each term of an open letter, the highest degree in the new variable that the total
    /// degree of its side leaves to it.
    pub fn degree_bounds(&self, task: &Task<F::Elem>, side: usize, letter: usize) -> Vec<u64> {
        let total =
            |number: usize, term: usize| self.poly(number).exponents(term).map(u64::from).sum();
        let degree = |number: usize| match &self.images[number].lifted {
            None => self.poly(number).total_degree(),
            Some(terms) => {
                let degree =
                    |term: &Term<F::Elem>| u64::from(term.degree) + total(number, term.old);
                terms.iter().map(degree).max().unwrap_or(0)
            }
        };
        let others = task.word.iter().filter(|&&(n, e)| n != letter && side_of(e) == side);
        let taken: u64 = others.map(|&(number, e)| degree(number) * e.unsigned_abs()).sum();
        let taken = taken + fraction::degree(&task.content[side]) as u64;
        let left = task.total_degrees.map_or(u64::MAX, |all| all[side].saturating_sub(taken));
        (0..self.poly(letter).len()).map(|term| left.saturating_sub(total(letter, term))).collect()
    }

    /// A letter with `terms`, in the variables proper.
    pub fn polynomial(&self, letter: usize, terms: &[Term<F::Elem>]) -> Result<Poly<Integer>> {
        let (field, old, variable) = (self.field, self.poly(letter), self.grid.variable);
        let mut scales = old.monomial_values(field, &self.grid.lines.start);
        field.invert_all(&mut scales);
        let degree = terms.iter().map(|term| term.degree).max().unwrap_or(0);
        let powers =
            field.powers(&field.inv(&self.grid.lines.start[variable]), degree as usize + 1);
        let term = |term: &Term<F::Elem>| {
            let mut exponents: Vec<u32> = old.exponents(term.old).collect();
            exponents[variable] = term.degree;
            let scale = field.mul(&scales[term.old], &powers[term.degree as usize]);
            (exponents, field.encode(&field.mul(&term.value, &scale)))
        };
        Poly::from_terms(&self.alphabet.field, old.variables(), terms.iter().map(term))
    }
}
