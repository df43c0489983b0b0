//! The limits that only long work can reach, lowered so that short work does.

use crate::base::limits::{self, Limit};
use crate::testing::with_lowered;
use crate::{Error, ErrorKind, Field, Form, Input, Method, Reader, Result, Solver};

/// `question` has an answer, and none once `limit` is down to `most`.
#[track_caller]
fn assert_guarded<T>(limit: Limit, most: u64, question: impl Fn(Solver) -> Result<T>) {
    let ask = || question(Solver::new().threads(1).seed(0)).map(|_| ());
    ask().unwrap();
    let error = with_lowered(Limit { most, ..limit }, ask).expect_err(limit.what);
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.to_string().contains(limit.what), "{error}");
}

fn input(text: &str) -> Input {
    text.parse().unwrap()
}

/// `2^bits (x + y)^2`, as a black box.
fn square(bits: u32) -> Input {
    let value = move |p: u64, point: &[u64]| {
        let (p, sum) = (u128::from(p), u128::from(point[0]) + u128::from(point[1]));
        (0..bits).fold(sum * sum % p, |value, _| 2 * value % p) as u64
    };
    Input::black_box(&Field::rationals(), ["x", "y"], value).unwrap()
}

#[test]
fn limits_on_reading() {
    assert_guarded(limits::NAME_BYTES, 8, |_| "alpha + sin(beta + gamma)".parse::<Input>());
    assert_guarded(limits::GATHERED_TERMS, 3, |solver| {
        let table = Reader::new().table(b"(x*G[1] + G[2])*(G[3] - y*G[4])")?.collect(["G"]);
        let rewritten = solver.rewrite(&table, Form::Factored)?;
        rewritten.entries()[0].error().map_or(Ok(()), |error| Err(Error::limit(error.to_string())))
    });
}

#[test]
fn limits_on_lifting() {
    let over_gf7 = Reader::new().field("GF(7)".parse().unwrap());
    let product = over_gf7.read("(x^2 + x*y + 3)*(x^2 + y^2*x + y)").unwrap();
    let product = Solver::new().interpolate(product).unwrap().into_value().numerator().clone();
    assert_guarded(limits::LIFTING_CELLS, 4, |solver| solver.factor(&product));
    let quartic = input("x^4 + 1003*x^3 + 3012*x^2 + 5021*x + 35");
    assert_guarded(limits::LIFTED_BITS, 8, |solver| solver.factor(quartic.clone()));
    // The Swinnerton-Dyer polynomial of degree 64 has at least 32 factors modulo any prime.
    let conjugated =
        |f: String, root: u32| format!("resultant({}, y^2 - {root}, y)", f.replace('x', "(x + y)"));
    let norm = [2, 3, 5, 7, 11, 13].into_iter().fold("x".into(), |f, root| {
        Solver::new().interpolate(input(&conjugated(f, root))).unwrap().value().to_string()
    });
    assert_guarded(limits::MODULAR_FACTORS, 8, |solver| solver.factor(input(&norm)));
}

#[test]
fn limits_on_number_fields() {
    let split = |solver: Solver| solver.factor(input("sqrt(2)*x^4 - 4*sqrt(2)*y^4"));
    assert_guarded(limits::NORM_DEGREE, 2, split);
}

#[test]
fn limits_on_what_is_found_from_values() {
    assert_guarded(limits::INTERPOLATED_TERMS, 1, |solver| solver.factor(square(0)));
    assert_guarded(limits::INTERPOLATED_BITS, 100, |solver| solver.interpolate(square(400)));
    assert_guarded(limits::VALUE_BITS, 100, |solver| solver.is_power(square(400), 2));
}

#[test]
fn limits_on_divisors() {
    let product = input("(a + 1)*(b + 1)*(c + 1)*(d + 1)");
    let divisors = |solver: Solver| solver.max_terms(4).divisors(product.clone());
    assert_guarded(limits::DIVISOR_VERTICES, 100, divisors);
}

/// This limit ends the exact division. Lines take over, so only the guarantee shows it.
#[test]
fn a_long_quotient_is_not_built() {
    let guarantee = || {
        let answer = Solver::new().threads(1).divides(input("x - y"), input("x^90 - y^90"));
        answer.map(|answer| (*answer.value(), answer.guarantee().kind())).unwrap()
    };
    assert_eq!(guarantee(), (true, "proved"));
    let lowered = Limit { most: 50, ..limits::COFACTOR_TERMS };
    assert_eq!(with_lowered(lowered, guarantee), (true, "probable"));
}

#[test]
fn limits_on_the_generator() {
    let factor = |solver: Solver, f| solver.method(Method::Generator).factor(f);
    assert_guarded(limits::GENERATOR_SIZE, 3, |solver| factor(solver, input("x^2 - y^2")));
    assert_guarded(limits::GENERATOR_PROBES, 3, |solver| {
        solver.method(Method::Generator).multiplicity(input("x + y"), square(0))
    });
}
