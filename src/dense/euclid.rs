//! Euclid's algorithm and what follows from it. Long inputs go through the half-GCD.

use std::mem::{swap, take};

use super::arithmetic::{low, monic, negated, padded, reversed, scaled, trim, trimmed};
use super::crossover::{is_binary, long_length};
use super::cyclic::Cyclic;
use super::divide::{div_rem, rem};
use super::multiply::accumulate;
use crate::arith::{FiniteField, ProductCost, binary};

type Pair<E> = [Vec<E>; 2];

/// Two columns: the images of `(1, 0)` and `(0, 1)` under some steps of the algorithm.
type Steps<E> = [Pair<E>; 2];

/// Monic, or zero if both are zero.
pub(crate) fn gcd<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if is_binary(field) {
        let [a, b] = [a, b].map(|f| binary::pack(&field.encode_words(f)));
        let mut common = binary::gcd(a, b);
        let len = binary::trim(&mut common);
        return field.decode_words(binary::unpack(&common, len));
    }
    let (mut a, mut b) = (trimmed(field, a.to_vec()), trimmed(field, b.to_vec()));
    while b.len() > 1 {
        if a.len() > b.len() + 4 {
            a = rem(field, &a, &b);
        } else if a.len() == b.len() + 1 && b.len() >= two_leads_length(field) {
            cancel_two_leads(field, &mut a, &b);
        }
        while a.len() >= b.len() {
            let shift = a.len() - b.len();
            cancel_lead(field, &mut a, &b, shift);
        }
        swap(&mut a, &mut b);
        if b.len() > 16 * long_length(field) {
            [a, b] = half_gcd(field, [a, b]).1;
        }
    }
    if b.is_empty() { monic(field, &a) } else { vec![field.one()] }
}

/// The length from which one pass and an inverse cost less than several passes.
fn two_leads_length<F: FiniteField>(field: &F) -> usize {
    match field.product_cost() {
        ProductCost::Lazy => 24,
        ProductCost::Vector => 64,
        ProductCost::Scalar => 12,
    }
}

/// The usual step of the algorithm in one pass: the remainder of an `a` that is one longer than `b`.
fn cancel_two_leads<F: FiniteField>(field: &F, a: &mut Vec<F::Elem>, b: &[F::Elem]) {
    let degree = b.len() - 1;
    let inverse = field.neg(&field.inv(&b[degree]));
    let high = field.mul(&a[degree + 1], &inverse);
    field.add_product(&mut a[degree], &high, &b[degree - 1]);
    let low = field.mul(&a[degree], &inverse);
    a.truncate(degree);
    field.add_product(&mut a[0], &low, &b[0]);
    field.add_rows(&mut a[1..], &[high, low], b, 1);
    trim(field, a);
}

/// Lowers the degree of `a` with a multiple of `x^shift * b`, up to a constant factor.
fn cancel_lead<F: FiniteField>(field: &F, a: &mut Vec<F::Elem>, b: &[F::Elem], shift: usize) {
    let (Some(top), Some((lead, tail))) = (a.pop(), b.split_last()) else { return };
    let factor = cancelling_factor(field, a, &top, lead);
    field.add_scaled(&mut a[shift..], &factor, tail);
    trim(field, a);
}

/// The multiple of `pivot` that cancels `entry`, which belongs to `row`. A short row is scaled
/// by the pivot instead, which is cheaper than an inverse.
pub(crate) fn cancelling_factor<F: FiniteField>(
    field: &F,
    row: &mut [F::Elem],
    entry: &F::Elem,
    pivot: &F::Elem,
) -> F::Elem {
    if row.len() < 2 * long_length(field) {
        field.scale(row, pivot);
        field.neg(entry)
    } else {
        field.neg(&field.mul(entry, &field.inv(pivot)))
    }
}

/// The inverse of `a` modulo `modulus != 0`, if they are coprime.
pub(crate) fn inverse_mod<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    modulus: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    let mut pair = [modulus.to_vec(), rem(field, a, modulus)];
    let mut cofactors = [[Vec::new(), vec![field.one()]]];
    while !pair[1].is_empty() {
        step(field, &mut pair, &mut cofactors);
        if pair[1].len() > 4 * long_length(field) {
            let steps;
            (steps, pair) = half_gcd(field, pair);
            cofactors = apply(field, &steps, [[&cofactors[0][0], &cofactors[0][1]]]);
        }
    }
    (pair[0].len() == 1).then(|| scaled(field, &cofactors[0][0], &field.inv(&pair[0][0])))
}

/// The monic characteristic polynomial of the shortest linear recurrence of `sequence`,
/// if its order is at most half the length.
pub(crate) fn minimal_polynomial<F: FiniteField>(
    field: &F,
    sequence: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    let mut power = vec![field.zero(); sequence.len()];
    power.push(field.one());
    let ([_, [_, denominator]], [_, numerator]) =
        half_gcd(field, [power, trimmed(field, reversed(sequence))]);
    (numerator.len() < denominator.len()).then(|| monic(field, &denominator))
}

/// One division, repeated on each column of cofactors.
fn step<F: FiniteField>(field: &F, pair: &mut Pair<F::Elem>, columns: &mut [Pair<F::Elem>]) {
    let (quotient, rest) = div_rem(field, &pair[0], &pair[1]);
    *pair = [take(&mut pair[1]), rest];
    let quotient = negated(field, &quotient);
    for [older, newer] in columns {
        accumulate(field, older, &quotient, newer);
        swap(older, newer);
    }
}

/// The images of `pairs` under `steps`.
fn apply<F: FiniteField, const N: usize>(
    field: &F,
    steps: &Steps<F::Elem>,
    pairs: [[&[F::Elem]; 2]; N],
) -> [Pair<F::Elem>; N] {
    let long = pairs.iter().flatten().map(|f| f.len()).max().unwrap_or(0);
    let short = steps.iter().flatten().map(Vec::len).max().unwrap_or(1);
    let len = long + short - 1;
    // Sharing the transforms makes them pay on shorter operands.
    if let Some(cyclic) = Cyclic::new(field, len, 2 * short.min(long)) {
        let [first, second] =
            steps.each_ref().map(|column| column.each_ref().map(|f| cyclic.forward(f)));
        return pairs.map(|pair| {
            let [a, b] = pair.map(|f| cyclic.forward(f));
            [0, 1]
                .map(|i| trimmed(field, cyclic.products(&[[&first[i], &a], [&second[i], &b]], len)))
        });
    }
    pairs.map(|[a, b]| {
        [0, 1].map(|i| {
            let mut sum = Vec::new();
            accumulate(field, &mut sum, &steps[0][i], a);
            accumulate(field, &mut sum, &steps[1][i], b);
            sum
        })
    })
}

/// Runs the algorithm on a pair of falling degrees until the second is below half the first's.
fn half_gcd<F: FiniteField>(field: &F, mut pair: Pair<F::Elem>) -> (Steps<F::Elem>, Pair<F::Elem>) {
    let half = pair[0].len() / 2;
    let mut steps = [[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]];
    let recurse = half > long_length(field);
    if recurse && pair[1].len() > half {
        (steps, pair) = reduce_top(field, &pair, half);
    }
    while pair[1].len() > half {
        step(field, &mut pair, &mut steps);
        if recurse && pair[1].len() > half {
            let later;
            (later, pair) = reduce_top(field, &pair, 2 * half + 1 - pair[0].len());
            steps = apply(field, &later, steps.each_ref().map(|[a, b]| [&a[..], &b[..]]));
        }
    }
    (steps, pair)
}

/// The steps that the coefficients from `cut` up decide, and their effect on the whole pair.
fn reduce_top<F: FiniteField>(
    field: &F,
    pair: &Pair<F::Elem>,
    cut: usize,
) -> (Steps<F::Elem>, Pair<F::Elem>) {
    let (steps, tops) = half_gcd(field, [pair[0][cut..].to_vec(), pair[1][cut..].to_vec()]);
    let [bottoms] = apply(field, &steps, [[low(&pair[0], cut), low(&pair[1], cut)]]);
    let joined = [0, 1].map(|i| {
        let mut sum = padded(field, &bottoms[i], bottoms[i].len().max(cut + tops[i].len()));
        field.add_each(&mut sum[cut..], &tops[i]);
        trimmed(field, sum)
    });
    (steps, joined)
}
