//! Determinants that are products of smaller ones, by the pattern of their zeros alone.

mod triangular;

pub(super) use triangular::is_odd;

use crate::expression::{Expression, Id, Node};

impl Expression {
    /// The same function, with each determinant as the product of those of the diagonal blocks of
    /// its block triangular form.
    pub(super) fn with_determinants_split(self) -> Self {
        if !self.nodes.iter().any(|node| matches!(node, Node::Determinant { .. })) {
            return self;
        }
        let (mut nodes, mut places) = (Vec::new(), Vec::with_capacity(self.nodes.len()));
        for node in self.nodes {
            let is_leaf = matches!(node, Node::Leaf(_));
            let place = match if is_leaf { node } else { node.renumbered(|id| places[id]) } {
                Node::Determinant { size, entries } => push_blocks(&mut nodes, size, entries),
                node => push(&mut nodes, node),
            };
            places.push(place);
        }
        let split = Self { nodes, ..self };
        let is_same =
            split.nodes.len() == places.len() && places.iter().copied().eq(0..places.len());
        if is_same { split } else { split.part(places[places.len() - 1]) }
    }
}

fn push(nodes: &mut Vec<Node>, node: Node) -> Id {
    nodes.push(node);
    nodes.len() - 1
}

fn push_blocks(nodes: &mut Vec<Node>, size: usize, entries: Vec<Id>) -> Id {
    let is_zero = |id: Id| matches!(&nodes[id], Node::Leaf(leaf) if leaf.is_zero());
    let Some(zero) = entries.iter().copied().find(|&id| is_zero(id)) else {
        return push(nodes, Node::Determinant { size, entries });
    };
    let columns_of = |row: &[Id]| (0..size).filter(|&column| !is_zero(row[column])).collect();
    let pattern: Vec<Vec<usize>> = entries.chunks(size).map(columns_of).collect();
    let Some(blocks) = triangular::blocks(&pattern) else { return zero };
    let mut factors = Vec::new();
    for triangular::Block { rows, columns } in &blocks {
        let places = rows.iter().flat_map(|row| columns.iter().map(move |c| row * size + c));
        let entries: Vec<Id> = places.map(|place| entries[place]).collect();
        factors.push(match entries[..] {
            [entry] => entry,
            _ => push(nodes, Node::Determinant { size: rows.len(), entries }),
        });
    }
    if let [whole] = factors[..] {
        return whole;
    }
    let mut permutation = vec![0; size];
    for block in &blocks {
        block.rows.iter().zip(&block.columns).for_each(|(&row, &column)| permutation[row] = column);
    }
    let product = push(nodes, Node::Product(factors));
    if is_odd(permutation) { push(nodes, Node::Sum(vec![(product, true)])) } else { product }
}
