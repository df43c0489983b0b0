use proptest::collection::vec;
use proptest::prelude::*;

use crate::testing::config;
use crate::{ErrorKind, Field, Format, Input, Polynomial, Reader, Solver, factor};

/// Each with the names of some of its irrational numbers.
const FIELDS: [(&str, Option<&str>, [&str; 2]); 5] = [
    ("Q(i)", None, ["i", "(1 + i)/2"]),
    ("Q(sqrt(2), sqrt(3))", None, ["sqrt(2)", "sqrt(6)"]),
    ("Q(i, 2^(1/3))", None, ["i*2^(1/3)", "4^(1/3)"]),
    ("Q(a)", Some("3*a^3 - a + 5"), ["a", "a^2"]),
    ("Q(a)", Some("a^2 - 45"), ["a", "(3 + a)/6"]),
];

type Terms = Vec<([u32; 2], [i32; 3])>;

fn terms() -> impl Strategy<Value = Terms> {
    vec((prop::array::uniform2(0..3u32), prop::array::uniform3(-9..10i32)), 1..4)
}

/// It is linear in z with the coefficient 1, so it is irreducible over every field.
fn irreducible(terms: &Terms, [u, v]: [&str; 2]) -> String {
    let term = |([i, j], [a, b, c]): &([u32; 2], [i32; 3])| {
        format!(" + (({a}) + ({b})*{u} + ({c})*{v})*x^{i}*y^{j}")
    };
    format!("(z{})", terms.iter().map(term).collect::<String>())
}

fn reader(field: &str, modulus: Option<&str>) -> Reader {
    let field = Reader::new().field_named(field, modulus).unwrap();
    Reader::new().field(field).variables(["x", "y", "z"])
}

fn over(field: &str, text: &str) -> Input {
    Reader::new().field(field.parse().unwrap()).read(text).unwrap()
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn planted_factors_and_common_divisors_come_back(
        (name, modulus, numbers) in prop::sample::select(&FIELDS[..]),
        parts in [terms(), terms(), terms()],
        seed: u64,
    ) {
        let (reader, solver) = (reader(name, modulus), Solver::new().seed(seed));
        let [f, g, h] = parts.each_ref().map(|terms| irreducible(terms, numbers));
        let expanded = |text: String| reader.polynomial(text).unwrap();
        let whole = expanded(format!("{f}^2*{g}*{h}"));
        let found = solver.factor(&whole).unwrap();
        prop_assert_eq!(found.factors().iter().map(|(_, times)| times).sum::<u64>(), 4);
        for format in [Format::Plain, Format::Mathematica, Format::SymPy, Format::Latex] {
            prop_assert_eq!(&expanded(format.product(found.unit(), found.factors())), &whole);
        }
        prop_assert_eq!(&expanded(solver.square_free(&whole).unwrap().value().to_string()), &whole);
        let operands = [format!("{f}*{g}*(x + 1)"), format!("{f}*{g}^2*y")].map(expanded);
        let (gcd, cofactors) = solver.gcd_with_cofactors(&operands).unwrap().into_value();
        prop_assert_eq!(&expanded(format!("({gcd})*({})", cofactors[1])), &operands[1]);
        prop_assert_eq!(factor(&cofactors[0]).unwrap().factors()[0].0.to_string(), "x + 1");
        prop_assert_eq!(factor(&cofactors[0]).unwrap().factors().len(), 1);
    }

    #[test]
    fn a_norm_has_the_conjugates_of_its_part(
        (field, modulus, degree) in prop::sample::select(vec![
            ("Q", "t^2 + 7", 2), ("Q", "t^3 - t - 1", 3), ("Q", "t^4 - 10*t^2 + 1", 4),
            ("GF(2)", "t^4 + t + 1", 4), ("GF(7)", "t^3 - 2", 3), ("GF(4)", "t^2 + t + a", 2),
        ]),
        terms in terms(),
    ) {
        let reader = Reader::new().field(field.parse().unwrap());
        let part = format!("{} + t*x^3", irreducible(&terms, ["t", "t^2"]));
        let norm = reader.polynomial(format!("resultant({modulus}, {part}, t)")).unwrap();
        let found = Solver::new().factor_absolute(&norm).unwrap().into_value();
        let [factor] = found.factors() else { panic!("{found}") };
        let modulus = factor.modulus().unwrap();
        prop_assert_eq!(modulus.numerator().total_degree(), degree);
        prop_assert!(modulus.terms().all(|(_, c)| c.bits() <= 16), "{}", modulus);
        let reader = if field == "Q" { Reader::new() } else { reader };
        let difference = reader.polynomial(format!("{found} - ({norm})")).unwrap();
        prop_assert!(difference.is_zero(), "{}", found);
    }
}

#[test]
fn rational_input_splits_as_far_as_the_field_allows() {
    for (field, text, expected) in [
        ("Q(i)", "x^2 + y^2", "(x - i*y)*(x + i*y)"),
        ("Q(i)", "x^2 + 2*I*x - ⅈ^4", "(x + i)^2"),
        ("Q(i)", "x^2 + %i*i_", "(x - 1)*(x + 1)"),
        ("Q(i)", "x^4 + 1", "(x^2 - i)*(x^2 + i)"),
        ("Q(i)", "x^2 - 2*y^2", "x^2 - 2*y^2"),
        ("Q(sqrt(8))", "x^4 + y^4", "(x^2 - sqrt(2)*x*y + y^2)*(x^2 + sqrt(2)*x*y + y^2)"),
        ("Q(i)", "(x^2 + 1)/(2*i*x - 2)", "-1/2*i*(x - i)"),
        ("Q(i)", "det([[x, i], [i, x]])", "(x - i)*(x + i)"),
        ("Q(i)", "resultant((i^2 + 1)*x^2 + x - y, 2*x - i, x)", "2*(y - 1/2*i)"),
        ("Q(i)", "gcd(x^2 + 1, x^2 - 2*i*x - 1)", "x - i"),
    ] {
        assert_eq!(factor(over(field, text)).unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn long_coefficients_are_found_whether_or_not_terms_meet() {
    let reader = reader("Q(i, sqrt(2))", None);
    let first = "((3^50 + i)*x + 2^61*sqrt(2)*y + 5^40*i)";
    for second in ["(x*z + (7^30 + i*sqrt(2))*z^2 + 1)", "(x + (2^60 - i)*y + 7^30)"] {
        let factors =
            |text: &str| factor(reader.polynomial(text).unwrap()).unwrap().factors().to_vec();
        let (found, parts) = (factors(&format!("{first}*{second}")), [first, second].map(factors));
        assert!(found.len() == 2 && parts.iter().all(|part| found.contains(&part[0])), "{found:?}");
    }
}

#[test]
fn only_a_true_product_is_confirmed() {
    let reader = reader("Q(i, sqrt(2))", None);
    let [a, b] = ["x + i*y + sqrt(2)", "i*x + y"].map(|text| reader.polynomial(text).unwrap());
    let numbers = a.field().numbers().unwrap();
    for (change, expected) in
        [("0", true), ("x*y", false), ("i*y", false), ("z", false), ("-i*y^2", false)]
    {
        let f = reader.polynomial(format!("-i*(({a})*({b}) + ({change}))")).unwrap();
        let (operands, context) = ([a.numerator(), b.numerator()], &Default::default());
        let found = numbers.is_product(f.numerator(), &numbers.generator(0), operands, context);
        assert_eq!(found.unwrap(), expected, "{change}");
    }
}

#[test]
fn roots_in_a_text_choose_the_field() {
    for (text, field, expected) in [
        ("x^2 - 2*sqrt(2)*x + 2", "Q(sqrt(2))", "(x - sqrt(2))^2"),
        ("x^2 - Sqrt[8]*x + 2", "Q(Sqrt[2])", "(x - Sqrt[2])^2"),
        ("x^2 - sqrt(2)*sqrt(8)", "Q", "(x - 2)*(x + 2)"),
        ("x*2^(-1/2) - 1", "Q(sqrt(2))", "1/2*sqrt(2)*(x - sqrt(2))"),
        ("x*sqrt(-4) + I", "Q(sqrt(-1))", "I + 2*sqrt(-1)*x"),
    ] {
        let f: Input = text.parse().unwrap();
        assert_eq!(f.field().to_string(), field);
        assert_eq!(*f.field(), field.parse().unwrap());
        assert_eq!(factor(f).unwrap().to_string(), expected);
    }
    let operands: [Input; 2] =
        ["x^2 - 6", "sqrt(2)*x - 2*sqrt(3)"].map(|text| text.parse().unwrap());
    assert_eq!(Solver::new().gcd(operands).unwrap().value().to_string(), "x - sqrt(2)*sqrt(3)");
}

#[test]
fn the_other_questions_know_the_field() {
    let (solver, f) = (Solver::new(), |text| over("Q(i)", text));
    assert!(solver.divides(f("x + i"), f("x^2 + 1")).unwrap().into_value());
    assert!(!solver.divides(f("x + 2*i"), f("x^2 + 1")).unwrap().into_value());
    assert_eq!(solver.multiplicity(f("x + i"), f("(x^2 + 1)^9")).unwrap().into_value(), 9);
    assert_eq!(solver.largest_power(f("2*i*(x + y)^4")).unwrap().into_value(), 2);
    assert!(!solver.is_power(f("i*x^2"), 2).unwrap().into_value());
    assert_eq!(solver.lcm([f("x^2 + 1"), f("i*x - 1")]).unwrap().value().to_string(), "x^2 + 1");
    assert_eq!(solver.divisors(f("x^4 - 1")).unwrap().value().divisors().len(), 7);
    assert_eq!(
        solver.cancel(f("1/(x - i) - 1/(x + i)")).unwrap().value().to_string(),
        "2*i/(x^2 + 1)"
    );
    let base = solver.primitive_divisors([f("x^2 + 1"), f("(2*x + 2*i)^2")]).unwrap().into_value();
    assert_eq!(base.exponents(), [[1, 1], [0, 2]]);
    assert_eq!(solver.max_degree(1).factor(f("(x^2 + 1)*(x^2 + 2)")).unwrap().factors().len(), 2);
    let field = "Q(i)".parse().unwrap();
    let g = Polynomial::from_terms(&field, ["x"], [([1, 3], 1), ([0, 2], 1)]).unwrap();
    assert_eq!((g.variables(), &*g.to_string()), (&["x".to_string()][..], "-i*x - 1"));
}

#[test]
fn a_table_keeps_its_spelling_of_the_generators() {
    let reader = Reader::new().field("Q(i, sqrt(2))".parse().unwrap());
    let table = reader.table(b"{x^2 + 2*I*x - 1, (x^2 - 2)/(x + Sqrt[2])}").unwrap();
    let rewritten = Solver::new().rewrite(&table, crate::Form::Factored).unwrap();
    assert_eq!(rewritten.text(), "{(x + I)^2, x - Sqrt[2]}");
}

#[test]
fn absolute_factors_have_the_least_field() {
    for (text, expected) in [
        ("x^4 + y^4 + x*y + 1", "x^4 + x*y + y^4 + 1"),
        ("x^1000000 + y^1000000 + 1", "x^1000000 + y^1000000 + 1"),
        ("(x + y)^2 - 28*z^2", "(x + y - 2*sqrt(7)*z)*(x + y + 2*sqrt(7)*z)"),
        ("1/(4*a^2 + 1)", "1/(4*(a - 1/2*sqrt(-1))*(a + 1/2*sqrt(-1)))"),
        ("x^1000000 - 2", "resultant(a^1000000 - 2, x - a, a)"),
    ] {
        let found = Solver::new().factor_absolute(text.parse::<Input>().unwrap()).unwrap();
        assert_eq!(found.value().to_string(), expected);
    }
}

#[test]
fn bad_fields_and_numbers_are_refused() {
    let message = |outcome: crate::Result<()>| outcome.unwrap_err().to_string();
    let field = |name: &str, modulus| Reader::new().field_named(name, modulus).map(drop);
    assert!(message(field("Q(a)", Some("a^2 - 1"))).contains("(a - 1)*(a + 1)"));
    assert!(message(field("Q(b)", Some("a^2 + 1"))).contains("Q(a)"));
    assert!(message(field("Q(a)", None)).contains("needs a modulus"));
    assert!(message(field("Q(sqrt(2) + sqrt(3))", None)).contains("list its roots"));
    for large in [field("Q(a)", Some("a^65 - 2")), field("Q(i, 2^(1/33))", None)] {
        assert_eq!(large.unwrap_err().kind(), ErrorKind::Limit);
    }
    let gaussian: Field = "Q(i)".parse().unwrap();
    let reader = Reader::new().field(gaussian.clone());
    assert!(message(reader.clone().variables(["I"]).read("I").map(drop)).contains("generator"));
    assert!(message(reader.read("sqrt(3)*x").map(drop)).contains("not in Q(i)"));
    assert!(message(factor(over("Q(i)", "x/(i*i + 1) + 1")).map(drop)).contains("by zero"));
    let modular = Reader::new().field("GF(7)".parse().unwrap());
    assert!(message(modular.read("sqrt(2)*x").map(drop)).contains("no one meaning"));
    assert!(Input::black_box(&gaussian, ["x"], |_: u64, x: &[u64]| x[0]).is_err());
}
