//! GCDs and square-free parts agree with what complete factorizations say.

use proptest::prelude::*;

use super::restriction::Restriction;
use super::{gcd, interpolate, square_free};
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Control, Rng, limits};
use crate::engine::curve::Curve;
use crate::engine::factor_expanded;
use crate::engine::problem::Problem;
use crate::sparse::Poly;
use crate::sparse::tests::{Shape, random};

type P = Poly<Integer>;

const FIELDS: [&str; 8] = [
    "Q",
    "GF(2)",
    "GF(3)",
    "GF(9)",
    "GF(256)",
    "GF(32003)",
    "GF(18446744073709551557)",
    "GF(170141183460469231731687303715884105727)",
];

/// Not zero, with coefficients from the whole of a finite field.
fn draw(field: &Field, shape: Shape, rng: &mut Rng) -> P {
    loop {
        let mut f = random(field, shape, rng);
        if let Some(finite) = field.finite() {
            f = f.map(field, |_| Integer::random_below(&finite.order(), rng));
        }
        if !f.is_zero() {
            return f;
        }
    }
}

fn product(field: &Field, variables: usize, powers: &[(P, u64)]) -> P {
    Poly::product(field, variables, powers, &Context::default()).unwrap()
}

/// The normalized GCD, once it is seen to multiply back to the operands.
fn checked_gcd(field: &Field, operands: &[P], rng: &mut Rng) -> P {
    let context = &Context::new(Control::new(), None, 2);
    let found = gcd(field, &operands.iter().collect::<Vec<_>>(), rng, context).unwrap();
    for (f, cofactor) in operands.iter().zip(&found.cofactors) {
        assert!(found.divisor.mul(field, cofactor, context).unwrap() == *f, "over {field}");
    }
    let (unit, normal) = found.divisor.normalized(field);
    assert!(unit.is_one() || field.finite().is_none() && !unit.is_negative(), "over {field}");
    normal.into_owned()
}

proptest! {
    #![proptest_config(crate::testing::config(100))]

    #[test]
    fn the_gcd_has_the_least_multiplicities(
        field in 0..FIELDS.len(), variables in 1..5usize, terms in 1..5usize, degree in 1..4u64,
        bits in prop::sample::select(vec![1, 30, 90]), count in 2..4usize, seed: u64,
    ) {
        let (field, rng) = (&FIELDS[field].parse().unwrap(), &mut Rng::new(seed));
        let context = &Context::default();
        let shape = Shape { variables, terms, degree, bits };
        let bases: Vec<P> = (0..3).map(|_| draw(field, shape, rng)).collect();
        let operand = |_| {
            let powers: Vec<_> = bases.iter().map(|g| (g.clone(), rng.below(3))).collect();
            product(field, variables, &powers)
        };
        let operands: Vec<P> = (0..count).map(operand).collect();
        let mut common = factor_expanded(field, &operands[0], rng, context).unwrap();
        for f in &operands[1..] {
            for (g, times) in &mut common {
                *times = f.clone().divide_out(field, g, *times, context).unwrap();
            }
        }
        prop_assert!(checked_gcd(field, &operands, rng) == product(field, variables, &common));
    }

    #[test]
    fn in_a_tiny_field_an_attempt_may_fail_but_is_never_wrong(
        field in prop::sample::select(vec!["GF(3)", "GF(4)", "GF(5)", "GF(11)"]), seed: u64,
    ) {
        let (field, rng) = (&field.parse().unwrap(), &mut Rng::new(seed));
        let (shape, context) = (Shape { variables: 3, terms: 3, degree: 1, bits: 4 }, &Context::default());
        let g = draw(field, shape, rng);
        let times_g = |h| product(field, 3, &[(g.clone(), 1), (h, 1)]).into_normal(field);
        let operands = [(); 2].map(|()| times_g(draw(field, shape, rng)));
        prop_assume!(!operands[0].is_constant());
        let (f, (low, high)) = (&operands[0], &operands[0].degree_ranges());
        let problem = Problem { field, f, low, high, limit: limits::TERMS, plan: &[], is_inflated: false };
        let curve = Curve::choose(&problem, 0.0, 100, rng, context).unwrap().unwrap();
        let restriction = Restriction::new(field, operands.each_ref(), &[2; 3], &curve, context).unwrap();
        let expected = checked_gcd(field, &operands, rng);
        for _ in 0..8 {
            match interpolate::attempt(&restriction, 1, rng).unwrap() {
                Some(Some((divisor, _))) => prop_assert!(divisor == expected),
                Some(None) => prop_assert!(expected.is_constant()),
                None => {}
            }
        }
    }

    #[test]
    fn square_free_parts_gather_equal_multiplicities(
        field in 0..FIELDS.len(), variables in 1..4usize, terms in 1..4usize, seed: u64,
    ) {
        let (field, rng) = (&FIELDS[field].parse().unwrap(), &mut Rng::new(seed));
        let (shape, context) = (Shape { variables, terms, degree: 2, bits: 2 }, &Context::default());
        let powers: Vec<_> = (0..3).map(|_| (draw(field, shape, rng), 1 + rng.below(4))).collect();
        let f = product(field, variables, &powers);
        let mut factors = factor_expanded(field, &f, rng, context).unwrap();
        factors.sort_by_key(|(_, times)| *times);
        let gather = |equal: &[(P, u64)]| {
            let once: Vec<_> = equal.iter().map(|(g, _)| (g.clone(), 1)).collect();
            (product(field, variables, &once), equal[0].1)
        };
        let expected: Vec<_> = factors.chunk_by(|a, b| a.1 == b.1).map(gather).collect();
        prop_assert!(square_free(field, &[(f, 1)], rng, context).unwrap() == expected);
        prop_assert!(square_free(field, &powers, rng, context).unwrap() == expected);
    }
}

/// The cofactors `h` and `h + 1` are coprime. With `cancels`, the first operand is `u^2 - v^2`,
/// which lacks most monomials of its factors' product.
fn assert_planted(field: &Field, shape: Shape, cancels: bool) {
    let (rng, variables) = (&mut Rng::new(3), shape.variables);
    let (mut g, mut h) = (draw(field, shape, rng), draw(field, shape, rng));
    if cancels {
        (g, h) = (g.add(field, &h), g.sub(field, &h));
    }
    let next = h.add(field, &Poly::constant(field, variables, field.one()));
    let operands = [h, next].map(|h| product(field, variables, &[(g.clone(), 1), (h, 1)]));
    let found = checked_gcd(field, &operands, rng);
    assert!(found == *g.normalized(field).1, "{shape:?} over {field}");
}

#[test]
fn planted_divisors_come_back_in_every_shape() {
    let shapes = [
        ("Q", 30, 15, 2, 8),
        ("GF(2)", 30, 15, 2, 8),
        ("GF(9)", 10, 10, 2, 8),
        ("Q", 3, 60, 4, 70),
        ("GF(32003)", 3, 60, 4, 70),
        ("Q", 4, 4, 200, 8),
        ("Q", 4, 6, 2, 1000),
    ];
    for (field, variables, terms, degree, bits) in shapes {
        for cancels in [false, true] {
            let shape = Shape { variables, terms, degree, bits };
            assert_planted(&field.parse().unwrap(), shape, cancels);
        }
    }
}
