use std::collections::BTreeSet;

use sparsefactor::{ErrorKind, Polynomial};

use super::{FIELDS, Ring, input, solver, toeplitz};

/// By brute force, from the factorization.
fn all_divisors(ring: &Ring, f: &Polynomial) -> Vec<Polynomial> {
    let mut products = vec!["1".to_string()];
    for (g, e) in solver().factor(f).unwrap().factors().iter().filter(|(g, _)| g.terms().len() > 1)
    {
        let times =
            |rest: &String| (0..=*e).map(|k| format!("{rest}*({g})^{k}")).collect::<Vec<_>>();
        products = products.iter().flat_map(times).collect();
    }
    products[1..].iter().map(|product| ring.expanded(product)).collect()
}

#[test]
fn every_sparse_divisor_is_found_and_the_bounds_of_the_paper_hold() {
    for mut ring in FIELDS.map(Ring::new) {
        for binomial in ["(x^3 - y^3)", "(z^4 - 1)"] {
            let text = format!("x*{binomial}*{}*{}", ring.random(2), ring.random(3));
            let f = ring.expanded(&text);
            let all = all_divisors(&ring, &f);
            let s = f.terms().len() as f64;
            let d = f.terms().flat_map(|(exponents, _)| exponents).max().map(f64::from).unwrap();
            let factors = solver().factor(&f).unwrap();
            let counted =
                factors.factors().iter().filter(|(g, _)| g.terms().len() > 1).map(|g| g.1);
            assert!(counted.sum::<u64>() as f64 <= d * s.log2() && all.len() as f64 <= s.powf(d));
            let wanted: BTreeSet<_> =
                all.iter().filter(|g| g.terms().len() <= 4).map(|g| g.to_string()).collect();
            for (form, kind) in ring.forms(&text) {
                let found = solver().max_terms(4).divisors(form).unwrap();
                let listed: Vec<_> =
                    found.value().divisors().iter().map(|g| g.to_string()).collect();
                assert_eq!(
                    (listed.len(), BTreeSet::from_iter(listed)),
                    (wanted.len(), wanted.clone()),
                    "{f:?}"
                );
                assert_eq!(found.guarantee().kind(), kind);
                let lowest =
                    |v| f.terms().filter_map(|(mut exponents, _)| exponents.nth(v)).min().unwrap();
                let monomial = format!("x^{}*y^{}*z^{}", lowest(0), lowest(1), lowest(2));
                assert_eq!(found.value().monomial(), &ring.expanded(&monomial));
            }
        }
    }
}

#[test]
fn the_bounds_of_the_paper_are_reached() {
    // With s = 8 terms of degree d = 2, there are d log s factors and s^d divisors, 1 included.
    let f = Ring::new("Q").expanded("(x^2 - 1)*(y^2 - 1)*(z^2 - 1)");
    assert_eq!(solver().factor(&f).unwrap().factors().len(), 2 * 3);
    assert_eq!(solver().divisors(&f).unwrap().value().divisors().len() + 1, 8 * 8);
}

#[test]
fn divisors_need_a_finite_answer() {
    for f in ["0".into(), "(x - x)*(y + 1)".into(), toeplitz(13)] {
        assert_eq!(solver().divisors(input(&f)).unwrap_err().kind(), ErrorKind::Input);
    }
    let found = solver().max_terms(3).divisors(input("(x + y + z)^1000*(x - 1)^1000")).unwrap();
    assert_eq!(found.value().divisors().len(), 3);
}

#[test]
fn primitive_divisors_gather_proportional_factors() {
    for ring in FIELDS.map(Ring::new) {
        let [g, h, k] = ["(x*y + 1)", "(y + z + 1)", "(z*x + y)"];
        let family = [format!("{g}^2*{h}^2"), format!("{g}*{h}*{k}^2"), "5".into()];
        let wanted = [format!("{k}^2"), format!("{g}*{h}")].map(|text| ring.expanded(&text));
        for form in 0..3 {
            let family = family.iter().map(|text| ring.forms(text)[form].0.clone());
            let found = solver().primitive_divisors(family).unwrap().into_value();
            assert_eq!(found.divisors(), wanted);
            assert_eq!(found.exponents(), [[0, 2], [1, 1], [0, 0]]);
        }
    }
    let refusals = [("0", ErrorKind::Input), ("(x + y + z + 1)^100000", ErrorKind::Limit)];
    for (member, kind) in refusals {
        assert_eq!(solver().primitive_divisors([input(member)]).unwrap_err().kind(), kind);
    }
}
