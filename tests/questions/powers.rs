use sparsefactor::{ErrorKind, Polynomial};

use super::{FIELDS, Ring, hides_a_dense_factor, input, solver, toeplitz};

#[test]
fn the_largest_exponent_is_the_gcd_of_the_multiplicities() {
    let gcd = |a: u64, b: u64| {
        (1..=a.max(b)).rfind(|d| a.is_multiple_of(*d) && b.is_multiple_of(*d)).unwrap()
    };
    for mut ring in FIELDS.map(Ring::new) {
        for (i, j) in [(1, 1), (2, 2), (4, 2), (3, 3), (2, 3)] {
            let f = format!("{}^{i}*{}^{j}", ring.random(2), ring.random(3));
            let factors = solver().factor(ring.read(&f)).unwrap();
            let common = factors.factors().iter().map(|factor| factor.1).fold(0, gcd);
            for (f, kind) in ring.forms(&f) {
                let found = solver().largest_power(&f).unwrap();
                let largest = *found.value();
                assert!(
                    largest.is_multiple_of(gcd(i, j)) && common.is_multiple_of(largest),
                    "{f:?}"
                );
                assert_eq!(found.guarantee().kind(), kind);
                for e in [2, 3] {
                    assert_eq!(
                        *solver().is_power(&f, e).unwrap().value(),
                        largest.is_multiple_of(e),
                        "{f:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_constant_counts() {
    let cases = [
        ("Q", "16*(x + y)^8", 4),
        ("Q", "-(x*z + 2)^6/27", 3),
        ("Q", "-(x + y)^2", 1),
        ("Q", "2*(2*x + 2)*(x^2 - 1)*(x - 1)", 2),
        ("Q", "(10^40*x + 1)^2*7^30/11^22", 2),
        ("Q", "x^6*y^4", 2),
        ("Q", "6^10/5^15", 5),
        ("GF(5)", "2*(x + y)^3", 3),
        ("GF(7)", "2*(x + y)^3", 1),
        ("GF(7)", "3*(x^7 - x)^2", 1),
        ("GF(7)", "2*(x^7 - x)^2", 2),
        ("GF(7)", "3*x^7*y^14 + 2", 7),
        ("GF(4)", "a*(x + a)^6", 2),
        ("GF(2)", "x^4*y^8 + z^12 + 1", 4),
    ];
    for (field, text, exponent) in cases {
        for (f, _) in Ring::new(field).forms(text) {
            assert_eq!(
                *solver().largest_power(&f).unwrap().value(),
                exponent,
                "{text} over {field}"
            );
            assert!(solver().is_power(&f, exponent).unwrap().value());
            assert!(!solver().is_power(&f, 2 * exponent).unwrap().value(), "{text} over {field}");
        }
    }
}

#[test]
fn some_constants_have_no_largest_exponent() {
    for (field, text, is_square) in
        [("Q", "0", true), ("Q", "1", true), ("Q", "-1", false), ("GF(7)", "3", false)]
    {
        for (f, _) in Ring::new(field).forms(text) {
            assert_eq!(solver().largest_power(&f).unwrap_err().kind(), ErrorKind::Input);
            assert_eq!(*solver().is_power(&f, 2).unwrap().value(), is_square);
            assert_eq!(solver().is_power(&f, 0).unwrap_err().kind(), ErrorKind::Input);
        }
    }
}

#[test]
fn high_degrees_and_dense_factors_do_not_stand_in_the_way() {
    let square: Polynomial = format!("{}^2", hides_a_dense_factor(7, 20)).parse().unwrap();
    let cases = [
        (square.into(), 2),
        (input("x^1000000000 + x^999999999 + 1"), 1),
        (input("x^1000000000 + 2*x^500000000*y + y^2"), 2),
        (input("(2*x + 2)^1000000000*4^3"), 2),
    ];
    for (f, exponent) in cases {
        let found = solver().largest_power(f).unwrap();
        assert_eq!((*found.value(), found.guarantee().kind()), (exponent, "proved"));
    }
    let f = input(&format!("{}^1000000", toeplitz(13)));
    assert_eq!(*solver().largest_power(f).unwrap().value(), 1_000_000);
}
