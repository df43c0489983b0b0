//! Expanded resultants and discriminants.

use super::{Fraction, Meter, determinant};
use crate::arith::{Integer, Ring};
use crate::base::{Error, Result, limits};
use crate::expression::not_a_polynomial_in;
use crate::sparse::Poly;

type P = Poly<Integer>;

/// The index and the name of the variable to eliminate.
type Variable<'a> = (usize, &'a str);

pub(super) fn resultant(
    f: &Fraction,
    g: &Fraction,
    variable: Variable,
    meter: &Meter,
) -> Result<Fraction> {
    let (f, f_below) = split(f, variable, meter)?;
    let (g, g_below) = split(g, variable, meter)?;
    if f.is_empty() || g.is_empty() {
        return Ok(meter.zero().into());
    }
    let (m, n) = (f.len() - 1, g.len() - 1);
    let above = if m >= n {
        bezout(&f, &g, meter)?
    } else {
        meter.signed(bezout(&g, &f, meter)?, m * n % 2 == 1)
    };
    let below = [f_below.pow(n as u64, meter)?, g_below.pow(m as u64, meter)?];
    Fraction::product(&[&above.into(), &below[0], &below[1]], meter)
}

pub(super) fn discriminant(f: &Fraction, variable: Variable, meter: &Meter) -> Result<Fraction> {
    let (f, below) = split(f, variable, meter)?;
    if f.len() < 2 {
        return Ok(meter.zero().into());
    }
    let (field, m) = (meter.field, f.len() - 1);
    // The derivative keeps the formal degree m - 1, also where the characteristic divides m.
    let derivative: Vec<P> = (1..=m).map(|i| f[i].scale(field, &field.int(i as i64))).collect();
    let above = meter.div_known(&bezout(&f, &derivative, meter)?, &f[m])?;
    let above = meter.signed(above, m * (m - 1) / 2 % 2 == 1);
    Fraction::product(&[&above.into(), &below.pow(2 * m as u64 - 2, meter)?], meter)
}

/// All coefficients of the numerator, lowest first, and the reciprocal of the denominator.
fn split(f: &Fraction, (variable, name): Variable, meter: &Meter) -> Result<(Vec<P>, Fraction)> {
    let f = f.clone().cancelled(meter)?;
    let degree = |poly: &P| u64::from(poly.degrees()[variable]);
    if let Some(factor) = f.denominator.keys().find(|factor| degree(factor) > 0) {
        // With another variable in it, a part of the factor might still cancel.
        let alone =
            factor.total_degree() == 1 || factor.degrees().iter().filter(|&&d| d > 0).count() == 1;
        return Err(if alone {
            not_a_polynomial_in(name)
        } else {
            Error::limit("a division is left")
        });
    }
    limits::ELIMINATED_DEGREE.check(degree(&f.numerator))?;
    let mut coefficients = Vec::new();
    for (power, coefficient) in f.numerator.coefficients_in(variable) {
        coefficients.resize(power as usize, meter.zero());
        coefficients.push(coefficient);
    }
    Ok((coefficients, f.with_numerator(meter.constant(Integer::ONE))))
}

/// The resultant for the formal degrees m >= n, by the hybrid Bézout matrix of order m. Its rows
/// are `x^j g` for j < m - n, and then the n combinations of f and g whose high terms cancel.
fn bezout(f: &[P], g: &[P], meter: &Meter) -> Result<P> {
    let (m, n) = (f.len() - 1, g.len() - 1);
    if n == 0 {
        return meter.pow(&g[0], m as u64);
    }
    meter.spend(16.0 * (m * m) as f64)?;
    let zero = meter.zero();
    let shifted = |by: usize, i: usize| i.checked_sub(by).and_then(|i| g.get(i)).unwrap_or(&zero);
    let shifted_row = |by| (0..m).map(|i| shifted(by, i).clone()).collect();
    let mut rows: Vec<Vec<P>> = (0..m - n).map(shifted_row).collect();
    for k in 0..n {
        let entry = |i: usize| {
            let fresh = meter.two_by_two(&f[m - k], shifted(m - n, i), &g[n - k], &f[i])?;
            Ok(if k > 0 && i > 0 {
                fresh.add(meter.field, &rows[m - n + k - 1][i - 1])
            } else {
                fresh
            })
        };
        rows.push((0..m).map(entry).collect::<Result<_>>()?);
    }
    determinant::of_polynomials(rows, meter)
}
