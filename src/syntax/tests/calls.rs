//! Atoms, equations, and the calls that are carried out.

use super::{assert_refused, plain};
use crate::{ErrorKind, Input, Reader};

#[test]
fn equal_arguments_give_one_atom() {
    for text in [
        "f(x + y) - f(y + x)",
        "Log[1 - x] - Log[-x + 1]",
        "g(1/x + 1, 2) - g((x^2 + x)/x^2, 4/2)",
        "sin(cos(x*(y + 1))) - sin(cos(x + x*y))",
        "G[{0, 1}, x] - G[{0,\n 2 - 1}, x]",
        "sqrt(1 - x) - (-x + 1)^(1/2)",
        "2^(x + 1) - 2**(1 + x)",
        "x^-n - x^(-n)",
        "f(x/2) - f((x^2 + x)/(2*x + 2))",
        "a[1 + 1] - a[2]",
        "h = x + 1; exp(h) - exp(1 + x)",
        "\\sin^{2}{\\left(x \\right)} - sin(x)^2",
        "f^{2}{\\left(x,y \\right)} - f(x, y)^2",
        "\\sqrt{x} - x^{\\frac{1}{2}}",
        "Derivative[1][f][x] - Derivative[1][f][x + 0]",
    ] {
        assert_eq!(plain(&Reader::new(), text), "0", "{text}");
    }
}

#[test]
fn other_arguments_give_other_atoms() {
    for (a, b) in [
        ("f(x, y)", "f(y, x)"),
        ("f[{1}, x]", "f[1, x]"),
        ("f[{1, 2}, {3}]", "f[{1}, {2, 3}]"),
        ("Log[x]", "log[x]"),
        ("G(0, 1; x)", "G(0; 1, x)"),
        ("(x^y)^z", "x^y^z"),
        ("f((x^y)^2)", "f(x^y^2)"),
        ("2^(x + 7)", "2^x"),
        ("f()", "f(0)"),
    ] {
        let input =
            Reader::new().field("GF(7)".parse().unwrap()).read(format!("{a} - {b}")).unwrap();
        assert_eq!(input.as_polynomial().unwrap().terms().len(), 2, "{a} - {b}");
    }
}

#[test]
fn atoms_are_listed_as_first_written_and_noted() {
    let input = Reader::new().read("y*Log[1 -\n   x] + 2^n - Log[-x+1]").unwrap();
    assert_eq!(input.variables(), ["Log[1 - x]", "y", "2^n"]);
    assert_eq!(input.atoms(), ["Log[1 - x]", "2^n"]);
    assert!(input.warnings()[0].contains("independent"));
    assert_eq!(plain(&Reader::new(), "g = x; a = f(g); g = y; a + f(g)"), "f(x) + f(y)");
}

#[test]
fn a_variable_before_a_bracket_is_a_factor() {
    assert_eq!(plain(&Reader::new(), "x(y + 1) - x"), "x*y");
    assert_eq!(plain(&Reader::new(), "f(y + 1) # f is unknown"), "f(y + 1)");
    let listed = Reader::new().variables(["x", "cos(t)"]);
    assert_eq!(plain(&listed, "x(x + 1)*cos(t + 0) + f(u)"), "x^2*cos(t) + x*cos(t) + f(u)");
    assert_refused(&listed, "f(u) + u", "not among");
}

#[test]
fn calls_are_carried_out_in_each_spelling() {
    for (text, meaning) in [
        ("numer((x^2 - 1)/(2*x + 2)) + Denominator[1/x + 1/y]", "x*y + x - 1"),
        ("gcd(2*x^2 - 2, 4*(x + 1)^2)", "2*x + 2"),
        ("PolynomialGCD[x^2 - x, x*y, x] + gcd([4, -6, 0])", "x + 2"),
        ("lcm(1 - x^2, 2*x - 2, 3)", "6*x^2 - 6"),
        ("lcm(3*x, x + 1, modulus=7)", "x^2 + x"),
        ("gcd(x^2 + 1, x + 1) + Mod(0, 2)", "x + 1"),
        ("Together[x] + cancel((x^2 - 1)/(x - 1)) + collect(x*y, x)", "x*y + 2*x + 1"),
        ("((x + 1)**2).expand()", "x^2 + 2*x + 1"),
        ("x^2 - 1 // Factor", "x^2 - 1"),
        ("charpoly([[1, 2], [2, 1]], t)", "t^2 - 2*t - 3"),
        ("charpoly([1, 0, 0; 0, 0, 0; 0, 0, 0])", "x^3 - x^2"),
        ("Matrix([[1, 2], [2, 1]]).charpoly(t)", "t^2 - 2*t - 3"),
        ("CharacteristicPolynomial[{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}, t]", "-t^3 + t^2"),
        ("charpoly(matrix([1, 0, 0], [0, 0, 0], [0, 0, 0]), t)", "-t^3 + t^2"),
        ("num(x^3 + x^4)*den(x)^3*rat(1, 2)", "1/2*x + 1/2"),
        ("x.^2.*y./2 + ...\n 1", "1/2*x^2*y + 1"),
        ("1//4*x^2 - (x^2)//x", "1/4*x^2 - x"),
        ("Plus[Power[x, 2], Times[-1, y]]", "x^2 - y"),
        ("sqrt(4/9)*x + 8^(-2/3)", "2/3*x + 1/4"),
        ("x^((y + 1)^2 - y^2 - 2*y)", "x"),
    ] {
        assert_eq!(plain(&Reader::new(), text), meaning, "{text}");
    }
}

#[test]
fn what_a_user_expects_to_be_carried_out_is_no_atom() {
    for text in [
        "diff(x^2, x)",
        "D[x^2, x]",
        "Coefficient[x*y, x]",
        "binomial(5, 2)*x",
        "chebyshevt(3, x)",
        "cyclotomic_poly(17)",
        "(x*y).subs(y, 1)",
        "factor_list(x)",
    ] {
        assert_refused(&Reader::new(), text, "not carried out");
    }
    for text in ["(-8)^(1/3)", "cbrt(-2)"] {
        assert_refused(&Reader::new(), text, "root of a negative number");
    }
}

#[test]
fn an_equation_is_the_difference_of_its_sides() {
    for text in ["x^2 = 2*y - x", "x^2 + x == 2 y", "Eq(x**2, 2*y - x)", "g = 2*y; x*(x + 1) = g;"]
    {
        assert!(Reader::new().read(text).unwrap().is_equation(), "{text}");
        assert_eq!(plain(&Reader::new(), text), "x^2 + x - 2*y");
    }
    assert!(!Reader::new().read("f(x) = x^2").unwrap().is_equation());
    assert_eq!(plain(&Reader::new(), "sin(x) = 1"), "sin(x) - 1");
    assert_refused(&Reader::new(), "Eq(x, 1) + 1", "equation");
}

#[test]
fn atoms_cannot_grow_without_bound() {
    let doubling = "a = x;".to_owned() + &"a = f(a, a);".repeat(64) + "a";
    assert_eq!(Reader::new().read(doubling).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn operands_share_their_atoms() {
    let mut inputs: [Input; 2] =
        ["f(x + y)*a[1,2]", "f(y+x) + a[1, 2]"].map(|text| text.parse().unwrap());
    Input::align(&mut inputs).unwrap();
    assert_eq!(inputs[1].as_polynomial().unwrap().to_string(), "a[1,2] + f(x + y)");
    assert_eq!(inputs[1].atoms(), ["f(x + y)"]);
}
