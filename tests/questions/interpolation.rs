use super::{FIELDS, Ring, input, solver, toeplitz};

#[test]
fn a_polynomial_comes_back_from_its_values() {
    for mut ring in FIELDS.map(Ring::new) {
        for text in
            [format!("{}*{}/5", ring.random(4), ring.random(3)), "0".into(), "x^70000*y - 1".into()]
        {
            for (f, kind) in ring.forms(&text) {
                let found = solver().interpolate(f).unwrap();
                assert_eq!(found.value().numerator(), &ring.expanded(&text));
                assert_eq!(
                    (found.value().denominator(), found.guarantee().kind()),
                    (&[][..], kind)
                );
            }
        }
    }
}

#[test]
fn a_quotient_comes_back_in_lowest_terms() {
    for mut ring in FIELDS.map(Ring::new) {
        let [a, g, h, unused] = [5, 2, 3, 2].map(|terms| ring.random(terms));
        let (above, below) = (format!("{a}*{h}"), format!("{g}^2*{h}^2*y"));
        let exact = solver().interpolate(ring.read(&format!("{above}/({below})"))).unwrap();
        assert_eq!(exact.guarantee().kind(), "proved");
        assert_eq!(ring.expanded(&format!("{}*{below}", exact.value())), ring.expanded(&above));
        for (factor, _) in exact.value().denominator() {
            assert!(!solver().divides(factor, exact.value().numerator()).unwrap().value());
        }
        let candidates = [&unused, &format!("{g}*y"), &h].map(|text| ring.read(text));
        let probed =
            solver().interpolate_quotient(ring.opaque_quotient(&above, &below), candidates);
        assert_eq!(probed.unwrap().value(), exact.value());
    }
}

#[test]
fn what_the_candidates_leave_over_is_reported() {
    let ring = Ring::new("Q");
    let f = ring.opaque_quotient("x + 1", "(x*y + z)^2*(y^3 + 2)");
    let error = solver().interpolate_quotient(&f, [ring.read("x*y + z")]).unwrap_err();
    assert!(error.to_string().contains("total degree 7, degree 3 is left over"), "{error}");
    assert!(solver().interpolate(&f).unwrap_err().to_string().contains("degree 7 is left over"));
}

#[test]
fn an_expression_too_large_to_expand_offers_its_own_denominators() {
    let f = input(&format!(
        "d = {}; (d + t1)/(t0^2 - 1) - d/((t0 - 1)*(t0 + 1)) + t1/(t0 + 1)",
        toeplitz(13)
    ));
    let found = solver().interpolate(f).unwrap();
    assert_eq!(found.value().to_string(), "(t0*t1)/((t0 - 1)*(t0 + 1))");
    assert_eq!(found.guarantee().kind(), "probable");
}

#[test]
fn multiples_of_powers_share_one_denominator() {
    for ring in FIELDS.map(Ring::new) {
        let (g, h) = ("(x*y + 1)", "(y + z + 1)");
        let f = format!("{g}^2*{h}");
        let multiples =
            [format!("z*{h}"), format!("x*{g}^3*{h}")].map(|text| ring.opaque_quotient(&text, "1"));
        let found = solver().interpolate_multiples(
            multiples,
            ring.opaque_quotient(&f, "1"),
            [ring.read(&f)],
        );
        let found = found.unwrap().into_value();
        for (quotient, numerator) in found.iter().zip([format!("z*{h}"), format!("x*{g}")]) {
            assert_eq!(quotient.numerator(), &ring.expanded(&numerator));
            assert_eq!(quotient.denominator(), [(ring.expanded(g), 2), (ring.expanded(h), 1)]);
        }
        assert_eq!(found.len(), 2);
    }
}
