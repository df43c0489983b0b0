//! Dense input in two variables over a finite field, which is its own image.

use super::problem::{Problem, Step};
use super::{Factors, conjugates};
use crate::arith::{FiniteField, with_field};
use crate::base::{Context, Result, Rng, limits};
use crate::dense::Extension;
use crate::dense::bivariate::{self, Bivariate};
use crate::sparse::Poly;

pub(super) const DENSE_PLANE: Step = Step { name: "dense bivariate", suits, run };

/// Dense means that at least one in so many monomials within the two degrees occurs.
const SPARSEST: u64 = 12;

fn suits(problem: &Problem) -> bool {
    let Some(variables) = plane(problem).filter(|_| problem.field.finite().is_some()) else {
        return false;
    };
    let cells = variables.map(|v| problem.range(v) + 1).iter().product::<u64>();
    cells <= limits::BIVARIATE_CELLS.most.min(SPARSEST * problem.f.len() as u64)
}

/// The variables that the input depends on, if they are two.
fn plane(problem: &Problem) -> Option<[usize; 2]> {
    problem.live().take(3).collect::<Vec<_>>().try_into().ok()
}

fn run(problem: &Problem, rng: &mut Rng, context: &Context) -> Result<Option<Factors>> {
    let Some(variables) = plane(problem) else { return Ok(None) };
    // The lift needs a point for each power of one variable, away from the roots of an image.
    let points = 2 * (problem.range(variables[0]).min(problem.range(variables[1])) + 2);
    let extension = Extension::new(problem.field, points.max(8).ilog2() as usize + 1, context)?;
    with_field!(extension.field(), field => {
        let Some(factors) = factor(field, &extension, problem, variables, rng, context)? else {
            return Ok(None);
        };
        conjugates::recombine(problem.field, &extension, field, &factors, context).map(Some)
    })
}

/// The irreducible factors over `field`, which is that of the extension, unless it is too small.
fn factor<F: FiniteField>(
    field: &F,
    extension: &Extension,
    problem: &Problem,
    [x, y]: [usize; 2],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Factors<F::Elem>>> {
    let (f, [width, height]) = (problem.f, [x, y].map(|v| problem.range(v) as usize + 1));
    let mut rows = vec![vec![field.zero(); width]; height];
    for (term, code) in f.coefficients().iter().enumerate() {
        let [i, j] = [x, y].map(|v| (f.exponent(term, v) - problem.low[v]) as usize);
        rows[j][i] = field.decode(&extension.embed(code));
    }
    let Some(factors) = bivariate::factor(field, &Bivariate::new(field, rows), rng, context)?
    else {
        return Ok(None);
    };
    let sparse = |(g, multiplicity): (Bivariate<F::Elem>, u64)| {
        let (mut exponents, mut monomials) = (vec![0; f.variables()], Vec::new());
        let mut coefficients = Vec::new();
        for (i, column) in g.transposed(field).rows.into_iter().enumerate().rev() {
            for (j, c) in column.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
                (exponents[x], exponents[y]) = (i as u32, j as u32);
                f.layout().pack(exponents.iter().copied(), &mut monomials);
                coefficients.push(c);
            }
        }
        (Poly::from_packed(field, f.layout(), monomials, coefficients), multiplicity)
    };
    Ok(Some(factors.into_iter().map(sparse).collect()))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::{prop, prop_assert_eq, prop_assume, proptest};

    use super::*;
    use crate::arith::{Field, Integer};
    use crate::engine::stepwise::STEPWISE;

    proptest! {
        #![proptest_config(crate::testing::config(60))]

        #[test]
        fn it_agrees_with_the_stepwise_engine(
            order in prop::sample::select(vec!["2", "3", "4", "17", "32003", "2^70", "18446744073709551629"]),
            shapes in prop::collection::vec((1..4u32, 1..3u64), 1..4),
            seed: u64,
        ) {
            let (field, rng) = (&format!("GF({order})").parse::<Field>().unwrap(), &mut Rng::new(seed));
            let order = field.finite().unwrap().order();
            let mut draw = |degree: u32| {
                let monomials = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, 0, j]));
                let terms = monomials.map(|m| (m, Integer::random_below(&order, rng)));
                Poly::from_terms(field, 3, terms.chain([([degree, 0, 1], Integer::ONE)])).unwrap()
            };
            let powers: Vec<_> = shapes.iter().map(|&(degree, e)| (draw(degree), e)).collect();
            let f = Poly::product(field, 3, &powers, &Context::default()).unwrap();
            let ((low, high), context) = (&f.degree_ranges(), &Context::default());
            let problem = Problem { field, f: &f, low, high, limit: limits::TERMS, plan: &[], is_inflated: false };
            prop_assume!(plane(&problem).is_some());
            let [found, expected] = [DENSE_PLANE, STEPWISE].map(|step| {
                let mut factors = (step.run)(&problem, rng, context).unwrap().unwrap();
                factors.sort();
                factors
            });
            prop_assert_eq!(found, expected);
        }
    }
}
