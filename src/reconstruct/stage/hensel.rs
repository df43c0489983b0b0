//! Lifts the several open letters of one side together, without ever expanding their product.
//!
//! With z = 1 + s, a letter g becomes g + g₁s + g₂s² + ..., where each gᵣ has only monomials of g.
//! If the lower orders are known, the coefficient of sʳ in the product P of powers gᵉ gives
//! Σ e·gᵣ/g on each line. That is a linear system with an unknown for each term of each letter, and
//! the same for all orders. So it takes as many lines as the letters have terms.
//!
//! The system cannot tell which letter takes a series in s alone. So each leading term is held
//! fixed, and a further letter 1 takes that series. The other coefficients are then quotients by
//! the true leading one, and a recurrence gives their common denominator.

use super::sections::Sections;
use super::state::{Stage, Task, Term};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense;
use crate::engine::stepwise::attempt::{Attempt, require};
use crate::reconstruct::fraction;

/// A letter, of which one term may be held fixed.
struct Factor<E> {
    multiplicity: u64,
    /// For each free term, its node's power over the letter's value, on each line.
    columns: Vec<Vec<E>>,
    /// For each free term, its coefficients from the first order on.
    series: Vec<Vec<E>>,
    /// For each order, the letter over its value at s = 0, on each line.
    orders: Vec<Vec<E>>,
}

/// No multiplicity may vanish in the field. A letter that is only a part of a true factor is no
/// polynomial in s, and stays open.
pub(super) fn lift<F: FiniteField>(
    stage: &mut Stage<F>,
    task: &Task<F::Elem>,
    side: usize,
    rng: &mut Rng,
) -> Attempt<()> {
    let (field, letters) = (stage.field, stage.open(task, side));
    let lines = stage.count_terms(&letters) - letters.len() + 1;
    let sections = Sections::new(stage, task)?;
    let exponents = &sections.exponents[side];
    let degree = degree_bound(field, &stage.residual(task)?[side]);
    let mut targets = vec![vec![field.zero(); lines]; 2 * degree + 3];
    let solved = sections.solve(stage, task, sections.nothing_known(), 0..lines)?;
    for (line, coefficients) in solved.iter().enumerate() {
        stage.context.check()?;
        let in_s = shifted(field, fraction::spread(field, exponents, &coefficients[side]), 1);
        require(in_s.first().is_some_and(|start| !field.is_zero(start)))?;
        let in_s = dense::scaled(field, &in_s, &field.inv(&in_s[0]));
        targets.iter_mut().zip(in_s).for_each(|(target, c)| target[line] = c);
    }

    let ones = vec![field.one(); lines];
    let mut factors = Vec::new();
    for &(letter, multiplicity) in &letters {
        let image = &stage.images[letter];
        let mut inverses = stage.along(letter, image.values.clone(), &(0..lines));
        field.invert_all(&mut inverses);
        let column = |node: &F::Elem| {
            let mut column = field.powers(node, lines);
            field.mul_each(&mut column, &inverses);
            column
        };
        factors.push(Factor::new(
            multiplicity,
            image.nodes[1..].iter().map(column).collect(),
            &ones,
        ));
    }
    factors.push(Factor::new(1, vec![ones.clone()], &ones));
    solve_orders(stage, &mut factors, &targets)?;

    for (&(letter, _), factor) in letters.iter().zip(factors) {
        if let Some(terms) = factor.terms(field, &stage.images[letter].values, degree, rng) {
            stage.lift(letter, terms);
        }
    }
    Ok(())
}

/// Makes the product of the factors agree with the `targets`, one order after another.
fn solve_orders<F: FiniteField>(
    stage: &Stage<F>,
    factors: &mut [Factor<F::Elem>],
    targets: &[Vec<F::Elem>],
) -> Attempt<()> {
    let (field, lines) = (stage.field, targets[0].len());
    let inverse = invert(stage, factors)?;
    let zeros = || vec![field.zero(); lines];
    let copies = |(index, factor): (usize, &Factor<_>)| vec![index; factor.multiplicity as usize];
    let chain: Vec<usize> = factors.iter().enumerate().flat_map(copies).collect();
    // The orders of the product of each beginning of the chain.
    let mut partial = vec![vec![targets[0].clone()]; chain.len()];
    for (order, target) in targets.iter().enumerate().skip(1) {
        stage.context.check()?;
        let mut sum = zeros();
        for (link, &index) in chain.iter().enumerate() {
            for lower in (1..order).filter(|_| link > 0) {
                let (before, own) = (&partial[link - 1], &factors[index].orders);
                field.add_products(&mut sum, &before[lower], &own[order - lower]);
            }
            partial[link].push(sum.clone());
        }
        let mut solution = zeros();
        for ((target, sum), row) in target.iter().zip(&sum).zip(&inverse) {
            field.add_scaled(&mut solution, &field.sub(target, sum), row);
        }
        let mut solution = solution.into_iter();
        for factor in factors.iter_mut() {
            let mut values = zeros();
            for ((column, series), c) in
                factor.columns.iter().zip(&mut factor.series).zip(&mut solution)
            {
                field.add_scaled(&mut values, &c, column);
                series.push(c);
            }
            factor.orders.push(values);
        }
        // All series start with one, so the new coefficients just add up along the chain.
        let mut added = zeros();
        for (partial, &index) in partial.iter_mut().zip(&chain) {
            field.add_scaled(&mut added, &field.one(), &factors[index].orders[order]);
            field.add_scaled(&mut partial[order], &field.one(), &added);
        }
    }
    Ok(())
}

/// For each line, the unknowns that give one there and zero on the others. On random lines no
/// pivot vanishes, so the matrix is inverted in place.
fn invert<F: FiniteField>(
    stage: &Stage<F>,
    factors: &[Factor<F::Elem>],
) -> Attempt<Vec<Vec<F::Elem>>> {
    let (field, mut rows) = (stage.field, Vec::new());
    for factor in factors {
        for mut row in factor.columns.iter().cloned() {
            field.scale(&mut row, &field.int(factor.multiplicity as i64));
            rows.push(row);
        }
    }
    for place in 0..rows.len() {
        stage.context.check()?;
        let mut pivot = std::mem::take(&mut rows[place]);
        let lead = std::mem::replace(&mut pivot[place], field.one());
        require(!field.is_zero(&lead))?;
        field.scale(&mut pivot, &field.inv(&lead));
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let entry = std::mem::replace(&mut row[place], field.zero());
            field.add_scaled(row, &field.neg(&entry), &pivot);
        }
        rows[place] = pivot;
    }
    Ok(rows)
}

/// A bound on the degree in z of each letter, from their product on line 0. A high multiplicity
/// need not raise it, unless the characteristic can make a letter look like a power.
fn degree_bound<F: FiniteField>(field: &F, product: &[F::Elem]) -> usize {
    let degree = fraction::degree(product);
    if dense::small_characteristic(field) <= degree {
        return degree;
    }
    degree - fraction::degree(&dense::gcd(field, product, &dense::derivative(field, product)))
}

impl<E: Clone> Factor<E> {
    fn new(multiplicity: u64, columns: Vec<Vec<E>>, ones: &[E]) -> Self {
        let series = vec![Vec::new(); columns.len()];
        Self { multiplicity, columns, series, orders: vec![ones.to_vec()] }
    }

    /// The terms of the lifted letter, if it is a polynomial of at most this `degree` in z.
    fn terms<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        values: &[E],
        degree: usize,
        rng: &mut Rng,
    ) -> Option<Vec<Term<E>>> {
        let mut mixed = vec![field.zero(); self.orders.len() - 1];
        for series in &self.series {
            field.add_scaled(&mut mixed, &field.random_unit(rng), series);
        }
        let recurrence =
            dense::minimal_polynomial(field, &mixed).filter(|f| f.len() <= degree + 1)?;
        let denominator = dense::trimmed(field, dense::reversed(&recurrence));
        let tails = std::iter::once(&[][..]).chain(self.series.iter().map(Vec::as_slice));
        let mut terms = Vec::new();
        for (old, (value, tail)) in values.iter().zip(tails).enumerate() {
            let series = [std::slice::from_ref(value), tail].concat();
            let in_s = dense::mul_low(field, &denominator, &series, recurrence.len());
            let present = (0..).zip(shifted(field, in_s, -1)).filter(|(_, c)| !field.is_zero(c));
            terms.extend(present.map(|(degree, value)| Term { old, degree, value }));
        }
        Some(terms)
    }
}

/// f(t + `offset`)
fn shifted<F: FiniteField>(field: &F, mut f: Vec<F::Elem>, offset: i64) -> Vec<F::Elem> {
    let offset = field.int(offset);
    for low in 0..f.len() {
        for place in (low + 1..f.len()).rev() {
            f[place - 1] = field.add(&f[place - 1], &field.mul(&f[place], &offset));
        }
    }
    f
}
