//! Irreducible factors from the factors of a square-free image, by linear algebra.
//!
//! Let f have degree N in y, and let `W_i` be the series that lift the image's irreducible factors.
//! For a true factor G, the sum of `f * W_i' / W_i` over its series is `f * G' / G`, of degree at
//! most N in y (the derivatives are in x). So its indicator vector solves the linear equations
//! that the terms beyond `y^N` give, and series on which all solutions agree lie in the same
//! irreducible factor. With enough precision these classes are the factors, in any characteristic
//! (Belabas, van Hoeij, Klüners and Steel; Lecerf).

use super::Bivariate;
use super::hensel::Hensel;
use super::reconstruct::Reconstruction;
use super::series::lift_by_series;
use super::traces::Growth;
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};
use crate::dense::{self, matrix};

/// Some irreducible factors, at least one, and what is left of the polynomial.
pub(super) struct Split<E> {
    pub irreducibles: Vec<Bivariate<E>>,
    pub rest: Bivariate<E>,
}

/// `f` has no content in y, and at `y = anchor` it keeps its degree in x and has the distinct
/// monic irreducible factors `local_factors`, all simple. `None` if the field is too small.
pub(super) fn split<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    anchor: &F::Elem,
    local_factors: &[(Vec<F::Elem>, u64)],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Split<F::Elem>>> {
    // Every factor has positive degree in x, so it owns a local factor: one class means one factor.
    let whole =
        || Split { irreducibles: vec![f.clone()], rest: Bivariate::in_y(field, &[field.one()]) };
    if local_factors.len() == 1 {
        return Ok(Some(whole()));
    }
    let centred = f.shifted(field, anchor);
    let Some(mut hensel) = Hensel::new(field, &centred, local_factors, context)? else {
        return Ok(None);
    };
    let growth = Growth::new(field, &centred);
    let precision = growth.precision_for(local_factors.len());
    if 2 * precision <= f.degree_y() {
        let classes = growth.classes(field, &hensel.lift(precision, context)?);
        if classes.len() == 1 {
            return Ok(Some(whole()));
        }
        // Where nothing was joined, the equations probably said too little.
        if classes.len() < local_factors.len().max(3)
            && let Some(factors) =
                lift_classes(field, &centred, local_factors, &classes, &growth, rng, context)?
        {
            let irreducibles =
                factors.iter().map(|g| g.shifted(field, &field.neg(anchor))).collect();
            return Ok(Some(Split { irreducibles, ..whole() }));
        }
    }
    let reconstruction = Reconstruction::new(field, &centred);
    let (count, degree_y) = (local_factors.len(), f.degree_y());
    let mut equations = Vec::new();
    for (degree, surplus) in stages(count, degree_y) {
        let precision = reconstruction.precision_for(degree) + surplus;
        let series = hensel.lift(precision, context)?;
        if degree == degree_y {
            add_equations(field, &centred, &series, precision, &mut equations, rng, context)?;
        }
        let classes =
            matrix::equal_columns(&matrix::kernel(field, equations.clone(), count), count);
        if classes.len() == 1 {
            return Ok(Some(whole()));
        }
        // When all other classes are factors, the largest needs no reconstruction.
        let mut irreducibles = Vec::new();
        for class in &classes[..classes.len() - usize::from(degree == degree_y)] {
            context.check()?;
            let members: Vec<_> = class.iter().map(|&i| &series[i]).collect();
            let product = Bivariate::product(field, &members, precision);
            let candidate = reconstruction.factor(field, &product, degree, precision, rng);
            irreducibles.extend(candidate.map(|g| g.shifted(field, &field.neg(anchor))));
        }
        if irreducibles.is_empty() || degree < degree_y && 8 * irreducibles.len() < count {
            continue;
        }
        // A divisor whose image is one class is irreducible, as no factor splits a class.
        let powers: Vec<_> = irreducibles.iter().map(|g| (g, 1)).collect();
        if let Some(mut rest) = f.div_exact(field, &powers) {
            if irreducibles.len() + 1 == classes.len() {
                irreducibles.push(std::mem::replace(&mut rest, whole().rest));
            }
            return Ok(Some(Split { irreducibles, rest }));
        }
    }
    Ok(None)
}

/// The factors whose images at zero are the products of the classes, if they exist. No factor
/// splits a class, so they are irreducible.
fn lift_classes<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    local_factors: &[(Vec<F::Elem>, u64)],
    classes: &[Vec<usize>],
    growth: &Growth<F::Elem>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Bivariate<F::Elem>>>> {
    let (mut joined, mut degrees) = (Vec::new(), Vec::new());
    for class in classes {
        let image =
            dense::product(field, &class.iter().map(|&i| &local_factors[i].0).collect::<Vec<_>>());
        degrees.push(growth.degree_y(image.len() - 1).min(f.degree_y()));
        joined.push((image, 1));
    }
    lift_by_series(field, f, &field.zero(), &joined, Some(&degrees), rng, context)
}

/// The degrees in y of the factors sought, each with the precision spent beyond their need.
/// Many local factors suggest small factors, which show long before any equation does.
fn stages(local_factors: usize, degree_y: usize) -> impl Iterator<Item = (usize, usize)> {
    let doubling = |start: usize| std::iter::successors(Some(start), |n| n.checked_mul(2));
    let early = doubling(degree_y / local_factors + 1)
        .take_while(move |d| local_factors >= 8 && 5 * d < degree_y);
    let full =
        doubling(local_factors.min(degree_y / 4) + 2).map(move |surplus| (degree_y, surplus));
    early.map(|degree| (degree, 3)).chain(full)
}

/// Adds the equations at random values of x, until one value adds nothing new.
fn add_equations<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    series: &[Bivariate<F::Elem>],
    precision: usize,
    equations: &mut Vec<Vec<F::Elem>>,
    rng: &mut Rng,
    context: &Context,
) -> Result<()> {
    while equations.len() + 1 < series.len() {
        let powers = field.powers(&field.random(rng), f.degree_x() + 1);
        let values = f.project(field, &powers, f.rows.len());
        if field.is_zero(&values[0]) {
            continue;
        }
        let mut slopes = vec![field.zero()];
        slopes.extend(powers.iter().zip(1..).map(|(power, i)| field.mul(power, &field.int(i))));
        let rank = equations.len();
        equations.resize(rank + precision - f.rows.len(), Vec::new());
        for w in series {
            context.check()?;
            let [slope, value] = [&slopes, &powers].map(|form| w.project(field, form, precision));
            let numerator = dense::mul_low(field, &values, &slope, precision);
            let terms = dense::series_quotient(field, &numerator, &value, precision);
            for (equation, term) in equations[rank..].iter_mut().zip(&terms[f.rows.len()..]) {
                equation.push(term.clone());
            }
        }
        if matrix::row_reduce(field, equations).len() == rank {
            break;
        }
    }
    Ok(())
}
