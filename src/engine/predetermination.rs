//! Long coefficients over Q, by Wang's predetermination.
//!
//! One prime shows the monomials of a factor and of its cofactor. In a sparse product most terms
//! come from one pair of monomials or from few, so the coefficients follow one from another by
//! exact divisions. Their length then costs no further primes.

use std::collections::HashMap;

use super::Factors;
use super::problem::{Problem, Step};
use crate::arith::primes::random_prime;
use crate::arith::{Field, FiniteField, Integer, Ring};
use crate::base::{Context, Result, Rng, StableSort};
use crate::sparse::Poly;

pub(super) const PREDETERMINATION: Step = Step { name: "predetermination", suits, run };

/// With shorter coefficients a few more primes cost less than a failure here.
const LEAST_BITS: usize = 400;

/// On the pairs of terms of a factor and its cofactor.
const MOST_PAIRS: usize = 1 << 22;

fn suits(problem: &Problem) -> bool {
    let mut sample = problem.f.coefficients().iter().step_by(problem.f.len() / 16 + 1);
    problem.field.finite().is_none()
        && problem.f.len() <= MOST_PAIRS
        && sample.any(|c| c.bits() > LEAST_BITS)
}

/// The prime divides no coefficient, so every divisor keeps its leading monomial modulo it. One
/// whose image is irreducible is then irreducible.
fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let (integers, residues) =
        (problem.field, &Field::prime(&random_prime(50, rng).characteristic()));
    let reduced = |g: &Poly<Integer>| g.map(residues, |c| residues.reduce(c));
    let mut rest = problem.f.over_monomial(problem.low).into_owned();
    let mut image = reduced(&rest);
    if image.len() < rest.len() {
        return Ok(None);
    }
    let mut images =
        Problem { field: residues, ..*problem }.solve_for(&image, problem.limit, rng, context)?;
    images.stable_sort();
    let is_last_simple = images.pop_if(|(_, multiplicity)| *multiplicity == 1).is_some();
    let mut factors = Vec::new();
    for (support, multiplicity) in images {
        let Some(cofactor) = image.div_exact(residues, &support, context)? else { return Ok(None) };
        let Some(coefficients) = coefficients(&rest, [&support, &cofactor], rng, context)? else {
            return Ok(None);
        };
        let mut coefficients = coefficients.into_iter();
        let g = support.map(integers, |_| coefficients.next().unwrap_or(Integer::ZERO));
        let g = g.normalized_in(integers, context)?.1.into_owned();
        if *reduced(&g).normalized(residues).1 != support
            || rest.divide_out(integers, &g, multiplicity, context)? < multiplicity
        {
            return Ok(None);
        }
        image = reduced(&rest);
        factors.push((g, multiplicity));
    }
    if is_last_simple {
        factors.push((rest.normalized_in(integers, context)?.1.into_owned(), 1));
    }
    Ok(Some(factors))
}

/// A guess at the coefficients of the first of two polynomials on the `supports` that both lead
/// with the leading coefficient of `f`, and whose product is `f` times that.
fn coefficients(
    f: &Poly<Integer>,
    supports: [&Poly<Integer>; 2],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Integer>>> {
    if supports[0].len().saturating_mul(supports[1].len()) > MOST_PAIRS {
        return Ok(None);
    }
    // A random linear form stands for a monomial. A coincidence only spoils the guess.
    let form: Vec<u64> = (0..f.variables()).map(|_| rng.word()).collect();
    let terms: HashMap<u64, &Integer> =
        f.weights(&form).into_iter().zip(f.coefficients()).collect();
    let (keys, mut pairs) = (supports.map(|g| g.weights(&form)), Vec::new());
    for (i, key) in keys[0].iter().enumerate() {
        pairs.extend(
            keys[1].iter().enumerate().map(|(j, other)| (key.wrapping_add(*other), [i, j])),
        );
    }
    pairs.sort_unstable();
    let mut equations: Vec<_> = pairs.chunk_by(|a, b| a.0 == b.0).collect();
    // Short equations, and those with a leading term, take the fewest long products.
    equations.sort_by_key(|pairs| (pairs.len(), pairs[0].1[0].min(pairs[0].1[1])));

    let (lead, mut known) = (&f.coefficients()[0], supports.map(|g| vec![None; g.len()]));
    known.iter_mut().for_each(|side| side[0] = Some(lead.clone()));
    let (mut missing, mut has_grown) = (supports[0].len() - 1, true);
    while std::mem::take(&mut has_grown) {
        context.check()?;
        for pairs in &equations {
            if missing == 0 {
                break;
            }
            let Some((side, pair)) = sole_unknown(pairs, &known) else { continue };
            context.check()?;
            let term = terms.get(&pairs[0].0).copied().unwrap_or(&Integer::ZERO);
            let value = if pairs.len() == 1 && pair[1 - side] == 0 {
                Some(term.clone())
            } else {
                let others = pairs
                    .iter()
                    .filter_map(|(_, [i, j])| known[0][*i].as_ref().zip(known[1][*j].as_ref()));
                let partner = known[1 - side][pair[1 - side]].as_ref();
                partner
                    .and_then(|partner| (&(lead * term) - &Integer::dot(others)).div_exact(partner))
            };
            if value.is_none() {
                return Ok(None);
            }
            known[side][pair[side]] = value;
            (missing, has_grown) = (missing - usize::from(side == 0), true);
        }
    }
    let [first, _] = known;
    Ok(first.into_iter().collect())
}

/// The side and the pair of the one coefficient in an equation that is not known, if it has just one.
fn sole_unknown(
    pairs: &[(u64, [usize; 2])],
    known: &[Vec<Option<Integer>>; 2],
) -> Option<(usize, [usize; 2])> {
    let entries = pairs.iter().flat_map(|&(_, pair)| [(0, pair), (1, pair)]);
    let mut unknown = entries.filter(|&(side, pair)| known[side][pair[side]].is_none());
    unknown.next().filter(|_| unknown.next().is_none())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::{prop, proptest};

    use super::*;
    use crate::base::limits::TERMS;
    use crate::engine::lift::ONE_LIFT;
    use crate::engine::stepwise::STEPWISE;

    const PLAN: &[Step] = &[PREDETERMINATION, ONE_LIFT, STEPWISE];

    /// Irreducible, being linear in the first variable with a constant term.
    fn random(terms: usize, degree: u64, rng: &mut Rng) -> Poly<Integer> {
        let term = |index: usize| {
            let exponents =
                [0, 1, 2, 3].map(|v| if v == 0 { 1 } else { rng.below(degree + 1) as u32 });
            let c = &Integer::random_below(&(&Integer::ONE << 600), rng) - &(&Integer::ONE << 599);
            (exponents.map(|e| if index == 0 { 0 } else { e }), c)
        };
        let field = &Field::rationals();
        Poly::from_terms(field, 4, (0..terms).map(term)).unwrap().into_normal(field)
    }

    fn check(mut planted: Factors) {
        let field = &Field::rationals();
        let f = Poly::product(field, 4, &planted, &Context::default()).unwrap();
        let (f, context) = (&f.scale(field, &(-6).into()), &Context::default());
        let (low, high) = &f.degree_ranges();
        let problem = Problem { field, f, low, high, limit: TERMS, plan: PLAN, is_inflated: false };
        let mut found = problem.solve(&mut Rng::new(0), context).unwrap();
        found.sort();
        planted.sort();
        assert_eq!(found, planted);
    }

    proptest! {
        #![proptest_config(crate::testing::config(20))]

        #[test]
        fn planted_factors_come_back(shapes in prop::collection::vec((2..7usize, 1..3u64), 1..4), degree in 1..5u64, seed: u64) {
            let rng = &mut Rng::new(seed);
            check(shapes.iter().map(|&(terms, e)| (random(terms, degree, rng), e)).collect());
        }
    }

    #[test]
    fn a_sparse_product_determines_its_factors() {
        let (field, rng, context) = (&Field::rationals(), &mut Rng::new(0), &Context::default());
        let [g, h] = [8, 9].map(|terms| random(terms, 9, rng));
        let f = g.mul(field, &h, context).unwrap();
        let found = coefficients(&f, [&g, &h], rng, context).unwrap().unwrap();
        assert_eq!(found, g.scale(field, &h.coefficients()[0]).coefficients());
    }

    #[test]
    fn a_factor_that_splits_modulo_every_prime_stays_whole() {
        let (field, big) = (&Field::rationals(), &Integer::ONE << 900);
        let terms = [([4, 0, 0, 0], big), ([0, 4, 4, 0], Integer::ONE)];
        check(vec![
            (Poly::from_terms(field, 4, terms).unwrap(), 1),
            (random(3, 2, &mut Rng::new(0)), 1),
        ]);
    }
}
