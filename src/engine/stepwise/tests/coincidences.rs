//! With base points from a tiny range an answer may be refused, but never be wrong.

use super::*;
use crate::base::ErrorKind;
use crate::engine::base_point::{TINY_RANGE, with_tiny_points};
use crate::engine::stepwise::divisors::divisors_by_search;
use crate::engine::stepwise::factor::factor_by_search;

const VARIABLES: usize = 3;

fn any_field() -> impl Strategy<Value = Field> {
    field_among(&["Q", "Q", "GF(2)", "GF(3)", "GF(251)", "GF(2147483647)"])
}

/// Those whose large extensions are fast.
fn fast_field() -> impl Strategy<Value = Field> {
    field_among(&["Q", "Q", "GF(2)", "GF(2147483647)"])
}

fn monomial(field: &Field, exponents: [u32; VARIABLES], coefficient: i64) -> Poly<Integer> {
    Poly::from_terms(field, VARIABLES, [(exponents, field.int(coefficient))]).unwrap()
}

/// A variable less a coordinate of a tiny point.
fn vanishing(field: &Field, rng: &mut Rng) -> Poly<Integer> {
    let coordinate = monomial(field, [0; VARIABLES], 1 + rng.below(TINY_RANGE) as i64);
    Poly::variable(field, VARIABLES, rng.index(VARIABLES)).sub(field, &coordinate)
}

/// A product of polynomials that at tiny points lose variables, split, or meet each other.
fn degenerate(field: &Field, rng: &mut Rng) -> Poly<Integer> {
    let term = |rng: &mut Rng| {
        let exponents = [(); VARIABLES].map(|()| (rng.below(2) * (1 + rng.below(2))) as u32);
        monomial(field, exponents, 1)
    };
    let mut parts: Factors = Vec::new();
    for _ in 0..2 + rng.below(2) {
        let [a, b] = [(); 2].map(|()| vanishing(field, rng));
        let mut g = match rng.below(4) {
            0 => expand(field, &[(a, 1), (b, 1)]),
            1 => parts.last().map_or(a, |(g, _)| g.clone()),
            2 => monomial(field, [0; VARIABLES], 1),
            _ => a.add(field, &monomial(field, [0; VARIABLES], 5)),
        };
        for _ in 0..rng.below(3) {
            g = g.add(field, &expand(field, &[(vanishing(field, rng), 1), (term(rng), 1)]));
        }
        parts.extend((!g.is_zero()).then(|| (g, 1 + rng.below(4) / 3)));
    }
    parts.push((vanishing(field, rng), 1));
    expand(field, &parts)
}

/// The factors, as found at generic points.
fn generic_factors(field: &Field, f: &Poly<Integer>, rng: &mut Rng) -> Factors {
    canonical(&crate::engine::factor_expanded(field, f, rng, &Context::default()).unwrap())
}

/// `None` if every attempt was unlucky.
fn answer<T>(work: impl FnOnce() -> crate::Result<T>) -> Option<T> {
    let gave_up = |error: &crate::Error| assert_eq!(error.kind(), ErrorKind::BlackBox, "{error}");
    with_tiny_points(work).inspect_err(gave_up).ok()
}

fn up_to(degree: u32) -> Wanted {
    Wanted { max_terms: None, max_degree: Some(degree) }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn expanded_input_has_its_factors(field in any_field(), seed: u64) {
        let (rng, context) = (&mut Rng::new(seed), &Context::default());
        let f = degenerate(&field, rng).into_normal(&field);
        let expected = generic_factors(&field, &f, rng);
        let planned = with_tiny_points(|| crate::engine::factor_expanded(&field, &f, rng, context));
        for mut found in [planned.unwrap(), with_tiny_points(|| stepwise(&field, &f, rng))] {
            found.sort();
            prop_assert_eq!(&found, &expected);
        }
    }

    #[test]
    fn a_black_box_has_its_factors(field in fast_field(), seed: u64) {
        let rng = &mut Rng::new(seed);
        let f = degenerate(&field, rng);
        let source = expression(&field, &[(f.clone(), 1)]);
        let found = answer(|| factor(&source, &Wanted::default(), rng, &Context::default()));
        if let Some(found) = found {
            prop_assert_eq!(factors_of(&found), generic_factors(&field, &f, rng));
        }
    }

    #[test]
    fn a_proved_list_misses_no_factor(field in any_field(), degree in 1..3u32, seed: u64) {
        let (rng, wanted) = (&mut Rng::new(seed), up_to(degree));
        let f = degenerate(&field, rng);
        let all = generic_factors(&field, &f, rng);
        let source = expanded(&field, f);
        let found = answer(|| factor_by_search(&source, wanted, rng, &Context::default()));
        if let Some(found) = found.filter(|found| found.bound.is_none()) {
            let expected: Factors = all.iter().filter(|(g, _)| wanted.allows(g)).cloned().collect();
            prop_assert_eq!(found.complete, expected == all);
            prop_assert_eq!(factors_of(&found), expected);
        }
    }

    #[test]
    fn a_proved_list_misses_no_divisor(field in fast_field(), seed: u64) {
        let (rng, context) = (&mut Rng::new(seed), &Context::default());
        let (f, wanted) = (degenerate(&field, rng), Wanted { max_terms: Some(4), ..up_to(1) });
        let all = generic_factors(&field, &f, rng);
        let source = expanded(&field, f);
        let found = answer(|| divisors_by_search(&source, wanted, rng, context));
        if let Some(found) = found.filter(|found| found.bound.is_none()) {
            let mut expected = divisors_among(&field, &all, &wanted, rng, context).unwrap();
            expected.sort();
            prop_assert!(found.divisors.iter().map(Polynomial::numerator).eq(&expected));
        }
    }
}

/// At z = 1 the large factor loses x, and at z = 2 it loses y. So two rounds can each see it as a
/// class of their own, and together these have the degrees of the whole.
#[test]
fn a_factor_that_two_rounds_see_is_counted_once() {
    let (field, context) = (&Field::rationals(), &Context::default());
    let large =
        written(&[(1, [2, 0, 3]), (-1, [2, 0, 2]), (1, [0, 3, 3]), (-2, [0, 3, 2]), (1, [0; 3])]);
    let small = [(written(&[(1, [0, 0, 1]), (1, [0; 3])]), 3)];
    let source = expanded(field, expand(field, &[(large, 1), small[0].clone()]));
    let mut proved = 0;
    for seed in 0..60 {
        let found = answer(|| factor_by_search(&source, up_to(1), &mut Rng::new(seed), context));
        if let Some(found) = found.filter(|found| found.bound.is_none()) {
            assert_eq!(factors_of(&found), small, "seed {seed}");
            proved += 1;
        }
    }
    assert!(proved > 30, "{proved}");
}
