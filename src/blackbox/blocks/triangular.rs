//! The block triangular form of a square pattern, after Dulmage and Mendelsohn.

use std::collections::VecDeque;

use crate::base::StableSort;

/// A diagonal block. Both lists ascend.
pub(super) struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// The finest blocks, given the columns that each row has. `None` if no permutation avoids the
/// zeros, so that the determinant is zero.
pub(super) fn blocks(pattern: &[Vec<usize>]) -> Option<Vec<Block>> {
    let row_of = perfect_matching(pattern)?;
    // With the matching on the diagonal, the matrix is a directed graph on its columns.
    let components = strong_components(pattern.len(), &|column| &pattern[row_of[column]]);
    let block = |mut columns: Vec<usize>| {
        let mut rows: Vec<usize> = columns.iter().map(|&column| row_of[column]).collect();
        rows.sort_unstable();
        columns.sort_unstable();
        Block { rows, columns }
    };
    Some(components.into_iter().map(block).collect())
}

/// A row for each column, by shortest augmenting paths.
fn perfect_matching(pattern: &[Vec<usize>]) -> Option<Vec<usize>> {
    let size = pattern.len();
    let (mut row_of, mut column_of) = (vec![None; size], vec![None; size]);
    // With short rows first, a triangular matrix needs no search.
    let mut order: Vec<usize> = (0..size).collect();
    order.stable_sort_by_key(|&row| pattern[row].len());
    for start in order {
        let (mut reached_from, mut queue) = (vec![None; size], VecDeque::from([start]));
        let mut end = None;
        while end.is_none() {
            let row = queue.pop_front()?;
            for &column in &pattern[row] {
                if reached_from[column].is_none() {
                    reached_from[column] = Some(row);
                    queue.extend(row_of[column]);
                    end = end.or(row_of[column].is_none().then_some(column));
                }
            }
        }
        while let Some(column) = end {
            row_of[column] = reached_from[column];
            end = column_of[reached_from[column]?].replace(column);
        }
    }
    row_of.into_iter().collect()
}

/// Gabow's path-based search, without recursion.
fn strong_components<'a>(size: usize, edges: &dyn Fn(usize) -> &'a [usize]) -> Vec<Vec<usize>> {
    const FINISHED: usize = usize::MAX;
    // `open` holds the vertices that have no component yet, and `starts` where each may begin.
    let (mut open, mut starts, mut components) = (Vec::new(), Vec::new(), Vec::new());
    let mut place: Vec<Option<usize>> = vec![None; size];
    let all: Vec<usize> = (0..size).collect();
    let mut path = vec![(None, all.iter())];
    while let Some((vertex, unseen)) = path.last_mut() {
        if let Some(&next) = unseen.next() {
            if let Some(earlier) = place[next] {
                starts.truncate(starts.partition_point(|&start| start <= earlier));
            } else {
                place[next] = Some(open.len());
                starts.push(open.len());
                open.push(next);
                path.push((Some(next), edges(next).iter()));
            }
            continue;
        }
        let own = vertex.and_then(|vertex| place[vertex]);
        if let Some(start) = starts.pop_if(|start| Some(*start) == own) {
            open[start..].iter().for_each(|&member| place[member] = Some(FINISHED));
            components.push(open.split_off(start));
        }
        path.pop();
    }
    components
}

/// Whether it takes an odd number of exchanges to sort `permutation`.
pub(in crate::blackbox) fn is_odd(mut permutation: Vec<usize>) -> bool {
    let mut odd = false;
    for place in 0..permutation.len() {
        while permutation[place] != place {
            let target = permutation[place];
            permutation.swap(place, target);
            odd = !odd;
        }
    }
    odd
}
