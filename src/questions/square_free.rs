//! The square-free decomposition.

use std::fmt;

use super::factor::{divides, signed};
use super::{Answer, Input, Solver};
use crate::algebraic::{Algebra, Product};
use crate::base::Result;
use crate::blackbox::Source;
use crate::engine;
use crate::rational::Alphabet;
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
    denominator: Vec<(Polynomial, u64)>,
}

impl SquareFree {
    pub(super) fn algebraic(f: &Product, algebra: &mut Algebra) -> Result<Self> {
        let parts = algebra.square_free(f)?;
        let (factors, denominator) =
            (algebra.monic_side(&parts, 1)?, algebra.monic_side(&parts, -1)?);
        Ok(Self { unit: algebra.constant(&parts.unit), factors, denominator })
    }

    /// The constant that times the factors gives the input; 0 if that is zero.
    pub fn unit(&self) -> &Polynomial {
        &self.unit
    }

    /// For each multiplicity, in rising order, the product of the irreducible factors that have it.
    /// They are normalized as those of a [`Factorization`](super::Factorization) are.
    pub fn factors(&self) -> &[(Polynomial, u64)] {
        &self.factors
    }

    /// The same for the denominator, in lowest terms. A polynomial has none.
    pub fn denominator(&self) -> &[(Polynomial, u64)] {
        &self.denominator
    }

    /// The factors, and then those of the denominator with negative exponents.
    pub fn powers(&self) -> Vec<(Polynomial, i64)> {
        signed(&self.factors, &self.denominator)
    }
}

impl fmt::Display for SquareFree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Format::Plain.quotient(Some(&self.unit), &self.powers()))
    }
}

impl Solver {
    /// The square-free decomposition of `f`; of a quotient, those of both sides in lowest terms.
    /// It earns the same guarantee as a [`gcd`](Self::gcd).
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
            if let Some(mut algebra) = inquiry.algebra(&sources[0]) {
                let f = algebra.evaluate(&sources[0])?;
                return SquareFree::algebraic(&f, &mut algebra);
            }
            if let Source::Expression(f) = &sources[0]
                && divides(f)
            {
                let lowest = Alphabet::new(&f.field, &f.variables).cancel(
                    f,
                    inquiry.rng,
                    inquiry.context,
                )?;
                let parts = lowest.square_free(inquiry.rng, inquiry.context)?;
                return Ok(SquareFree {
                    factors: parts.side(1),
                    denominator: parts.side(-1),
                    unit: parts.unit,
                });
            }
            let (f, pieces) = (&sources[0], inquiry.built_pieces(&sources[0])?);
            let (mut units, powers) = inquiry.units_and_powers(f, &[pieces])?;
            let parts = engine::square_free(f.field(), &powers[0], inquiry.rng, inquiry.context)?;
            let factors = parts.into_iter().map(|(g, times)| (f.polynomial(g), times)).collect();
            Ok(SquareFree { unit: units.swap_remove(0), factors, denominator: Vec::new() })
        })
    }
}
