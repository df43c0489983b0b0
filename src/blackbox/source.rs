//! A polynomial in any of the forms in which it can be given.

use std::collections::HashMap;
use std::sync::Arc;

use super::evaluate::Evaluator;
pub(super) use super::probe::count_points;
use super::{BlackBox, Bounds, EXPANSION_BUDGET, Opaque, Probe};
use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Result, limits};
use crate::expression::{Expression, Node};
use crate::sparse::{Poly, Polynomial};

/// Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Expanded(Polynomial),
    Expression(Arc<Expression>),
    Opaque(Opaque),
}

impl From<Expression> for Source {
    fn from(expression: Expression) -> Self {
        let expression = expression.with_determinants_split();
        match &expression.nodes[expression.root()] {
            Node::Leaf(polynomial) => Self::Expanded(polynomial.clone()),
            _ => Self::Expression(Arc::new(expression)),
        }
    }
}

impl Source {
    pub fn opaque(field: Field, variables: Arc<[String]>, function: Arc<dyn BlackBox>) -> Self {
        Self::Opaque(Opaque::new(field, variables, function))
    }

    pub fn field(&self) -> &Field {
        match self {
            Self::Expanded(polynomial) => polynomial.field(),
            Self::Expression(expression) => &expression.field,
            Self::Opaque(opaque) => &opaque.field,
        }
    }

    pub fn variables(&self) -> &Arc<[String]> {
        match self {
            Self::Expanded(polynomial) => polynomial.shared_variables(),
            Self::Expression(expression) => &expression.variables,
            Self::Opaque(opaque) => &opaque.variables,
        }
    }

    /// `poly` in the field and the variables of this source.
    pub fn polynomial(&self, poly: Poly<Integer>) -> Polynomial {
        Polynomial::new(self.field().clone(), self.variables().clone(), poly, Integer::ONE)
    }

    /// `None` if the source is opaque.
    pub fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Expanded(polynomial) => Some(Bounds::of(polynomial)),
            Self::Expression(expression) => Some(expression.bounds()),
            Self::Opaque(_) => None,
        }
    }

    /// The number of resultants and discriminants.
    pub fn eliminations(&self) -> usize {
        let Self::Expression(expression) = self else { return 0 };
        expression.nodes.iter().filter(|node| node.eliminates()).count()
    }

    /// The source over `field`, into which `embed` maps integers or codes. `None` if the
    /// characteristic divides a denominator.
    pub fn over<'a, F: FiniteField + 'a>(
        &'a self,
        field: &F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Box<dyn Probe<F> + 'a>>> {
        let evaluator = match self {
            Self::Expanded(f) => Evaluator::new(&Expression::leaf(f.clone()), field, embed)?,
            Self::Expression(expression) => Evaluator::new(expression, field, embed)?,
            Self::Opaque(opaque) => return opaque.over(field, embed),
        };
        Ok(evaluator.map(|evaluator| Box::new(evaluator) as _))
    }

    /// See [`Expression::pieces`]. Any other source is one piece.
    pub fn pieces(&self) -> Result<Vec<(Self, u64)>> {
        let Self::Expression(expression) = self else { return Ok(vec![(self.clone(), 1)]) };
        Ok(expression.pieces()?.into_iter().map(|(piece, power)| (piece.into(), power)).collect())
    }

    /// The pieces, each expanded if that is cheap.
    pub fn expanded_pieces(&self, context: &Context) -> Result<Vec<(Self, u64)>> {
        let (mut pieces, mut budget) = (self.pieces()?, EXPANSION_BUDGET);
        for (piece, _) in &mut pieces {
            let Self::Expression(expression) = piece else { continue };
            if let Some(polynomial) = expression.expand(budget, context)? {
                *piece = Self::Expanded(polynomial);
                continue;
            }
            let size = expression.bounds().numerator;
            limits::DEGREE.check(size.degrees.into_iter().max().unwrap_or(0))?;
            if expression.field.finite().is_none() {
                limits::INTEGER_BITS.check(size.bits as u64)?;
            }
            // The answer can no longer be proved, so further attempts are worth less.
            budget /= 4;
        }
        Ok(pieces)
    }

    /// `self` times the product of `above`, over the product of `below`. All have the same field
    /// and variables.
    pub fn times(&self, above: &[(Self, u64)], below: &[(Self, u64)]) -> Self {
        let sides = [[&[(self.clone(), 1)], above].concat(), below.to_vec()];
        let (field, variables) = (self.field().clone(), self.variables().clone());
        let mut whole = Expression { field, variables, nodes: Vec::new() };
        let mut products = Vec::new();
        for side in sides.iter().filter(|side| !side.is_empty()) {
            let mut powers = Vec::new();
            for (source, exponent) in side {
                let base = match source {
                    Self::Expanded(f) => whole.append(&Expression::leaf(f.clone())),
                    Self::Expression(expression) => whole.append(expression),
                    Self::Opaque(opaque) => return Self::Opaque(opaque.quotient(sides.clone())),
                };
                whole.nodes.push(Node::Power(base, *exponent));
                powers.push(whole.root());
            }
            whole.nodes.push(Node::Product(powers));
            products.push(whole.root());
        }
        if let [above, below] = products[..] {
            whole.nodes.push(Node::Quotient(above, below));
        }
        whole.into()
    }

    /// The same function of `variables`, among which its own have the distinct `names`.
    pub fn in_variables(&self, names: &[String], variables: &Arc<[String]>) -> Result<Self> {
        if self.variables() == variables && names == &variables[..] {
            return Ok(self.clone());
        }
        let index: HashMap<&String, usize> = variables.iter().zip(0..).collect();
        let places: Vec<usize> = names.iter().map(|name| index[name]).collect();
        let field = self.field();
        let moved = |f: &Polynomial| -> Result<Polynomial> {
            let numerator = f.numerator().map_exponents(field, variables.len(), |old, new| {
                old.iter().zip(&places).for_each(|(&exponent, &place)| new[place] = exponent);
            })?;
            Ok(Polynomial::new(
                field.clone(),
                variables.clone(),
                numerator,
                f.denominator().clone(),
            ))
        };
        let mut nodes = match self {
            Self::Expanded(polynomial) => return Ok(Self::Expanded(moved(polynomial)?)),
            Self::Expression(expression) => expression.nodes.clone(),
            Self::Opaque(opaque) => return Ok(Self::Opaque(opaque.moved(variables, places))),
        };
        for node in &mut nodes {
            match node {
                Node::Leaf(leaf) => *leaf = moved(leaf)?,
                Node::Resultant { variable, .. } | Node::Discriminant { variable, .. } => {
                    *variable = places[*variable];
                }
                _ => {}
            }
        }
        Ok(Expression { field: field.clone(), variables: variables.clone(), nodes }.into())
    }
}
