//! The answer for one entry of a table.

use crate::algebraic::Algebra;
use crate::base::{Context, Error, Result, Rng};
use crate::expression::Expression;
use crate::questions::{Guarantee, Solver, SquareFree};
use crate::rational::Alphabet;
use crate::sparse::Polynomial;

/// What the functions of a table are brought into. See [`Table`](super::Table) for an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// As by [`Solver::factor`].
    #[default]
    Factored,
    /// As by [`Solver::cancel`]. A term has the unit 1, and as its powers the numerator with the
    /// exponent 1 and the denominator with -1.
    Cancelled,
    /// As by [`Solver::square_free`].
    SquareFree,
}

/// One entry of a table, which is the sum of its terms. See [`Solver::rewrite`] for an example.
#[derive(Debug)]
pub struct Entry {
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) index: usize,
    pub(super) line: usize,
    pub(super) is_equation: bool,
    pub(super) terms: Result<Vec<Term>>,
}

impl Entry {
    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Whether it is an equation. Its terms then add up to the difference of the two sides.
    pub fn is_equation(&self) -> bool {
        self.is_equation
    }

    /// One term for each integral, or else just one. There is none after an [`error`](Self::error).
    pub fn terms(&self) -> &[Term] {
        self.terms.as_deref().unwrap_or_default()
    }

    /// Why it has no answer, with its position.
    pub fn error(&self) -> Option<&Error> {
        self.terms.as_ref().err()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn into_error(self) -> Option<Error> {
        self.terms.err()
    }
}

/// An integral times a unit times powers. See [`Solver::rewrite`] for an example.
#[derive(Clone, Debug)]
pub struct Term {
    times: Option<String>,
    unit: Option<Polynomial>,
    powers: Vec<(Polynomial, i64)>,
    guarantee: Guarantee,
}

impl Term {
    /// The integral as it was written, if there is one.
    pub fn times(&self) -> Option<&str> {
        self.times.as_deref()
    }

    /// The constant. There is none if [`Solver::max_terms`] or [`Solver::max_degree`] left a factor
    /// out.
    pub fn unit(&self) -> Option<&Polynomial> {
        self.unit.as_ref()
    }

    /// The factors with their exponents, which are negative for those of the denominator.
    pub fn powers(&self) -> &[(Polynomial, i64)] {
        &self.powers
    }

    /// How sure the answer is.
    pub fn guarantee(&self) -> &Guarantee {
        &self.guarantee
    }

    pub(super) fn is_zero(&self) -> bool {
        self.unit.iter().chain(self.powers.first().map(|power| &power.0)).any(Polynomial::is_zero)
    }

    pub(super) fn without_integral(self) -> Self {
        Self { times: None, ..self }
    }
}

impl Solver {
    pub(super) fn term(
        &self,
        (times, f): (Option<String>, &Expression),
        form: Form,
        alphabet: &mut Alphabet,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Term> {
        if let Some(mut algebra) = Algebra::new(&f.field, &f.variables, rng, context) {
            let value = algebra.evaluate_expression(f)?;
            let (unit, powers) = match form {
                Form::Factored => {
                    let found = self.factor_algebraic(&value, &mut algebra)?;
                    (found.unit().cloned(), found.powers())
                }
                Form::Cancelled => {
                    let [above, below] = algebra.lowest_terms(&value)?;
                    (Some(alphabet.one()), vec![(above, 1), (below, -1)])
                }
                Form::SquareFree => {
                    let parts = SquareFree::algebraic(&value, &mut algebra)?;
                    (Some(parts.unit().clone()), parts.powers())
                }
            };
            return Ok(Term { times, unit, powers, guarantee: Guarantee::Proved });
        }
        let (unit, powers, guarantee) = match form {
            Form::Factored => self.factor_quotient(f, alphabet, rng, context)?.into_parts(),
            Form::Cancelled => {
                let (above, below) = alphabet.cancel(f, rng, context)?.expanded(context)?;
                (Some(alphabet.one()), vec![(above, 1), (below, -1)], Guarantee::Proved)
            }
            Form::SquareFree => {
                let parts = alphabet.cancel(f, rng, context)?.square_free(rng, context)?;
                (Some(parts.unit), parts.powers, Guarantee::Proved)
            }
        };
        Ok(Term { times, unit, powers, guarantee })
    }
}
