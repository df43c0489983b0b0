use proptest::prelude::*;

use super::*;
use crate::arith::Integer;
use crate::base::{Rng, limits};
use crate::engine::degree_patterns::DEGREE_PATTERNS;
use crate::sparse::Poly;
use crate::sparse::tests::{Shape, random};
use crate::testing::config;

const FIELDS: [&str; 4] = ["Q", "GF(2)", "GF(3)", "GF(4)"];

/// Whether any of the steps that only prove irreducibility does.
fn is_proved(field: &Field, f: &Poly<Integer>, rng: &mut Rng) -> bool {
    let (low, high) = &f.degree_ranges();
    let problem =
        Problem { field, f, low, high, limit: limits::TERMS, plan: &[], is_inflated: false };
    let context = &Context::default();
    [NEWTON_POLYTOPE, DEGREE_PATTERNS]
        .iter()
        .any(|step| (step.run)(&problem, rng, context).unwrap().is_some())
        || some_shadow_proves(&problem, 4, true, rng, context).unwrap()
}

fn inflated(field: &Field, f: &Poly<Integer>, by: [u32; 2]) -> Poly<Integer> {
    let map =
        |old: &[u32], new: &mut [u32]| (0..old.len()).for_each(|v| new[v] = old[v] * by[v % 2]);
    f.map_exponents(field, f.variables(), map).unwrap()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn no_product_passes(
        seed: u64, field in 0..4usize, variables in 2..5usize, terms in 2..6usize,
        degree in prop::sample::select(vec![1, 2, 4]), strides in [1..4u32, 1..4u32],
    ) {
        let (field, rng) = (&FIELDS[field].parse::<Field>().unwrap(), &mut Rng::new(seed));
        let shape = Shape { variables, terms, degree, bits: 2 };
        let [g, h] = [(); 2].map(|()| inflated(field, &random(field, shape, rng), strides));
        // The last product has a coarser lattice than its factors.
        for (a, b) in [(&g, &h), (&g, &g), (&g.add(field, &h), &g.sub(field, &h))] {
            let f = a.mul(field, b, &Context::default()).unwrap();
            prop_assert!(a.len().min(b.len()) < 2 || !is_proved(field, &f, rng), "{f:?}");
        }
    }

    #[test]
    fn random_polynomials_of_huge_degree_pass(
        seed: u64, field in 0..4usize, variables in 2..7usize, terms in 20..50usize,
    ) {
        let (field, rng) = (&FIELDS[field].parse::<Field>().unwrap(), &mut Rng::new(seed));
        let f = random(field, Shape { variables, terms, degree: (1 << 31) - 1, bits: 9 }, rng);
        prop_assert!(f.len() < 5 || is_proved(field, &f, rng), "{f:?}");
    }
}

#[test]
fn a_term_inside_tells_a_doubled_triangle_from_a_square() {
    let (field, rng, n) = (&"GF(2)".parse::<Field>().unwrap(), &mut Rng::new(1), 1_000_000);
    let corners = [[0, 0], [4 * n + 2, 2 * n], [2 * n + 2, 6 * n + 4]];
    let with = |inside: [[u32; 2]; 2]| {
        Poly::from_terms(field, 2, corners.iter().chain(&inside).map(|e| (e, Integer::ONE)))
            .unwrap()
    };
    assert!(is_proved(field, &with([[2 * n + 1, 2 * n + 1], [2 * n, 2 * n + 7]]), rng));
    assert!(!is_proved(field, &with([[2 * n + 2, 2 * n], [2 * n, 2 * n + 8]]), rng));
}
