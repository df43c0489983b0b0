//! GCDs, least common multiples and square-free decompositions.

use sparsefactor::{ErrorKind, Input, Reader};

use super::{FIELDS, Ring, input, solver};

fn gcd(operands: &[&str]) -> Vec<String> {
    let inputs: Vec<Input> = operands.iter().map(|text| input(text)).collect();
    let (gcd, cofactors) = solver().gcd_with_cofactors(&inputs).unwrap().into_value();
    assert_eq!(*solver().gcd(&inputs).unwrap().value(), gcd);
    [gcd].iter().chain(&cofactors).map(ToString::to_string).collect()
}

fn lcm(operands: &[&str]) -> String {
    solver().lcm(operands.iter().map(|text| input(text))).unwrap().value().to_string()
}

fn square_free(text: &str, field: &str) -> String {
    let f = Reader::new().field(field.parse().unwrap()).read(text).unwrap();
    solver().square_free(f).unwrap().value().to_string()
}

#[test]
fn every_form_of_the_operands_gives_the_same_answers() {
    for field in FIELDS {
        let ring = Ring::new(field);
        let (g, a, b) = ("(x*y + z + 1)", "(x + z^2)", "(y^2 + x*z + 1)");
        let other = ring.read(&format!("{g}*{b}*y"));
        for (f, kind) in ring.forms(&format!("{g}^2*{a}*y^3")) {
            let found = solver().gcd_with_cofactors([&f, &other]).unwrap();
            let cofactors = vec![ring.expanded(&format!("{g}*{a}*y^2")), ring.expanded(b)];
            assert_eq!(*found.value(), (ring.expanded(&format!("{g}*y")), cofactors));
            assert_eq!(found.guarantee().kind(), kind);
            let multiple = solver().lcm([&f, &other]).unwrap();
            assert_eq!(*multiple.value(), ring.expanded(&format!("{g}^2*{a}*{b}*y^3")));
            assert_eq!(multiple.guarantee().kind(), kind);
            let parts = solver().square_free(f).unwrap();
            let expected = [(a, 1), (g, 2), ("y", 3)].map(|(text, e)| (ring.expanded(text), e));
            assert_eq!((parts.value().factors(), parts.guarantee().kind()), (&expected[..], kind));
        }
    }
}

#[test]
fn zeros_constants_and_contents() {
    assert_eq!(gcd(&["0", "0"]), ["0", "0", "0"]);
    assert_eq!(gcd(&["0", "-2*x - 2"]), ["2*x + 2", "0", "-1"]);
    assert_eq!(gcd(&["0*(x + 1)^2", "-2*(x + 1)^2"]), ["2*x^2 + 4*x + 2", "0", "-1"]);
    assert_eq!(gcd(&["12", "-18", "30*x"]), ["6", "2", "-3", "5*x"]);
    assert_eq!(gcd(&["6*x^2*y", "4*x*y^3 + 2*x^3*y"]), ["2*x*y", "3*x", "x^2 + 2*y^2"]);
    assert_eq!(gcd(&["1 - x^2", "x/2 + 1/2"]), ["x + 1", "-x + 1", "1/2"]);
    assert_eq!(gcd(&["1 - x^2", "1 - x"]), ["x - 1", "-x - 1", "-1"]);
    assert_eq!(lcm(&["-4*x", "6*x*y", "x + 1"]), "12*x^2*y + 12*x*y");
    assert_eq!(lcm(&["x", "0"]), "0");
    assert_eq!(square_free("0", "Q"), "0");
    assert_eq!(square_free("-3/2", "Q"), "-3/2");
    assert_eq!(solver().gcd(Vec::<Input>::new()).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn high_degrees_cost_little_where_the_answer_is_small() {
    let of = |operands: [&str; 2]| solver().gcd(operands.map(input)).unwrap().value().to_string();
    assert_eq!(of(["x^2000000000 - y^2", "x^1000000000*z + y*z"]), "x^1000000000 + y");
    assert_eq!(of(["x + y + 1", "x^1000000000 + y^999999999 + 2"]), "1");
    assert_eq!(of(["x^2 + x + 1", "x^1000000001 + x + 2"]), "1");
    assert_eq!(of(["(x + y + z)^100000*(x - y)", "(x^2 - y^2)^99999"]), "x - y");
    let vast = solver().gcd(["x^1000000001 + x + 2", "x^1000000000 + 3*x + 1"].map(input));
    assert_eq!(vast.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn square_free_parts_print_as_their_product() {
    assert_eq!(square_free("x^2*y^2*z", "Q"), "z*(x*y)^2");
    assert_eq!(square_free("x^4*y + y^3", "GF(2)"), "y*(x^2 + y)^2");
    assert_eq!(square_free("x^6 + x^4*y + x^2*y^2 + y^3", "GF(2)"), "(x^2 + y)^3");
}
