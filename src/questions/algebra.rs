//! The calls inside a text that take more than sums and products.

use crate::base::{Context, Error, Result, Rng};
use crate::expression::Expression;
use crate::rational;
use crate::sparse::Polynomial;
use crate::syntax::{Algebra, Operation};

/// All its results are exact and normalised, so they do not depend on the seed.
pub(super) struct Exact;

impl Algebra for Exact {
    fn lowest_terms(&self, f: &Expression, context: &Context) -> Result<(Polynomial, Polynomial)> {
        rational::lowest_terms(f, &mut Rng::new(0), context)
    }

    fn carry_out(
        &self,
        operation: Operation,
        operands: &[Expression],
        context: &Context,
    ) -> Result<Polynomial> {
        match operation {
            Operation::Numerator => Ok(self.lowest_terms(&operands[0], context)?.0),
            Operation::Denominator => Ok(self.lowest_terms(&operands[0], context)?.1),
            Operation::Gcd | Operation::Lcm => {
                Err(Error::input("gcd and lcm are not carried out inside a text"))
            }
        }
    }
}
