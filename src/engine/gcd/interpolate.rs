//! The sparsest of the GCD and its cofactors, by Prony's method on each slice.

use super::images::{ImageField, Images, image, keeps_ends};
use super::primes;
use super::restriction::{Part, Restriction, Shared};
use crate::arith::{AnyField, FiniteField, Integer, with_field};
use crate::base::{Result, Rng};
use crate::dense;
use crate::interpolation::{Decoder, Recurrence, projected, solve_vandermonde};
use crate::sparse::Poly;

/// A guess at one part.
pub(super) struct Candidate {
    pub part: Part,
    /// That of the GCD's image.
    pub degree: usize,
    /// Over Q, its coefficients are residues.
    pub poly: Poly<Integer>,
    /// The terms of the part's operand that have the same monomials, as far as there are any.
    pub matches: Vec<usize>,
}

enum Outcome {
    Coprime,
    /// The image of this operand divides that of the other.
    Divides(usize),
    Interpolated(Candidate),
}

/// The slices of one part that are not zero, each with its power of the curve's parameter.
type Sequences<F> = Vec<(usize, Recurrence<F>)>;

/// The size of a finite field in which bad luck is rare: the nodes of a slice should differ, and
/// each exponent must have a logarithm of its own.
pub(super) fn field_bits(Restriction { operands, degrees, .. }: &Restriction) -> usize {
    let for_logarithms = 4 + degrees.iter().max().map_or(0, |degree| degree.ilog2());
    let for_nodes = match degrees.iter().filter(|&&degree| degree > 0).count() {
        // The nodes of a slice are then powers of one ratio, which seldom has a small order.
        ..=2 => (for_logarithms + 3).max(10),
        _ => (10 + 3 * operands[1].len().ilog2() / 2).min(28),
    };
    for_nodes.max(for_logarithms) as usize
}

/// `None` if a choice was unlucky. A finite field is extended to `2^bits` elements.
pub(super) fn attempt(
    restriction: &Restriction,
    bits: usize,
    rng: &mut Rng,
) -> Result<Option<Shared>> {
    let Restriction { field, degrees, context, .. } = *restriction;
    let place = ImageField::new(field, bits, rng, context)?;
    let outcome = with_field!(&place.field, field => interpolate(field, &place, restriction, rng))?;
    let found = match (outcome, &place.field) {
        (None, _) => None,
        (Some(Outcome::Coprime), _) => return Ok(Some(None)),
        (Some(Outcome::Divides(index)), _) => {
            let one = Poly::constant(field, degrees.len(), Integer::ONE);
            restriction.verify(Part::Cofactor(index), one, restriction.slices()[index].degree)?
        }
        (Some(Outcome::Interpolated(found)), AnyField::Word(prime)) if field.finite().is_none() => {
            primes::complete(restriction, &found, prime, rng)?
        }
        (Some(Outcome::Interpolated(Candidate { part, poly, degree, .. })), _) => {
            restriction.verify(part, poly, degree)?
        }
    };
    Ok(found.map(Some))
}

fn interpolate<F: FiniteField>(
    field: &F,
    place: &ImageField,
    restriction: &Restriction,
    rng: &mut Rng,
) -> Result<Option<Outcome>> {
    let Restriction { operands, degrees, .. } = *restriction;
    let decoder = Decoder::new(field, vec![field.one(); degrees.len()], degrees, rng);
    let (points, slices) = (decoder.points(), restriction.slices());
    let values = operands.map(|f| place.term_values(field, f, &points.start));
    let first = [0, 1].map(|i| image(field, slices[i], &values[i]));
    if !keeps_ends(field, &first[0]) {
        return Ok(None);
    }
    // This bounds the spread of the GCD's weights: see `Restriction::verify`.
    let degree = dense::gcd(field, &first[0], &first[1]).len() - 1;
    if degree == 0 {
        return Ok(Some(Outcome::Coprime));
    }
    if let Some(index) = slices.iter().position(|slices| slices.degree <= degree) {
        return Ok((slices[index].degree == degree).then_some(Outcome::Divides(index)));
    }
    let nodes = operands.map(|f| f.monomial_values(field, &points.ratios));
    let images = Images::new(field, restriction, &values, &nodes, degree);
    drop(values);
    let mut prony = Prony { field, place, restriction, decoder: &decoder, nodes, images, degree };
    let Some((part, sequences)) = prony.sparsest_part()? else { return Ok(None) };
    Ok(prony.read(part, &sequences, rng)?.map(Outcome::Interpolated))
}

struct Prony<'a, F: FiniteField> {
    field: &'a F,
    place: &'a ImageField,
    restriction: &'a Restriction<'a>,
    decoder: &'a Decoder<F>,
    nodes: [Vec<F::Elem>; 2],
    images: Images<'a, F>,
    degree: usize,
}

impl<F: FiniteField> Prony<'_, F> {
    /// Takes images until the recurrences of all slices of one part are confirmed.
    fn sparsest_part(&mut self) -> Result<Option<(Part, Sequences<F>)>> {
        let (field, decoder) = (self.field, self.decoder);
        let mut parts: Vec<Sequences<F>> = Vec::new();
        loop {
            self.restriction.context.check()?;
            let Some(images) = self.images.next(&Part::ALL)? else { return Ok(None) };
            if parts.is_empty() {
                // The first point is random, so a slice that vanishes there is taken to be empty.
                let start = |image: &Vec<F::Elem>| {
                    let present = (0..image.len()).filter(|&power| !field.is_zero(&image[power]));
                    present.map(|power| (power, Recurrence::new(field))).collect()
                };
                parts = images.iter().map(start).collect();
            }
            for (index, image) in images.iter().enumerate() {
                let mut is_confirmed = true;
                for (power, recurrence) in &mut parts[index] {
                    if !decoder.is_settled(recurrence) {
                        recurrence.push(field, image[*power].clone());
                        is_confirmed &= decoder.is_settled(recurrence);
                    }
                }
                if is_confirmed {
                    return Ok(Some((Part::ALL[index], parts.swap_remove(index))));
                }
            }
        }
    }

    /// Looks up the nodes of each slice among those of the operand, and decodes what is not there.
    fn read(
        &self,
        part: Part,
        sequences: &Sequences<F>,
        rng: &mut Rng,
    ) -> Result<Option<Candidate>> {
        let Self { field, restriction, degree, .. } = *self;
        let (f, sums) = (restriction.operands[part.operand()], &self.images.sums[part.operand()]);
        let (mut matched, mut missed) = (Vec::new(), Vec::new());
        for (power, recurrence) in sequences {
            restriction.context.check()?;
            let (height, count) = (power + restriction.offset(part, degree), recurrence.order());
            let roots = sums.roots_among_terms(height, &recurrence.polynomial(field))?;
            let (nodes, terms): (Vec<_>, Vec<_>) = roots.into_iter().unzip();
            let solve = || solve_vandermonde(field, &nodes, &recurrence.values()[..count]);
            match (nodes.len() == count).then(solve).flatten() {
                Some(values) => matched.extend(terms.into_iter().zip(values)),
                None => missed.push((*power, recurrence)),
            }
        }
        matched.sort_unstable_by_key(|(term, _)| *term);
        let (matches, mut values): (Vec<usize>, Vec<_>) = matched.into_iter().unzip();
        let monomials: Vec<u64> = matches.iter().flat_map(|&t| f.monomial(t)).copied().collect();
        let support = Poly::from_packed(field, f.layout(), monomials.clone(), values.clone());
        let mut scales = support.monomial_values(field, &self.decoder.points().start);
        field.invert_all(&mut scales);
        field.mul_each(&mut values, &scales);
        let mut poly = Poly::from_packed(field, f.layout(), monomials, values);
        if !missed.is_empty() {
            let Some(decoded) = self.decode(part, &missed, rng)? else { return Ok(None) };
            poly = poly.add(field, &decoded);
        }
        let poly = match &self.place.extension {
            Some(extension) => projected(extension, field, &poly),
            None => Some(poly.map(restriction.field, |c| field.encode(c))),
        };
        let poly = poly.filter(|poly| !poly.is_zero());
        Ok(poly.map(|poly| Candidate { part, degree, poly, matches }))
    }

    /// The terms of some slices from discrete logarithms, which may take further progressions.
    fn decode(
        &self,
        part: Part,
        slices: &[(usize, &Recurrence<F>)],
        rng: &mut Rng,
    ) -> Result<Option<Poly<F::Elem>>> {
        let Self { field, place, restriction, decoder, .. } = *self;
        let (powers, recurrences): (Vec<usize>, Vec<_>) = slices.iter().copied().unzip();
        let count = recurrences.iter().map(|recurrence| recurrence.order()).max().unwrap_or(0);
        let (mut shifted, context) = (Vec::new(), restriction.context);
        for points in decoder.shifts(field) {
            let values = restriction.operands.map(|f| place.term_values(field, f, &points.start));
            let mut images = Images::new(field, restriction, &values, &self.nodes, self.degree);
            let Some(sequences) = images.sequences(part, &powers, count, context)? else {
                return Ok(None);
            };
            shifted.push(sequences);
        }
        let terms = decoder.decode(field, &recurrences, &shifted, rng, context)?;
        let variables = restriction.degrees.len();
        terms.map(|all| Poly::from_terms(field, variables, all.into_iter().flatten())).transpose()
    }
}
