//! Proofs of irreducibility from the degrees into which images in one variable split (Musser).

use std::collections::HashSet;

use super::Factors;
use super::lacunary::is_lacunary;
use super::line::decoded;
use super::polytope::{Pattern, divisor_degrees, possible_degrees};
use super::problem::{Problem, Step};
use crate::arith::primes::random_prime;
use crate::arith::{AnyField, FiniteField, Integer, Ring, with_field};
use crate::base::{Context, Result, Rng, StableSort};
use crate::dense::{self, Extension};
use crate::sparse::Poly;

/// Below this degree, the methods that can also find factors are as cheap.
const LEAST_DEGREE: u64 = 48;
/// Of an image that is factored.
const MOST_DEGREE: u64 = 1 << 12;
/// Of an image that enters a greatest common divisor.
const MOST_CONTENT_DEGREE: usize = 1 << 21;
/// After this many images in a row that exclude no degree, the input is taken to have factors.
const PATIENCE: usize = 20;
/// Images of low degree get as many more as have this many coefficients together.
const CHEAP_COEFFICIENTS: usize = 128;

pub(super) const DEGREE_PATTERNS: Step = Step {
    name: "degree-patterns",
    suits: |problem| {
        problem.live().any(|variable| problem.range(variable) >= LEAST_DEGREE)
            && is_lacunary(problem)
    },
    run,
};

/// An image that keeps its degree is the product of images of the factors that keep theirs. So the
/// degree of a factor is a sum of degrees in the pattern of every such image. If only zero and the
/// whole are, all factors but one lack the variable.
fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let (field, f) = (problem.field, problem.f.clone().into_normal(problem.field));
    let is_separable = |&variable: &usize| {
        (0..f.len()).any(|term| !field.int(f.exponent(term, variable).into()).is_zero())
    };
    let modest = problem.live().filter(|&variable| problem.range(variable) <= MOST_DEGREE);
    let Some(variable) = modest.filter(is_separable).min_by_key(|&v| problem.range(v)) else {
        return Ok(None);
    };
    context.stage("factoring images in one variable");
    let degree = problem.range(variable);
    let possible = possible_degrees(problem, variable, rng, context)?;
    let mut possible = possible.unwrap_or_else(|| (0..=degree).collect());
    let (mut seen, mut round, mut last_progress) = (HashSet::new(), 0, 0);
    while possible.len() > 2 {
        round += 1;
        if round > last_progress + PATIENCE + CHEAP_COEFFICIENTS / degree as usize {
            return Ok(None);
        }
        // Small fields are the quickest, but have few points, and the input may split over some.
        let point = Point::draw(problem, (1 + round / 3).min(16), rng, context)?;
        let (image, before) = (point.image(&f, variable), possible.len());
        if image.len() as u64 == degree + 1 && seen.insert((point.field.order(), image.clone())) {
            let degrees =
                divisor_degrees(with_field!(&point.field, k => pattern(k, &image, context)?));
            possible.retain(|degree| degrees.binary_search(degree).is_ok());
        }
        if possible.len() < before {
            last_progress = round;
        }
    }
    Ok(is_primitive(problem, &f, variable, rng, context)?.then(|| vec![(f, 1)]))
}

fn pattern<F: FiniteField>(field: &F, f: &[Integer], context: &Context) -> Result<Pattern> {
    let mut pattern = Vec::new();
    for (part, times) in dense::square_free(field, &decoded(field, f)) {
        context.check()?;
        let degrees = dense::factor_degrees(field, &part, context)?;
        pattern.extend(degrees.into_iter().map(|degree| (degree as u64, times)));
    }
    Ok(pattern)
}

/// True only if no factor of `f` lacks `variable`.
///
/// Such a factor divides each coefficient. If they have no common factor with another variable, it
/// lacks that one too, and divides their coefficients in turn. The highest degrees come last, when
/// some coefficient is likely to be a single term.
fn is_primitive(
    problem: &Problem,
    f: &Poly<Integer>,
    variable: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let mut others: Vec<usize> = problem.live().filter(|&other| other != variable).collect();
    others.stable_sort_by_key(|&other| problem.range(other));
    let (mut coefficients, mut lacking) = (vec![f.clone()], variable);
    for other in others {
        let finer = coefficients.iter().flat_map(|c| c.coefficients_in(lacking));
        coefficients = finer.map(|(_, c)| c.strip_monomial().1.into_owned()).collect();
        if coefficients.iter().any(Poly::is_constant) {
            break;
        }
        if !are_coprime_in(problem, &coefficients, other, rng, context)? {
            return Ok(false);
        }
        lacking = other;
    }
    Ok(true)
}

/// True only if no common factor has `variable`. Its image would divide all images, and keep its
/// degree if one of them does.
fn are_coprime_in(
    problem: &Problem,
    all: &[Poly<Integer>],
    variable: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let mut modest: Vec<_> = all.iter().map(|f| (f.degrees()[variable] as usize, f)).collect();
    modest.retain(|&(degree, _)| degree <= MOST_CONTENT_DEGREE);
    modest.stable_sort_by_key(|&(degree, _)| degree);
    let Some((&(degree, first), rest)) = modest.split_first() else { return Ok(false) };
    // With no third variable there is nothing to draw, and the field itself will do.
    let (bits, points) = if problem.live().count() == 2 { (0, 1) } else { (12, 3) };
    for _ in 0..points {
        let point = Point::draw(problem, bits, rng, context)?;
        let image = point.image(first, variable);
        if image.len() != degree + 1 {
            continue;
        }
        with_field!(&point.field, k => {
            let mut common = decoded(k, &image);
            for (_, f) in rest {
                context.check()?;
                if common.len() > 1 {
                    common = dense::gcd(k, &common, &decoded(k, &point.image(f, variable)));
                }
            }
            if common.len() == 1 {
                return Ok(true);
            }
        });
    }
    Ok(false)
}

/// Random values for the variables, in an extension of the field or modulo a prime.
struct Point {
    field: AnyField,
    extension: Option<Extension>,
    values: Vec<Integer>,
}

impl Point {
    fn draw(problem: &Problem, bits: usize, rng: &mut Rng, context: &Context) -> Result<Self> {
        let extension =
            problem.field.finite().map(|_| Extension::new(problem.field, bits, context));
        let extension = extension.transpose()?;
        let field = match &extension {
            Some(extension) => extension.field().clone(),
            None => AnyField::Word(random_prime(16, rng)),
        };
        let draw = |_| with_field!(&field, k => k.encode(&k.random_unit(rng)));
        let values = problem.low.iter().map(draw).collect();
        Ok(Self { field, extension, values })
    }

    /// The codes of the coefficients of `f` in `variable`, with the values put for the others.
    fn image(&self, f: &Poly<Integer>, variable: usize) -> Vec<Integer> {
        with_field!(&self.field, k => {
            let values = decoded(k, &self.values);
            let mut image = vec![k.zero(); f.degrees()[variable] as usize + 1];
            for (term, c) in f.coefficients().iter().enumerate() {
                let c = self.extension.as_ref().map_or_else(|| k.reduce(c), |e| k.decode(&e.embed(c)));
                let others = f.exponents(term).enumerate().filter(|&(v, _)| v != variable);
                let monomial = others.fold(k.one(), |m, (v, e)| k.mul(&m, &k.pow(&values[v], e.into())));
                k.add_product(&mut image[f.exponent(term, variable) as usize], &c, &monomial);
            }
            dense::trimmed(k, image).iter().map(|c| k.encode(c)).collect()
        })
    }
}
