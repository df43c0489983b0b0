//! The unscaled generator at a size that was asked for.

use proptest::prelude::*;

use super::{FIELDS, answers, expanded, hidden, parts, probes_of, solvers};
use crate::arith::Ring;
use crate::testing::config;
use crate::{Error, ErrorKind, Guarantee, Integer, Solver, paper};

fn is_too_small(error: &Error) -> bool {
    error.kind() == ErrorKind::Limit && error.to_string().contains("is too small")
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn a_fixed_size_is_right_or_says_that_it_is_too_small(parts in parts(2, 3, 1)) {
        for field in FIELDS {
            let expected = answers(&solvers()[0], &parts, field, |f| f.into());
            let at = |m, form| answers(&Solver::new().threads(1).generator_size(m), &parts, field, form);
            let runs = [at(1, |f| f.into()), at(2, hidden), at(5, |f| f.into())];
            for (found, expected) in runs.iter().flat_map(|run| run.iter().zip(&expected)) {
                match found {
                    Ok(found) => prop_assert_eq!(found, expected.as_ref().unwrap()),
                    Err(error) => prop_assert!(is_too_small(error), "{error}"),
                }
            }
            prop_assert!(2 * runs[2].iter().flatten().count() > expected.len());
        }
    }
}

#[test]
fn one_curve_cannot_tell_two_variables_apart() {
    // The only curve of size 1 puts t for every variable that is not revived.
    let [f, g] =
        ["x + y + z + w", "x*y + x*z + x*w + y*z + y*w + z*w"].map(|text| expanded("Q", text));
    let symmetric = expanded("Q", "(x + y + z + w)*(x + 1) + (x - y)*(y - z)*(z - w)*(w - x)");
    let square = expanded("Q", "(x + y + z + w)^2 + (x - y)*(y - z)*(z - w)*(w - x)*y");
    let [small, large] = [1, 10].map(|m| Solver::new().generator_size(m));
    assert!(is_too_small(&small.divides(&f, &symmetric).unwrap_err()));
    assert!(is_too_small(&small.is_power(&square, 2).unwrap_err()));
    assert!(is_too_small(&small.interpolate(&g).unwrap_err()));
    let no = large.divides(&f, &symmetric).unwrap();
    assert_eq!((no.value(), no.guarantee()), (&false, &Guarantee::Proved));
    assert!(!large.is_power(&square, 2).unwrap().into_value());
    assert_eq!(large.interpolate(&g).unwrap().value().numerator(), &g);
}

#[test]
fn factors_that_meet_on_every_curve_are_found() {
    let f = expanded("Q", "(x*z + y - z)*(x*y + y - 1)*(y - z)*(z - 1)");
    let found = Solver::new().generator_size(10).factor(&f).unwrap();
    assert_eq!(found.factors(), Solver::new().factor(&f).unwrap().factors());
}

#[test]
fn the_probes_lie_on_every_curve_of_the_exported_generator() {
    let f = expanded("GF(2305843009213693951)", "x*y + 2*z + 3");
    let probes = probes_of(&f, |f| drop(Solver::new().generator_size(6).interpolate(f).unwrap()));
    let generator = paper::Generator::new(f.field(), 3, 6).unwrap();
    for curve in (1..=6).map(|k| generator.curve(k)) {
        let power = |x: &Integer, i: usize| f.field().pow(x, curve[i]);
        let lies_on_it = |x: &[Integer]| (1..3).all(|i| power(&x[0], i) == power(&x[i], 0));
        assert!(probes.chunks(3).filter(|x| lies_on_it(x)).count() as u64 > curve.iter().sum());
    }
}

#[test]
fn a_size_past_the_limit_is_refused() {
    let f = expanded("Q", "x^9*y^9*z^9 + x + 1");
    for (m, limit) in [(u64::MAX, "the size m"), (20_000, "the probes")] {
        let error = Solver::new().generator_size(m).interpolate(&f).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(limit), "{error}");
    }
}
