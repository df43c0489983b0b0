//! What the generator does, and does not do, on the way to an answer.

use super::{expanded, hidden, probes_of, solvers};
use crate::base::Context;
use crate::blackbox::Source;
use crate::engine::generator::meta::{Goal, of_black_box};
use crate::engine::stepwise::Wanted;
use crate::{Guarantee, Input, Solver};

#[test]
fn a_black_box_is_factored_without_being_interpolated() {
    let f = expanded("Q", "y*(x*y + 3*y*z^2 - x)*(x*z - 5*y^2)^2*(y + 2*z)");
    let source: Source = hidden(&f).source;
    let run = |goal| {
        let (monomial, found) =
            of_black_box(&source, &[3, 7, 5], goal, &Context::default()).unwrap();
        let mut found: Vec<_> =
            found.into_iter().map(|(g, e)| format!("{}: {e}", source.polynomial(g))).collect();
        found.sort();
        assert_eq!(monomial, [0, 1, 0]);
        found
    };
    assert_eq!(run(Goal::Factors(9)), ["x*y - x + 3*y*z^2: 1", "x*z - 5*y^2: 2", "y + 2*z: 1"]);
    let binomials = Wanted { max_terms: Some(2), max_degree: None };
    assert_eq!(run(Goal::Divisors(binomials)), ["x*z - 5*y^2: 1", "y + 2*z: 1"]);
}

#[test]
fn a_dense_factor_is_never_built() {
    // The cofactor of the product of the x_i - 1 has 8^6 terms.
    let product = |power: u32| (1..=6).map(|i| format!("(x{i}^{power} - 1)")).collect::<String>();
    let f = expanded("GF(2305843009213693951)", &format!("{} + 6*{}", product(8), product(1)));
    let found = solvers()[1].clone().max_terms(4).divisors(f).unwrap();
    assert_eq!((found.value().divisors().len(), found.guarantee()), (6 + 15, &Guarantee::Proved));
}

#[test]
fn the_route_does_not_depend_on_the_seed() {
    let (f, part) = (expanded("Q", "(x*y + z + 1)^2*(x + y^2)^2"), expanded("Q", "x*y + z + 1"));
    let questions: [&dyn Fn(Solver, Input) -> &'static str; 4] = [
        &|solver, f| solver.factor(f).unwrap().guarantee().kind(),
        &|solver, f| solver.multiplicity(&part, f).unwrap().guarantee().kind(),
        &|solver, f| solver.is_power(f, 2).unwrap().guarantee().kind(),
        &|solver, f| solver.interpolate(f).unwrap().guarantee().kind(),
    ];
    for ask in questions {
        let [first, second] = [1, 2].map(|seed| {
            probes_of(&f, |f| assert_eq!(ask(solvers()[1].clone().seed(seed), f), "probable"))
        });
        // Only the tests of the answer, which come last, are at random points.
        let shared = first.iter().zip(&second).take_while(|(a, b)| a == b).count();
        assert!(first != second && 2 * shared > first.len(), "{shared} of {}", first.len());
    }
}
