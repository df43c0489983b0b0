//! The questions beyond `factor`, asked of expanded input, expressions and black boxes.

mod divisibility;
mod divisors;
mod gcds;
mod interpolation;
mod powers;
#[cfg(unix)]
mod programs;

use sparsefactor::{Batch, BlackBox, Field, Input, Integer, Polynomial, Reader, Result, Solver};

const FIELDS: [&str; 6] =
    ["Q", "GF(2)", "GF(7)", "GF(9)", "GF(2147483647)", "GF(618970019642690137449562111)"];
const VARIABLES: [&str; 3] = ["x", "y", "z"];

fn solver() -> Solver {
    Solver::new().threads(1)
}

/// The polynomials in x, y and z over one field, with seeded choices.
struct Ring {
    field: Field,
    reader: Reader,
    state: u64,
}

impl Ring {
    fn new(field: &str) -> Self {
        let field: Field = field.parse().unwrap();
        Self { reader: Reader::new().field(field.clone()).variables(VARIABLES), field, state: 1 }
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) % bound
    }

    /// A polynomial in brackets that is not constant, of degree at most 2 in each variable.
    fn random(&mut self, terms: usize) -> String {
        let generator = if self.field.defining_polynomial().is_some() { "a" } else { "(-1)" };
        loop {
            let mut term = || {
                let [c, k, i, j, l] = [5, 3, 3, 3, 3].map(|bound| self.below(bound));
                format!("{}*{generator}^{k}*x^{i}*y^{j}*z^{l}", c + 1)
            };
            let text = format!("({})", (0..terms).map(|_| term()).collect::<Vec<_>>().join(" + "));
            if self.expanded(&text).terms().len() > 1 {
                return text;
            }
        }
    }

    fn read(&self, text: &str) -> Input {
        self.reader.read(text).unwrap()
    }

    fn expanded(&self, text: &str) -> Polynomial {
        self.reader.polynomial(text).unwrap()
    }

    fn opaque_quotient(&self, above: &str, below: &str) -> Input {
        let function = Values([above, below].map(|text| self.expanded(text)));
        Input::black_box(&self.field, VARIABLES, function).unwrap()
    }

    /// The same polynomial expanded, as written, and opaque, each with the guarantee it deserves.
    fn forms(&self, text: &str) -> [(Input, &'static str); 3] {
        let opaque = self.opaque_quotient(text, "1");
        [(self.expanded(text).into(), "proved"), (self.read(text), "proved"), (opaque, "probable")]
    }
}

/// A quotient, evaluated in any field through the public interface.
struct Values([Polynomial; 2]);

impl BlackBox for Values {
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        let coefficient = |code: &Integer| {
            let Some(generator) = batch.generator() else { return batch.integer(code.clone()) };
            let (code, p) = (code.to_u64().unwrap(), batch.characteristic().to_u64().unwrap());
            batch.add(&batch.integer(code % p), &batch.mul(&batch.integer(code / p), generator))
        };
        let value = |f: &Polynomial, point: &[Integer]| {
            let sum = f.terms().fold(batch.integer(0), |sum, (exponents, c)| {
                let powers = point.iter().zip(exponents).map(|(x, e)| batch.pow(x, e.into()));
                batch
                    .add(&sum, &powers.fold(coefficient(c), |term, power| batch.mul(&term, &power)))
            });
            batch.div(&sum, &batch.integer(f.denominator().clone()))
        };
        let quotient = |point| batch.div(&value(&self.0[0], point)?, &value(&self.0[1], point)?);
        Ok(batch.points().map(quotient).collect())
    }
}

/// The symmetric Toeplitz determinant, which is too large to expand from size 12 on.
fn toeplitz(size: usize) -> String {
    let row =
        |i: usize| (0..size).map(|j| format!("t{}", i.abs_diff(j))).collect::<Vec<_>>().join(",");
    format!("det([[{}]])", (0..size).map(row).collect::<Vec<_>>().join("],["))
}

/// A sparse polynomial with an irreducible factor of `degree^variables` terms.
fn hides_a_dense_factor(variables: usize, degree: usize) -> String {
    let product =
        |e| (0..variables).map(|i| format!("(x{i}^{e} - 1)")).collect::<Vec<_>>().join("*");
    format!("({} + {variables}*{})", product(degree), product(1))
}

fn input(text: &str) -> Input {
    text.parse().unwrap()
}
