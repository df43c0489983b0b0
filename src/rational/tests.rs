use proptest::prelude::*;

use crate::{ErrorKind, Factorization, Field, Guarantee, Reader, Result, Solver};

fn factor(field: &str, text: &str) -> Result<Factorization> {
    let reader = Reader::new().field(field.parse::<Field>()?);
    Solver::new().threads(1).factor(reader.read(text)?)
}

#[test]
fn quotients_come_in_lowest_terms_with_both_sides_factored() {
    for (field, text, answer) in [
        ("Q", "(x^2 - y^2)/(x^3 - y^3)", "(x + y)/(x^2 + x*y + y^2)"),
        ("Q", "(6*x^2 + 12*x + 6)/(4*x*y - 8*y)", "3*(x + 1)^2/(2*y*(x - 2))"),
        ("Q", "1/(1 + 1/(1 + 1/x))", "(x + 1)/(2*x + 1)"),
        ("Q", "x - x^(-1)", "(x - 1)*(x + 1)/x"),
        ("Q", "-1/(2*x)", "-1/(2*x)"),
        ("Q", "1/(x - 1) - 1/(x + 1) - 2/(x^2 - 1)", "0"),
        ("Q", "(x^2 - 1)/(2*x - 2)", "1/2*(x + 1)"),
        ("Q", "(x + y)^1000000/x - (x + y)^1000000/y", "-(x - y)*(x + y)^1000000/(x*y)"),
        ("Q", "1/(x - 2) + y*x^100000000", "(x^100000001*y - 2*x^100000000*y + 1)/(x - 2)"),
        ("Q", "x^100/y + 1/(y*(x^100 + y))", "(x^200 + x^100*y + 1)/(y*(x^100 + y))"),
        (
            "Q",
            "(2^62*x + 1) - 1/(x + 2)",
            "(4611686018427387904*x^2 + 9223372036854775809*x + 1)/(x + 2)",
        ),
        ("Q", "(x^2*y^2 - x^2 + y^3 - y)/z", "(x^2 + y)*(y - 1)*(y + 1)/z"),
        ("Q", "resultant(x/a - 1, x^2/b - 1, x)", "(a^2 - b)/(a^2*b)"),
        ("Q", "discriminant(x^2/(a + 1) + x + 1, x)", "(a - 3)/(a + 1)"),
        ("Q", "det([[0, 1/x], [1/y, 1]])", "-1/(x*y)"),
        ("GF(2)", "(x^2 + 1)/(x^3 + 1)", "(x + 1)/(x^2 + x + 1)"),
        ("GF(7)", "1/(2*x + 2) + 1/(x + 1)", "5/(x + 1)"),
        ("GF(4)", "(x + a)/(x^2 + x + 1)", "1/(x + a + 1)"),
    ] {
        let found = factor(field, text).unwrap();
        assert_eq!((found.to_string(), found.guarantee()), (answer.into(), &Guarantee::Proved));
    }
}

#[test]
fn bad_quotients_are_bad_input() {
    for text in ["1/((x + 1)^2 - x^2 - 2*x - 1)", "0/(1/x - 1/x)", "resultant(1/x + y, x - 1, x)"] {
        assert_eq!(factor("Q", text).unwrap_err().kind(), ErrorKind::Input, "{text}");
    }
}

#[test]
fn cauchys_determinant_is_never_expanded() {
    let row = |i| (0..9).map(|j| format!("1/(x{i} + y{j})")).collect::<Vec<_>>().join(",");
    let rows: Vec<_> = (0..9).map(|i| format!("[{}]", row(i))).collect();
    let found = factor("Q", &format!("det([{}])", rows.join(","))).unwrap();
    assert_eq!((found.factors().len(), found.denominator().len()), (72, 81));
}

#[test]
fn a_long_sum_telescopes() {
    let terms: Vec<_> = (0..400).map(|i| format!("1/((x + {i})*(x + {}))", i + 1)).collect();
    assert_eq!(factor("Q", &terms.join(" + ")).unwrap().to_string(), "400/(x*(x + 400))");
}

#[test]
fn limits_apply_to_both_sides() {
    let f = Reader::new().read("(x^3 - 1)*(y + 1)/((y^3 + 1)*(x + y))").unwrap();
    let found = Solver::new().max_degree(1).factor(f).unwrap();
    assert_eq!((found.to_string(), found.is_complete()), ("(x - 1)/(x + y)".into(), false));
}

fn expressions() -> impl Strategy<Value = String> {
    let leaves = ["x", "y", "2", "(x + 1)", "(x - y)", "(3*x^2 - 3*y^2)", "(x*y + 2)", "(x^2 + x)"];
    prop::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(3, 16, 4, |part| {
        let parts = |count| prop::collection::vec(part.clone(), count);
        prop_oneof![
            parts(2..5).prop_map(|p| format!("({})", p.join(" - "))),
            parts(2..4).prop_map(|p| format!("({})", p.join("*"))),
            parts(2..3).prop_map(|p| format!("({})", p.join("/"))),
            (part.clone(), -2..3).prop_map(|(base, e)| format!("({base}^({e}))")),
            parts(3..4).prop_map(|p| format!("det([[{}, {}], [{}, 1/x]])", p[0], p[1], p[2])),
        ]
    })
}

proptest! {
    #![proptest_config(crate::testing::config(300))]

    /// The plain expansion of fractions shares no code with the alphabet.
    #[test]
    fn answers_equal_their_input(
        text in expressions(),
        field in prop::sample::select(vec!["Q", "GF(5)", "GF(1000003)", "GF(25)"]),
    ) {
        let reader = Reader::new().field(field.parse().unwrap()).variables(["x", "y"]);
        let difference = |answer: &str| reader.polynomial(format!("{text} - ({answer})"));
        let solver = Solver::new().threads(1);
        let Ok(found) = reader.read(&text).and_then(|f| solver.factor(f)) else {
            prop_assert!(difference(&text).is_err());
            return Ok(());
        };
        prop_assert!(difference(&found.to_string()).unwrap().is_zero());
        for (factor, _) in found.factors().iter().chain(found.denominator()) {
            prop_assert_eq!(solver.factor(factor).unwrap().factors().to_vec(), [(factor.clone(), 1)]);
        }
        let cancelled = |text: &str| solver.cancel(reader.read(text).unwrap()).unwrap().into_value();
        prop_assert_eq!(cancelled(&text), cancelled(&found.to_string()));
        let below = solver.factor(cancelled(&text).denominator()).unwrap();
        prop_assert_eq!(below.factors(), found.denominator());
    }
}
