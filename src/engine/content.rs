//! Factors that lack a variable, found in one of its coefficients.
//!
//! This is the paper's recursion on the free term. A coefficient has far fewer terms than the
//! whole, so an input with many factors falls apart for little more than the cost of dividing.

use super::Factors;
use super::base_point::base_point;
use super::problem::{Problem, Step};
use super::stepwise::planes_through;
use crate::arith::{Field, FiniteField, Integer, WordField, gcd, with_field};
use crate::base::limits::Limit;
use crate::base::{Context, Result, Rng, StableSort, within_limits};
use crate::dense::Extension;
use crate::sparse::Poly;

/// Among many variables nearly each is lacking from some factor, if any is.
const MOST_VARIABLES: usize = 24;
const MOST_CELLS: u64 = 1 << 22;

pub(super) const BY_TERM_COUNTS: Step = Step {
    name: "content",
    suits: |problem| evenly_shared_variable(problem).is_some(),
    run: |problem, rng, context| {
        evenly_shared_variable(problem).map_or(Ok(None), |v| factor(problem, v, rng, context))
    },
};

pub(super) const BY_IMAGES: Step = Step {
    name: "content",
    suits: |_| true,
    run: |problem, rng, context| {
        let variable = lacking_variable(problem.field, problem.f, rng, context)?;
        variable.map_or(Ok(None), |v| factor(problem, v, rng, context))
    },
};

/// For a short input, a variable whose coefficients have lengths with a common divisor. They do if
/// a factor lacks it and no terms merge, and otherwise seldom.
fn evenly_shared_variable(problem: &Problem) -> Option<usize> {
    const MOST_TERMS: usize = 256;
    let (f, mut counts) = (problem.f, Vec::new());
    if f.len() > MOST_TERMS {
        return None;
    }
    let share = |variable: usize| {
        counts.clear();
        counts.resize(problem.range(variable) as usize + 1, 0);
        for term in 0..f.len() {
            counts[(f.exponent(term, variable) - problem.low[variable]) as usize] += 1;
        }
        (counts.iter().copied().fold(0, gcd), variable)
    };
    let shares =
        problem.live().filter(|&variable| problem.range(variable) <= MOST_TERMS as u64).map(share);
    shares.max().filter(|&(share, _)| share > 1).map(|(_, variable)| variable)
}

/// A variable that some factor of `f` seems to lack, other than a monomial. It is only a guess.
pub(super) fn lacking_variable(
    field: &Field,
    f: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<usize>> {
    let f = f.strip_monomial().1;
    if field.finite().is_none() {
        let prime = &WordField::new((1 << 31) - 1);
        return lacking_in(prime, &f.map(prime, |c| prime.decode(c)), rng, context);
    }
    let extension = Extension::new(field, 6, context)?;
    with_field!(extension.field(), large => {
        lacking_in(large, &f.map(large, |c| large.decode(&extension.embed(c))), rng, context)
    })
}

fn lacking_in<F: FiniteField>(
    field: &F,
    f: &Poly<F::Elem>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<usize>> {
    let degrees = f.degrees();
    let mut ys: Vec<usize> = (0..degrees.len()).filter(|&y| degrees[y] > 0).collect();
    ys.stable_sort_by_key(|&y| std::cmp::Reverse(degrees[y]));
    let Some(x) = ys.pop() else { return Ok(None) };
    ys.retain(|&y| (u64::from(degrees[x]) + 1) * (u64::from(degrees[y]) + 1) <= MOST_CELLS);
    ys.truncate(MOST_VARIABLES);
    let point = base_point(field, degrees.len(), rng);
    for (mut plane, &y) in planes_through(field, f, &point, x, &ys).into_iter().zip(&ys) {
        context.check()?;
        if plane.remove_content_in_x(field).len() > 1 {
            return Ok(Some(y));
        }
        if plane.remove_content_in_y(field).len() > 1 {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

/// The factors of the input other than variables, or `None` if they all hold `variable` or this way
/// does not pay.
pub(super) fn factor(
    problem: &Problem,
    variable: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Factors>> {
    let (field, f) = (problem.field, problem.f.over_monomial(problem.low));
    // A coefficient can have a vast factor that the input lacks. And a quotient that swells is
    // better built once, at the end, than factored further.
    let modest = Limit { most: problem.limit.most.min(2 * f.len() as u64), ..problem.limit };
    let mut coefficients: Vec<_> =
        f.coefficients_in(variable).into_iter().map(|(_, c)| c).collect();
    coefficients.stable_sort_by_key(Poly::len);
    let [smallest, second, others @ ..] = &coefficients[..] else { return Ok(None) };
    let Some(mut common) = within_limits(problem.solve_for(smallest, modest, rng, context))? else {
        return Ok(None);
    };
    common.retain(|(g, _)| g.len() > 1);
    // The smallest is often the content itself, and two nearly always have just that in common.
    for some in [&[], std::slice::from_ref(second), others] {
        for coefficient in some {
            if within_limits(keep_divisors(field, &mut common, coefficient, modest, context))?
                .is_none()
            {
                return Ok(None);
            }
        }
        if common.is_empty() {
            break;
        }
        let content = Poly::product(field, f.variables(), &common, context)?;
        let Some(rest) = within_limits(f.div_within(field, &content, modest, context))? else {
            break;
        };
        if let Some(rest) = rest {
            // Each factor is irreducible by the proof of the call that found it. The rest can
            // share none with `common`, which has all that divides every coefficient.
            common.extend(problem.solve_for(&rest, problem.limit, rng, context)?);
            return Ok(Some(common));
        }
    }
    Ok(None)
}

/// Lowers each multiplicity to that in `f`, if that is less.
fn keep_divisors(
    field: &Field,
    factors: &mut Factors,
    f: &Poly<Integer>,
    limit: Limit,
    context: &Context,
) -> Result<()> {
    let all = Poly::product(field, f.variables(), factors, context)?;
    if f.div_within(field, &all, limit, context)?.is_none() {
        for (g, multiplicity) in factors.iter_mut() {
            *multiplicity = f.clone().divide_out(field, g, *multiplicity, context)?;
        }
        factors.retain(|(_, multiplicity)| *multiplicity > 0);
    }
    Ok(())
}
