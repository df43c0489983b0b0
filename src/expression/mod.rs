//! Unexpanded input: a straight-line program over polynomials.

mod substitution;

pub(crate) use substitution::Substitution;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::arith::{Field, Integer, Ring};
use crate::base::{Error, Result, limits};
use crate::sparse::{Poly, Polynomial};

/// The index of a node.
pub(crate) type Id = usize;

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Leaf(Polynomial),
    /// Each summand with whether it is negated.
    Sum(Vec<(Id, bool)>),
    Product(Vec<Id>),
    Quotient(Id, Id),
    Power(Id, u64),
    /// The entries stand row by row.
    Determinant {
        size: usize,
        entries: Vec<Id>,
    },
    Resultant {
        f: Id,
        g: Id,
        variable: usize,
    },
    Discriminant {
        f: Id,
        variable: usize,
    },
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match self {
            Self::Leaf(_) => Vec::new(),
            Self::Sum(summands) => summands.iter().map(|&(id, _)| id).collect(),
            Self::Product(ids) | Self::Determinant { entries: ids, .. } => ids.clone(),
            Self::Quotient(f, g) | Self::Resultant { f, g, .. } => vec![*f, *g],
            Self::Power(f, _) | Self::Discriminant { f, .. } => vec![*f],
        }
    }

    pub fn eliminates(&self) -> bool {
        matches!(self, Self::Resultant { .. } | Self::Discriminant { .. })
    }

    /// The same operation on renumbered operands.
    pub fn renumbered(&self, new: impl Fn(Id) -> Id) -> Self {
        let mut node = self.clone();
        match &mut node {
            Self::Leaf(_) => {}
            Self::Sum(summands) => summands.iter_mut().for_each(|(id, _)| *id = new(*id)),
            Self::Product(ids) | Self::Determinant { entries: ids, .. } => {
                ids.iter_mut().for_each(|id| *id = new(*id));
            }
            Self::Quotient(f, g) | Self::Resultant { f, g, .. } => (*f, *g) = (new(*f), new(*g)),
            Self::Power(f, _) | Self::Discriminant { f, .. } => *f = new(*f),
        }
        node
    }
}

/// A rational function. Operands stand before the nodes that use them; the last node is the result.
#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub field: Field,
    pub variables: Arc<[String]>,
    pub nodes: Vec<Node>,
}

impl Expression {
    pub fn leaf(polynomial: Polynomial) -> Self {
        let (field, variables) =
            (polynomial.field().clone(), polynomial.shared_variables().clone());
        Self { field, variables, nodes: vec![Node::Leaf(polynomial)] }
    }

    /// The product of one or more powers.
    pub fn product(powers: &[(Polynomial, u64)]) -> Self {
        let mut product = Self::leaf(powers[0].0.clone()).with_nodes(Vec::new());
        for (index, (base, exponent)) in powers.iter().enumerate() {
            product.nodes.extend([Node::Leaf(base.clone()), Node::Power(2 * index, *exponent)]);
        }
        product.nodes.push(Node::Product((1..product.nodes.len()).step_by(2).collect()));
        product
    }

    pub fn root(&self) -> Id {
        self.nodes.len() - 1
    }

    /// Appends another expression's nodes and returns its result.
    pub fn append(&mut self, other: &Self) -> Id {
        let offset = self.nodes.len();
        self.nodes.extend(other.nodes.iter().map(|node| node.renumbered(|id| id + offset)));
        self.root()
    }

    /// The nodes on which `root` depends, in order, itself included.
    pub fn reachable(&self, root: Id) -> Vec<Id> {
        let (mut pending, mut found) = (BTreeSet::from([root]), Vec::new());
        while let Some(id) = pending.pop_last() {
            pending.extend(self.nodes[id].operands());
            found.push(id);
        }
        found.reverse();
        found
    }

    /// The part that computes `root`.
    pub fn part(&self, root: Id) -> Self {
        let kept = self.reachable(root);
        let new = |id| kept.partition_point(|&other| other < id);
        self.with_nodes(kept.iter().map(|&id| self.nodes[id].renumbered(new)).collect())
    }

    fn with_nodes(&self, nodes: Vec<Node>) -> Self {
        Self { field: self.field.clone(), variables: self.variables.clone(), nodes }
    }

    /// Gives each node a value from the values of its [`operands`](Node::operands), and returns
    /// the last. A value is dropped after its last use.
    pub fn fold<T, E>(
        &self,
        mut value_of: impl FnMut(&Node, &[&T]) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        let mut last_use = vec![None; self.nodes.len()];
        let mut needed = self.reachable(self.root());
        for &id in &needed {
            self.nodes[id].operands().into_iter().for_each(|used| last_use[used] = Some(id));
        }
        let mut values: Vec<Option<T>> = self.nodes.iter().map(|_| None).collect();
        let mut compute = |id: Id, values: &[Option<T>]| {
            let operands = self.nodes[id].operands().into_iter();
            let operands: Vec<&T> = operands.filter_map(|used| values[used].as_ref()).collect();
            value_of(&self.nodes[id], &operands)
        };
        needed.pop();
        for id in needed {
            values[id] = Some(compute(id, &values)?);
            for used in self.nodes[id].operands() {
                values[used].take_if(|_| last_use[used] == Some(id));
            }
        }
        compute(self.root(), &values)
    }

    /// The operands of the products and powers at the top, with exponents. Their product is this
    /// expression, and each is a polynomial if this one is: where a division could cancel between
    /// them, the expression stays whole.
    pub fn pieces(&self) -> Result<Vec<(Self, u64)>> {
        if self.reachable(self.root()).into_iter().any(|id| self.divides_by_variables(id)) {
            return Ok(vec![(self.clone(), 1)]);
        }
        let (mut pending, mut pieces) = (BTreeMap::from([(self.root(), 1u64)]), Vec::new());
        while let Some((id, exponent)) = pending.pop_last() {
            let mut pass_on = |operand: Id, times: u64| {
                let total = pending.entry(operand).or_insert(0);
                *total = total.saturating_add(exponent.saturating_mul(times));
                limits::MULTIPLICITY.check(*total)
            };
            match &self.nodes[id] {
                Node::Product(factors) => factors.iter().try_for_each(|&id| pass_on(id, 1))?,
                Node::Power(base, times) if *times > 0 => pass_on(*base, *times)?,
                Node::Sum(summands) if summands.len() == 1 => {
                    pass_on(summands[0].0, 1)?;
                    if summands[0].1 && exponent % 2 == 1 {
                        pieces.push((self.constant(self.field.int(-1), Integer::ONE), 1));
                    }
                }
                Node::Quotient(dividend, divisor) => {
                    pass_on(*dividend, 1)?;
                    pieces.push((self.reciprocal(*divisor), exponent));
                }
                _ => pieces.push((self.part(id), exponent)),
            }
        }
        pieces.reverse();
        Ok(pieces)
    }

    fn divides_by_variables(&self, id: Id) -> bool {
        let Node::Quotient(_, divisor) = self.nodes[id] else { return false };
        let varies =
            |id: Id| matches!(&self.nodes[id], Node::Leaf(leaf) if !leaf.numerator().is_constant());
        self.reachable(divisor).into_iter().any(varies)
    }

    fn constant(&self, numerator: Integer, denominator: Integer) -> Self {
        Self::leaf(
            self.polynomial(
                Poly::constant(&self.field, self.variables.len(), numerator),
                denominator,
            ),
        )
    }

    pub fn polynomial(&self, numerator: Poly<Integer>, denominator: Integer) -> Polynomial {
        Polynomial::new(self.field.clone(), self.variables.clone(), numerator, denominator)
    }

    fn reciprocal(&self, id: Id) -> Self {
        let mut quotient = self.constant(Integer::ONE, Integer::ONE);
        let divisor = quotient.append(&self.part(id));
        quotient.nodes.push(Node::Quotient(0, divisor));
        quotient
    }
}

/// The error for a resultant or discriminant whose operand has `variable` in a denominator.
pub(crate) fn not_a_polynomial_in(variable: &str) -> Error {
    Error::input(format!(
        "an operand of a resultant or discriminant is not a polynomial in {variable}"
    ))
}
