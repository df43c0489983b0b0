//! The questions. Each gives its value, its guarantee and its statistics, as plain tuples.

use std::time::Duration;

use pyo3::prelude::*;
use sparsefactor::paper::{self, Theorem};
use sparsefactor::{Answer, Guarantee, Method, Promise, Quotient, Stats};

use crate::errors::{InputError, exception};
use crate::input::Input;
use crate::polynomial::Polynomial;
use crate::worker;

type Powers = Vec<(Polynomial, u64)>;
type Reply<T> = (T, (&'static str, f64, Option<String>), (f64, u64, u64));

#[derive(FromPyObject)]
struct Settings {
    threads: usize,
    seed: u64,
    timeout: Option<f64>,
    method: String,
    certify: bool,
    promise: Option<String>,
    max_terms: Option<usize>,
    max_degree: Option<u32>,
}

#[pyclass(frozen, module = "sparsefactor._native")]
pub struct Solver(sparsefactor::Solver);

#[pymethods]
impl Solver {
    #[new]
    fn new(settings: Settings) -> PyResult<Self> {
        use sparsefactor::Solver as Builder;
        let method = match settings.method.as_str() {
            "auto" => Method::Auto,
            "generator" => Method::Generator,
            other => {
                let message = format!("`{other}` is no method: use auto or generator");
                return Err(InputError::new_err(message));
            }
        };
        let promise = settings.promise.map(|text| text.parse()).transpose().map_err(exception)?;
        // A time too long to represent is no limit.
        let timeout = settings.timeout.and_then(|time| Duration::try_from_secs_f64(time).ok());
        let solver = Builder::new().threads(settings.threads).seed(settings.seed).method(method);
        let solver = timeout.into_iter().fold(solver, Builder::timeout);
        let solver = promise.into_iter().fold(solver, Builder::promise);
        let solver = settings.max_terms.into_iter().fold(solver, Builder::max_terms);
        let solver = settings.max_degree.into_iter().fold(solver, Builder::max_degree);
        Ok(Self(if settings.certify { solver.certify() } else { solver }))
    }

    fn factor(&self, py: Python<'_>, f: Input) -> PyResult<Reply<(Option<Polynomial>, Powers)>> {
        let found = self.run(py, |solver| solver.factor(f))?;
        let value = (found.unit().cloned().map(Polynomial), powers(found.factors()));
        Ok(reply(value, found.guarantee(), found.stats()))
    }

    fn divisors(&self, py: Python<'_>, f: Input) -> PyResult<Reply<(Vec<Polynomial>, Polynomial)>> {
        let answer = self.run(py, |solver| solver.divisors(f))?;
        Ok(shaped(answer, |found| (list(found.divisors()), Polynomial(found.monomial().clone()))))
    }

    fn divides(&self, py: Python<'_>, f: Input, g: Input) -> PyResult<Reply<bool>> {
        self.run(py, |solver| solver.divides(f, g)).map(plain)
    }

    fn multiplicity(&self, py: Python<'_>, phi: Input, f: Input) -> PyResult<Reply<u64>> {
        self.run(py, |solver| solver.multiplicity(phi, f)).map(plain)
    }

    fn is_power(&self, py: Python<'_>, f: Input, exponent: u64) -> PyResult<Reply<bool>> {
        self.run(py, move |solver| solver.is_power(f, exponent)).map(plain)
    }

    fn largest_power(&self, py: Python<'_>, f: Input) -> PyResult<Reply<u64>> {
        self.run(py, |solver| solver.largest_power(f)).map(plain)
    }

    fn primitive_divisors(&self, py: Python<'_>, family: Vec<Input>) -> PyResult<Reply<Basis>> {
        let answer = self.run(py, |solver| solver.primitive_divisors(family))?;
        Ok(shaped(answer, |found| (list(found.divisors()), found.exponents().to_vec())))
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        f: Input,
        candidates: Vec<Input>,
    ) -> PyResult<Reply<(Polynomial, Powers)>> {
        Ok(shaped(self.run(py, |solver| solver.interpolate_quotient(f, candidates))?, quotient))
    }

    fn interpolate_multiples(
        &self,
        py: Python<'_>,
        multiples: Vec<Input>,
        f: Input,
        candidates: Vec<Input>,
    ) -> PyResult<Reply<Vec<(Polynomial, Powers)>>> {
        let answer =
            self.run(py, |solver| solver.interpolate_multiples(multiples, f, candidates))?;
        Ok(shaped(answer, |found| found.iter().map(quotient).collect()))
    }
}

/// Primitive divisors, and their exponents in each member of a family.
type Basis = (Vec<Polynomial>, Vec<Vec<u64>>);

impl Solver {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        ask: impl FnOnce(sparsefactor::Solver) -> sparsefactor::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let solver = self.0.clone();
        worker::run(py, |control| ask(solver.control(control)))
    }
}

fn reply<T>(value: T, guarantee: &Guarantee, stats: Stats) -> Reply<T> {
    let (error_bound, assumption) = match guarantee {
        Guarantee::Probable { error_bound, assumption, .. } => (*error_bound, assumption.clone()),
        Guarantee::ProvedGivenBounds { promise, .. } => {
            (0.0, Some(format!("the black box keeps the promise {promise}")))
        }
        _ => (0.0, None),
    };
    let guarantee = (guarantee.kind(), error_bound, assumption);
    (value, guarantee, (stats.time.as_secs_f64(), stats.probes, stats.rounds))
}

fn shaped<T, U>(answer: Answer<T>, shape: impl FnOnce(&T) -> U) -> Reply<U> {
    reply(shape(answer.value()), answer.guarantee(), answer.stats())
}

fn plain<T: Copy>(answer: Answer<T>) -> Reply<T> {
    shaped(answer, |value| *value)
}

fn list(polynomials: &[sparsefactor::Polynomial]) -> Vec<Polynomial> {
    polynomials.iter().cloned().map(Polynomial).collect()
}

fn powers(factors: &[(sparsefactor::Polynomial, u64)]) -> Powers {
    factors.iter().map(|(g, e)| (Polynomial(g.clone()), *e)).collect()
}

fn quotient(found: &Quotient) -> (Polynomial, Powers) {
    (Polynomial(found.numerator().clone()), powers(found.denominator()))
}

/// The size of the generator for each theorem, as a logarithm.
type Sizes = Vec<(&'static str, f64)>;

#[pyfunction]
pub fn bounds(promise: &str, variables: usize) -> PyResult<(u64, f64, Sizes)> {
    let promise: Promise = promise.parse().map_err(exception)?;
    let sizes = Theorem::ALL.iter().map(|each| (each.name(), each.log2_size(variables, promise)));
    Ok((paper::most_factors(promise), paper::log2_divisors(promise), sizes.collect()))
}
