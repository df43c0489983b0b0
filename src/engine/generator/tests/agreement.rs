//! The two methods give the same answers.

use proptest::prelude::*;

use super::{FIELDS, Parts, answers, expanded, hidden, parts, read, solvers};
use crate::testing::config;
use crate::{Guarantee, Input, Polynomial, Promise, Solver, paper};

fn same_answers(parts: &Parts, form: fn(&Polynomial) -> Input) {
    for field in FIELDS {
        let [fast, generator] = solvers().map(|solver| {
            answers(&solver, parts, field, form).into_iter().map(Result::unwrap).collect::<Vec<_>>()
        });
        assert_eq!(fast, generator, "over {field}");
    }
}

proptest! {
    #![proptest_config(config(4))]

    #[test]
    fn the_generator_agrees_on_expanded_input(parts in parts(4, 5, 2)) {
        same_answers(&parts, |f| f.into());
    }

    #[test]
    fn factors_and_divisors_keep_the_papers_bounds(parts in parts(6, 8, 3)) {
        for field in FIELDS {
            counts_within_bounds(&parts.product(field, [1, 2, 1]));
        }
    }
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn the_generator_agrees_on_black_boxes(parts in parts(3, 3, 1)) {
        same_answers(&parts, hidden);
    }
}

/// The numbers of factors and of divisors, variables aside.
fn counts_within_bounds(f: &Polynomial) -> (u64, u64) {
    let degree = f.numerator().degrees().into_iter().max().unwrap();
    let promise = Promise::new(1, f.numerator().len() as u64, degree.into());
    let found = Solver::new().factor(f).unwrap();
    let proper = || found.factors().iter().filter(|(g, _)| g.numerator().len() > 1);
    let (factors, divisors): (u64, u64) =
        (proper().map(|(_, e)| e).sum(), proper().map(|(_, e)| e + 1).product());
    assert!(factors <= paper::most_factors(promise), "{f}");
    assert!((divisors as f64).log2() <= paper::log2_divisors(promise), "{f}");
    (factors, divisors)
}

#[test]
fn the_bounds_on_factors_and_divisors_are_met() {
    assert_eq!(counts_within_bounds(&expanded("GF(7)", "(x^3 - 1)*(y^3 - 1)")), (6, 64));
}

/// Compares the methods on `f`, and returns the generator's guarantee for the factors.
fn agree(f: &Input, part: &Polynomial, terms: usize) -> Guarantee {
    let answers = solvers().map(|solver| {
        let factors = |solver: Solver| {
            let found = solver.factor(f).unwrap();
            (found.unit().cloned(), found.factors().to_vec())
        };
        let sparse = solver.clone().max_terms(terms);
        (
            [solver.clone(), solver.clone().max_degree(2), sparse.clone()].map(factors),
            sparse.divisors(f).unwrap().into_value(),
            solver.multiplicity(part, f).unwrap().into_value(),
            solver.divides(f, part).unwrap().into_value(),
            solver.largest_power(f).unwrap().into_value(),
        )
    });
    assert_eq!(answers[0], answers[1], "{f:?}");
    solvers()[1].factor(f).unwrap().guarantee().clone()
}

#[test]
fn inputs_that_mislead_the_curves_are_answered_rightly() {
    let cases = [
        // Splits modulo every prime, or on every curve of monomials.
        ("Q", "(x^4 + y^4)*(x^2 + y^2)^2", "x^2 + y^2"),
        ("Q", "(x^4 - 2*(y + z)*x^2 + (y - z)^2)*(x^2 - y)", "x^2 - z"),
        // The factors meet at (1, ..., 1), and the free term has a monomial.
        ("Q", "(x - y)*(x - z)*(y - z)*(x*y - x*z + y*z - y^2*z^2)", "y - z"),
        // Sparse divisors with dense factors, repeated unevenly.
        ("Q", "(x^5 - y^5)^2*(x^4 + x^3*y + x^2*y^2 + x*y^3 + y^4)", "x - y"),
        ("Q", "-(x + 1)^2*(x + 281474976710678)^2*y^4/9", "x + 1"),
        ("GF(2)", "(x^2 + y)^2*(x^2 + x*y + y^2)^4*z^2", "x^2 + y"),
        ("GF(3)", "(x^3 - y)^3*(y + 1)^3", "x^3 - y"),
    ];
    for (field, f, part) in cases {
        let (f, part) = (expanded(field, f), expanded(field, part));
        assert_eq!(agree(&(&f).into(), &part, 3), Guarantee::Proved);
        agree(&hidden(&f), &part, 3);
    }
}

#[test]
fn constants_and_zero_have_no_factors() {
    for text in ["0*x", "0*x - 6", "x - x + 7"] {
        let f = expanded("Q", text);
        for input in [hidden(&f), (&f).into()] {
            let found = solvers()[1].factor(input).unwrap();
            assert_eq!((found.unit(), found.factors()), (Some(&f), &[][..]));
        }
    }
}

#[test]
fn coefficients_beyond_one_prime_are_lifted() {
    // The first fits one word although its bound does not. The factors of the last meet modulo the
    // prime that is tried first.
    let p = crate::interpolation::working_prime(&mut crate::base::Rng::new(0));
    let p = crate::arith::FiniteField::characteristic(&p);
    let texts = [
        "(30011*x*y + 20011*z - 7)*(10007*x^2 - 40009*y*z + 3)*(x + 9001*y)".into(),
        "(10^30*x*y + 3*z + 1)*(x - 10^20*y)".into(),
        format!("(x + y + 1)*(x + y + 1 + {p})"),
    ];
    for text in texts {
        let f = expanded("Q", &text);
        assert_eq!(agree(&(&f).into(), &expanded("Q", "x + y + 1"), 3), Guarantee::Proved);
    }
}

#[test]
fn degenerate_operands_get_the_same_verdicts() {
    let operands = ["0*x", "0*x + 4", "x", "x^2*y^2", "x*y - 1"].map(|text| expanded("Q", text));
    for (f, g) in operands.iter().flat_map(|f| operands.iter().map(move |g| (f, g))) {
        let [fast, generator] = solvers().map(|solver| {
            let divides = solver.divides(hidden(f), hidden(g)).unwrap().into_value();
            let multiplicity = solver.multiplicity(f, hidden(g)).ok().map(|k| k.into_value());
            let power = solver.largest_power(hidden(f)).ok().map(|e| e.into_value());
            (divides, multiplicity, power, solver.interpolate(hidden(f)).unwrap().into_value())
        });
        assert_eq!(fast, generator, "{f} and {g}");
    }
}

#[test]
fn images_too_large_for_a_curve_are_taken_at_a_point() {
    let (f, g) = (expanded("Q", "x^500*y^500 - 1"), expanded("Q", "x^1000*y^1000 - 1"));
    assert!(solvers()[1].divides(&f, &g).unwrap().into_value());
    assert!(!solvers()[1].divides(&g, &f).unwrap().into_value());
    let square = expanded("Q", "(x^500*y^500 + 1)^2");
    assert_eq!(solvers()[1].largest_power(square).unwrap().into_value(), 2);
}

#[test]
fn a_denominator_outside_the_candidates_is_named() {
    let below = [(read("Q", "x*y + 2").source, 1), (read("Q", "x + y").source, 1)];
    let quotient = Input::new(hidden(&expanded("Q", "x - y^2")).source.times(&[], &below));
    let error = solvers()[1].interpolate_quotient(quotient, [read("Q", "x + y")]).unwrap_err();
    assert!(error.to_string().ends_with("degree 1 in `x` is left over"), "{error}");
}

#[test]
fn a_factor_that_the_fixed_prime_hides_is_found() {
    let f = expanded("Q", "(2305843009213693967*x + 1)*(y^3 + x^3 + 2)");
    let found = solvers()[1].clone().max_degree(1).factor(hidden(&f)).unwrap();
    assert_eq!(found.to_string(), "2305843009213693967*x + 1");
}
