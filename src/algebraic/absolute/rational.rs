//! Absolute factors over Q, from the primes modulo which one of them is rational.
//!
//! Such a prime shows how many there are (Bertone, Chèze and Galligo, "Modular Las Vegas algorithms
//! for polynomial absolute factorization"). It also gives a root of the minimal polynomial of each
//! coefficient, and that polynomial is the shortest one with all those roots.

use std::sync::Arc;

use super::{Conjugates, P, generator, multiple_of_the_count, univariate};
use crate::algebraic::Algebra;
use crate::algebraic::lattice::{Lattice, bits};
use crate::algebraic::place::Place;
use crate::arith::{Field, FiniteField, Integer, NumberField, Ring, WordField};
use crate::base::{Context, Result, Rng, limits};
use crate::dense;
use crate::engine::{self, Factors};
use crate::interpolation::working_prime;

/// Some weights on the coefficients of a monic factor, which give one number of its field.
struct Form(Vec<i64>);

impl Form {
    /// The last coefficient at first, and then combinations with growing weights.
    fn new(attempt: u64, terms: usize, rng: &mut Rng) -> Self {
        let weight = |term| match attempt {
            0 => i64::from(term == terms - 1),
            _ => rng.below(2 * attempt + 1) as i64 - attempt as i64,
        };
        Self((0..terms).map(weight).collect())
    }

    fn value(&self, word: &WordField, g: &P) -> u64 {
        let terms = self.0.iter().zip(g.coefficients());
        terms.fold(0, |sum, (w, c)| word.add(&sum, &word.mul(&word.int(*w), &word.reduce(c))))
    }
}

/// The search for the field of definition.
struct Search {
    /// There are at most so many absolute factors.
    count: usize,
    /// A factor of that share of the degree, modulo each of some primes.
    images: Vec<(WordField, P)>,
    attempt: u64,
    form: Form,
    /// The polynomials that vanish at the value of the form in each image.
    relations: Lattice,
    modulus_bits: usize,
}

impl Search {
    fn new(count: usize, attempt: u64, terms: usize, rng: &mut Rng) -> Self {
        let (form, relations) = (Form::new(attempt, terms, rng), Lattice::new(count + 1));
        Self { count, images: Vec::new(), attempt, form, relations, modulus_bits: 0 }
    }

    fn add(&mut self, word: WordField, g: P, context: &Context) -> Result<()> {
        let powers = word.powers(&self.form.value(&word, &g), self.count + 1);
        self.relations.restrict(&word, &powers, context)?;
        self.modulus_bits += word.characteristic().bits() - 1;
        self.images.push((word, g));
        limits::INTERPOLATED_BITS.check(self.modulus_bits as u64)
    }

    /// The minimal polynomial of the form, once that is known and has the full degree.
    fn modulus(&mut self, rng: &mut Rng, context: &Context) -> Result<Option<Vec<Integer>>> {
        const SPARE_BITS: usize = 24;
        loop {
            let is_short =
                |row: &&Vec<Integer>| (bits(row) + 1) * row.len() + SPARE_BITS <= self.modulus_bits;
            let Some(row) = self.relations.rows.iter().find(is_short) else { return Ok(None) };
            if !row[self.count].is_zero()
                && let [(modulus, 1)] = &dense::integers::factor(row, rng, context)?[..]
                && modulus.len() == self.count + 1
            {
                return Ok(Some(modulus.clone()));
            }
            let fresh = Self::new(self.count, self.attempt + 1, self.form.0.len(), rng);
            for (word, g) in std::mem::replace(self, fresh).images {
                self.add(word, g, context)?;
            }
        }
    }
}

/// Let an image keep the total degree of `f`, and have an absolutely irreducible factor of an r-th
/// of it. That divides the image of one absolute factor, so there are at most r. A factor of that
/// degree over a field of degree r, which an exact product confirms, is then one of exactly r.
pub(super) fn conjugates(f: &P, rng: &mut Rng, context: &Context) -> Result<Option<Conjugates>> {
    let (degree, mut search) = (f.total_degree(), None::<Search>);
    loop {
        context.check()?;
        let word = working_prime(rng);
        let field = Field::prime(&word.characteristic());
        let image = f.map(&field, |c| field.reduce(c));
        if image.len() < f.len() {
            continue;
        }
        let factors = engine::factor_expanded(&field, &image, rng, context)?;
        let least = factors.into_iter().map(|(g, _)| g).min_by_key(P::total_degree);
        let Some(g) = least.filter(|g| degree.is_multiple_of(g.total_degree())) else { continue };
        let count = (degree / g.total_degree()) as usize;
        let is_news = |known: &Search| {
            count < known.count || count == known.count && g.len() > known.form.0.len()
        };
        if search.as_ref().is_none_or(is_news)
            && multiple_of_the_count(&field, &g, rng, context)? == 1
        {
            if count == 1 {
                return Ok(None);
            }
            limits::NUMBER_FIELD_DEGREE.check(count as u64)?;
            search = Some(Search::new(count, 0, g.len(), rng));
        }
        let fits = |known: &&mut Search| known.count == count && known.form.0.len() == g.len();
        let Some(known) = search.as_mut().filter(fits) else { continue };
        known.add(word, g, context)?;
        if let Some(modulus) = known.modulus(rng, context)? {
            if let Some(factor) = factor_over(f, &modulus, &known.form, rng, context)? {
                let modulus = univariate(&Field::rationals(), &modulus)?;
                return generator::with_small_modulus(Conjugates { factor, modulus }, rng, context)
                    .map(Some);
            }
            search = None;
        }
    }
}

/// The factor of `f` on which `form` gives a root of `modulus`. `None` if the places show none.
fn factor_over(
    f: &P,
    modulus: &[Integer],
    form: &Form,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<P>> {
    let field = Field::of_numbers(NumberField::of_modulus("a", modulus.to_vec()));
    let names: Arc<[String]> = vec![String::new(); f.variables() + 1].into();
    let f =
        &f.map_exponents(&field, names.len(), |old, new| new[..old.len()].copy_from_slice(old))?;
    let degree = f.total_degree() / (modulus.len() as u64 - 1);
    let mut images = |algebra: &mut Algebra, place: &Place| {
        let image = place.of_polynomial(algebra.numbers, f);
        let mut factors = engine::factor_expanded(&place.field, &image, algebra.rng, context)?;
        factors.retain(|(g, _)| {
            g.total_degree() == degree && form.value(&place.word, g) == place.basis[1]
        });
        let Some((g, _)) = factors.pop() else { return Ok(Some(Vec::new())) };
        let rest = image.normalized(&place.field).1.div_exact(&place.field, &g, context)?;
        Ok(rest.map(|rest| vec![(g, 1), (rest, 1)]))
    };
    let verify = |algebra: &Algebra, parts: &Factors| algebra.multiply_to(f, parts);
    let Some(mut algebra) = Algebra::new(&field, &names, rng, context) else { return Ok(None) };
    let parts = algebra.lifted(&[f], &mut images, &verify)?;
    parts.first().map(|(g, _)| algebra.normal(g)).transpose()
}
