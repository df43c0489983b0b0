//! Input past a limit of `docs/limits.md` is refused at once, by a message that names it.
//!
//! Some limits guard memory in the course of long work. `src/limit_tests.rs` lowers those.

use sparsefactor::paper::Generator;
use sparsefactor::{ErrorKind, Field, Input, Method, Polynomial, Promise, Result, Solver};

/// A polynomial that is far too long to expand.
const VAST: &str = "(a + b + c + d + e + f + g + h + 1)^60";

#[track_caller]
fn assert_refused<T>(limit: &str, outcome: Result<T>) {
    let Err(error) = outcome else { panic!("no refusal on {limit}") };
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.to_string().contains(limit), "{error}");
    assert!(!error.to_string().contains("not a polynomial"), "{error}");
}

fn input(text: &str) -> Input {
    text.parse().unwrap()
}

fn factor(text: &str) -> Result<sparsefactor::Factorization> {
    sparsefactor::factor(text.parse::<Input>()?)
}

/// `count` copies of `pattern`, each with its number in place of `#`.
fn joined(count: usize, pattern: &str, between: &str) -> String {
    let copies: Vec<_> = (0..count).map(|i| pattern.replace('#', &i.to_string())).collect();
    copies.join(between)
}

/// One plus the product of the powers of `variables`, as a black box.
fn binomial_box(variables: usize, degree: u32) -> Input {
    let value = move |p: u64, point: &[u64]| {
        let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
        let product = point.iter().copied().fold(1, times);
        let digits = (0..=degree.ilog2()).rev().map(|bit| [1, product][degree as usize >> bit & 1]);
        (digits.fold(1, |power, digit| times(times(power, power), digit)) + 1) % p
    };
    Input::black_box(&Field::rationals(), (0..variables).map(|v| format!("x{v}")), value).unwrap()
}

#[test]
fn limits_on_input() {
    assert_refused("the number of variables", factor(&joined(20_001, "x#", "+")));
    assert_refused("the degree in one variable", factor("x^2147483648"));
    assert_refused("the bits of one number", factor("2^20000000*x + 1"));
    assert_refused("the nesting of brackets or exponents", factor(&"(".repeat(100_001)));
    assert_refused("the bits of a field's order", "GF(1000003^300)".parse::<Field>());
    assert_refused("the degree k of GF(p^k)", "GF(2^1025)".parse::<Field>());
    assert_refused("the multiplicity of a factor", factor("((x + 1)^(2^40))^(2^40)"));
    let wide = joined(20_000, "x# + x#^2 + x#^3 + x#^4 + x#^5 + x#^6", "+");
    assert_refused("the bytes that one polynomial fills", factor(&wide));
    let terms = (0..50_000_001).map(|e| ([e], 1));
    let long = Polynomial::from_terms(&Field::rationals(), ["x"], terms);
    assert_refused("the terms of one polynomial", long);
}

#[cfg(all(unix, feature = "cli"))]
#[test]
fn a_vast_file_is_not_read() {
    // It is one hole, which takes no space.
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((1 << 32) + 1).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_sparsefactor"));
    let output = command.arg("factor").arg(file.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&output.stderr).contains("the bytes of one text"));
}

#[test]
fn limits_on_images() {
    let one_variable = "the degree of a polynomial to factor in one variable";
    assert_refused(one_variable, factor("x^300000 + x + 1"));
    assert_refused(one_variable, factor("x^1000000000 - y^1000000000"));
    let one_image = "the product of the two degrees of a dense image";
    assert_refused(one_image, sparsefactor::factor(binomial_box(2, 3000)));
    let all_images = "the coefficients of the images in two variables";
    assert_refused(all_images, sparsefactor::factor(binomial_box(12, 2800)));
}

#[test]
fn limits_on_black_boxes() {
    let solver = Solver::new();
    let in_one_variable = "the degree of a black box in one variable";
    assert_refused(in_one_variable, factor("(x + y + z + 1)^5000 + y"));
    assert_refused(in_one_variable, sparsefactor::factor(binomial_box(2, 5000)));
    let on_a_line = solver.divides(input("a^70000 + b"), input(&format!("{VAST} + 1")));
    assert_refused("the total degree of what is probed along a line", on_a_line);
    assert_refused(
        "the outputs of a black box",
        solver.factor_outputs(binomial_box(2, 2), 1 << 20),
    );
    let eliminated = factor("resultant(x^5000 + y, x^2 + z, x)");
    assert_refused("the degree in the variable of a resultant or discriminant", eliminated);
    let nest = |f: String, i: usize| format!("resultant({f}, x{i} - x{}, x{i})", i + 1);
    let nested = factor(&(0..10).fold(format!("{VAST} + x0"), nest));
    assert_refused("the nesting of resultants that are too large to expand", nested);
    let promised = solver.clone().promise(Promise::new(9, 99, 9).with_bits(9)).certify();
    assert_refused("the probes of a certificate", promised.factor(binomial_box(8, 2)));
    let certified = solver.certify().factor(input(&format!("resultant({VAST} + x, x^2 + a, x)")));
    assert_refused("the products of terms spent on a certificate", certified);
}

#[test]
fn a_hopeless_expansion_is_not_begun() {
    for text in [
        "(x + y + z + 1)^2000",
        "(x^2 + x*y + 3*z - y + 1)^1000/3 + x",
        "(x + y + z + 1)^1000*(x - y + 2)^1000",
        &joined(4, "(x# + 1)^200", "*"),
        &joined(5, "(a + b + c + d + e + f + g + #)^16", "*"),
    ] {
        let expansion = Solver::new().interpolate(input(text));
        assert_refused("the terms of a polynomial found from its values", expansion);
    }
}

#[test]
fn what_is_within_the_limits_is_answered() {
    let cancelling = Solver::new().interpolate(input(&format!("{VAST} + a - {VAST}"))).unwrap();
    assert_eq!(cancelling.value().to_string(), "a");
    for (text, expected) in [
        ("x^1000000 - 4", "(x^500000 - 2)*(x^500000 + 2)"),
        (
            "x^1000000 + 4*y^2000000",
            "(x^500000 - 2*x^250000*y^500000 + 2*y^1000000)*(x^500000 + 2*x^250000*y^500000 + 2*y^1000000)",
        ),
    ] {
        assert_eq!(factor(text).unwrap().to_string(), expected);
    }
    let answer = factor("(x + 1)^5000 + y").unwrap();
    assert_eq!((answer.factors().len(), answer.guarantee().kind()), (1, "proved"));
}

#[test]
fn limits_on_other_questions() {
    let divisors = |count, factor, most_terms| {
        Solver::new().max_terms(most_terms).divisors(input(&joined(count, factor, "*")))
    };
    assert_refused("the products of factors tried as divisors", divisors(21, "(x# + 1)", 1 << 22));
    let steps = divisors(13, "(a# + b# + c# + d# + e# + f# + g# + 1)", 1 << 30);
    assert_refused("the steps to test the products of factors", steps);
    assert_refused("the terms of all divisors together", divisors(16, "(x# + 1)", 1 << 16));
    let vast = Solver::new().primitive_divisors([input("(a + b + c + d + e + 1)^500*(a + 2)^500")]);
    assert_refused("the products of terms that multiply out one answer", vast);
}

#[test]
fn limits_on_the_generator() {
    let factor = |text: &str| Solver::new().method(Method::Generator).factor(input(text));
    let image = factor("x^600*y + y^600*x + x*y + 1");
    assert_refused("the coefficients of one image on the generator", image);
    assert_refused("the variables of the generator's recursion", factor(&joined(501, "x#", "+")));
    let written_out = Generator::new(&Field::rationals(), 33, 32).and_then(|maps| maps.full());
    assert_refused("the square of n times m, for a generator written out", written_out);
}
