use std::sync::{Arc, Mutex};

use super::descent::{Goal, of_black_box};
use crate::base::{Context, Rng};
use crate::blackbox::Source;
use crate::engine::stepwise::Wanted;
use crate::sparse::Poly;
use crate::sparse::tests::{Shape, random};
use crate::{Batch, BlackBox, Field, Guarantee, Input, Integer, Method, Polynomial, Promise};
use crate::{Reader, Result, Solver, paper};

const FIELDS: [&str; 6] = ["Q", "GF(2305843009213693951)", "GF(101)", "GF(2)", "GF(3)", "GF(4)"];

fn solvers() -> [Solver; 2] {
    [Method::Auto, Method::Generator].map(|method| Solver::new().threads(1).method(method))
}

fn read(field: &str, text: &str) -> Input {
    Reader::new().field(field.parse().unwrap()).read(text).unwrap()
}

fn expanded(field: &str, text: &str) -> Polynomial {
    Solver::new().interpolate(read(field, text)).unwrap().value().numerator().clone()
}

/// Hides a polynomial behind its values.
struct Hidden(Polynomial);

impl BlackBox for Hidden {
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        let value = |point: &[Integer]| {
            let terms = self.0.terms().map(|(exponents, c)| {
                let powers = exponents.zip(point).map(|(e, x)| batch.pow(x, e.into()));
                powers.fold(batch.integer(c.clone()), |term, power| batch.mul(&term, &power))
            });
            Some(terms.fold(Integer::ZERO, |sum, term| batch.add(&sum, &term)))
        };
        Ok(batch.points().map(value).collect())
    }
}

/// Keeps the coordinates that it is asked about.
struct Watched(Hidden, Arc<Mutex<Vec<Integer>>>);

impl BlackBox for Watched {
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        self.1.lock().unwrap().extend(batch.points().flatten().cloned());
        self.0.evaluate(batch)
    }
}

fn hidden(f: &Polynomial) -> Input {
    Input::black_box(f.field(), f.variables(), Hidden(f.clone())).unwrap()
}

/// A product of random parts, and one of them.
fn planted(field: &Field, round: usize, rng: &mut Rng) -> [Polynomial; 2] {
    let (variables, context) = (1 + round % 6, Context::default());
    let mut parts = Vec::new();
    while parts.len() < 2 + round % 2 {
        let shape = Shape { variables, terms: 2 + rng.index(7), degree: 1 + rng.below(3), bits: 4 };
        let mut part = random(field, shape, rng);
        if let Some(generator) = field.generator().map(|_| field.characteristic()) {
            part = part.add(
                field,
                &random(field, Shape { terms: 1, ..shape }, rng).scale(field, &generator),
            );
        }
        parts.extend((!part.is_constant()).then_some((part, 1 + rng.below(5) / 4)));
    }
    let names: Vec<String> = (0..variables).map(|i| format!("x{i}")).collect();
    [Poly::product(field, variables, &parts, &context).unwrap(), parts.swap_remove(0).0]
        .map(|f| Polynomial::new(field.clone(), names.clone().into(), f, Integer::ONE))
}

/// Asks both methods every question, and returns the generator's guarantee for the factors.
fn agree(f: &Input, part: &Polynomial, terms: usize) -> Guarantee {
    let answers = solvers().map(|solver| {
        let factors = |solver: Solver| {
            let found = solver.factor(f).unwrap();
            (found.unit().cloned(), found.factors().to_vec())
        };
        let sparse = solver.clone().max_terms(terms);
        (
            [solver.clone(), solver.clone().max_degree(2), sparse.clone()].map(factors),
            sparse.divisors(f).unwrap().into_value(),
            solver.multiplicity(part, f).unwrap().into_value(),
            solver.divides(f, part).unwrap().into_value(),
            solver.largest_power(f).unwrap().into_value(),
        )
    });
    assert_eq!(answers[0], answers[1], "{f:?}");
    solvers()[1].factor(f).unwrap().guarantee().clone()
}

#[test]
fn the_generator_agrees_with_the_fast_engines() {
    let mut rng = Rng::new(5);
    for field in FIELDS {
        for round in 0..6 {
            let [f, part] = planted(&field.parse().unwrap(), round, &mut rng);
            assert_eq!(agree(&f.into(), &part, 8), Guarantee::Proved);
        }
    }
}

#[test]
fn the_generator_agrees_on_black_boxes() {
    let mut rng = Rng::new(6);
    for field in ["Q", "GF(2305843009213693951)", "GF(2)"] {
        for round in [0, 1, 2] {
            let [f, part] = planted(&field.parse().unwrap(), round, &mut rng);
            assert_eq!(agree(&hidden(&f), &part, 5).kind(), "probable");
        }
    }
}

#[test]
fn inputs_that_mislead_the_curves_are_answered_rightly() {
    let cases = [
        // Splits modulo every prime, or on every curve of monomials.
        ("Q", "(x^4 + y^4)*(x^2 + y^2)^2", "x^2 + y^2"),
        ("Q", "(x^4 - 2*(y + z)*x^2 + (y - z)^2)*(x^2 - y)", "x^2 - z"),
        // The factors meet at (1, ..., 1), and the free term has a monomial.
        ("Q", "(x - y)*(x - z)*(y - z)*(x*y - x*z + y*z - y^2*z^2)", "y - z"),
        // Sparse divisors with dense factors, repeated unevenly.
        ("Q", "(x^5 - y^5)^2*(x^4 + x^3*y + x^2*y^2 + x*y^3 + y^4)", "x - y"),
        ("Q", "-(x + 1)^2*(x + 281474976710678)^2*y^4/9", "x + 1"),
        ("GF(2)", "(x^2 + y)^2*(x^2 + x*y + y^2)^4*z^2", "x^2 + y"),
        ("GF(3)", "(x^3 - y*z)^3*(y^2 + 1)^3", "x^3 - y*z"),
    ];
    for (field, f, part) in cases {
        let (f, part) = (expanded(field, f), expanded(field, part));
        assert_eq!(agree(&(&f).into(), &part, 3), Guarantee::Proved);
        agree(&hidden(&f), &part, 3);
    }
}

#[test]
fn constants_and_zero_have_no_factors() {
    for text in ["0*x", "0*x - 6", "x - x + 7"] {
        let f = expanded("Q", text);
        for input in [hidden(&f), (&f).into()] {
            let found = solvers()[1].factor(input).unwrap();
            assert_eq!((found.unit(), found.factors()), (Some(&f), &[][..]));
        }
    }
}

#[test]
fn a_black_box_is_factored_without_being_interpolated() {
    let f = expanded("Q", "y*(x*y + 3*y*z^2 - x)*(x*z - 5*y^2)^2*(y + 2*z)");
    let source: Source = hidden(&f).source;
    let run = |goal| {
        let (monomial, found) =
            of_black_box(&source, &[3, 7, 5], goal, &Context::default()).unwrap();
        let mut found: Vec<_> =
            found.into_iter().map(|(g, e)| format!("{}: {e}", source.polynomial(g))).collect();
        found.sort();
        assert_eq!(monomial, [0, 1, 0]);
        found
    };
    assert_eq!(run(Goal::Factors(9)), ["x*y - x + 3*y*z^2: 1", "x*z - 5*y^2: 2", "y + 2*z: 1"]);
    let binomials = Wanted { max_terms: Some(2), max_degree: None };
    assert_eq!(run(Goal::Divisors(binomials)), ["x*z - 5*y^2: 1", "y + 2*z: 1"]);
}

#[test]
fn a_dense_factor_is_never_built() {
    // The cofactor of the product of the x_i - 1 has 8^6 terms.
    let product = |power: u32| (1..=6).map(|i| format!("(x{i}^{power} - 1)")).collect::<String>();
    let f = expanded("GF(2305843009213693951)", &format!("{} + 6*{}", product(8), product(1)));
    let found = solvers()[1].clone().max_terms(4).divisors(f).unwrap();
    assert_eq!((found.value().divisors().len(), found.guarantee()), (6 + 15, &Guarantee::Proved));
}

#[test]
fn the_route_does_not_depend_on_the_seed() {
    let f = expanded("GF(7)", "(x*y + z + 1)^2*(x + y^2)");
    let asked = |seed| {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let watched = Watched(Hidden(f.clone()), seen.clone());
        let input = Input::black_box(f.field(), f.variables(), watched).unwrap();
        solvers()[1].clone().seed(seed).factor(input).unwrap();
        seen.lock().unwrap().clone()
    };
    // Only the tests of the answer, which come last, are at random points.
    let (first, second) = (asked(1), asked(2));
    let shared = first.iter().zip(&second).take_while(|(a, b)| a == b).count();
    assert!(first != second && 2 * shared > first.len(), "{shared} of {}", first.len());
}

#[test]
fn factors_and_divisors_keep_the_papers_bounds() {
    let mut rng = Rng::new(7);
    let tight = expanded("GF(7)", "(x^3 - 1)*(y^3 - 1)");
    let planted =
        (0..24).map(|round| planted(&FIELDS[round / 4].parse().unwrap(), round, &mut rng));
    for (index, f) in [tight].into_iter().chain(planted.map(|[f, _]| f)).enumerate() {
        let degree = f.numerator().degrees().into_iter().max().unwrap();
        let promise = Promise::new(1, f.numerator().len() as u64, degree.into());
        let found = Solver::new().factor(&f).unwrap();
        let proper = || found.factors().iter().filter(|(g, _)| g.numerator().len() > 1);
        let (factors, divisors): (u64, u64) =
            (proper().map(|(_, e)| e).sum(), proper().map(|(_, e)| e + 1).product());
        assert!(factors <= paper::most_factors(promise), "{f}");
        assert!((divisors as f64).log2() <= paper::log2_divisors(promise), "{f}");
        assert!(index > 0 || (factors, divisors) == (paper::most_factors(promise), 64));
    }
}
