//! From monic images at several places to polynomials over the number field.
//!
//! An element is known modulo the product of the places, which is a lattice of coordinates. Once
//! that is coarse enough, the element is the shortest vector in its class (Lenstra, "Lattices and
//! factorization of polynomials over algebraic number fields"). No prime has to split completely.

use super::lattice::{Lattice, bits};
use super::place::Place;
use super::{Algebra, P, primitive};
use crate::arith::modular::Crt;
use crate::arith::{Algebraic, Integer, Ring, combination};
use crate::base::{Result, limits};
use crate::engine::Factors;

/// Monic images in an order that is the same at all good places; `None` at a bad one.
type Images<'a> = dyn FnMut(&mut Algebra, &Place) -> Result<Option<Factors>> + 'a;

/// What the places so far say.
struct Residues {
    /// The first images, whose monomials all others share.
    shapes: Factors,
    coefficients: Vec<Crt>,
    basis: Crt,
    lattice: Lattice,
    next_try: usize,
}

impl Residues {
    fn new(shapes: Factors, degree: usize) -> Self {
        let coefficients = shapes.iter().map(|(g, _)| Crt::new(g.len())).collect();
        let (basis, lattice) = (Crt::new(degree), Lattice::new(degree));
        Self { shapes, coefficients, basis, lattice, next_try: 0 }
    }

    fn suits(&self, images: &Factors) -> bool {
        let is_alike = |((f, e), (g, other)): (&(P, u64), &(P, u64))| {
            let is_shared = |term| f.exponents(term).eq(g.exponents(term));
            e == other && f.len() == g.len() && (0..f.len()).all(is_shared)
        };
        self.shapes.len() == images.len() && self.shapes.iter().zip(images).all(is_alike)
    }

    /// The short coordinates of `scale` times each coefficient, by Babai's rounding; `None` if one
    /// is as long as chance would make it. The rows under the weights `dual` add up to 1.
    fn decoded(
        &self,
        part: usize,
        scale: &Algebraic,
        dual: &Algebraic,
    ) -> Option<Vec<Vec<Integer>>> {
        let (modulus, rows) = (self.basis.modulus(), &self.lattice.rows);
        let scale = Integer::dot(scale.coordinates.iter().zip(self.basis.values()));
        let shortest = |residue: &Integer| {
            let residue = (residue * &scale).balanced(modulus);
            let minus_nearest = |weight: &Integer| {
                let product = weight * &residue;
                &(&product.balanced(&dual.denominator) - &product) / &dual.denominator
            };
            let steps: Vec<Integer> = dual.coordinates.iter().map(minus_nearest).collect();
            let entry = |j| Integer::dot(steps.iter().zip(rows.iter().map(|row| &row[j])));
            let mut vector: Vec<Integer> = (0..rows.len()).map(entry).collect();
            vector[0] += &residue;
            self.has_room(&vector).then_some(vector)
        };
        self.coefficients[part].values().iter().map(shortest).collect()
    }

    fn has_room(&self, vector: &[Integer]) -> bool {
        const SPARE_BITS: usize = 6;
        (bits(vector) + 1) * vector.len() + SPARE_BITS <= self.basis.modulus().bits()
    }
}

impl Algebra<'_> {
    /// Polynomials that pass `verify`, and that have the `images` at one or more places, up to
    /// constants that do not vanish there. An empty list of images ends the search at once.
    ///
    /// Each part divides one of `multiples`: the one at its index, or the last. None of their
    /// leads vanishes at the places that `images` gets.
    pub(super) fn lifted(
        &mut self,
        multiples: &[&P],
        images: &mut Images,
        verify: &dyn Fn(&Algebra, &Factors) -> Result<bool>,
    ) -> Result<Factors> {
        let leads: &Vec<_> = &multiples.iter().map(|f| self.numbers.lead(f)).collect();
        let mut known: Option<Residues> = None;
        loop {
            let place = Place::random(self.numbers, self.rng, self.context)?;
            let is_used = |known: &Residues| place.word.reduce(known.basis.modulus()) == 0;
            if leads.iter().any(|lead| place.of_numerator(lead) == 0)
                || known.as_ref().is_some_and(is_used)
            {
                continue;
            }
            let Some(parts) = images(self, &place)? else { continue };
            if parts.is_empty() {
                return Ok(parts);
            }
            let read = |(index, (image, times)): (usize, &(P, u64))| {
                let f = multiples[index.min(multiples.len() - 1)];
                Some((self.predetermined(f, image, &place)?, *times))
            };
            if parts.iter().all(|(_, times)| *times == 1)
                && let Some(guess) = parts.iter().enumerate().map(read).collect()
                && verify(self, &guess)?
            {
                return Ok(guess);
            }
            // Of two shapes one is due to a bad place, and those are rare.
            known.take_if(|known| !known.suits(&parts));
            let known =
                known.get_or_insert_with(|| Residues::new(parts.clone(), self.numbers.degree()));
            for ((part, _), crt) in parts.iter().zip(&mut known.coefficients) {
                let residues = part.coefficients().iter().map(|c| place.word.reduce(c));
                crt.push(&place.word, &residues.collect::<Vec<_>>());
            }
            known.basis.push(&place.word, &place.basis);
            known.lattice.restrict(&place.word, &place.basis, self.context)?;
            let bits = known.basis.modulus().bits();
            if bits >= known.next_try && leads.iter().all(|lead| known.has_room(&lead.coordinates))
            {
                if let Some(parts) = self.decoded(known, leads)?
                    && verify(self, &parts)?
                {
                    return Ok(parts);
                }
                known.next_try = bits + bits / 8;
            }
            limits::INTERPOLATED_BITS.check(bits as u64)?;
        }
    }

    /// A polynomial with the monic `image`, up to a constant, read from its multiple `f`. In a sparse
    /// product the terms of a factor times the cofactor's leading term mostly meet no other terms.
    /// That saves the further places, whose number grows with the degree of the field.
    fn predetermined(&self, f: &P, image: &P, place: &Place) -> Option<P> {
        let (numbers, count) = (self.numbers, f.variables() - self.numbers.names.len());
        let shift: Vec<u32> = f.exponents(0).zip(image.exponents(0)).map(|(a, b)| a - b).collect();
        let part = numbers.map_runs(image, |run, row| {
            let wanted = image.exponents(run.start).zip(&shift).map(|(a, b)| a + b);
            for term in f.terms_starting_with(&wanted.take(count).collect::<Vec<_>>()) {
                row[numbers.place_of(f, term)] = f.coefficients()[term].clone();
            }
        });
        let found = place.of_polynomial(numbers, &part);
        (!found.is_zero() && *found.normalized(&place.field).1 == *image).then(|| primitive(&part))
    }

    /// The lead of a polynomial times any monic factor has integral coefficients, if it has itself.
    /// Their coordinates are mostly integers, and always once the conductor multiplies them.
    fn decoded(&self, known: &Residues, leads: &[Algebraic]) -> Result<Option<Factors>> {
        let numbers = self.numbers;
        let dual = combination(&known.lattice.rows, &numbers.one().coordinates, self.context)?;
        let mut parts = Vec::new();
        for (index, (shape, multiplicity)) in known.shapes.iter().enumerate() {
            self.context.check()?;
            let lead = &leads[index.min(leads.len() - 1)];
            let cleared = || known.decoded(index, &numbers.mul(lead, &numbers.conductor), &dual);
            let Some(rows) = known.decoded(index, lead, &dual).or_else(cleared) else {
                return Ok(None);
            };
            let part = numbers.map_runs(shape, |run, row| row.clone_from_slice(&rows[run.start]));
            parts.push((primitive(&part), *multiplicity));
        }
        Ok(Some(parts))
    }
}
