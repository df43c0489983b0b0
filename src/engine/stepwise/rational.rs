//! A round over the rationals: one prime finds the supports, and more are taken only at need.

use super::cross::Cross;
use super::luck::{Attempt, Unlucky, if_lucky, require, retry};
use super::pencil::line_through;
use super::reveal::{Effort, Revealer};
use super::round::Round;
use super::seeds::{Seed, cofactor};
use super::subject::{Findings, Form};
use crate::arith::modular::Crt;
use crate::arith::{FiniteField, Integer, Integers, Ring, WordField};
use crate::base::{Rng, limits};
use crate::dense;
use crate::interpolation::{from_primes, reconstruct, with_coefficients, working_prime};
use crate::sparse::Poly;

/// The size of the base point's coordinates. It sets that of the line over the integers.
const POINT_BITS: usize = 24;
/// A candidate is tested anyway, so few spare bits will do.
const SPARE_BITS: usize = 6;

/// A factor over the rationals whose coefficients are not yet known.
struct Pending {
    /// Its primitive image on the line.
    seed: Vec<Integer>,
    multiplicity: u64,
    /// The monic image modulo the first prime.
    support: Poly<u64>,
    residues: Crt,
    refuted: Option<Poly<Integer>>,
}

impl Round<'_> {
    pub(super) fn run_over_rationals(&self, rng: &mut Rng) -> Attempt<Findings> {
        let Self { subject, context, .. } = *self;
        let field = &working_prime(rng);
        let images = subject.images(field, &|c| field.reduce(c), rng, context)?;
        let point: Vec<u64> =
            subject.degrees.iter().map(|_| 1 + rng.below(1 << POINT_BITS)).collect();
        let mut cross = self.cross(&images, point.clone(), rng)?;
        if let Some(findings) = subject.if_irreducible(&cross) {
            return Ok(findings);
        }
        // Limits apply to factors over the rationals, which can be sparser than their parts.
        let mut whole_seeds = Vec::new();
        if self.wanted.is_limited() && !cross.classes.is_empty() {
            whole_seeds = self.integer_seeds(&point, rng)?;
            let seeds = cross.classes.iter().map(|class| &class.seed[..]);
            let labels = seeds.map(|seed| owner(field, &whole_seeds, seed));
            cross.merge(field, &labels.collect::<Attempt<Vec<_>>>()?);
        }
        let (modular, mut unbuilt) = self.build(&images, &mut cross, rng)?;
        for factor in unbuilt.iter_mut().filter(|_| self.wanted.is_limited()) {
            let seed: Vec<u64> = factor.seed.iter().map(|c| field.reduce(c)).collect();
            factor.seed = whole_seeds[owner(field, &whole_seeds, &seed)?].0.clone();
        }

        // A reconstruction that keeps the support is irreducible, because its image is.
        let (other, line) = self.line_modulo_a_prime(&point, rng)?;
        let (mut built, mut failed) = (Vec::new(), Vec::new());
        for ((g, multiplicity), class) in modular.into_iter().zip(&cross.classes) {
            let divides = |g: &Poly<Integer>| {
                let seed =
                    line_through(&other, &g.map(&other, |c| other.reduce(c)), &point, self.main);
                cofactor(&other, &line, &[(seed, multiplicity)]).is_ok()
            };
            match self.candidate(&Pending::new(field, &g, Vec::new(), 0)).filter(divides) {
                Some(g) => built.push((g, multiplicity)),
                None => failed.push((g, &class.seed)),
            }
        }
        if failed.is_empty() {
            return Ok(Findings { built, unbuilt });
        }

        // Either the coefficients are large, or a factor split modulo the prime.
        if whole_seeds.is_empty() {
            whole_seeds = self.integer_seeds(&point, rng)?;
        }
        let mut groups = vec![Vec::new(); whole_seeds.len()];
        for (g, seed) in failed {
            groups[owner(field, &whole_seeds, seed)?].push((g, 1));
        }
        let mut pending = Vec::new();
        for (parts, (seed, multiplicity)) in groups.iter().zip(whole_seeds) {
            let g = Poly::product(field, point.len(), parts, context)?;
            // A group that lacks a part lost it to sparing, and is left to the division too.
            if g.degrees()[self.main] as usize + 1 == seed.len() {
                pending.push(Pending::new(field, &g, seed, multiplicity));
            } else {
                require(parts.is_empty() || self.spare_largest)?;
            }
        }
        built.extend(self.finish(pending, &point, rng)?);
        Ok(Findings { built, unbuilt })
    }

    fn line_modulo_a_prime(&self, point: &[u64], rng: &mut Rng) -> Attempt<(WordField, Vec<u64>)> {
        let field = working_prime(rng);
        Ok((field, self.line_modulo(&field, point, rng)?))
    }

    fn line_modulo(&self, field: &WordField, point: &[u64], rng: &mut Rng) -> Attempt<Vec<u64>> {
        let images = self.subject.images(field, &|c| field.reduce(c), rng, self.context)?;
        let line = images.line(point, self.main)?;
        require(line.len() == images.degrees[self.main] as usize + 1).map(|()| line)
    }

    /// The irreducible factors of the line over the integers.
    fn integer_seeds(&self, point: &[u64], rng: &mut Rng) -> Attempt<Vec<Seed<Integer>>> {
        let mut residues = |field: &_, rng: &mut _| if_lucky(self.line_modulo(field, point, rng));
        let line = match &self.subject.form {
            Form::Terms(f) => integer_line(f, point, self.main),
            _ => from_primes(None, &mut residues, rng, self.context)?.ok_or(Unlucky)?.0,
        };
        Ok(dense::integers::factor(&line, rng, self.context)?)
    }

    fn candidate(&self, factor: &Pending) -> Option<Poly<Integer>> {
        let g = with_coefficients(&factor.support, reconstruct(&factor.residues, SPARE_BITS)?.0);
        Some(g.normalized(self.subject.field).1.into_owned())
    }

    /// Takes more primes until each factor has its seed as its image over the integers.
    ///
    /// Such a factor is irreducible: modulo the first prime it keeps its degrees and all its parts
    /// hold the main variable, so a splitting would show on the line, where it is irreducible.
    fn finish(
        &self,
        mut pending: Vec<Pending>,
        point: &[u64],
        rng: &mut Rng,
    ) -> Attempt<Vec<(Poly<Integer>, u64)>> {
        self.context.stage("finding large coefficients");
        let (mut built, mut next_try) = (Vec::new(), 0);
        while let Some(bits) = pending.first().map(|factor| factor.residues.modulus().bits()) {
            limits::INTERPOLATED_BITS.check(bits as u64)?;
            if bits >= next_try {
                next_try = bits + bits / 8;
                for mut factor in std::mem::take(&mut pending) {
                    match self.candidate(&factor) {
                        Some(g)
                            if is_multiple(&integer_line(&g, point, self.main), &factor.seed) =>
                        {
                            built.push((g, factor.multiplicity));
                        }
                        candidate => {
                            require(candidate.is_none() || candidate != factor.refuted)?;
                            factor.refuted = candidate;
                            pending.push(factor);
                        }
                    }
                }
            }
            if !pending.is_empty() {
                retry(2, |_| self.add_prime(&mut pending, point, rng))?;
            }
        }
        Ok(built)
    }

    /// With the supports known, only enough variables to tell the terms apart need be revealed.
    fn add_prime(&self, pending: &mut [Pending], point: &[u64], rng: &mut Rng) -> Attempt<()> {
        let field = &working_prime(rng);
        require(field.reduce(pending[0].residues.modulus()) != 0)?;
        let images = self.subject.images(field, &|c| field.reduce(c), rng, self.context)?;
        let reduced = |factor: &Pending| (dense::reduced(field, &factor.seed), factor.multiplicity);
        let (seeds, variables) =
            (pending.iter().map(reduced).collect(), self.separating(pending, rng));
        let (mut hidden, mut form) = (point.to_vec(), vec![0; point.len()]);
        for &v in variables.iter().chain([&self.main]) {
            (hidden[v], form[v]) = (1, rng.word());
        }
        let cross = Cross::from_seeds(&images, point.to_vec(), self.main, variables, seeds, rng)?;
        let factors = Revealer { effort: Effort::default(), rng }.reveal(&images, &cross)?;
        let mut all_residues = Vec::new();
        for (factor, image) in pending.iter().zip(factors.iter().flatten()) {
            let mut found: Vec<_> =
                image.weights(&form).into_iter().zip(image.coefficients()).collect();
            found.sort_unstable();
            require(found.len() == factor.support.len())?;
            let mut residues = factor.support.monomial_values(field, &hidden);
            field.invert_all(&mut residues);
            for (residue, key) in residues.iter_mut().zip(factor.support.weights(&form)) {
                let index = found.binary_search_by_key(&key, |term| term.0).map_err(|_| Unlucky)?;
                *residue = field.mul(residue, found[index].1);
            }
            all_residues.push(residues);
        }
        for (factor, residues) in pending.iter_mut().zip(all_residues) {
            factor.residues.push(field, &dense::scaled(field, &residues, &field.inv(&residues[0])));
        }
        Ok(())
    }

    /// Variables whose exponents, with that of the main one, differ between any two terms.
    fn separating(&self, pending: &[Pending], rng: &mut Rng) -> Vec<usize> {
        let mut form = vec![0; self.subject.degrees.len()];
        let distinct = |form: &[u64]| -> usize {
            let count = |factor: &Pending| {
                let mut keys = factor.support.weights(form);
                keys.sort_unstable();
                keys.chunk_by(u64::eq).count()
            };
            pending.iter().map(count).sum()
        };
        form[self.main] = rng.word();
        let (mut variables, mut most) = (Vec::new(), distinct(&form));
        for y in (0..form.len()).filter(|&y| y != self.main) {
            form[y] = rng.word();
            let count = distinct(&form);
            if count > std::mem::replace(&mut most, count) {
                variables.push(y);
            }
        }
        variables
    }
}

impl Pending {
    fn new(field: &WordField, g: &Poly<u64>, seed: Vec<Integer>, multiplicity: u64) -> Self {
        let support = g.scale(field, &field.inv(&g.coefficients()[0]));
        let mut residues = Crt::new(support.len());
        residues.push(field, support.coefficients());
        Self { seed, multiplicity, support, residues, refuted: None }
    }
}

/// Which of the factors over the integers `seed` divides modulo the prime.
fn owner(field: &WordField, whole_seeds: &[Seed<Integer>], seed: &[u64]) -> Attempt<usize> {
    let owns = |(whole, _): &Seed<Integer>| {
        dense::rem(field, &dense::reduced(field, whole), seed).is_empty()
    };
    whole_seeds.iter().position(owns).ok_or(Unlucky)
}

/// The image of `g` in `x` through `point`, with a leading zero if it loses degree.
fn integer_line(g: &Poly<Integer>, point: &[u64], x: usize) -> Vec<Integer> {
    let point: Vec<Integer> = point.iter().map(|&c| c.into()).collect();
    let mut line = Vec::new();
    for (e, coefficient) in g.coefficients_in(x) {
        line.resize(e as usize, Integer::ZERO);
        line.push(coefficient.evaluate(&Integers, &point));
    }
    line
}

fn is_multiple(line: &[Integer], seed: &[Integer]) -> bool {
    let Some((a, b)) = line.last().zip(seed.last()) else { return false };
    !a.is_zero() && line.iter().map(|c| c * b).eq(seed.iter().map(|c| c * a))
}
