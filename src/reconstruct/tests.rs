use proptest::prelude::*;

use crate::arith::{Field, FiniteField, Integer, with_field};
use crate::base::{Context, Rng};
use crate::blackbox::{Batch, BlackBox, Source};
use crate::rational::{Alphabet, Factored};
use crate::sparse::Polynomial;
use crate::{Input, Reader, Result};

/// Products of powers, of which only values can be had.
struct Table(Vec<Factored>);

impl BlackBox for Table {
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        let p = batch.characteristic();
        let codes = match batch.degree() {
            1 => Field::prime(p),
            _ => Field::extension(p, batch.modulus().to_vec(), "t"),
        };
        let embed = |code: &Integer| match batch.generator() {
            None => batch.integer(code.clone()),
            Some(a) => {
                code.digits(p).iter().rfold(0.into(), |sum, c| batch.add(&batch.mul(&sum, a), c))
            }
        };
        Ok(with_field!(codes.finite().unwrap(), field => self.values(field, batch, &embed)))
    }
}

impl Table {
    fn values<F: FiniteField>(
        &self,
        field: &F,
        batch: &Batch,
        embed: &dyn Fn(&Integer) -> Integer,
    ) -> Vec<Option<Integer>> {
        let reduce = |f: &Polynomial| f.numerator().map(field, |c| field.decode(&embed(c)));
        let mut columns = Vec::new();
        for Factored { unit, powers } in &self.0 {
            let factors = powers.iter().map(|(f, e)| (reduce(f), *e));
            let factors: Vec<_> = factors.chain([(reduce(unit), 1)]).collect();
            let value = |point: &[Integer]| {
                let point: Vec<_> = point.iter().map(|code| field.decode(code)).collect();
                let mut sides = [field.one(), field.reduce(unit.denominator())];
                for (f, e) in &factors {
                    let side = &mut sides[usize::from(*e < 0)];
                    *side =
                        field.mul(side, &field.pow(&f.evaluate(field, &point), e.unsigned_abs()));
                }
                let quotient = field.mul(&sides[0], &field.inv(&sides[1]));
                (!field.is_zero(&sides[1])).then(|| field.encode(&quotient))
            };
            columns.push(batch.points().map(value).collect::<Vec<_>>());
        }
        (0..batch.len()).flat_map(|i| columns.iter().map(move |column| column[i].clone())).collect()
    }
}

fn names(count: usize) -> Vec<String> {
    (1..=count).map(|index| format!("x{index}")).collect()
}

/// By exact arithmetic. `None` if the text divides by zero.
fn exact(field: &Field, variables: &[String], text: &str) -> Option<Factored> {
    let reader = Reader::new().field(field.clone()).variables(variables.to_vec());
    let expression = match reader.read(text).ok()?.source {
        Source::Expression(expression) => (*expression).clone(),
        Source::Expanded(f) => crate::expression::Expression::leaf(f),
        Source::Opaque(_) => return None,
    };
    let mut alphabet = Alphabet::new(&expression.field, &expression.variables);
    alphabet.factor(&expression, &mut Rng::new(0), &Context::default()).ok()
}

/// Asserts that the values give what exact arithmetic gives, and counts the probes.
fn probes_for(field: &str, variables: &[String], texts: &[String], seed: u64) -> u64 {
    let field: Field = field.parse().unwrap();
    let expected: Vec<_> = texts.iter().filter_map(|text| exact(&field, variables, text)).collect();
    if expected.is_empty() {
        return u64::MAX;
    }
    let input = Input::black_box(&field, variables, Table(expected.clone())).unwrap();
    let Source::Opaque(given) = input.source else { panic!("a black box is opaque") };
    let source = Source::Opaque(given.with_outputs(expected.len()).unwrap());
    let context = Context::default();
    let found = super::factor(&source, expected.len(), &mut Rng::new(seed), &context);
    let (found, _) = found.unwrap_or_else(|error| panic!("{error} for {texts:?} over {field}"));
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(&expected) {
        assert_eq!((&found.unit, &found.powers), (&expected.unit, &expected.powers));
    }
    context.probes()
}

#[track_caller]
fn takes_at_most(most: u64, field: &str, variables: usize, texts: &[&str]) {
    let texts: Vec<_> = texts.iter().map(ToString::to_string).collect();
    let probes = probes_for(field, &names(variables), &texts, 0);
    assert!(probes <= most, "{probes} probes for {texts:?} over {field}");
}

fn random_polynomial(variables: usize, terms: usize, bits: usize, rng: &mut Rng) -> String {
    let mut term = || {
        let size = Integer::random_below(&(&Integer::ONE << bits), rng);
        let powers = (1..=variables).map(|v| format!("*x{v}^{}", [0, 0, 1, 2][rng.index(4)]));
        let powers: String = powers.collect();
        format!("{}{}{powers}", ["+", "-"][rng.index(2)], &size + &Integer::ONE)
    };
    format!("({})", (0..terms).map(|_| term()).collect::<String>())
}

const FIELDS: [&str; 8] =
    ["Q", "Q", "Q", "GF(2)", "GF(3)", "GF(4)", "GF(2147483647)", "GF(618970019642690137449562111)"];

proptest! {
    #![proptest_config(crate::testing::config(150))]

    #[test]
    fn values_give_what_exact_arithmetic_gives(
        field in prop::sample::select(&FIELDS[..]),
        variables in 1..5usize,
        outputs in 1..4usize,
        seed: u64,
    ) {
        let rng = &mut Rng::new(seed);
        let letters: Vec<String> = (0..5)
            .map(|_| random_polynomial(variables, 1 + rng.index(6), [2, 2, 2, 90][rng.index(4)], rng))
            .collect();
        let mut text = || {
            let power = |g: &String| format!("*{g}^({})", [0, 0, 1, 1, 2, -1, -1, -3][rng.index(8)]);
            format!("5/7{}", letters.iter().map(power).collect::<String>())
        };
        let texts: Vec<String> = (0..outputs).map(|_| text()).collect();
        probes_for(field, &names(variables), &texts, seed);
    }
}

#[test]
fn constants_and_zeros_are_outputs_like_any_other() {
    takes_at_most(40, "Q", 2, &["0", "7/3", "1/x2", "10^60/11^50"]);
    takes_at_most(40, "Q", 1, &["x1/2^24", "3/(2^26*x1 + 1)", "5/2^40"]);
    takes_at_most(40, "GF(9)", 2, &["0", "a", "a*x1/(x1 + a)"]);
}

#[test]
fn a_dense_numerator_takes_about_a_probe_for_each_term() {
    // 1,001 terms
    let text =
        "((1 + x1 + 2*x2 + x3 - x4)^10 + 1 + x1)/((x1 + x2 - x4)^2*(x1*x3 + 1)*(x2 + x3 + x4))";
    takes_at_most(1250, "Q", 4, &[text]);
    takes_at_most(1300, "GF(2147483647)", 4, &[text]);
}

#[test]
fn long_polynomials_on_both_sides_take_about_a_probe_for_each_term() {
    // 455 terms each
    let text = "((1 + x1 + x2 + x3)^12 + x1)/((1 - x1 + 2*x2 - x3)^12 + x2)";
    takes_at_most(1100, "Q", 3, &[text]);
}

#[test]
fn products_are_never_expanded() {
    let rng = &mut Rng::new(1);
    let mut product =
        || (0..8).map(|_| random_polynomial(8, 6, 4, rng)).collect::<Vec<_>>().join("*");
    let text = format!("{}/({})", product(), product());
    takes_at_most(7000, "Q", 8, &[&text]);
    takes_at_most(7000, "GF(2)", 8, &[&format!("({text})^2")]);
}

#[test]
fn a_sparse_product_goes_to_the_stepwise_engine_once_its_denominator_is_known() {
    let rng = &mut Rng::new(3);
    let above: Vec<_> = (0..5).map(|_| random_polynomial(14, 20, 4, rng)).collect();
    let text = format!("{}/(3*(x1 - x9)*(10^40*x2*x14 + x3 + 1)^2)", above.join("*"));
    takes_at_most(6000, "Q", 14, &[&text]);
    takes_at_most(6000, "GF(2147483647)", 14, &[&text]);
}

#[test]
fn a_sparse_numerator_does_not_pay_for_each_variable() {
    let numerator = random_polynomial(24, 100, 8, &mut Rng::new(2));
    takes_at_most(1500, "Q", 24, &[&format!("{numerator}/((x1 + x9 + x20)*(x2*x24 - 3))")]);
}

#[test]
fn the_last_variable_of_a_homogeneous_function_is_free() {
    // 455 terms
    takes_at_most(700, "Q", 4, &["((x1 + x2 + x3 + x4^2)^12 + x1^12)/(x1 - x4^2)"]);
}

#[test]
fn further_primes_serve_only_the_unclear_coefficients() {
    // 231 terms, of which one needs five primes
    takes_at_most(380, "Q", 2, &["((1 + x1 + x2)^20 + 10^80*x1*x2)/(7*x1 - 5*x2)"]);
}

#[test]
fn factors_that_split_in_an_image_are_joined_again() {
    let texts = [
        "1/((x1^2 - 2*x2^2)*(x1^2 + x2^2*x3)*(x1^3 - 3)*(x1*x2 + x3 + 1)^2)",
        "(x1^2*x2^2 - x3)^2/((x1^4 + x1*x2^3*x3 + x2^4*x3^5)*(x1 + x2 + x3))",
        "(10^30*x1^2 + 3*x2^2)/((x1^2 + 10^25*x2^2 + 1)*(x1^2 + 7^40)*(x1^3 + x3^3*5^41))",
    ];
    for (seed, field) in (0..).zip(FIELDS) {
        assert!(probes_for(field, &names(3), &texts.map(String::from), seed) < 5000);
    }
}

#[test]
fn high_degrees_are_found_with_many_terms_or_few() {
    takes_at_most(1200, "Q", 3, &["(x1^100 + x2^200 + x3^300)/(x1*x2*x3 + (x1*x2*x3)^4)"]);
    takes_at_most(3000, "Q", 3, &["(x1 + x2 + x3)^200*(x1*x3 - x2)/(x1 - x2)"]);
    let dense = "((x1^3 - 1)/(x1 - 1) + x1*(x2^271 - 1)/(x2 - 1))/((x2^5 - 1)/(x2 - 1) + x1)";
    takes_at_most(1500, "GF(2147483647)", 2, &[dense]);
}
