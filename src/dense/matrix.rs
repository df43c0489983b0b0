//! Linear algebra on matrices held as lists of equally long rows.

use crate::arith::FiniteField;
use crate::base::StableSort;

/// Brings `rows` to echelon form with pivots 1, zero rows last. Returns the pivots' columns.
fn eliminate<F: FiniteField>(field: &F, rows: &mut [Vec<F::Elem>]) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let rows = &mut rows[pivots.len()..];
        let Some(found) = rows.iter().position(|row| !field.is_zero(&row[column])) else {
            continue;
        };
        rows.swap(0, found);
        let (pivot, below) = rows.split_at_mut(1);
        let pivot = &mut pivot[0];

        let inverse = field.inv(&pivot[column]);
        field.scale(&mut pivot[column..], &inverse);
        clear_column(field, below, pivot, column);
        pivots.push(column);
    }
    pivots
}

fn clear_column<F: FiniteField>(
    field: &F,
    rows: &mut [Vec<F::Elem>],
    pivot: &[F::Elem],
    column: usize,
) {
    for row in rows.iter_mut().filter(|row| !field.is_zero(&row[column])) {
        let factor = field.neg(&row[column]);
        field.add_scaled(&mut row[column..], &factor, &pivot[column..]);
    }
}

/// Brings `rows` to reduced echelon form, drops the zero rows and returns the pivots' columns.
pub(crate) fn row_reduce<F: FiniteField>(field: &F, rows: &mut Vec<Vec<F::Elem>>) -> Vec<usize> {
    let pivots = eliminate(field, rows);
    rows.truncate(pivots.len());
    for (i, &column) in pivots.iter().enumerate().rev() {
        let (above, pivot) = rows.split_at_mut(i);
        clear_column(field, above, &pivot[0], column);
    }
    pivots
}

/// A basis of the vectors of length `columns` that are orthogonal to every row.
pub(crate) fn kernel<F: FiniteField>(
    field: &F,
    mut rows: Vec<Vec<F::Elem>>,
    columns: usize,
) -> Vec<Vec<F::Elem>> {
    let pivots = row_reduce(field, &mut rows);
    let solution = |free: usize| {
        let mut vector = vec![field.zero(); columns];
        vector[free] = field.one();
        rows.iter().zip(&pivots).for_each(|(row, &pivot)| vector[pivot] = field.neg(&row[free]));
        vector
    };
    (0..columns).filter(|column| pivots.binary_search(column).is_err()).map(solution).collect()
}

/// The sets of positions on which every vector is constant, the largest last.
pub(crate) fn equal_columns<E: PartialEq>(vectors: &[Vec<E>], len: usize) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for i in 0..len {
        let agrees = |j: usize| vectors.iter().rev().all(|vector| vector[i] == vector[j]);
        match classes.iter_mut().find(|class| agrees(class[0])) {
            Some(class) => class.push(i),
            None => classes.push(vec![i]),
        }
    }
    classes.stable_sort_by_key(Vec::len);
    classes
}
