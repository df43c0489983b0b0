//! Resultants and discriminants of a block of univariate polynomials.
//!
//! A polynomial is its rows of coefficients, lowest first. The number of rows gives the formal
//! degree, which stays in force in a lane whose leading coefficient vanishes.

use super::{invert_lanes, mul_by_power};
use crate::arith::FiniteField;
use crate::base::{Context, Result};

fn one_lane<E: Clone>(rows: &[E], lanes: usize, lane: usize) -> Vec<E> {
    rows.iter().skip(lane).step_by(lanes).cloned().collect()
}

/// Euclid's algorithm in step across the lanes. A lane that falls out of step is finished alone.
pub(super) fn resultant<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    g: &[F::Elem],
    lanes: usize,
    context: &Context,
) -> Result<Vec<F::Elem>> {
    if f.is_empty() || g.is_empty() {
        return Ok(vec![field.zero(); lanes]);
    }
    let (mut f, mut g, mut negated) = (f.to_vec(), g.to_vec(), false);
    let (mut result, mut alone) = (vec![field.one(); lanes], vec![None; lanes]);
    let minus_one = field.int(-1);
    loop {
        let (m, n) = (f.len() / lanes - 1, g.len() / lanes - 1);
        if n == 0 {
            mul_by_power(field, &mut result, &g, m as u64);
            break;
        }
        if m % 16 == 15 {
            context.check()?;
        }
        let lead = &g[n * lanes..];
        if m >= n && lead.iter().all(|c| field.is_zero(c)) {
            field.mul_each(&mut result, &f[m * lanes..]);
            g.truncate(n * lanes);
            continue;
        }
        if m >= n {
            for lane in (0..lanes).filter(|&lane| field.is_zero(&lead[lane])) {
                if alone[lane].is_none() {
                    let [f, g] = [&f, &g].map(|rows| one_lane(rows, lanes, lane));
                    let rest = field.mul(&result[lane], &resultant(field, &f, &g, 1, context)?[0]);
                    alone[lane] = Some(if negated { field.neg(&rest) } else { rest });
                }
            }
            mul_by_power(field, &mut result, lead, (m - n + 1) as u64);
            let mut inverse = lead.to_vec();
            invert_lanes(field, &mut inverse);
            field.scale(&mut inverse, &minus_one);
            for top in (n..=m).rev() {
                let (low, multiplier) =
                    f[(top - n) * lanes..(top + 1) * lanes].split_at_mut(n * lanes);
                field.mul_each(multiplier, &inverse);
                for (row, by) in low.chunks_exact_mut(lanes).zip(g.chunks_exact(lanes)) {
                    field.add_products(row, multiplier, by);
                }
            }
            f.truncate(n * lanes);
        }
        negated ^= m * n % 2 == 1;
        std::mem::swap(&mut f, &mut g);
    }
    if negated {
        field.scale(&mut result, &minus_one);
    }
    Ok(result.into_iter().zip(alone).map(|(in_step, alone)| alone.unwrap_or(in_step)).collect())
}

pub(super) fn discriminant<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    lanes: usize,
    context: &Context,
) -> Result<Vec<F::Elem>> {
    let m = (f.len() / lanes).saturating_sub(1);
    if m < 2 {
        return Ok(vec![field.int(m as i64); lanes]);
    }
    let mut derivative = f[lanes..].to_vec();
    for (row, power) in derivative.chunks_exact_mut(lanes).zip(1..) {
        field.scale(row, &field.int(power));
    }
    let mut result = resultant(field, f, &derivative, lanes, context)?;
    let mut inverse = f[m * lanes..].to_vec();
    invert_lanes(field, &mut inverse);
    field.mul_each(&mut result, &inverse);
    field.scale(&mut result, &field.int(if m * (m - 1) / 2 % 2 == 1 { -1 } else { 1 }));
    for lane in (0..lanes).filter(|&lane| field.is_zero(&inverse[lane])) {
        // With a root at infinity, the discriminant is that of the rest times its lead squared.
        let rest = one_lane(&f[..m * lanes], lanes, lane);
        if !field.is_zero(&rest[m - 1]) {
            let square = field.mul(&rest[m - 1], &rest[m - 1]);
            result[lane] = field.mul(&square, &discriminant(field, &rest, 1, context)?[0]);
        }
    }
    Ok(result)
}
