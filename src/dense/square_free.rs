//! Square-free decomposition in every characteristic.

use super::{derivative, gcd, monic, quotient, sub};
use crate::arith::FiniteField;
use crate::base::StableSort;

/// The inverse of `a -> a^p`.
pub(crate) fn pth_root<F: FiniteField>(field: &F, a: &F::Elem) -> F::Elem {
    field.pow_big(a, &field.characteristic().pow(field.degree() - 1))
}

/// The characteristic, or `usize::MAX` if it is larger, which no degree reaches.
pub(crate) fn small_characteristic<F: FiniteField>(field: &F) -> usize {
    field.characteristic().to_u64().and_then(|p| p.try_into().ok()).unwrap_or(usize::MAX)
}

/// Monic, square-free, pairwise coprime parts of `f`, by rising multiplicity.
pub(crate) fn square_free<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<(Vec<F::Elem>, u64)> {
    if f.len() <= 1 {
        return Vec::new();
    }
    let mut f = monic(field, f);
    let mut parts = parts_modulo_characteristic(field, &f);
    let counted: usize = parts.iter().map(|(part, e)| (part.len() - 1) * *e as usize).sum();
    if counted == f.len() - 1 {
        return parts;
    }
    // What is left is a p-th power, whose factors may also lie in the parts found.
    for (part, e) in &parts {
        f = quotient(field, &f, &super::pow(field, part, *e));
    }
    let p = small_characteristic(field);
    let root: Vec<_> = f.iter().step_by(p).map(|c| pth_root(field, c)).collect();
    let mut deeper = Vec::new();
    for (mut rest, times) in square_free(field, &root) {
        for (part, e) in &mut parts {
            let common = gcd(field, part, &rest);
            (*part, rest) = (quotient(field, part, &common), quotient(field, &rest, &common));
            deeper.push((common, times * p as u64 + *e));
        }
        deeper.push((rest, times * p as u64));
    }
    parts.extend(deeper);
    parts.retain(|(part, _)| part.len() > 1);
    parts.stable_sort_by_key(|(_, e)| *e);
    parts
}

/// Yun's algorithm, which sees each multiplicity modulo p and misses the multiples of p.
fn parts_modulo_characteristic<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
) -> Vec<(Vec<F::Elem>, u64)> {
    let slope = derivative(field, f);
    let repeated = gcd(field, f, &slope);
    if repeated.len() == 1 {
        return vec![(f.to_vec(), 1)];
    }
    let (mut rest, mut weighted) =
        (quotient(field, f, &repeated), quotient(field, &slope, &repeated));
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while rest.len() > 1 {
        multiplicity += 1;
        weighted = sub(field, &weighted, &derivative(field, &rest));
        let part = gcd(field, &rest, &weighted);
        if part.len() > 1 {
            (rest, weighted) = (quotient(field, &rest, &part), quotient(field, &weighted, &part));
            parts.push((part, multiplicity));
        }
    }
    parts
}
