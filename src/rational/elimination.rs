//! Determinants, resultants and discriminants of rational functions.

use super::P;
use super::arithmetic::Arithmetic;
use super::sum::is_small;
use super::value::Value;
use crate::arith::Integer;
use crate::base::{Result, limits};
use crate::blackbox::EXPANSION_BUDGET;
use crate::expression::{Expression, Node, not_a_polynomial_in};

/// Past this the values of the expression are a better way to its factors.
const EXPANSION: limits::Limit = limits::Limit {
    what: "the products of terms that expand a determinant or resultant",
    most: 4 * EXPANSION_BUDGET,
};

impl Arithmetic<'_> {
    pub fn determinant(&mut self, size: usize, entries: &[&Value]) -> Result<Value> {
        let split = |&entry: &&Value| self.split(entry.clone(), |_, exponent| exponent < 0);
        let entries = entries.iter().map(split).collect::<Result<Vec<_>>>()?;
        let rows: Vec<Vec<Value>> = entries.chunks(size.max(1)).map(Vec::from).collect();
        let has_pole = |entry: &Value| entry.letters.iter().any(|&(_, exponent)| exponent < 0);
        if entries.iter().any(has_pole)
            && let Some(determinant) = self.by_elimination(rows.clone())?
        {
            return Ok(determinant);
        }
        let (mut numerators, mut product) = (Vec::new(), Value::constant(Integer::ONE));
        for row in &rows {
            let (above, common) = self.over_common_part(row)?;
            numerators.extend(above);
            product.multiply(self.field, &common, 1)?;
        }
        let node = Node::Determinant { size, entries: (0..numerators.len()).collect() };
        product.multiply(self.field, &self.of_polynomials(node, numerators)?, 1)?;
        Ok(product)
    }

    /// Gaussian elimination, which gives up unless the entries keep falling into small factors.
    /// Those of Cauchy's and Hilbert's matrices do, while their cleared rows are enormous.
    fn by_elimination(&mut self, mut rows: Vec<Vec<Value>>) -> Result<Option<Value>> {
        let (field, mut determinant) = (self.field, Value::constant(Integer::ONE));
        while let Some(last) = rows.len().checked_sub(1) {
            let Some(chosen) = rows.iter().rposition(|row| !row[last].is_zero()) else {
                return Ok(Some(Value::constant(Integer::ZERO)));
            };
            let mut pivot_row = rows.swap_remove(chosen);
            let pivot = pivot_row.remove(last);
            determinant.multiply(field, &pivot, 1)?;
            if chosen != last {
                determinant = determinant.negated(field);
            }
            for row in &mut rows {
                let multiplier = row.remove(last).negated(field);
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    let change = self.product([(&multiplier, 1), (above, 1), (&pivot, -1)])?;
                    let sum = self.sum(vec![entry.clone(), change])?;
                    *entry = self.split(sum, |piece, _| is_small(piece))?;
                    if !entry.pieces.is_empty() && last > 1 {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(Some(determinant))
    }

    /// The resultant of two operands, or the discriminant of one.
    pub fn eliminate(&mut self, variable: usize, operands: &[&Value]) -> Result<Value> {
        let (mut numerators, mut below) = (Vec::new(), Vec::new());
        for &operand in operands {
            let value = self.split(operand.clone(), |_, exponent| exponent < 0)?;
            let value = self.in_lowest_terms(value)?;
            // The part that it shares with 1 is its denominator.
            let (mut above, common) =
                self.over_common_part(&[Value::constant(Integer::ONE), value])?;
            if above[0].degrees()[variable] > 0 {
                return Err(not_a_polynomial_in(&self.expression.variables[variable]));
            }
            numerators.extend(above.pop());
            below.push(common);
        }
        let degree = |operand: usize| i64::from(numerators[operand].degrees()[variable]);
        // Both are homogeneous in the coefficients of each operand, of these degrees.
        let (node, degrees) = match operands.len() {
            1 => (Node::Discriminant { f: 0, variable }, vec![(2 * degree(0) - 2).max(0)]),
            _ => (Node::Resultant { f: 0, g: 1, variable }, vec![degree(1), degree(0)]),
        };
        let above = self.of_polynomials(node, numerators)?;
        self.product(below.iter().zip(degrees).chain([(&above, 1)]))
    }

    fn of_polynomials(&self, node: Node, operands: Vec<P>) -> Result<Value> {
        let leaves = operands.into_iter().map(|poly| Node::Leaf(self.alphabet.named(poly)));
        let (field, variables) = (self.field.clone(), self.expression.variables.clone());
        let whole = Expression { field, variables, nodes: leaves.chain([node]).collect() };
        self.import(
            &whole.expand(EXPANSION.most, self.context)?.ok_or_else(|| EXPANSION.refusal())?,
        )
    }
}
