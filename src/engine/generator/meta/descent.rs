//! The recursion runs in one large finite field. This brings its results to the field asked for.

use super::divisors::divisors;
use super::factors::factors;
use super::instance::Instance;
use super::subsets::{Step, for_each_subset, multiplicities, selected};
use crate::arith::modular::Crt;
use crate::arith::primes::is_prime;
use crate::arith::{AnyField, Field, FiniteField, Integer, Integers, Ring, with_field};
use crate::base::{Context, Error, Result, limits};
use crate::blackbox::lines::UNBOUNDED;
use crate::blackbox::{Size, Source};
use crate::engine::generator::restriction::{Curve, Image, Values, WorkingField};
use crate::engine::generator::tools::has_no_root_above;
use crate::engine::stepwise::Wanted;
use crate::engine::{Factors, conjugates};
use crate::interpolation::{reconstruct, with_coefficients};
use crate::sparse::{Poly, Polynomial};

#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// The irreducible factors of at most this degree in each variable, and perhaps more.
    Factors(u32),
    /// Each comes with multiplicity one.
    Divisors(Wanted),
}

/// The goal for `f`, which is not zero, with every claim checked exactly. No variable is listed.
pub(super) fn of_expanded(f: &Polynomial, goal: Goal, context: &Context) -> Result<Factors> {
    let (base, f) = (f.field(), f.numerator().clone().into_normal(f.field()));
    let solve = |field| solve(&Instance::expanded(field, &field.embed(&f)), base, goal, context);
    let field = WorkingField::new(base, 0, context)?;
    if base.finite().is_some() {
        return solve(&field);
    }
    // By Mahler's measure, this bounds the coefficients of each divisor, scaled to the lead of f.
    let size = Size::of(&f);
    let by_total = size.total as f64 * (size.degrees.len() as f64 + 1.0).log2();
    let bits = (size.bits + by_total.min(size.degrees.iter().sum::<u64>() as f64)) as usize + 3;
    if bits < field.ring.characteristic().bits() {
        return recombined(&f, &solve(&field)?, &field.ring, goal, context);
    }
    // That bound is seldom met, and a prime of one word is many times faster.
    if separates_divisors(&f, &field, goal, context)?
        && let Some(found) = each_lifted(&f, &solve(&field)?, &field, context)?
    {
        return Ok(found);
    }
    let field = prime_field(bits, context)?;
    recombined(&f, &solve(&field)?, &field.ring, goal, context)
}

/// The largest monomial divisor and the goal for a black box within `degrees`, still unchecked.
/// Over Q it is refused unless one prime determines each result.
pub(crate) fn of_black_box(
    source: &Source,
    degrees: &[u32],
    goal: Goal,
    context: &Context,
) -> Result<(Vec<u32>, Factors)> {
    // These primes are the longest that a program is asked to work with.
    const PROBED_BITS: usize = 61;
    const SPARE_BITS: usize = 12;
    let (base, is_rational) = (source.field(), source.field().finite().is_none());
    let field = match is_rational {
        true => prime_field(PROBED_BITS, context)?,
        false => WorkingField::new(base, 0, context)?,
    };
    let instance = Instance::black_box(&field, Values::new(&field, source), degrees, context)?;
    if instance.high != degrees {
        return Err(Error::limit("the prime lowers a degree"));
    }
    let mut found = solve(&instance, base, goal, context)?;
    for (g, _) in found.iter_mut().filter(|_| is_rational) {
        *g = lifted(g, &field, SPARE_BITS).ok_or_else(|| Error::limit("one prime is too few"))?;
    }
    Ok((instance.low, found))
}

/// Over a finite field the results are over that field; over Q they are residues.
fn solve(instance: &Instance, base: &Field, goal: Goal, context: &Context) -> Result<Factors> {
    limits::GENERATOR_VARIABLES.check(instance.low.len() as u64)?;
    let found = match goal {
        Goal::Factors(max_degree) => factors(instance, max_degree, context)?,
        Goal::Divisors(wanted) => {
            let found = divisors(instance, wanted, context)?.into_iter();
            return Ok(found.filter_map(|h| Some((instance.field.project(h)?, 1))).collect());
        }
    };
    let Some(extension) = instance.field.extension() else { return Ok(found) };
    with_field!(extension.field(), field => {
        let found = found.iter().map(|(g, e)| (g.map(field, |c| field.decode(c)), *e));
        conjugates::recombine(base, extension, field, &found.collect::<Vec<_>>(), context)
    })
}

/// The field of the first prime past `2^bits`.
fn prime_field(bits: usize, context: &Context) -> Result<WorkingField> {
    limits::FIELD_BITS.check(bits as u64)?;
    let mut p = Integer::from(2).pow(bits);
    while !is_prime(&p) {
        context.check()?;
        p += &Integer::ONE;
    }
    Ok(WorkingField::modulo(&p))
}

/// The goal over Q, from that modulo a prime above twice the coefficients of any divisor.
///
/// Every divisor over Q is then the lift of its image. Products are tried fewest factors first, so
/// the first that divides what is left is irreducible.
fn recombined(
    f: &Poly<Integer>,
    modular: &Factors,
    residues: &Field,
    goal: Goal,
    context: &Context,
) -> Result<Factors> {
    let (rationals, p, lead) =
        (Field::rationals(), residues.characteristic(), &f.coefficients()[0]);
    let (mut rest, mut found) = (f.clone(), Vec::new());
    let mut visit = |subset: &[usize]| {
        let image = Poly::product(residues, f.variables(), &selected(modular, subset), context)?;
        let h = image.map(&Integers, |c| (c * lead).balanced(&p)).into_normal(&rationals);
        if let Goal::Divisors(_) = goal {
            found.extend(rest.div_exact(&rationals, &h, context)?.map(|_| (h, 1)));
            return Ok(Step::Prune);
        }
        let times = rest.divide_out(&rationals, &h, UNBOUNDED, context)?;
        found.extend((times > 0).then_some((h, times)));
        Ok(if times > 0 { Step::Take(times) } else { Step::Extend })
    };
    let limit = limits::DIVISOR_CANDIDATES;
    let is_whole = for_each_subset(&mut multiplicities(modular), limit.most, &mut visit, context)?;
    if is_whole { Ok(found) } else { Err(limit.refusal()) }
}

/// Whether the prime keeps every term of `f`, and so the Newton polytope of every divisor. For a
/// list of divisors it must also keep `f` square-free, so that no two have the same image.
fn separates_divisors(
    f: &Poly<Integer>,
    field: &WorkingField,
    goal: Goal,
    context: &Context,
) -> Result<bool> {
    let image = field.embed(&f.strip_monomial().1);
    if image.len() < f.len() || matches!(goal, Goal::Factors(_)) {
        return Ok(image.len() == f.len());
    }
    let point = Curve::point(field, 0, f.variables());
    for (variable, degree) in image.degrees().into_iter().enumerate().filter(|(_, d)| *d > 0) {
        let axis = point.reviving(variable).image(field, &image)?;
        if axis.degree() < degree as usize
            || !has_no_root_above(&axis.to_polynomial(field)?, Image::U, 1, &Integer::ONE, context)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The goal over Q, if each result modulo a prime that [separates divisors](separates_divisors) is
/// the image of a divisor of `f` with the same multiplicity.
///
/// The lift of an irreducible image is irreducible. None is missing: the image of a wanted factor
/// holds a wanted modular one, all of whose copies belong to its lift, and the image of a wanted
/// divisor is wanted too.
fn each_lifted(
    f: &Poly<Integer>,
    modular: &Factors,
    field: &WorkingField,
    context: &Context,
) -> Result<Option<Factors>> {
    let mut found = Vec::new();
    for (g, times) in modular {
        let Some(h) = lifted(g, field, 1) else { return Ok(None) };
        if f.clone().divide_out(&Field::rationals(), &h, *times, context)? < *times {
            return Ok(None);
        }
        found.push((h, *times));
    }
    Ok(Some(found))
}

/// The primitive polynomial with small coefficients that is proportional to `g` modulo a prime.
fn lifted(g: &Poly<Integer>, field: &WorkingField, spare_bits: usize) -> Option<Poly<Integer>> {
    let AnyField::Word(prime) = field.concrete() else { return None };
    let mut residues = Crt::new(g.len());
    residues.push(prime, g.map(prime, |c| prime.reduce(c)).coefficients());
    let (numerators, _) = reconstruct(&residues, spare_bits)?;
    Some(with_coefficients(g, numerators).into_normal(&Field::rationals()))
}
