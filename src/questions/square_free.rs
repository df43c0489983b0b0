//! The square-free decomposition.

use std::fmt;

use super::{Answer, Input, Solver};
use crate::base::Result;
use crate::engine;
use crate::sparse::{Format, Polynomial};

/// A unit and powers of square-free, pairwise coprime polynomials. It prints as one expression.
///
/// ```
/// let f: sparsefactor::Polynomial = "2*x^5 - 4*x^3 + 2*x".parse()?;
/// let parts = sparsefactor::Solver::new().square_free(&f)?.into_value();
/// assert_eq!(parts.to_string(), "2*x*(x^2 - 1)^2");
/// assert_eq!(parts.factors()[1], ("x^2 - 1".parse()?, 2));
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SquareFree {
    unit: Polynomial,
    factors: Vec<(Polynomial, u64)>,
}

impl SquareFree {
    /// The constant that times the factors gives the input; 0 if that is zero.
    pub fn unit(&self) -> &Polynomial {
        &self.unit
    }

    /// For each multiplicity, in rising order, the product of the irreducible factors that have it.
    /// They are normalized as those of a [`Factorization`](super::Factorization) are.
    pub fn factors(&self) -> &[(Polynomial, u64)] {
        &self.factors
    }
}

impl fmt::Display for SquareFree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Format::Plain.product(Some(&self.unit), &self.factors))
    }
}

impl Solver {
    /// The square-free decomposition of `f`. It earns the same guarantee as a [`gcd`](Self::gcd).
    ///
    /// ```
    /// let f: sparsefactor::Input = "(x^2 - y^2)^50*(x + y)".parse()?;
    /// let parts = sparsefactor::Solver::new().square_free(f)?;
    /// assert_eq!(parts.value().to_string(), "(x - y)^50*(x + y)^51");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`factor`](Self::factor).
    pub fn square_free(&self, f: impl Into<Input>) -> Result<Answer<SquareFree>> {
        self.inquire(vec![f.into()], |sources, inquiry| {
            let (f, pieces) = (&sources[0], inquiry.built_pieces(&sources[0])?);
            let (mut units, powers) = inquiry.units_and_powers(f, &[pieces])?;
            let parts = engine::square_free(f.field(), &powers[0], inquiry.rng, inquiry.context)?;
            let factors = parts.into_iter().map(|(g, times)| (f.polynomial(g), times)).collect();
            Ok(SquareFree { unit: units.swap_remove(0), factors })
        })
    }
}
