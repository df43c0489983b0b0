//! Expansion of an expression within a budget.

mod determinant;
mod elimination;
mod expected_terms;
mod fraction;
mod meter;

pub(crate) use fraction::Fraction;
pub(crate) use meter::Meter;

use crate::base::{Context, Error, Result, within_limits};
use crate::expression::{Expression, Node};
use crate::sparse::Polynomial;

/// The work, in products of two small terms, that is worth spending to get a proved answer.
pub(crate) const EXPANSION_BUDGET: u64 = 20_000_000;

impl Expression {
    /// The polynomial, or `None` if it takes more than `budget` products of terms.
    pub fn expand(&self, budget: u64, context: &Context) -> Result<Option<Polynomial>> {
        let Some(fraction) = self.expand_fraction(budget, context)? else { return Ok(None) };
        if !fraction.denominator.is_empty() {
            return Err(Error::input(
                "the expression is not a polynomial: a division is not exact",
            ));
        }
        Ok(Some(self.polynomial(fraction.numerator, fraction.scale)))
    }

    /// The rational function, with those denominators cancelled that divide the numerator.
    pub fn expand_fraction(&self, budget: u64, context: &Context) -> Result<Option<Fraction>> {
        // Work in proportion to the input's length is always allowed.
        let length = |node: &Node| match node {
            Node::Leaf(leaf) if leaf.is_zero() => 0,
            Node::Leaf(leaf) => leaf.numerator().monomials().len() + self.variables.len(),
            _ => node.operands().len(),
        };
        let allowance = 256.0 * self.nodes.iter().map(length).sum::<usize>() as f64;
        let meter =
            Meter::new(&self.field, self.variables.len(), budget as f64 + allowance, context);
        let expanded = self.fold(|node, operands| self.operate(node, operands, &meter));
        within_limits(expanded.and_then(|fraction| fraction.cancelled(&meter)))
    }

    fn operate(&self, node: &Node, operands: &[&Fraction], meter: &Meter) -> Result<Fraction> {
        let eliminating = |variable: usize| (variable, self.variables[variable].as_str());
        match node {
            Node::Leaf(leaf) => Ok(Fraction::from(leaf)),
            Node::Sum(summands) => {
                let signed = operands.iter().zip(summands).map(|(&term, &(_, sign))| (term, sign));
                Fraction::sum(&signed.collect::<Vec<_>>(), meter)
            }
            Node::Product(_) => Fraction::product(operands, meter),
            Node::Quotient(..) => operands[0].over(operands[1], meter),
            Node::Power(_, exponent) => operands[0].pow(*exponent, meter),
            Node::Determinant { size, .. } => determinant::of_fractions(*size, operands, meter),
            Node::Resultant { variable, .. } => {
                elimination::resultant(operands[0], operands[1], eliminating(*variable), meter)
            }
            Node::Discriminant { variable, .. } => {
                elimination::discriminant(operands[0], eliminating(*variable), meter)
            }
        }
    }
}
