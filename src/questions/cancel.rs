//! Lowest terms, with both sides multiplied out.

use std::fmt;

use super::{Answer, Input, Solver};
use crate::algebraic::Algebra;
use crate::base::{Context, Error, Result, Rng};
use crate::blackbox::Source;
use crate::expression::Expression;
use crate::rational;
use crate::sparse::{Format, Polynomial};

/// Two expanded polynomials without a common factor. It prints as one expression.
///
/// Over Q both have integer coefficients, and the denominator's leading one is positive. Over
/// other fields the denominator is monic. See [`Solver::cancel`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl RationalFunction {
    /// What stands above the fraction bar.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// What stands below it. It is never zero.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// One expression in the given syntax.
    pub fn to_string_in(&self, format: Format) -> String {
        match self.denominator.is_one() {
            true => format.polynomial(&self.numerator),
            false => format.quotient(Some(&self.numerator), &[(self.denominator.clone(), -1)]),
        }
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_string_in(Format::Plain))
    }
}

/// The sides of a [`RationalFunction`].
pub(super) fn lowest_terms(
    f: &Expression,
    rng: &mut Rng,
    context: &Context,
) -> Result<(Polynomial, Polynomial)> {
    let Some(mut algebra) = Algebra::new(&f.field, &f.variables, rng, context) else {
        return rational::lowest_terms(f, rng, context);
    };
    let value = algebra.evaluate_expression(f)?;
    algebra.lowest_terms(&value).map(Into::into)
}

impl Solver {
    /// `f` in lowest terms, with both sides multiplied out. The answer is proved.
    ///
    /// ```
    /// let f: sparsefactor::Input = "1/(x - 1) - x/(2*x^2 - 2)".parse()?;
    /// let lowest = sparsefactor::Solver::new().cancel(f)?.into_value();
    /// assert_eq!(lowest.to_string(), "(x + 2)/(2*x^2 - 2)");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `f` divides by zero or is a black box, or the work passes a limit.
    pub fn cancel(&self, f: impl Into<Input>) -> Result<Answer<RationalFunction>> {
        let f = f.into();
        let expression = match &f.source {
            Source::Expanded(f) => Expression::leaf(f.clone()).into(),
            Source::Expression(expression) => expression.clone(),
            Source::Opaque(_) => {
                return Err(Error::input("a black box cannot be cancelled; factor it"));
            }
        };
        self.inquire(Vec::new(), |_, inquiry| {
            let (numerator, denominator) = lowest_terms(&expression, inquiry.rng, inquiry.context)?;
            Ok(RationalFunction { numerator, denominator })
        })
    }
}
