//! The lift alone, in small characteristic, against the stepwise engine.

use proptest::prelude::*;

use super::{Problem, run};
use crate::arith::{Field, Integer};
use crate::base::{Context, Rng, limits};
use crate::engine::base_point::with_tiny_points;
use crate::engine::stepwise::STEPWISE;
use crate::engine::{Factors, variable_powers};
use crate::sparse::Poly;
use crate::sparse::tests::{Shape, random};

/// Nonzero coefficients from the whole field.
fn draw(field: &Field, shape: Shape, rng: &mut Rng) -> Poly<Integer> {
    let units = &field.finite().unwrap().order() - &Integer::ONE;
    let support = random(&Field::rationals(), shape, rng);
    support.map(field, |_| &Integer::random_below(&units, rng) + &Integer::ONE)
}

/// The factors of `f` as the lift finds them, unless it gives up, and as the stepwise engine does.
fn both_ways(field: &Field, f: &Poly<Integer>, rng: &mut Rng) -> (Option<Factors>, Factors) {
    let ((low, high), context) = (&f.degree_ranges(), &Context::default());
    let (limit, plan) = (limits::TERMS, &[STEPWISE]);
    let problem = Problem { field, f, low, high, limit, plan, is_inflated: false };
    let sorted = |mut factors: Factors| {
        factors.sort();
        factors
    };
    let lifted = run(&problem, rng, context).unwrap();
    let lifted = lifted.map(|factors| sorted([factors, variable_powers(field, low)].concat()));
    (lifted, sorted(problem.solve(rng, context).unwrap()))
}

#[test]
fn sparse_products_need_no_other_engine() {
    // The slices are thick enough for the orders of the lift to pass the characteristic.
    let cases =
        [("GF(2)", 14, 3), ("GF(3)", 10, 3), ("GF(4)", 14, 1), ("GF(7)", 8, 3), ("GF(101)", 8, 2)];
    for (name, variables, degree) in cases {
        let (field, rng) = (&name.parse().unwrap(), &mut Rng::new(1));
        let shape = Shape { variables, terms: 24, degree, bits: 30 };
        let planted = [(); 2].map(|()| (draw(field, shape, rng), 1));
        let f = Poly::product(field, variables, &planted, &Context::default()).unwrap();
        let (lifted, expected) = both_ways(field, &f, rng);
        assert!(lifted == Some(expected), "over {name}");
    }
}

#[test]
fn terms_that_cancel_are_decoded_in_an_extension() {
    for name in ["GF(7)", "GF(101)", "GF(32003)"] {
        let (field, rng) = (&name.parse().unwrap(), &mut Rng::new(2));
        let shape = Shape { variables: 16, terms: 8, degree: 2, bits: 30 };
        let [g, h] = [(); 2].map(|()| draw(field, shape, rng));
        let f = g.add(field, &h).mul(field, &g.sub(field, &h), &Context::default()).unwrap();
        let (lifted, expected) = both_ways(field, &f, rng);
        assert!(lifted == Some(expected), "over {name}");
    }
}

proptest! {
    #![proptest_config(crate::testing::config(100))]

    #[test]
    fn it_may_give_up_but_is_never_wrong(
        name in prop::sample::select(vec!["GF(2)", "GF(3)", "GF(4)", "GF(5)", "GF(13)", "GF(8209)"]),
        variables in 2..6usize, terms in 2..5usize, degree in 1..4u64, power in 1..4u64, seed: u64,
    ) {
        let (field, rng) = (&name.parse().unwrap(), &mut Rng::new(seed));
        let shape = Shape { variables, terms, degree, bits: 30 };
        let planted = [power, 1].map(|power| (draw(field, shape, rng), power));
        let f = Poly::product(field, variables, &planted, &Context::default()).unwrap();
        prop_assume!(f.len() > 1);
        let (lifted, expected) = with_tiny_points(|| both_ways(field, &f, rng));
        prop_assert!(lifted.is_none_or(|lifted| lifted == expected));
    }
}
