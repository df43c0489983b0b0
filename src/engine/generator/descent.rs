//! The recursion runs in one large finite field. This brings its results to the field asked for.

use super::divisors::divisors;
use super::factors::factors;
use super::selection::{Step, multiplicities, selected, walk};
use super::subject::Subject;
use super::values::{Values, pole};
use crate::arith::modular::Crt;
use crate::arith::primes::is_prime;
use crate::arith::{AnyField, Field, FiniteField, Integer, Integers, Ring, with_field};
use crate::base::{Context, Error, Result, limits};
use crate::blackbox::lines::UNBOUNDED;
use crate::blackbox::trial::Trial;
use crate::blackbox::{Size, Source};
use crate::engine::stepwise::Wanted;
use crate::engine::{Factors, conjugates};
use crate::interpolation::{extension_for, projected, reconstruct, with_coefficients};
use crate::sparse::{Poly, Polynomial};

/// The primes of this many bits are the longest that a program is asked to work with.
pub(super) const PROBED_BITS: usize = 61;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// The irreducible factors of at most this degree in each variable, and perhaps more.
    Factors(u32),
    /// Each comes with multiplicity one.
    Divisors(Wanted),
}

/// A large extension of `field`, or for Q the first prime field past `2^bits + offset`.
pub(super) fn ground(field: &Field, bits: usize, offset: u64, context: &Context) -> Result<Trial> {
    if let Some(extension) = extension_for(field, 0, context)? {
        return Ok(Trial::within(extension));
    }
    limits::FIELD_BITS.check(bits as u64)?;
    let mut p = &Integer::from(2).pow(bits) + &Integer::from(offset);
    while !is_prime(&p) {
        context.check()?;
        p += &Integer::ONE;
    }
    Ok(Trial::fixed(&p))
}

/// The goal for `f`, which is not zero, with every claim checked exactly. No variable is listed.
pub(super) fn of_expanded(f: &Polynomial, goal: Goal, context: &Context) -> Result<Factors> {
    const LEAST_BITS: usize = 48;
    let (field, primitive) = (f.field(), f.numerator().clone().into_normal(f.field()));
    // By Mahler's measure, this bounds the coefficients of each divisor, scaled to the lead of f.
    let size = Size::of(&primitive);
    let by_total = size.total as f64 * (size.degrees.len() as f64 + 1.0).log2();
    let bits = size.bits + by_total.min(size.degrees.iter().sum::<u64>() as f64);
    let ground = ground(field, (bits as usize + 3).max(LEAST_BITS), 0, context)?;
    let source = Source::Expanded(f.with_numerator(primitive.clone()));
    let (_, found) = modular(&source, &[], &ground, goal, context)?;
    if field.finite().is_some() {
        return Ok(found);
    }
    let p = ground.field.characteristic();
    let (residues, lead) = (Field::prime(&p), primitive.coefficients()[0].clone());
    let (mut rest, mut lifted, mut left) = (primitive, Vec::new(), multiplicities(&found));
    // Every divisor over Q is the lift of its image. Products are tried fewest factors first, so
    // the first that divides what is left is irreducible.
    let mut visit = |selection: &[usize]| {
        let image =
            Poly::product(&residues, rest.variables(), &selected(&found, selection), context);
        let h = image?.map(&Integers, |c| (c * &lead).balanced(&p)).into_normal(field);
        if let Goal::Divisors(_) = goal {
            lifted.extend(rest.div_exact(field, &h, context)?.map(|_| (h, 1)));
            return Ok(Step::Prune);
        }
        let times = rest.divide_out(field, &h, UNBOUNDED, context)?;
        lifted.extend((times > 0).then_some((h, times)));
        Ok(if times > 0 { Step::Take(times) } else { Step::Extend })
    };
    let limit = limits::DIVISOR_CANDIDATES;
    if walk(&mut left, limit.most, &mut visit, context)? {
        Ok(lifted)
    } else {
        Err(limit.refusal())
    }
}

/// The largest monomial divisor and the goal for a black box within `degrees`, still unchecked.
/// Over Q it is refused unless one prime reveals each result.
pub(super) fn of_black_box(
    source: &Source,
    degrees: &[u32],
    goal: Goal,
    context: &Context,
) -> Result<(Vec<u32>, Factors)> {
    const SPARE_BITS: usize = 12;
    let ground = ground(source.field(), PROBED_BITS, 0, context)?;
    let (monomial, mut found) = modular(source, degrees, &ground, goal, context)?;
    if let (None, AnyField::Word(prime)) = (source.field().finite(), &ground.field) {
        for (g, _) in &mut found {
            let mut residues = Crt::new(g.len());
            residues.push(prime, g.map(prime, |c| prime.reduce(c)).coefficients());
            let fractions = reconstruct(&residues, SPARE_BITS);
            let (numerators, _) = fractions.ok_or_else(|| Error::limit("one prime is too few"))?;
            *g = with_coefficients(g, numerators).into_normal(source.field());
        }
    }
    Ok((monomial, found))
}

/// Over a finite field the results are over that field; over Q they are residues.
fn modular(
    source: &Source,
    degrees: &[u32],
    ground: &Trial,
    goal: Goal,
    context: &Context,
) -> Result<(Vec<u32>, Factors)> {
    context.stage("running the generator");
    limits::GENERATOR_VARIABLES.check(source.variables().len() as u64)?;
    with_field!(&ground.field, field => modular_in(field, source, degrees, ground, goal, context))
}

fn modular_in<F: FiniteField>(
    field: &F,
    source: &Source,
    degrees: &[u32],
    ground: &Trial,
    goal: Goal,
    context: &Context,
) -> Result<(Vec<u32>, Factors)> {
    let probe;
    let subject = if let Source::Expanded(f) = source {
        Subject::expanded(field, f.numerator().map(field, |c| ground.embed(field, c)))
    } else {
        probe = ground.bind(source, field)?.ok_or_else(pole)?;
        Subject::probed(field, Values::new(field, &*probe), degrees, context)?
    };
    let found = match goal {
        Goal::Factors(max_degree) => factors(&subject, max_degree, context)?,
        Goal::Divisors(wanted) => {
            divisors(&subject, wanted, context)?.into_iter().map(|h| (h, 1)).collect()
        }
    };
    let each = found.iter();
    let found = match (&ground.extension, goal) {
        (None, _) => each.map(|(g, e)| (g.map(&Integers, |c| field.encode(c)), *e)).collect(),
        (Some(extension), Goal::Factors(_)) => {
            conjugates::recombine(source.field(), extension, field, &found, context)?
        }
        (Some(extension), Goal::Divisors(_)) => {
            each.filter_map(|(g, e)| Some((projected(extension, field, g)?, *e))).collect()
        }
    };
    Ok((subject.low, found))
}
