//! An entry as a sum of integrals times coefficients, wherever the integrals stood in it.

use std::collections::{BTreeMap, HashMap};

use super::monomials::merged;
use super::{Builder, Part, Power, Term, Value};
use crate::base::{Error, Result, StableSort, limits};
use crate::expression::{Id, Node};

/// Distinct products of integrals, each with its coefficient.
type Combination = Vec<(Vec<Power>, Id)>;

pub(super) fn misplaced() -> Error {
    Error::input("an integral stands in a denominator, an exponent or a function")
}

impl Builder<'_> {
    /// The summands of `result` by the numbers of their integrals; that without any comes last.
    pub fn gather(&mut self, result: Id) -> Result<Combination> {
        let (first_new, one) = (self.parts.len(), self.id(Value::Term(Term::one()))?);
        // A part that is not in the map is free of integrals.
        let mut gathered: HashMap<Id, Combination> = HashMap::new();
        for id in self.reachable(&[result]) {
            let part = &self.parts[id];
            if let Part::Integral(number) = part {
                gathered.insert(id, vec![(vec![(*number, 1)], one)]);
            } else if part.operands().iter().any(|operand| gathered.contains_key(operand)) {
                let Part::Node(node) = part.clone() else { return Err(misplaced()) };
                let combination =
                    Gathering { builder: self, first_new, one }.node(node, &gathered)?;
                gathered.insert(id, combination);
            }
        }
        let mut summands = gathered.remove(&result).unwrap_or_else(|| vec![(Vec::new(), result)]);
        summands.stable_sort_by_key(|(integrals, _)| integrals.is_empty());
        Ok(summands)
    }
}

struct Gathering<'a, 'b> {
    builder: &'a mut Builder<'b>,
    first_new: Id,
    one: Id,
}

impl Gathering<'_, '_> {
    fn node(&mut self, node: Node, gathered: &HashMap<Id, Combination>) -> Result<Combination> {
        let of = |id: Id| gathered.get(&id).cloned().unwrap_or_else(|| vec![(Vec::new(), id)]);
        match node {
            Node::Sum(summands) => {
                let signed =
                    |(id, sign)| of(id).into_iter().map(move |(key, id)| (key, (id, sign)));
                self.sum(summands.into_iter().flat_map(signed).collect())
            }
            Node::Product(factors) => {
                let (bound, free): (Vec<Id>, _) =
                    factors.iter().partition(|id| gathered.contains_key(id));
                let free = vec![(Vec::new(), self.product(free)?)];
                bound
                    .into_iter()
                    .try_fold(free, |product, id| self.multiply(&product, &gathered[&id]))
            }
            Node::Quotient(top, bottom) if !gathered.contains_key(&bottom) => {
                let divided = |(key, id)| Ok((key, self.push(Node::Quotient(id, bottom))?));
                of(top).into_iter().map(divided).collect()
            }
            Node::Power(base, exponent) => {
                (0..exponent.ilog2()).rev().try_fold(of(base), |power, bit| {
                    let square = self.multiply(&power, &power)?;
                    if exponent >> bit & 1 == 1 {
                        self.multiply(&square, &gathered[&base])
                    } else {
                        Ok(square)
                    }
                })
            }
            _ => Err(misplaced()),
        }
    }

    fn sum(&mut self, summands: Vec<(Vec<Power>, (Id, bool))>) -> Result<Combination> {
        self.builder.charge(size_of_val(&summands[..]) as u64)?;
        let mut groups: BTreeMap<Vec<Power>, Vec<(Id, bool)>> = BTreeMap::new();
        for (integrals, coefficient) in summands {
            groups.entry(integrals).or_default().push(coefficient);
        }
        let total = |(integrals, group): (_, Vec<(Id, bool)>)| match group[..] {
            [(only, false)] => Ok((integrals, only)),
            _ => Ok((integrals, self.push(Node::Sum(group))?)),
        };
        groups.into_iter().map(total).collect()
    }

    fn multiply(&mut self, left: &Combination, right: &Combination) -> Result<Combination> {
        limits::GATHERED_TERMS.check(left.len() as u64 * right.len() as u64)?;
        let mut products = Vec::new();
        for (first, a) in left {
            for (second, b) in right {
                let integrals = merged(&[&first[..], second].concat())?;
                self.builder.charge(size_of_val(&integrals[..]) as u64)?;
                products.push((integrals, (self.product(vec![*a, *b])?, false)));
            }
        }
        self.sum(products)
    }

    fn product(&mut self, mut factors: Vec<Id>) -> Result<Id> {
        factors.retain(|&id| id != self.one);
        match factors[..] {
            [] => Ok(self.one),
            [only] => Ok(only),
            _ => self.push(Node::Product(factors)),
        }
    }

    fn push(&mut self, node: Node) -> Result<Id> {
        self.builder.context.check()?;
        limits::GATHERED_TERMS.check((self.builder.parts.len() - self.first_new) as u64)?;
        self.builder.store(Part::Node(node))
    }
}
