//! The questions.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pyo3::prelude::*;
use sparsefactor::paper::{self, Theorem};
use sparsefactor::{AbsoluteFactor, ErrorKind, Method, Promise};

use crate::errors::{InputError, exception};
use crate::input::Input;
use crate::polynomial::Polynomial;
use crate::reader::Reader;
use crate::reply::{Powers, Product, Reply, factorization, list, plain, quotient, shaped, signed};
use crate::table::{self, Table};
use crate::worker;

// Handing over to a worker thread takes longer than a small question does. So one with few terms is
// first tried on the caller's thread, for a time too short for Ctrl-C to be missed.
const BRIEF_TERMS: usize = 10_000;
const BRIEF_TIME: Duration = Duration::from_millis(10);

/// An absolute factor, its multiplicity and its modulus.
type Conjugates = (Polynomial, i64, Option<Polynomial>);
/// Primitive divisors, and their exponents in each member of a family.
type Basis = (Vec<Polynomial>, Vec<Vec<u64>>);

#[derive(FromPyObject)]
struct Settings {
    threads: usize,
    seed: Option<u64>,
    timeout: Option<f64>,
    method: String,
    generator_size: Option<u64>,
    certify: bool,
    promise: Option<String>,
    max_terms: Option<usize>,
    max_degree: Option<u32>,
}

/// The options and the operands of one question.
#[pyclass(frozen, module = "sparsefactor._native")]
pub struct Solver {
    options: sparsefactor::Solver,
    operands: Arc<[sparsefactor::Input]>,
    may_be_brief: bool,
}

#[pymethods]
impl Solver {
    #[new]
    fn new(settings: Settings, operands: Vec<Input>) -> PyResult<Self> {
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
        let timeout = worker::duration(settings.timeout);
        let solver = Builder::new().threads(settings.threads).method(method);
        let solver = settings.seed.into_iter().fold(solver, Builder::seed);
        let solver = timeout.into_iter().fold(solver, Builder::timeout);
        let solver = promise.into_iter().fold(solver, Builder::promise);
        let solver = settings.max_terms.into_iter().fold(solver, Builder::max_terms);
        let solver = settings.max_degree.into_iter().fold(solver, Builder::max_degree);
        let solver = settings.generator_size.into_iter().fold(solver, Builder::generator_size);
        let options = if settings.certify { solver.certify() } else { solver };
        let operands: Arc<[_]> = operands.into_iter().map(|operand| operand.0).collect();
        let terms: Option<usize> =
            operands.iter().map(|f| f.as_polynomial().map(|f| f.terms().len())).sum();
        let may_be_brief = terms.is_some_and(|terms| terms <= BRIEF_TERMS)
            && timeout.is_none_or(|timeout| timeout > BRIEF_TIME);
        Ok(Self { options, operands, may_be_brief })
    }

    fn factor(&self, py: Python<'_>) -> PyResult<Reply<Product>> {
        Ok(factorization(&self.run(py, |solver, f| solver.factor(&f[0]))?))
    }

    fn factor_outputs(
        &self,
        py: Python<'_>,
        outputs: usize,
        checkpoint: Option<PathBuf>,
    ) -> PyResult<Vec<Reply<Product>>> {
        // The file is locked while its input lives, so that is made and dropped by the worker.
        let found = self.run(py, move |solver, f| {
            solver.factor_outputs(
                checkpoint.iter().try_fold(f[0].clone(), sparsefactor::Input::checkpoint)?,
                outputs,
            )
        })?;
        Ok(found.iter().map(factorization).collect())
    }

    fn factor_absolute(
        &self,
        py: Python<'_>,
    ) -> PyResult<Reply<(Option<Polynomial>, Vec<Conjugates>)>> {
        let answer = self.run(py, |solver, f| solver.factor_absolute(&f[0]))?;
        let conjugates = |g: &AbsoluteFactor| {
            (
                Polynomial(g.polynomial().clone()),
                g.multiplicity(),
                g.modulus().cloned().map(Polynomial),
            )
        };
        Ok(shaped(answer, |found| {
            (
                found.unit().cloned().map(Polynomial),
                found.factors().iter().map(conjugates).collect(),
            )
        }))
    }

    fn square_free(&self, py: Python<'_>) -> PyResult<Reply<Product>> {
        let answer = self.run(py, |solver, f| solver.square_free(&f[0]))?;
        Ok(shaped(answer, |found| {
            (Some(Polynomial(found.unit().clone())), signed(&found.powers()))
        }))
    }

    fn cancel(&self, py: Python<'_>) -> PyResult<Reply<(Polynomial, Polynomial)>> {
        let answer = self.run(py, |solver, f| solver.cancel(&f[0]))?;
        Ok(shaped(answer, |f| {
            (Polynomial(f.numerator().clone()), Polynomial(f.denominator().clone()))
        }))
    }

    fn gcd(
        &self,
        py: Python<'_>,
        cofactors: bool,
    ) -> PyResult<Reply<(Polynomial, Option<Vec<Polynomial>>)>> {
        if cofactors {
            let answer = self.run(py, |solver, operands| solver.gcd_with_cofactors(operands))?;
            return Ok(shaped(answer, |(gcd, rest)| (Polynomial(gcd.clone()), Some(list(rest)))));
        }
        let answer = self.run(py, |solver, operands| solver.gcd(operands))?;
        Ok(shaped(answer, |gcd| (Polynomial(gcd.clone()), None)))
    }

    fn lcm(&self, py: Python<'_>) -> PyResult<Reply<Polynomial>> {
        let answer = self.run(py, |solver, operands| solver.lcm(operands))?;
        Ok(shaped(answer, |lcm| Polynomial(lcm.clone())))
    }

    /// It has no operands.
    fn rewrite(
        &self,
        py: Python<'_>,
        reader: &Reader,
        text: Vec<u8>,
        question: &str,
        heads: Vec<String>,
    ) -> PyResult<Table> {
        let (form, reader, solver) = (table::form(question)?, reader.clone(), self.options.clone());
        worker::run(py, reader.timeout, move |control| {
            let table = reader.options.control(control.clone()).table(&text)?.collect(heads);
            solver.control(control).rewrite(&table, form).map(Table)
        })
    }

    fn divisors(&self, py: Python<'_>) -> PyResult<Reply<(Vec<Polynomial>, Polynomial)>> {
        let answer = self.run(py, |solver, f| solver.divisors(&f[0]))?;
        Ok(shaped(answer, |found| (list(found.divisors()), Polynomial(found.monomial().clone()))))
    }

    fn divides(&self, py: Python<'_>) -> PyResult<Reply<bool>> {
        self.run(py, |solver, f| solver.divides(&f[0], &f[1])).map(plain)
    }

    fn multiplicity(&self, py: Python<'_>) -> PyResult<Reply<u64>> {
        self.run(py, |solver, f| solver.multiplicity(&f[0], &f[1])).map(plain)
    }

    fn is_power(&self, py: Python<'_>, exponent: u64) -> PyResult<Reply<bool>> {
        self.run(py, move |solver, f| solver.is_power(&f[0], exponent)).map(plain)
    }

    fn largest_power(&self, py: Python<'_>) -> PyResult<Reply<u64>> {
        self.run(py, |solver, f| solver.largest_power(&f[0])).map(plain)
    }

    fn primitive_divisors(&self, py: Python<'_>) -> PyResult<Reply<Basis>> {
        let answer = self.run(py, |solver, family| solver.primitive_divisors(family))?;
        Ok(shaped(answer, |found| (list(found.divisors()), found.exponents().to_vec())))
    }

    /// The operands are the quotient and then the candidates for its denominator.
    fn interpolate(&self, py: Python<'_>) -> PyResult<Reply<(Polynomial, Powers)>> {
        Ok(shaped(self.run(py, |solver, f| solver.interpolate_quotient(&f[0], &f[1..]))?, quotient))
    }

    /// The operands are `count` multiples, their base, and the candidates.
    fn interpolate_multiples(
        &self,
        py: Python<'_>,
        count: usize,
    ) -> PyResult<Reply<Vec<(Polynomial, Powers)>>> {
        let answer = self.run(py, move |solver, f| {
            solver.interpolate_multiples(&f[..count], &f[count], &f[count + 1..])
        })?;
        Ok(shaped(answer, |found| found.iter().map(quotient).collect()))
    }
}

impl Solver {
    fn run<T, Ask>(&self, py: Python<'_>, ask: Ask) -> PyResult<T>
    where
        T: Send + 'static,
        Ask: Fn(sparsefactor::Solver, &[sparsefactor::Input]) -> sparsefactor::Result<T>,
        Ask: Send + Sync + 'static,
    {
        if self.may_be_brief {
            match py.detach(|| ask(self.options.clone().timeout(BRIEF_TIME), &self.operands)) {
                Err(error) if error.kind() == ErrorKind::Timeout => {}
                outcome => return outcome.map_err(exception),
            }
        }
        let (options, operands) = (self.options.clone(), Arc::clone(&self.operands));
        worker::run(py, None, move |control| ask(options.control(control), &operands))
    }
}

/// The size of the generator for each theorem, as a logarithm.
type Sizes = Vec<(&'static str, f64)>;

#[pyfunction]
pub fn bounds(promise: &str, variables: usize) -> PyResult<(u64, f64, Sizes)> {
    let promise: Promise = promise.parse().map_err(exception)?;
    let sizes = Theorem::ALL.iter().map(|each| (each.name(), each.log2_size(variables, promise)));
    Ok((paper::most_factors(promise), paper::log2_divisors(promise), sizes.collect()))
}
