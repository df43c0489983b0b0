//! A round over the rationals: one prime finds the supports, and more are taken only at need.

use super::attempt::{Attempt, Unlucky, if_generic, require, retry};
use super::line_factors::{LineFactor, are_coprime, cofactor};
use super::partition::Partition;
use super::restriction::line_through;
use super::round::Round;
use super::sparse_lift::{Effort, SparseLift};
use super::subject::{Findings, Form};
use crate::arith::modular::Crt;
use crate::arith::{FiniteField, Integer, Integers, Ring, WordField};
use crate::base::{Rng, limits};
use crate::dense;
use crate::engine::base_point::integer_base_point;
use crate::interpolation::{from_primes, reconstruct, with_coefficients, working_prime};
use crate::sparse::Poly;

/// The size of the base point's coordinates. It sets that of the line over the integers.
const POINT_BITS: usize = 24;
/// A candidate is tested anyway, so few spare bits will do.
const SPARE_BITS: usize = 6;

/// A factor over the rationals whose coefficients are not yet known.
struct Pending {
    /// Its primitive image on the line.
    on_line: Vec<Integer>,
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
        let point = integer_base_point(1 << POINT_BITS, subject.degrees.len(), rng);
        let mut partition = self.partition(&images, point.clone(), rng)?;
        if let Some(findings) = subject.if_irreducible(&partition) {
            return Ok(findings);
        }
        // Limits apply to factors over the rationals, which can be sparser than their parts.
        let mut over_integers = Vec::new();
        if self.wanted.is_limited() && !partition.classes.is_empty() {
            over_integers = self.integer_line_factors(&point, rng)?;
            // Each root then has one owner, which a factor over Q has whole or not at all.
            let reduced: Vec<_> =
                over_integers.iter().map(|(g, _)| dense::reduced(field, g)).collect();
            require(are_coprime(field, reduced.iter().map(Vec::as_slice)))?;
            let line_factors = partition.classes.iter().map(|class| &class.on_line[..]);
            let labels = line_factors.map(|on_line| owner(field, &over_integers, on_line));
            partition.merge(field, &labels.collect::<Attempt<Vec<_>>>()?)?;
        }
        let (modular, mut unbuilt) = self.build(&images, &mut partition, rng)?;
        for factor in unbuilt.iter_mut().filter(|_| self.wanted.is_limited()) {
            let on_line: Vec<u64> = factor.on_line.iter().map(|c| field.reduce(c)).collect();
            factor.on_line = over_integers[owner(field, &over_integers, &on_line)?].0.clone();
        }

        // A reconstruction that keeps the support is irreducible, because its image is.
        let (other, line) = self.line_modulo_a_prime(&point, rng)?;
        let (mut built, mut failed) = (Vec::new(), Vec::new());
        for ((g, multiplicity), class) in modular.into_iter().zip(&partition.classes) {
            let divides = |g: &Poly<Integer>| {
                let on_line =
                    line_through(&other, &g.map(&other, |c| other.reduce(c)), &point, self.main);
                cofactor(&other, &line, &[(on_line, multiplicity)]).is_ok()
            };
            match self.candidate(&Pending::new(field, &g, Vec::new(), 0)).filter(divides) {
                Some(g) => built.push((g, multiplicity)),
                None => failed.push((g, &class.on_line)),
            }
        }
        if failed.is_empty() {
            return Ok(Findings { built, unbuilt });
        }

        // Either the coefficients are large, or a factor split modulo the prime.
        if over_integers.is_empty() {
            over_integers = self.integer_line_factors(&point, rng)?;
        }
        let mut groups = vec![Vec::new(); over_integers.len()];
        for (g, on_line) in failed {
            groups[owner(field, &over_integers, on_line)?].push((g, 1));
        }
        let mut pending = Vec::new();
        for (parts, (on_line, multiplicity)) in groups.iter().zip(over_integers) {
            let g = Poly::product(field, point.len(), parts, context)?;
            // A group that lacks a part lost it to sparing, and is left to the division too.
            if g.degrees()[self.main] as usize + 1 == on_line.len() {
                pending.push(Pending::new(field, &g, on_line, multiplicity));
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
    fn integer_line_factors(
        &self,
        point: &[u64],
        rng: &mut Rng,
    ) -> Attempt<Vec<LineFactor<Integer>>> {
        let mut residues = |field: &_, rng: &mut _| if_generic(self.line_modulo(field, point, rng));
        let line = match &self.subject.form {
            Form::Terms(f) => integer_line(f, point, self.main),
            Form::Quotient(..) => {
                // After a wrong factor the quotient is no polynomial, and no number of primes
                // would do. Its interpolant then depends on the grid, which is drawn anew.
                let (field, line) = self.line_modulo_a_prime(point, rng)?;
                require(line == self.line_modulo(&field, point, rng)?)?;
                from_primes(None, &mut residues, rng, self.context)?.ok_or(Unlucky)?.0
            }
        };
        Ok(dense::integers::factor(&line, rng, self.context)?)
    }

    /// Modulo each prime it is a multiple of the image there, by a constant that is not zero.
    fn candidate(&self, factor: &Pending) -> Option<Poly<Integer>> {
        let (numerators, _) = reconstruct(&factor.residues, SPARE_BITS)
            .filter(|(_, denominator)| denominator.gcd(factor.residues.modulus()).is_one())?;
        let g = with_coefficients(&factor.support, numerators);
        Some(g.normalized(self.subject.field).1.into_owned())
    }

    /// Takes more primes until each factor has the right image on the line over the integers.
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
        // At a generic point the line is as long as the coefficients. Far past that, it has split
        // where its factor does not, and no number of primes would do.
        let heights = pending.iter().flat_map(|factor| &factor.on_line).map(Integer::bits);
        let most_bits = 4 * heights.max().unwrap_or(0) + 1024;
        while let Some(bits) = pending.first().map(|factor| factor.residues.modulus().bits()) {
            limits::INTERPOLATED_BITS.check(bits as u64)?;
            require(bits <= most_bits)?;
            if bits >= next_try {
                next_try = bits + bits / 8;
                for mut factor in std::mem::take(&mut pending) {
                    match self.candidate(&factor) {
                        Some(g)
                            if is_multiple(
                                &integer_line(&g, point, self.main),
                                &factor.on_line,
                            ) =>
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

    /// With the supports known, only enough variables to tell the terms apart need be lifted.
    fn add_prime(&self, pending: &mut [Pending], point: &[u64], rng: &mut Rng) -> Attempt<()> {
        let field = &working_prime(rng);
        require(field.reduce(pending[0].residues.modulus()) != 0)?;
        let images = self.subject.images(field, &|c| field.reduce(c), rng, self.context)?;
        let reduced =
            |factor: &Pending| (dense::reduced(field, &factor.on_line), factor.multiplicity);
        let (line_factors, variables) =
            (pending.iter().map(reduced).collect(), self.separating(pending, rng));
        let (mut fixed, mut form) = (point.to_vec(), vec![0; point.len()]);
        for &v in variables.iter().chain([&self.main]) {
            (fixed[v], form[v]) = (1, rng.word());
        }
        let partition = Partition::from_line_factors(
            &images,
            point.to_vec(),
            self.main,
            variables,
            line_factors,
            rng,
        )?;
        let factors = SparseLift { effort: Effort::default(), rng }.lift(&images, &partition)?;
        let mut all_residues = Vec::new();
        for (factor, image) in pending.iter().zip(factors.iter().flatten()) {
            let mut found: Vec<_> =
                image.weights(&form).into_iter().zip(image.coefficients()).collect();
            found.sort_unstable();
            require(found.len() == factor.support.len())?;
            let mut residues = factor.support.monomial_values(field, &fixed);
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
    fn new(field: &WordField, g: &Poly<u64>, on_line: Vec<Integer>, multiplicity: u64) -> Self {
        let support = g.scale(field, &field.inv(&g.coefficients()[0]));
        let mut residues = Crt::new(support.len());
        residues.push(field, support.coefficients());
        Self { on_line, multiplicity, support, residues, refuted: None }
    }
}

/// Which of the factors over the integers `on_line` divides modulo the prime.
fn owner(
    field: &WordField,
    over_integers: &[LineFactor<Integer>],
    on_line: &[u64],
) -> Attempt<usize> {
    let owns = |(whole, _): &LineFactor<Integer>| {
        dense::rem(field, &dense::reduced(field, whole), on_line).is_empty()
    };
    over_integers.iter().position(owns).ok_or(Unlucky)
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

fn is_multiple(line: &[Integer], on_line: &[Integer]) -> bool {
    let Some((a, b)) = line.last().zip(on_line.last()) else { return false };
    !a.is_zero() && line.iter().map(|c| c * b).eq(on_line.iter().map(|c| c * a))
}
