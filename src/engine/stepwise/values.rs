//! The values of all the terms of a long polynomial, which every pass over it starts with.

use crate::arith::FiniteField;
use crate::sparse::Poly;

/// The bits of an index into the table of one group of variables.
const TABLE_BITS: usize = 12;
const TERMS_AT_ONCE: usize = 1024;

/// The values of the monomials of `f`, by one look-up for each group of variables.
pub(super) fn monomial_values<F: FiniteField>(
    field: &F,
    f: &Poly<F::Elem>,
    point: &[F::Elem],
) -> Vec<F::Elem> {
    let (degrees, most) = (f.degrees(), (f.len() / 4).min(1 << TABLE_BITS));
    if degrees.iter().any(|&degree| degree as usize >= most / 4) {
        return f.monomial_values(field, point);
    }
    // A linear form of the exponents gives the indices into several tables, side by side in a word.
    let (mut tables, mut forms): (Vec<Vec<F::Elem>>, Vec<Vec<u64>>) = Default::default();
    let per_word = 64 / TABLE_BITS;
    for v in (0..point.len()).filter(|&v| degrees[v] > 0 && point[v] != field.one()) {
        let radix = degrees[v] as usize + 1;
        if tables.last().is_none_or(|table| table.len() * radix > most) {
            tables.push(vec![field.one()]);
            forms.resize(tables.len().div_ceil(per_word), vec![0; point.len()]);
        }
        let last = tables.len() - 1;
        let (size, table) = (tables[last].len(), &mut tables[last]);
        forms[last / per_word][v] = (size as u64) << (last % per_word * TABLE_BITS);
        for _ in 1..radix {
            let start = table.len();
            table.extend_from_within(start - size..);
            field.scale(&mut table[start..], &point[v]);
        }
    }
    let mut values = vec![field.one(); f.len()];
    let (mut words, mut entries) = (vec![0; TERMS_AT_ONCE], Vec::new());
    for (values, first) in values.chunks_mut(TERMS_AT_ONCE).zip((0..).step_by(TERMS_AT_ONCE)) {
        for (form, tables) in forms.iter().zip(tables.chunks(per_word)) {
            let words = f.weigh(first..first + values.len(), form, &mut words);
            for (table, shift) in tables.iter().zip((0..).step_by(TABLE_BITS)) {
                let index = |word: &u64| (word >> shift) as usize % (1 << TABLE_BITS);
                entries.clear();
                entries.extend(words.iter().map(|word| table[index(word)].clone()));
                field.mul_each(values, &entries);
            }
        }
    }
    values
}

pub(super) fn term_values<F: FiniteField>(
    field: &F,
    f: &Poly<F::Elem>,
    point: &[F::Elem],
) -> Vec<F::Elem> {
    let mut values = monomial_values(field, f, point);
    field.mul_each(&mut values, f.coefficients());
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordField;
    use crate::base::Rng;
    use crate::sparse::tests::{Shape, random};

    #[test]
    fn tables_give_the_plain_values() {
        let (field, rng) = (&WordField::new(32003), &mut Rng::new(1));
        for (variables, terms, degree) in [(3, 5, 2), (7, 3000, 5), (70, 1100, 3), (4, 5000, 200)] {
            let f = random(field, Shape { variables, terms, degree, bits: 9 }, rng);
            let mut point: Vec<u64> = (0..variables).map(|_| field.random(rng)).collect();
            (point[0], point[2]) = (1, 1);
            assert_eq!(monomial_values(field, &f, &point), f.monomial_values(field, &point));
        }
    }
}
