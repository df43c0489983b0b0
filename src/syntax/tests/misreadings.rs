//! Names, numbers and arguments that are easily cut short or passed over.

use super::{assert_refused, plain};
use crate::Reader;

#[test]
fn an_index_of_any_form_belongs_to_its_name() {
    for (text, meaning) in [
        ("t_{k-1} - t_{k+1}", "-t_{k+1} + t_{k-1}"),
        ("t_(k-1) - t_( k - 1 )", "0"),
        ("x^{2}_{1} - x^2_2 + x_{1}^{2}", "2*x_1^2 - x_2^2"),
        ("x_{1 2} - x_{12}", "x_{1 2} - x_12"),
        ("x_{\\alpha} - x_\\alpha + x_{\\mathrm{max}}", "x_max"),
        ("x'_1 - x'_2", "x'_1 - x'_2"),
        ("\\alpha'*\\alpha", "α*α'"),
        ("\\[Alpha]1^2 - \\[Alpha]2^2", "α1^2 - α2^2"),
        ("m\\[Mu]*\\[Gamma] - \\[CapitalGamma]*\\[CurlyPhi]", "mμ*γ - Γ*φ"),
        ("x[-1]*x - x^2", "-x^2 + x*x[-1]"),
        ("x[i + 1]*x - x[1 + i]", "x*x[i + 1] - x[i + 1]"),
        ("x(-1) - x(1)", "x(-1) - x(1)"),
        ("Subscript[a, k - 1] - Subscript[a, k + 1]", "-Subscript[a, k + 1] + Subscript[a, k - 1]"),
        ("x₋₁ - x₁", "-x₁ + x₋₁"),
        ("F = p1.p2^2 - p1.p1;", "-p1.p1 + p1.p2^2"),
    ] {
        let read = plain(&Reader::new(), text);
        let terms = |sum: &str| {
            let mut terms: Vec<String> =
                sum.replace(" - ", " + -").split(" + ").map(String::from).collect();
            terms.sort();
            terms
        };
        assert_eq!(terms(&read), terms(meaning), "{text}");
    }
}

#[test]
fn numbers_are_read_to_their_end() {
    for (text, meaning) in [
        ("1.000 E-2*x + 2.0 E2", "1/100*x + 200"),
        ("1.5b0*x - 1.5b-1", "3/2*x - 3/20"),
        ("2.5D+01*x + 1d0", "25*x + 1"),
        ("1.5`20.*^1*x", "15*x"),
        ("x**2 - S(1)/4", "x^2 - 1/4"),
    ] {
        assert_eq!(plain(&Reader::new(), text), meaning, "{text}");
    }
    assert_eq!(plain(&Reader::new().variables(["d"]), "0.5d-1"), "1/2*d - 1");
}

#[test]
fn an_argument_is_honoured() {
    for text in [
        "Poly(x^2 + 3, GF(2))",
        "Poly(x**2 + 3, x, domain=FF(2))",
        "factor(x**2 + 3, modulus=2)",
        "Factor[x^2 + 3, Modulus -> 2^1]",
        "Det[{{x, 3}, {1, x}}, Modulus -> 2]",
        "factormod(x^2 + 3, 2)",
    ] {
        assert_eq!(plain(&Reader::new(), text), "x^2 + 1", "{text}");
    }
}

#[test]
fn what_would_be_misread_is_refused() {
    for (text, cause) in [
        ("(x + y)_1", "no name"),
        ("x^{n}_{1}", "no name"),
        ("x_ {1}", "ends in"),
        ("x_-1", "ends in"),
        ("x*x(-1)", "--vars"),
        ("0.5d-1", "power of ten"),
        ("1.5b0*b1", "power of ten"),
        ("0b101*x", "decimal"),
        ("   y\n   -\n   2", "two-dimensional"),
        ("         2   y\n(%o1)   x  + --\n             10", "two-dimensional"),
        ("(a4-a2)*x2+(2a3-2a)*xy+(a2-1)*y2", "--vars"),
        ("factor(x^2 + 1, extension=I)", "not supported"),
        ("factor(x^2 + 1, complex)", "not supported"),
        ("Poly(x^2 + 1, x, ZZ_I)", "not supported"),
        ("factor(x^2 + 1, 7)", "not supported"),
        ("det(Matrix(3, 3, [[a, b], [c, d]]))", "size"),
        ("f(x) = x^2; f(2)", "no arguments"),
        ("(3a2-1)/5*x2+(a)*x", "--vars"),
        ("gcd(x^2 - 1, x + 1, x)", "operand or the variable"),
        ("gcd(1/x, x)", "not a polynomial"),
        ("sin x", "brackets"),
        ("sin^-1(x)", "inverse"),
        ("\\sqrt[3]{x}", "power"),
        ("1//2x", "fraction bar"),
        ("x + 1 // the sum", "comment"),
        ("x && y", "unexpected"),
        ("x - 1 \\\\ a comment", "no meaning"),
        ("x^2 - 3 #1 + 1", "slot"),
        ("x + ...\n + y", "left out"),
    ] {
        assert_refused(&Reader::new(), text, cause);
    }
}

#[test]
fn what_may_be_another_systems_gets_a_note() {
    for (text, cause) in [
        ("x^2 + 2*ⅈ*x", "square root"),
        ("x + %i", "square root"),
        ("x*y + 2j", "square root"),
        ("pi*x", "constant"),
        ("oo - oo", "infinite"),
        ("Zeta[3]*x", "independent"),
        ("x/S(2)", "independent"),
        ("(a2-1)*x2+(a2)*y2", "not as a power"),
        ("2d0*x", "after a number"),
        ("y(t)*y", "not as a call"),
        ("x^{(2)}", "index"),
        ("1 1/2", "side by side"),
        ("x -- y", "comment"),
    ] {
        let input = Reader::new().read(text).expect(text);
        assert!(input.warnings().iter().any(|note| note.contains(cause)), "{text}: {input:?}");
    }
    for text in ["       + x\n       - y\n       + z", "mass[1]*alpha(2)", "x(x + 1)", "num*den"] {
        assert_eq!(Reader::new().read(text).expect(text).warnings(), [""; 0], "{text}");
    }
}
