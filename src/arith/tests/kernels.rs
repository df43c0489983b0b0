//! Each kernel, in each instruction set of this CPU, against its scalar twin.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::arith::kernels::carryless::Carryless;
use crate::arith::kernels::{Simd, bits, linear_form, reals, text};
use crate::arith::{FiniteField, Ring, WordField, extremes};
use crate::base::Rng;

/// The results of all slice methods on the same draw.
fn exercise(field: &WordField, len: usize, seed: u64) -> Vec<Vec<u64>> {
    let (mut rng, p) = (Rng::new(seed), field.prime());
    let extremes = [p - 1, p / 2, p.div_ceil(2) % p];
    let mut draw = |count: usize| -> Vec<u64> {
        (0..count).map(|_| *extremes.get(seed as usize).unwrap_or(&rng.below(p))).collect()
    };
    let (start, a, b, factors) = (draw(len), draw(len), draw(len), draw(70));
    let (rows, others) = (draw(70 * len + 70), draw(70 * len));
    let changed = |change: &dyn Fn(&mut [u64])| {
        let mut out = start.clone();
        change(&mut out);
        out
    };
    let (mut sums, mut values) = (factors.clone(), start.clone());
    field.add_power_sums(&mut sums, &mut values, &a);
    vec![
        vec![field.dot(&a, &b), field.dot(&rows, &others)],
        changed(&|out| field.add_each(out, &a[len / 3..])),
        changed(&|out| field.sub_each(out, &a[len / 3..])),
        changed(&|out| field.scale(out, &factors[0])),
        changed(&|out| field.add_scaled(out, &factors[0], &a[len / 3..])),
        changed(&|out| field.mul_each(out, &a[len / 3..])),
        changed(&|out| field.add_products(out, &a, &b[len / 3..])),
        changed(&|out| field.add_rows(out, &factors, &rows, len)),
        changed(&|out| field.add_rows(out, &factors, &rows, 1)),
        changed(&|out| field.add_convolution(out, &rows[70..], &others)),
        field.horner(&factors, &a),
        sums,
        values,
    ]
}

#[test]
fn modular_kernels_match_the_scalar_methods() {
    for p in [2, 3, 32003, 11_863_279, (1 << 31) - 1, (1 << 50) - 27] {
        for len in (0..35).chain([63, 64, 65, 150]) {
            let seed = p + len as u64;
            let expected = exercise(&WordField::with_kernels(p, None), len, seed);
            for simd in Simd::available() {
                let found = exercise(&WordField::with_kernels(p, Some(simd)), len, seed);
                assert_eq!(found, expected, "{simd:?}, p = {p}, {len} lanes");
            }
        }
    }
}

#[test]
fn scalar_arithmetic_matches_wide_integers() {
    let mut rng = Rng::new(0);
    for p in [2, 7, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58] {
        let field = WordField::new(p);
        let a: Vec<u64> = (0..200).map(|i| if i < 9 { p - 1 } else { rng.below(p) }).collect();
        let square = |&a: &u64| (u128::from(a) * u128::from(a) % u128::from(p)) as u64;
        for a in &a {
            assert_eq!(field.mul(a, a), square(a));
            assert_eq!(field.mul(a, &field.inv(a)), u64::from(*a != 0));
        }
        let squares: u128 = a.iter().map(|a| u128::from(square(a))).sum();
        assert_eq!(u128::from(field.dot(&a, &a)), squares % u128::from(p));
    }
}

#[test]
fn linear_forms_match_their_definition() {
    let mut rng = Rng::new(0);
    for (bits, variables, terms) in [(8, 3, 5), (8, 21, 131), (16, 9, 64), (32, 3, 70)] {
        let (lanes, mask) = (64 / bits as usize, (1 << bits) - 1);
        let width = usize::div_ceil(variables, lanes);
        let monomials: Vec<u64> = (0..terms * width).map(|_| rng.word()).collect();
        let weights: Vec<u64> = (0..variables).map(|_| rng.word()).collect();
        let form = |monomial: &[u64]| {
            let lane =
                |v: usize| monomial[v / lanes] >> (64 - bits as usize * (v % lanes + 1)) & mask;
            (0..variables).fold(0u64, |sum, v| sum.wrapping_add(lane(v).wrapping_mul(weights[v])))
        };
        let expected: Vec<u64> = monomials.chunks(width).map(form).collect();
        let mut found = vec![1; terms];
        linear_form::scalar(&mut found, &monomials, bits, &weights);
        assert_eq!(found, expected);
        for simd in Simd::available() {
            linear_form::vectorised(simd, &mut found, &monomials, bits, &weights);
            assert_eq!(found, expected, "{simd:?}");
        }
    }
}

#[test]
fn rows_of_whole_doubles_are_exact() {
    for (simd, len) in
        Simd::available().into_iter().flat_map(|simd| (0..30).map(move |len| (simd, len)))
    {
        let a: Vec<f64> = (0..len).map(|i| f64::from(i * i - 40)).collect();
        let mut b: Vec<f64> = (0..len + 2).map(|i| f64::from(7 - i)).collect();
        let sum: f64 = a.iter().zip(&b).map(|(a, b)| a * b).sum();
        assert_eq!(reals::vector_dot(simd, cast_slice(&a), cast_slice(&b)), sum);
        let mut expected = b.clone();
        expected.iter_mut().zip(&a).for_each(|(b, a)| *b += 3.0 * a);
        reals::vector_add_scaled(simd, cast_slice_mut(&mut b), 3.0, cast_slice(&a));
        assert_eq!(b, expected);
    }
}

#[test]
fn bits_are_packed_lowest_first() {
    let mut rng = Rng::new(0);
    for (simd, len) in
        Simd::available().into_iter().flat_map(|simd| [1, 63, 64, 200].map(|len| (simd, len)))
    {
        let given: Vec<u64> = (0..len).map(|_| rng.below(2)).collect();
        let (mut words, mut found) = (vec![1; given.len().div_ceil(64)], vec![2; len]);
        bits::vector_pack(simd, &mut words, &given);
        assert!((0..len).all(|i| words[i / 64] >> (i % 64) & 1 == given[i]));
        bits::vector_unpack(simd, &mut found, &words);
        assert_eq!(found, given);
    }
}

#[test]
fn byte_masks_match_their_scalar_twin() {
    let mut rng = Rng::new(0);
    for _ in 0..300 {
        let block: [u8; 64] = std::array::from_fn(|_| rng.below(256) as u8);
        let (bound, byte) = (block[rng.index(64)], block[rng.index(64)]);
        let masks = text::below_and_equal(&block, bound, byte);
        for (i, part) in block.as_chunks().0.iter().enumerate() {
            let found = masks.map(|mask| (mask >> (16 * i)) as u16);
            assert_eq!(found, text::scalar_masks(part, bound, byte));
        }
    }
}

#[test]
fn carryless_products_agree_with_shifts() {
    let mut rng = Rng::new(1);
    let by_shifts = |a: u64, b: u64| {
        (0..64).filter(|bit| b >> bit & 1 == 1).fold(0, |sum, bit| sum ^ u128::from(a) << bit)
    };
    for carryless in [None, Simd::chosen()].map(Carryless::new) {
        assert_eq!(carryless.mul(u64::MAX, u64::MAX), by_shifts(u64::MAX, u64::MAX));
        for len in 0..40 {
            let [a, b] = [len, len + 3].map(|len| Vec::from_iter((0..len).map(|_| rng.word())));
            let sum = a.iter().zip(&b).fold(0, |sum, (&a, &b)| sum ^ by_shifts(a, b));
            assert_eq!(carryless.dot(&a, &b), sum);
        }
    }
}

#[test]
fn extremes_are_those_of_each_lane() {
    let mut rng = Rng::new(0);
    for (bits, width, terms) in [(8, 1, 1), (8, 3, 700), (16, 2, 45), (32, 5, 300)] {
        let shifts = (0..64).step_by(bits as usize);
        let mut word = || shifts.clone().map(|shift| rng.below(1 << (bits - 1)) << shift).sum();
        let monomials: Vec<u64> = (0..terms * width).map(|_| word()).collect();
        let [low, high] = extremes(&monomials, width, bits);
        for (word, shift) in (0..width).flat_map(|word| shifts.clone().map(move |s| (word, s))) {
            let lane = |monomial: &[u64]| monomial[word] >> shift & ((1 << bits) - 1);
            let lanes = monomials.chunks(width).map(lane);
            assert_eq!([lanes.clone().min(), lanes.max()], [Some(lane(&low)), Some(lane(&high))]);
        }
    }
}
