use sparsefactor::{ErrorKind, Polynomial};

use super::{FIELDS, Ring, hides_a_dense_factor, input, solver, toeplitz};

#[test]
fn multiplicities_agree_with_the_factorization() {
    for mut ring in FIELDS.map(Ring::new) {
        for round in 0..3 {
            let (g, h) = (ring.random(2), ring.random(3));
            let f = format!("3*{g}^{}*{h}", round + 1);
            let in_f = solver().factor(ring.read(&f)).unwrap();
            for phi in [g.clone(), format!("{g}*{h}"), format!("{h}^2"), format!("{g}*x + 1")] {
                let times = |(factor, needed): &(Polynomial, u64)| {
                    in_f.factors()
                        .iter()
                        .find(|found| found.0 == *factor)
                        .map_or(0, |found| found.1 / needed)
                };
                let wanted =
                    solver().factor(ring.read(&phi)).unwrap().factors().iter().map(times).min();
                let wanted = wanted.filter(|_| !ring.expanded(&f).is_zero());
                for (f, kind) in ring.forms(&f) {
                    let found = solver().multiplicity(ring.read(&phi), &f).ok();
                    assert_eq!(
                        found.as_ref().map(|found| *found.value()),
                        wanted,
                        "{phi} in {f:?}"
                    );
                    assert!(found.is_none_or(|found| found.guarantee().kind() == kind));
                    let divides = solver().divides(ring.opaque_quotient(&phi, "1"), &f).unwrap();
                    assert_eq!(*divides.value(), wanted != Some(0), "{phi} in {f:?}");
                }
            }
        }
    }
}

#[test]
fn zero_and_constants_divide_as_they_should() {
    let ring = Ring::new("Q");
    let cases = [
        ("0", "0", true),
        ("0", "x", false),
        ("x", "0", true),
        ("2/3", "x", true),
        ("x", "5", false),
    ];
    for (f, g, divides) in cases {
        for ((f, _), (g, _)) in ring.forms(f).into_iter().zip(ring.forms(g)) {
            assert_eq!(*solver().divides(&f, &g).unwrap().value(), divides, "{f:?} {g:?}");
            let times = solver().multiplicity(&f, &g).map(|found| found.into_value());
            assert_eq!(
                times.map_err(|error| error.kind()),
                if divides { Err(ErrorKind::Input) } else { Ok(0) }
            );
        }
    }
}

#[test]
fn a_vast_cofactor_is_never_built() {
    let f: Polynomial = hides_a_dense_factor(10, 10).parse().unwrap();
    let linear = (0..10).map(|i| format!("(x{i} - 1)")).collect::<Vec<_>>().join("*");
    let found = solver().multiplicity(linear.parse::<Polynomial>().unwrap(), f).unwrap();
    assert_eq!((*found.value(), found.guarantee().kind()), (1, "proved"));
    for (phi, times) in [("x - 1", 1), ("x^2 + 1", 1), ("x - 2", 0), ("x + y", 0)] {
        let found = solver().multiplicity(input(phi), input("x^4000*y - y")).unwrap();
        assert_eq!(*found.value(), times, "{phi}");
    }
}

#[test]
fn an_unexpanded_determinant_is_refuted_exactly_and_confirmed_probably() {
    let det = toeplitz(13);
    let no = solver().divides(input("t0 + t1"), input(&det)).unwrap();
    assert_eq!((*no.value(), no.guarantee().kind()), (false, "proved"));
    let yes = solver().multiplicity(input(&det), input(&format!("(t0 + u)*{det}^3"))).unwrap();
    assert_eq!((*yes.value(), yes.guarantee().kind()), (3, "probable"));
}

#[test]
fn a_quotient_is_reported_as_no_polynomial() {
    let ring = Ring::new("Q");
    let error =
        solver().divides(ring.read("x"), ring.opaque_quotient("x^2", "y^2 + z")).unwrap_err();
    assert!(error.to_string().contains("not a polynomial"), "{error}");
}
