//! Perfect powers, whose root is built term by term at any degree.

use super::Factors;
use super::lacunary::is_lacunary;
use super::problem::{Problem, Step};
use crate::arith::{Field, Integer, Ring, gcd};
use crate::base::{Context, Result, Rng, within_limits};
use crate::blackbox::Meter;
use crate::sparse::Poly;

type P = Poly<Integer>;

pub(super) const PERFECT_POWER: Step = Step {
    name: "perfect-power",
    suits: |problem| exponent_multiple(problem) > 1 && is_lacunary(problem),
    run,
};

/// The vertices of the Newton polytope of a power are multiples of the exponent.
fn exponent_multiple(problem: &Problem) -> u64 {
    let Problem { f, low, .. } = *problem;
    let vertex = |term| f.exponents(term).zip(low).map(|(e, low)| u64::from(e - low));
    let ranges = problem.live().map(|variable| problem.range(variable));
    ranges.chain(vertex(0)).chain(vertex(f.len() - 1)).fold(0, gcd)
}

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let (field, multiple) = (problem.field, exponent_multiple(problem));
    let f = problem.f.clone().into_normal(field);
    let mut found = f.frobenius_root(field)?;
    // The highest root is the shortest. A wrong exponent soon leaves the polytope or the budget.
    let exponents = (2..=multiple.min(f.len() as u64)).rev().filter(|e| multiple % e == 0);
    for exponent in exponents.filter(|&e| !field.int(e as i64).is_zero()) {
        if found.is_some() {
            break;
        }
        let budget = (1 << 16) + 1024 * f.monomials().len() as u64;
        let meter = Meter::new(field, f.variables(), budget as f64, context);
        found = within_limits(root(&f, exponent as u32, &meter))?.flatten().map(|g| (g, exponent));
    }
    let Some((base, exponent)) = found else { return Ok(None) };
    let factors = problem.solve_for(&base, problem.limit, rng, context)?;
    Ok(Some(factors.into_iter().map(|(g, times)| (g, times * exponent)).collect()))
}

/// The normalized root of a normalized `f`, for an `exponent` that is a unit.
///
/// The leading coefficient of f in its first variables is a power too. From its root g, the next
/// variable is brought back one power at a time: the top of `f - g^e` is `e * lead(g)^(e-1)` times
/// the next slice of the root. A root is returned only once `f - g^e` is zero.
pub(crate) fn root(f: &P, exponent: u32, meter: &Meter) -> Result<Option<P>> {
    let (field, variables, power) = (meter.field, f.variables(), u64::from(exponent));
    let lead: Vec<u32> = f.exponents(0).collect();
    let coefficient = f.coefficients()[0].root(exponent as usize);
    if coefficient.pow(exponent as usize) != f.coefficients()[0]
        || lead.iter().any(|e| e % exponent != 0)
    {
        return Ok(None);
    }
    let first: Vec<u32> = lead.iter().map(|e| e / exponent).collect();
    let mut root = Poly::from_terms(field, variables, [(first, coefficient)])?;
    let mut reached = 1;
    for variable in (0..variables).rev() {
        let part = leading_part(field, f, variable)?;
        if std::mem::replace(&mut reached, part.len()) == part.len() {
            continue;
        }
        let slope = meter.pow(&root, power - 1)?.scale(field, &field.int(exponent.into()));
        let mut rest = part.sub(field, &meter.pow(&root, power)?);
        while !rest.is_zero() {
            let Some(slice) = meter.div(&leading_part(field, &rest, variable + 1)?, &slope)? else {
                return Ok(None);
            };
            root = root.add(field, &slice);
            rest = meter.sum(vec![part.clone(), meter.pow(&root, power)?.neg(field)])?;
        }
    }
    Ok(Some(root))
}

/// The terms that agree with the leading one in the first `variables` variables.
fn leading_part(field: &Field, f: &P, variables: usize) -> Result<P> {
    let agrees =
        |&term: &usize| f.exponents(term).take(variables).eq(f.exponents(0).take(variables));
    let term = |term| (f.exponents(term).collect::<Vec<_>>(), f.coefficients()[term].clone());
    Poly::from_terms(field, f.variables(), (0..f.len()).take_while(agrees).map(term))
}
