//! Proofs from a promise: by a witness, by a hitting set, and by the interpolation theorem.

use super::{FIELDS, expanded, hidden, probes_of, solvers};
use crate::{ErrorKind, Guarantee, Promise, Solver};

#[test]
fn a_witness_needs_no_hitting_set() {
    // No hitting set for this promise is within the limit.
    let promise = Promise::new(1, 1 << 40, 3).with_bits(20);
    let (solver, given) =
        (solvers()[1].clone().promise(promise), Guarantee::ProvedGivenBounds { promise });
    for (field, constant) in [("Q", "2"), ("GF(3)", "2"), ("GF(4)", "a")] {
        let base = "(x*y*u*b*c*d*f + z*v*w*g*h*j*k + 1)";
        let read = |text: &str| expanded(field, &text.replace('B', base));
        let f = hidden(&read("B^2*(x + w)"));
        let no = solver.divides(read("B + x"), &f).unwrap();
        assert_eq!((no.value(), no.guarantee()), (&false, &given));
        assert_eq!(solver.multiplicity(read("x + v"), &f).unwrap().into_value(), 0);
        assert_eq!(solver.largest_power(&f).unwrap().into_value(), 1);
        assert_eq!(solver.divides(read("B"), &f).unwrap_err().kind(), ErrorKind::Limit);
        let exponent = if field == "GF(4)" { 3 } else { 2 };
        let scaled = hidden(&read(&format!("{constant}*B^{exponent}")));
        assert!(!solver.is_power(scaled, exponent).unwrap().into_value());
    }
}

#[test]
fn a_promise_leaves_no_random_choice() {
    let promise = Promise::new(2, 3, 1).with_bits(2);
    for field in FIELDS {
        let (f, part) = (expanded(field, "(x*y + z + 1)^2"), expanded(field, "x*y + z + 1"));
        let [unseeded, seeded] = [Solver::new(), Solver::new().seed(5)].map(|solver| {
            let solver = solver.method(crate::Method::Generator).promise(promise);
            probes_of(&f, |hidden| {
                let yes = solver.divides(&part, &hidden).unwrap();
                assert_eq!((yes.value(), yes.guarantee().kind()), (&true, "proved-given-bounds"));
                assert!(solver.is_power(&hidden, 2).unwrap().into_value());
                assert_eq!(solver.interpolate(&hidden).unwrap().value().numerator(), &f);
            })
        });
        assert_eq!(unseeded, seeded);
    }
}

#[test]
fn at_the_theorems_size_interpolation_needs_no_test() {
    // m = (2 * 3 * 1)^2. The first term over Q vanishes modulo the first prime.
    let promise = Promise::new(1, 3, 1).with_bits(70);
    for (field, text) in [("Q", "562949953421381*x*y - 10^20*y + 3"), ("GF(2)", "x*y + x + 1")] {
        let f = expanded(field, text);
        let run = |m| Solver::new().generator_size(m).promise(promise).interpolate(hidden(&f));
        for found in [35, 36].map(|m| run(m).unwrap()) {
            assert_eq!(found.value().numerator(), &f);
            assert_eq!(found.guarantee(), &Guarantee::ProvedGivenBounds { promise });
        }
    }
    let solver = Solver::new().generator_size(36).promise(promise);
    for text in ["x*y + x + y + 1", "x^2 + y"] {
        let error = solver.interpolate(hidden(&expanded("Q", text))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BlackBox, "{text}");
    }
}
