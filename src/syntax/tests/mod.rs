//! Spellings, refusals and round trips, through the public reader.

mod calls;
mod entries;
mod misreadings;

use std::sync::LazyLock;

use proptest::prelude::*;

use crate::base::Rng;
use crate::{Control, ErrorKind, Field, Format, Integer, Polynomial, Reader};

fn plain(reader: &Reader, text: impl AsRef<[u8]>) -> String {
    let text = text.as_ref();
    let read = reader.polynomial(text);
    read.unwrap_or_else(|error| panic!("{}: {error}", String::from_utf8_lossy(text))).to_string()
}

fn assert_refused(reader: &Reader, text: &str, cause: &str) {
    let error = reader.read(text).expect_err(text);
    assert!(error.to_string().contains(cause), "{text}: {error}");
}

#[test]
fn other_systems_read_as_pasted() {
    for text in [
        "x**2/2 - 3*x*y",
        "Poly(1/2*x**2 - 3*x*y, x, y, domain='QQ')",
        "Out[4]= x^2/2 - 3 x y",
        "Out[4]//InputForm= x^2/2 - 3*x*y (* checked *)",
        "p := (1/2)*x^2-3*x*y:",
        "(%o7) (-3*x*y)+x^2/2",
        "p: x^2/2-3*x*y$",
        "%2 = 1/2*x^2 + (-3*y)*x",
        "poly p = 1/2*x^2-3*x*y; // Singular",
        "   F =\n       - 3*x*\n      y + 1/2*x^2\n      ;",
        "           2\no4 = (1/2)x  - 3x*y\n\no4 : QQ[x..y]",
        "½x² − 3×x⋅y",
        "$\\frac{x^{2}}{2} - 3 \\cdot x \\left(y\\right)$",
        "'0.5x^2 - 0.3e1*x*y'",
        "f(x, y) = 5.*^-1 x(x - 6y) + 0*x",
        "n = 2; h = x/n; # half\nh*x - 3*x*y",
        "det([[x, 3*x], [y, x/2]])",
        "Det[{{x, 3 x}, {y, x/2}}]",
        "matdet([x, 3*x; y, x/2])",
        "determinant(matrix([x, 3*x], [y, x/2]))",
        "M = Matrix(2, 2, [[x, 3*x], [y, x/2]]); Determinant(M)",
    ] {
        assert_eq!(plain(&Reader::new(), text), "1/2*x^2 - 3*x*y", "{text}");
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, meaning) in [
        ("-x^2", "-x^2"),
        ("2^3^2*x", "512*x"),
        ("2^-2^2*x", "1/16*x"),
        ("x^2/3*y", "1/3*x^2*y"),
        ("1/2/3 x", "1/6*x"),
        ("x - -y*-2", "x - 2*y"),
        ("x^(1+1)y^2y", "x^2*y^3"),
        ("(-1)^1000000000001*x^0", "-1"),
        ("x*x^127*x^40000 + x", "x^40128 + x"),
        ("x10 + x2 + x1 + x2", "x1 + 2*x2 + x10"),
        ("12\\\n  345*x", "12345*x"),
        ("x + y +\n 1\n + z", "x + y + z + 1"),
        ("det([[\n  1, 2\n], [x, y]])", "-2*x + y"),
        ("discriminant(z*t^2 + b*t + c, t)", "b^2 - 4*c*z"),
    ] {
        assert_eq!(plain(&Reader::new(), text), meaning, "{text}");
    }
}

#[test]
fn indexed_names_keep_their_spelling() {
    for name in ["x[1, 2]", "x(1)(2)", "m_(1,2)", "$.1", "x₁₂", "Subscript[x, i]", "x'", "α_1"]
    {
        let text = format!("{name}*{name} - 1 + 2*{name}^2");
        assert_eq!(plain(&Reader::new(), text), format!("3*{name}^2 - 1"));
    }
    let planar = "      2\no1 = x  - x\n      1    2";
    assert_eq!(plain(&Reader::new(), planar), "x_1^2 - x_2");
}

#[test]
fn listed_variables_settle_glued_words() {
    let reader = Reader::new().variables(["x", "y", "e"]);
    assert_eq!(plain(&reader, "3x2y10-xy^2+x(2)+2e+1"), "3*x^2*y^10 - x*y^2 + 2*x + 2*e + 1");
    assert_refused(&reader, "x1 + y", "not among");
    assert_refused(&reader, "1/xy", "all of");
    assert_refused(&Reader::new().variables(["x1", "y"]), "x12", "not among");
    assert_refused(&Reader::new().variables(["a", "ab", "bc", "c"]), "abc", "two ways");
}

#[test]
fn ambiguous_and_malformed_text_names_its_cause() {
    for (text, cause) in [
        (" # nothing", "empty"),
        ("x^2 + xy", "--vars"),
        ("ab + bc + ca", "--vars"),
        ("x2 - y2", "--vars"),
        ("x*x(2)", "--vars"),
        ("3e1 + 2e2", "power of ten"),
        ("1e+1 + e", "power of ten"),
        ("x^2 - 1 mod 7", "--field"),
        ("5 000*x", "digits"),
        ("0,5*x", "point"),
        ("1/(x + 1)(x + 2)", "fraction bar"),
        ("x/(1 - 1)", "division by zero"),
        ("x + 1; y + 1", "--lines"),
        ("g = x + y\ng^2", "both defined"),
        ("F = x; G = y;", "never used"),
        ("x^2 = 1 = y", "equation"),
        ("(x + 1]", "needs `)`"),
        ("det([[x, y], [1]])", "row 2"),
        ("det([[x, y]])", "square"),
        ("x + <<12>> + y", "left out"),
        ("Mod(1, 7)*x + Mod(1, 5)", "does not fit"),
        ("Poly(x, x, domain='ZZ_I')", "not supported"),
        (" 1\n - x\n 2", "two-dimensional"),
    ] {
        assert_refused(&Reader::new(), text, cause);
    }
}

#[test]
fn unlikely_second_meanings_get_a_warning() {
    let warnings = |text| Reader::new().read(text).unwrap().warnings().len();
    assert_eq!(["x^2 - 1\ny^2 - 1", "x*y + xy", "x2 - 1", "x + I"].map(warnings), [1; 4]);
    assert_eq!(["x1*x2 - 1", "alpha + a", "m mt + s", "x*y\n - 1"].map(warnings), [0; 4]);
}

#[test]
fn errors_point_past_wrapped_lines() {
    let error = Reader::new().read("α +\r\n12\\\r\n   34 * ?").unwrap_err();
    assert_eq!(error.position(), Some((3, 9)));
}

#[test]
fn every_encoding_gives_the_same() {
    let text = "x² –\r\n3·y\r";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let files: [Vec<u8>; 6] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"x\xb2 \x96 3\xb7y\x1a".into(),
    ];
    files.iter().for_each(|file| assert_eq!(plain(&Reader::new(), file), "x^2 - 3*y"));
    assert!(Reader::new().read(b"x\xfd - 1").is_err(), "a square in a DOS code page");
}

#[test]
fn fields_reduce_coefficients_and_not_exponents() {
    let over = |name: &str| Reader::new().field(name.parse().unwrap());
    assert_eq!(plain(&over("GF(7)"), "x^(7+1)/2 - 3^6000000000"), "4*x^8 + 6");
    assert_refused(&over("GF(7)"), "x + 7/14*x", "division by zero in GF(7)");
    assert_eq!(plain(&Reader::new(), "Mod(1, 7)*x - Mod(1, 7)"), "x + 6");
    assert_eq!(plain(&Reader::new(), "Poly(x - 1, x, modulus=5)"), "x + 4");
    let field = Field::defined_by("GF(4)", "w^2 + w + 1").unwrap();
    assert_eq!(
        plain(&Reader::new().field(field), "w^2*x + w^3*y + w*y + 1/w"),
        "(w + 1)*x + (w + 1)*y + w + 1"
    );
}

#[test]
fn depth_is_limited_and_never_overflows() {
    let nested = |depth| "(".repeat(depth) + "x" + &"+1)".repeat(depth);
    assert_eq!(plain(&Reader::new(), nested(50_000)), "x + 50000");
    let squares = "a = x;".to_owned() + &"a = a*a;".repeat(64) + "a";
    for text in
        [nested(200_000), "1^".repeat(200_000), "9^9^9".into(), "x^2147483648".into(), squares]
    {
        assert_eq!(Reader::new().read(text).unwrap_err().kind(), ErrorKind::Limit);
    }
}

const FIELDS: [&str; 7] =
    ["Q", "GF(2)", "GF(32003)", "GF(2^127 - 1)", "GF(2^8)", "GF(7^3)", "GF(3^50)"];

proptest! {
    #![proptest_config(crate::testing::config(120))]

    #[test]
    fn printed_output_reads_back_in_every_field_and_format(field in 0..FIELDS.len(), seed: u64) {
        static MADE: LazyLock<[Field; 7]> = LazyLock::new(|| FIELDS.map(|name| name.parse().unwrap()));
        let reader = Reader::new().field(MADE[field].clone());
        let f = random(&MADE[field], &mut Rng::new(seed));
        for format in [Format::Plain, Format::Mathematica, Format::SymPy, Format::Latex] {
            let renamed = reader.polynomial(format.polynomial(&f)).unwrap();
            prop_assert_eq!(format.polynomial(&renamed), format.polynomial(&f));
        }
        let reader = reader.variables(f.variables());
        prop_assert_eq!(&reader.polynomial(f.to_string()).unwrap(), &f);
        prop_assert_eq!(&reader.polynomial(Format::SymPy.polynomial(&f)).unwrap(), &f);
    }

    #[test]
    fn any_tokens_are_read_or_refused(tokens in prop::collection::vec(prop::sample::select(&TOKENS[..]), 0..12)) {
        let text = tokens.concat();
        for reader in [Reader::new(), Reader::new().variables(["x", "y[1]"])] {
            if let Ok(f) = reader.polynomial(&text) {
                let again = Reader::new().field(f.field().clone()).variables(f.variables()).polynomial(f.to_string());
                prop_assert_eq!(again.map_err(|error| error.to_string()), Ok(f), "{}", text);
            }
        }
    }
}

#[rustfmt::skip]
const TOKENS: [&str; 40] = [
    "x", "x", "x", "y[1]", "f(", "f(x)", "G[", "sin", "sqrt(", "gcd(", "den(", "Poly(", "(", ")", ")", "]", "{", "}",
    "+", "-", "*", "/", "^", "^", "_", ",", " ", "\n", "2", "1", ".", "=", ";", "//", "\\alpha", "\\left(", "α", "'",
    "\\[Mu]", "e",
];

#[test]
fn a_sum_of_many_variables_keeps_each_term() {
    let names: Vec<String> = (1..=3000).map(|index| format!("x{index}")).collect();
    let shuffled: Vec<&str> = (0..3000).map(|index| &*names[index * 7 % 3000]).collect();
    let text = format!("{} + x9^200*x2999 - x9^200*x2999", shuffled.join(" + "));
    assert_eq!(plain(&Reader::new(), text), names.join(" + "));
}

#[test]
fn reading_and_the_making_of_a_field_can_be_stopped() {
    let control = Control::new();
    control.cancel();
    let reader = Reader::new().control(control);
    assert_eq!(reader.read("x + 1").unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(reader.field_named("GF(3^1024)", None).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn the_order_of_a_field_may_be_a_sum() {
    let named = |name: &str| {
        name.parse::<Field>().map(|field| field.to_string()).map_err(|error| error.kind())
    };
    assert_eq!(named("GF(2**31 - 1)"), Ok("GF(2147483647)".into()));
    assert_eq!(named("GF((2^3-1)^2)"), Ok("GF(7^2)".into()));
    assert_eq!(named("GF(2^4-1)"), Err(ErrorKind::Input));
    assert_eq!(named("GF(1-8)"), Err(ErrorKind::Input));
    assert_eq!(named("GF(9^9^9-1)"), Err(ErrorKind::Limit));
}

#[test]
fn threads_read_a_long_sum_as_one_thread_does() {
    let term =
        |i: usize| format!("{} {}*x{}^{}*y^{}", ["+", "-"][i % 2], i + 1, i % 13, i % 97, i / 97);
    let sum = |terms: std::ops::Range<usize>| terms.map(term).collect::<String>();
    let (head, tail) = (sum(0..40_000), sum(40_000..50_000));
    let read = |text: &str, threads| Reader::new().threads(threads).polynomial(text);
    for middle in ["", "+ z", "+ y^70000/3", "+ (y - 1)^2", ") - (1", "+ 1/0", "+ $"] {
        let text = format!("({head}{middle}{tail})");
        let [alone, together] = [1, 3].map(|n| read(&text, n).map_err(|error| error.to_string()));
        assert!(alone == together, "{middle}");
        assert_eq!(alone.is_err(), ["+ 1/0", "+ $"].contains(&middle));
    }
}

#[test]
fn a_sign_inside_a_name_starts_no_term() {
    let text = "+ t_{k-1+t-1+t-1+t-1+t} + t".repeat(30_000);
    assert_eq!(plain(&Reader::new().threads(7), text), "30000*t + 30000*t_{k-1+t-1+t-1+t-1+t}");
}

#[test]
fn a_power_that_was_met_before_keeps_its_meaning() {
    let text = "x + x^2*y + x^1*y + x^2*y + x**3*y + x^1**4*y + x^2**3*y + x^1**4*y + 0*x*y*x*y";
    assert_eq!(plain(&Reader::new(), text), "x^8*y + x^3*y + 2*x^2*y + 3*x*y + x");
    let far_from_the_end = format!("{text}{}", " + 0".repeat(30));
    assert_eq!(plain(&Reader::new(), far_from_the_end), plain(&Reader::new(), text));
}

#[test]
fn long_products_have_their_exponents() {
    let names = ["a", "b2", "c_10", "delta", "epsilon", "f[1]", "g", "h", "k", "m", "n_long_name"];
    for seed in 0..60 {
        let (rng, mut text, mut terms) = (&mut Rng::new(seed), String::from("0"), Vec::new());
        let (sign, most) = (["^", "**"][rng.index(2)], [3, 12, 70][rng.index(3)]);
        for coefficient in 1..40 {
            let mut exponents = vec![0; names.len()];
            text += &format!("{}{coefficient}", ["+", " + "][rng.index(2)]);
            for _ in 0..rng.index(45) {
                let (name, exponent) = (rng.index(names.len()), 1 + rng.below(most) as u32);
                exponents[name] += exponent;
                let power = if exponent == 1 { String::new() } else { format!("{sign}{exponent}") };
                text += &format!("*{}{power}", names[name]);
            }
            terms.push((exponents, Integer::from(coefficient)));
        }
        let expected = Polynomial::from_terms(&Field::rationals(), names, terms).unwrap();
        assert_eq!(Reader::new().variables(names).polynomial(&text).unwrap(), expected);
    }
}

fn random(field: &Field, rng: &mut Rng) -> Polynomial {
    let (variables, degree) = ([1, 3, 40][rng.index(3)], [2, 200, 70_000][rng.index(3)]);
    let bound = field.finite().map_or(&Integer::ONE << (1 + rng.index(200)), |any| any.order());
    let (count, denominator) = (rng.index(12), 1 + rng.below(30));
    let terms = (0..count).map(|_| {
        let exponents: Vec<u32> = (0..variables).map(|_| rng.below(degree) as u32).collect();
        let size = Integer::random_below(&bound, rng);
        (exponents, if field.degree() == 1 && rng.below(2) == 0 { -&size } else { size })
    });
    let f = Polynomial::from_terms(field, (0..variables).map(|i| format!("x{i}")), terms).unwrap();
    if field.finite().is_some() { f } else { f.divided_by(denominator).unwrap() }
}
