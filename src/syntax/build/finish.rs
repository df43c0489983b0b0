//! From what has been read to an expression, once the field and the variables are settled.

use std::collections::BinaryHeap;
use std::mem::replace;
use std::sync::Arc;

use super::{Builder, Part};
use crate::arith::Field;
use crate::base::{Context, Error, Result, limits};
use crate::expression::{Expression, Id, Node, Substitution};
use crate::sparse::{Layout, Polynomial};
use crate::syntax::Algebra;

/// Which variable each name is.
#[derive(Clone)]
pub(in crate::syntax) struct Places {
    pub variables: Arc<[String]>,
    /// The number of the name that stands for the generator of the field.
    pub generator: Option<u32>,
    /// Present if some of the variables stand for numbers.
    pub substitution: Option<Arc<Substitution>>,
    /// The numbers of the variables' names in ascending order, each with its place.
    places: Vec<(u32, usize)>,
    /// Each name that occurs has its number for its place.
    pub(super) is_identity: bool,
}

impl Places {
    /// `numbers` are those of the names of `variables`. No other name but `generator` may occur.
    pub fn new(variables: Arc<[String]>, numbers: &[u32], generator: Option<u32>) -> Self {
        let is_identity =
            generator.is_none() && numbers.iter().copied().eq(0..numbers.len() as u32);
        let mut places: Vec<(u32, usize)> = numbers.iter().copied().zip(0..).collect();
        places.sort_unstable();
        Self { variables, generator, substitution: None, places, is_identity }
    }

    /// The field and the variables of the results, for a text that is read over `field`.
    pub fn ring<'a>(&'a self, field: &'a Field) -> (&'a Field, &'a Arc<[String]>) {
        self.substitution.as_ref().map_or((field, &self.variables), |s| (&s.field, &s.variables))
    }

    pub fn of(&self, name: usize) -> Option<usize> {
        let index = self.places.binary_search_by_key(&name, |&(number, _)| number as usize);
        index.ok().map(|index| self.places[index].1)
    }
}

/// The parts on which some results depend, in order and with their ids.
pub(in crate::syntax) struct Program {
    parts: Vec<(Id, Part)>,
    results: Vec<Id>,
}

impl Builder<'_> {
    /// The ids on which `results` depend, in order.
    pub(super) fn reachable(&self, results: &[Id]) -> Vec<Id> {
        let (mut pending, mut found) =
            (results.iter().copied().collect::<BinaryHeap<_>>(), Vec::new());
        while let Some(id) = pending.pop() {
            if found.last() != Some(&id) {
                pending.extend(self.parts[id].operands());
                found.push(id);
            }
        }
        found.reverse();
        found
    }

    /// The program for one result, while the reading goes on.
    pub fn copy(&self, result: Id) -> Program {
        let parts = self.reachable(&[result]).into_iter().map(|id| (id, self.parts[id].clone()));
        Program { parts: parts.collect(), results: vec![result] }
    }

    pub fn into_program(mut self, results: Vec<Id>) -> Program {
        let needed = self.reachable(&results).into_iter();
        let parts = needed.map(|id| (id, replace(&mut self.parts[id], Part::Integral(0))));
        Program { parts: parts.collect(), results }
    }
}

impl Program {
    /// The numbers of the names that occur, in order.
    pub fn names(&self) -> Vec<u32> {
        let mut names = Vec::new();
        for (_, part) in &self.parts {
            match part {
                Part::Terms(terms) => terms.monomials.list_names(&mut names),
                Part::Node(
                    Node::Resultant { variable, .. } | Node::Discriminant { variable, .. },
                ) => {
                    names.push(*variable as u32);
                }
                _ => {}
            }
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// An expression for each result.
    pub fn finish(
        self,
        field: &Field,
        places: &Places,
        algebra: &dyn Algebra,
        context: &Context,
    ) -> Result<Vec<Expression>> {
        let variables = &places.variables;
        let width = 8 * Layout::narrow(variables.len()).words() as u64;
        let length =
            |(_, part): &(Id, Part)| if let Part::Terms(terms) = part { terms.len() } else { 0 };
        limits::POLYNOMIAL_BYTES
            .check(width * self.parts.iter().map(length).sum::<usize>() as u64)?;
        let ids: Vec<Id> = self.parts.iter().map(|&(id, _)| id).collect();
        let is_dense = ids.last().is_some_and(|&last| last + 1 == ids.len());
        let new = |id: Id| if is_dense { id } else { ids.partition_point(|&other| other < id) };
        let nodes = Vec::with_capacity(ids.len());
        let ring = places.ring(field);
        let mut whole = Expression { field: ring.0.clone(), variables: ring.1.clone(), nodes };
        let substituted = |node| match &places.substitution {
            Some(substitution) => substitution.node(node, context),
            None => Ok(node),
        };
        let mut is_one_program = self.results.len() == 1;
        for (_, part) in self.parts {
            context.check()?;
            let node = match part {
                Part::Terms(terms) => {
                    let (top, bottom) = terms.into_poly(field, places, context)?;
                    substituted(Node::Leaf(Polynomial::new(
                        field.clone(),
                        variables.clone(),
                        top,
                        bottom,
                    )))?
                }
                Part::Node(node) => substituted(placed(
                    if is_dense { node } else { node.renumbered(new) },
                    places,
                )?)?,
                Part::Call(operation, operands) => {
                    is_one_program = false;
                    let operands: Vec<_> = operands.iter().map(|&id| whole.part(new(id))).collect();
                    Node::Leaf(algebra.carry_out(operation, &operands, context)?)
                }
                Part::Integral(_) => return Err(super::integrals::misplaced()),
            };
            whole.nodes.push(node);
        }
        Ok(match is_one_program {
            true => vec![whole],
            false => self.results.iter().map(|&id| whole.part(new(id))).collect(),
        })
    }
}

fn placed(mut node: Node, places: &Places) -> Result<Node> {
    if let Node::Resultant { variable, .. } | Node::Discriminant { variable, .. } = &mut node {
        let generator = || Error::input("the field's generator cannot be eliminated");
        *variable = places.of(*variable).ok_or_else(generator)?;
    }
    Ok(node)
}
