//! The ring of algebraic integers that the coefficients of a polynomial point to.

use crate::algebraic::norm::common_denominator;
use crate::arith::{Algebraic, Integer, NumberField, combination};
use crate::base::{Context, Result};

/// A basis of the integer combinations of `elements`, by Hermite's elimination.
fn span(elements: &[Algebraic], context: &Context) -> Result<Vec<Algebraic>> {
    let common = common_denominator(elements.iter().map(|a| &a.denominator));
    let width = elements[0].coordinates.len();
    let mut pivots: Vec<Option<Vec<Integer>>> = vec![None; width];
    let combined = |x: &Integer, a: &[Integer], y: &Integer, b: &[Integer]| -> Vec<Integer> {
        a.iter().zip(b).map(|(a, b)| &(x * a) + &(y * b)).collect()
    };
    for element in elements {
        context.check()?;
        let mut row = element.scaled(&common, &Integer::ONE).coordinates;
        for column in 0..width {
            let Some(pivot) = &mut pivots[column] else {
                if row[column].is_zero() {
                    continue;
                }
                pivots[column] = Some(row);
                break;
            };
            let divisor = pivot[column].gcd(&row[column]);
            let (a, b) = (&pivot[column] / &divisor, &row[column] / &divisor);
            let rest = combined(&a, &row, &-&b, pivot);
            if !a.abs().is_one() {
                let y = b.inverse_modulo(&a.abs()).expect("coprime cofactors");
                let x = &(&Integer::ONE - &(&y * &b)) / &a;
                *pivot = combined(&x, pivot, &y, &row);
            }
            row = rest;
        }
        for column in 1..width {
            let (above, below) = pivots.split_at_mut(column);
            let Some(pivot) = &below[0] else { continue };
            for row in above.iter_mut().flatten() {
                *row = combined(&Integer::ONE, row, &-&(&row[column] / &pivot[column]), pivot);
            }
        }
    }
    Ok(pivots.into_iter().flatten().map(|row| Algebraic::new(row, common.clone())).collect())
}

/// The basis whose scalar products with a full `basis` form the identity.
fn dual(basis: &[Algebraic], context: &Context) -> Result<Vec<Algebraic>> {
    let size = basis.len();
    let columns: Vec<Vec<Integer>> =
        (0..size).map(|j| basis.iter().map(|b| b.coordinates[j].clone()).collect()).collect();
    let vector = |(i, b): (usize, &Algebraic)| {
        let mut target = vec![Integer::ZERO; size];
        target[i] = b.denominator.clone();
        combination(&columns, &target, context)
    };
    basis.iter().enumerate().map(vector).collect()
}

/// A basis of an order, from `elements` that generate the field and include a rational.
///
/// A high power of their span is an invertible ideal of its ring of multipliers (Dade, Taussky and
/// Zassenhaus). That ring does not depend on a common factor of the elements, so it holds nearly
/// all integers, and no discriminant has to be factored.
pub(super) fn order(
    numbers: &NumberField,
    elements: &[Algebraic],
    context: &Context,
) -> Result<Vec<Algebraic>> {
    let (first, degree) = (span(elements, context)?, numbers.degree());
    let mut ideal = first.clone();
    for _ in 2..degree {
        let products = ideal.iter().flat_map(|a| first.iter().map(|b| numbers.mul(a, b)));
        ideal = span(&products.collect::<Vec<_>>(), context)?;
    }
    // A number is a multiplier if each of these linear forms gives an integer on it.
    let (coordinates, mut forms) = (dual(&ideal, context)?, Vec::new());
    for b in &ideal {
        let rows: Vec<Algebraic> =
            (0..degree).map(|i| numbers.mul(b, &numbers.monomial(i, Integer::ONE))).collect();
        let common = common_denominator(rows.iter().map(|row| &row.denominator));
        let rows: Vec<_> = rows.iter().map(|row| row.scaled(&common, &Integer::ONE)).collect();
        for c in &coordinates {
            let entry = |row: &Algebraic| Integer::dot(row.coordinates.iter().zip(&c.coordinates));
            forms.push(Algebraic::new(rows.iter().map(entry).collect(), &common * &c.denominator));
        }
    }
    dual(&span(&forms, context)?, context)
}
