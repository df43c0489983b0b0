//! A proof of irreducibility at a small fixed cost. Most numerators in a table are irreducible once
//! the known letters are out, and are too short to repay the set-up of an engine.

use super::P;
use crate::arith::{AnyField, Field, FiniteField, Ring, WordField};
use crate::base::{Context, Result, Rng, StableSort};
use crate::dense;

/// The cost of a pattern of degrees grows with the length of the prime.
const PRIME: u64 = 8191;
const MOST_VARIABLES: usize = 12;
/// In the main variable, and in any other.
const MOST_DEGREES: [u32; 2] = [24, 128];
const PATTERNS: usize = 8;

/// True only if `f`, which is normalized, not constant and has no monomial divisor, is irreducible.
///
/// A factorization of `f` carries over to each image modulo a prime, and in an image that keeps
/// the degree of `f` in a variable, each factor keeps its own. So this holds for every point.
pub(super) fn is_evident(field: &Field, f: &P, rng: &mut Rng, context: &Context) -> Result<bool> {
    if f.total_degree() == 1 {
        return Ok(true);
    }
    let field = &match field.finite() {
        None => WordField::new(PRIME),
        Some(AnyField::Word(field)) => *field,
        Some(_) => return Ok(false),
    };
    let degrees = f.degrees();
    let mut live: Vec<usize> =
        (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect();
    live.stable_sort_by_key(|&variable| degrees[variable]);
    let (main, others) = (live[0], &live[1..]);
    let is_high =
        degrees[main] > MOST_DEGREES[0] || degrees[live[live.len() - 1]] > MOST_DEGREES[1];
    if others.is_empty() || live.len() > MOST_VARIABLES || is_high {
        return Ok(false);
    }
    let point: Vec<u64> = degrees.iter().map(|_| field.random_unit(rng)).collect();
    let mut values = f.monomial_values(field, &point);
    values
        .iter_mut()
        .zip(f.coefficients())
        .for_each(|(value, c)| *value = field.mul(value, &field.reduce(c)));
    let mut rows = Vec::new();
    for &other in others {
        // The coefficients in the main variable, as polynomials in the other.
        rows = vec![vec![0; degrees[other] as usize + 1]; degrees[main] as usize + 1];
        for (term, value) in values.iter().enumerate() {
            let sum = &mut rows[f.exponent(term, main) as usize][f.exponent(term, other) as usize];
            *sum = field.add(sum, value);
        }
        rows.iter_mut().for_each(|row| dense::trim(field, row));
        // A factor with the other variable and without the main one would divide every row.
        let keeps_degree = rows.iter().any(|row| row.len() > degrees[other] as usize);
        if !keeps_degree || !are_coprime(field, &rows) {
            return Ok(false);
        }
    }
    // So each factor has the main variable, to a degree that is a sum within every pattern.
    let mut possible: u64 = (1 << degrees[main]) - 2;
    for _ in 0..PATTERNS {
        if possible == 0 {
            break;
        }
        let at = field.random(rng);
        let image: Vec<u64> = rows.iter().map(|row| dense::evaluate(field, row, &at)).collect();
        let is_square_free =
            || dense::gcd(field, &image, &dense::derivative(field, &image)).len() == 1;
        if image.last() != Some(&0) && is_square_free() {
            let pattern = dense::factor_degrees(field, &image, context)?;
            possible &= pattern.into_iter().fold(1, |sums, degree| sums | sums << degree);
        }
    }
    Ok(possible == 0)
}

fn are_coprime(field: &WordField, rows: &[Vec<u64>]) -> bool {
    let mut rows: Vec<&Vec<u64>> = rows.iter().filter(|row| !row.is_empty()).collect();
    rows.stable_sort_by_key(|row| row.len());
    let mut common = rows[0].clone();
    for row in &rows[1..] {
        if common.len() > 1 {
            common = dense::gcd(field, &common, row);
        }
    }
    common.len() == 1
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::Rng;
    use crate::sparse::Poly;

    proptest! {
        #![proptest_config(crate::testing::config(600))]

        #[test]
        fn no_product_passes(
            factors in prop::array::uniform2(prop::collection::vec((prop::array::uniform3(0..3u32), 1..5i64), 2..5)),
            field in prop::sample::select(vec!["Q", "GF(2)", "GF(5)", "GF(101)"]),
            seed: u64,
        ) {
            let (field, context) = (&field.parse::<Field>().unwrap(), &Context::default());
            let [g, h] = factors.map(|terms| {
                Poly::from_terms(field, 3, terms.into_iter().map(|(e, c)| (e, field.int(c)))).unwrap()
            });
            prop_assume!(g.len() > 1 && h.len() > 1);
            let f = g.mul(field, &h, context).unwrap().into_normal(field);
            prop_assert!(!is_evident(field, &f, &mut Rng::new(seed), context).unwrap());
        }
    }

    #[test]
    fn usual_numerators_pass() {
        for text in ["x*y^2 + x + y^3 - 2", "x^3*y^4 + x*z^5 + y*z^2 - 7*x^2 + 1"] {
            let f: crate::Polynomial = text.parse().unwrap();
            assert!(
                is_evident(f.field(), f.numerator(), &mut Rng::new(0), &Context::default())
                    .unwrap()
            );
        }
    }
}
