mod agreement;
mod fixed_size;
mod promises;
mod route;

use std::sync::{Arc, Mutex};

use proptest::collection::vec;
use proptest::prelude::*;

use crate::base::Context;
use crate::sparse::Poly;
use crate::{Batch, BlackBox, Field, Input, Integer, Method, Polynomial, Reader, Result, Solver};

const FIELDS: [&str; 5] = ["Q", "GF(2)", "GF(3)", "GF(4)", "GF(2305843009213693951)"];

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
        let embedded = |code: &Integer| match batch.generator() {
            None => batch.integer(code.clone()),
            Some(a) => {
                let digits = code.digits(batch.characteristic());
                digits.iter().rfold(Integer::ZERO, |sum, c| batch.add(&batch.mul(&sum, a), c))
            }
        };
        let value = |point: &[Integer]| {
            let terms = self.0.terms().map(|(exponents, c)| {
                let powers = exponents.zip(point).map(|(e, x)| batch.pow(x, e.into()));
                powers.fold(embedded(c), |term, power| batch.mul(&term, &power))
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

/// The coordinates at which `ask` probes a black box for `f`.
fn probes_of(f: &Polynomial, ask: impl FnOnce(Input)) -> Vec<Integer> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let watched = Watched(Hidden(f.clone()), seen.clone());
    ask(Input::black_box(f.field(), f.variables(), watched).unwrap());
    seen.lock().unwrap().clone()
}

/// The terms of three polynomials, to be read over any field.
#[derive(Clone, Debug)]
struct Parts(Vec<Vec<(Vec<u32>, i64)>>);

fn parts(most_variables: usize, most_terms: usize, degree: u32) -> impl Strategy<Value = Parts> {
    let term = move |variables| (vec(0..=degree, variables), -9..=9i64);
    (1..=most_variables)
        .prop_flat_map(move |n| vec(vec(term(n), 2..=most_terms), 3))
        .prop_map(Parts)
}

impl Parts {
    /// The product of the parts to these powers. A part that is constant is replaced by x0 + 1.
    fn product(&self, field: &str, powers: [u64; 3]) -> Polynomial {
        let (field, variables): (Field, _) = (field.parse().unwrap(), self.0[0][0].0.len());
        let order = field.finite().map(|finite| finite.order());
        let code = |c: Integer| order.as_ref().map_or(c.clone(), |order| c.modulo(order));
        let part = |terms: &Vec<(Vec<u32>, i64)>| {
            let terms = terms.iter().map(|(exponents, c)| (exponents, code((*c).into())));
            let part = Poly::from_terms(&field, variables, terms).unwrap();
            let one = Poly::constant(&field, variables, Integer::ONE);
            if part.is_constant() {
                Poly::variable(&field, variables, 0).add(&field, &one)
            } else {
                part
            }
        };
        let powers: Vec<_> = self.0.iter().map(part).zip(powers).collect();
        let product = Poly::product(&field, variables, &powers, &Context::default()).unwrap();
        let names: Vec<String> = (0..variables).map(|i| format!("x{i}")).collect();
        Polynomial::new(field.clone(), names.into(), product, Integer::ONE)
    }
}

/// The answer to every question about the parts, in the `form` given. Each is an error or a text.
fn answers(
    solver: &Solver,
    parts: &Parts,
    field: &str,
    form: fn(&Polynomial) -> Input,
) -> Vec<Result<String>> {
    let product = |powers| parts.product(field, powers);
    let [f, g, h, square] =
        [[1, 0, 0], [1, 1, 0], [2, 1, 0], [2, 0, 0]].map(|powers| form(&product(powers)));
    let [second, third] = [[0, 1, 0], [0, 0, 1]].map(product);
    let multiples = [[1, 0, 1], [2, 2, 0]].map(|powers| form(&product(powers)));
    let quotient = Input::new(form(&third).source.times(&[], &[(Input::from(&second).source, 2)]));
    let sparse = solver.clone().max_terms(4);
    fn text<T: std::fmt::Debug>(answer: Result<crate::Answer<T>>) -> Result<String> {
        answer.map(|answer| format!("{:?}", answer.value()))
    }
    let factors = |solver: &Solver| solver.factor(&h).map(|found| found.to_string());
    vec![
        factors(solver),
        factors(&solver.clone().max_degree(1)),
        factors(&sparse),
        text(sparse.divisors(&g)),
        text(solver.divides(&f, &g)),
        text(solver.divides(&h, &g)),
        text(solver.multiplicity(&f, &h)),
        text(solver.is_power(&square, 2)),
        text(solver.is_power(&h, 2)),
        text(solver.largest_power(&square)),
        text(solver.primitive_divisors([&g, &h, &square])),
        text(solver.interpolate(&g)),
        text(solver.interpolate_quotient(quotient, [&second])),
        text(solver.interpolate_multiples(multiples, &g, [&g])),
    ]
}
