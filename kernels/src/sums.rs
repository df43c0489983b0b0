//! Long sums of products in GF(p), for p < 2^50, which are reduced only now and then.
//! All inputs and outputs are residues in `0..p`.

use super::lanes::{Lanes, Modulus, Prime};
use super::{Simd, dispatch};

#[inline]
pub fn dot(simd: Simd, prime: &Prime, a: &[u64], b: &[u64]) -> u64 {
    if prime.is_narrow() { narrow_dot(simd, prime, a, b) } else { wide_dot(simd, prime, a, b) }
}

#[inline]
pub fn add_rows(
    simd: Simd,
    prime: &Prime,
    out: &mut [u64],
    factors: &[u64],
    rows: &[u64],
    stride: usize,
) {
    let matrix = Matrix { factors, rows, stride };
    if prime.is_narrow() {
        narrow_rows(simd, prime, out, &matrix)
    } else {
        wide_rows(simd, prime, out, &matrix)
    }
}

#[inline]
pub fn add_convolution(simd: Simd, prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) {
    let terms = Convolution { a, b, width: out.len(), count: a.len() / out.len().max(1) };
    if prime.is_narrow() {
        narrow_convolution(simd, prime, out, &terms)
    } else {
        wide_convolution(simd, prime, out, &terms)
    }
}

dispatch! {
    fn narrow_dot(prime: &Prime, a: &[u64], b: &[u64]) -> u64 = narrow_dot_in;
    fn wide_dot(prime: &Prime, a: &[u64], b: &[u64]) -> u64 = wide_dot_in, also ifma;
    fn narrow_rows(prime: &Prime, out: &mut [u64], matrix: &Matrix) = add_narrow;
    fn wide_rows(prime: &Prime, out: &mut [u64], matrix: &Matrix) = add_wide, also ifma;
    fn narrow_convolution(prime: &Prime, out: &mut [u64], terms: &Convolution) = add_narrow;
    fn wide_convolution(prime: &Prime, out: &mut [u64], terms: &Convolution) = add_wide, also ifma;
}

#[inline(always)]
fn narrow_dot_in<V: Lanes>(prime: &Prime, a: &[u64], b: &[u64]) -> u64 {
    let (modulus, mut total) = (Modulus::<V>::new(prime), [0]);
    let (mut start, len) = (0, a.len().min(b.len()));
    while start < len {
        let end = len.min(start + prime.room - 1);
        for i in start..end {
            total[0] += u64::from(a[i] as u32) * u64::from(b[i] as u32);
        }
        modulus.store(V::splat(total[0] as i64 as f64), &mut total);
        start = end;
    }
    total[0]
}

#[inline(always)]
fn wide_dot_in<V: Lanes>(prime: &Prime, a: &[u64], b: &[u64]) -> u64 {
    let (modulus, zero) = (Modulus::<V>::new(prime), V::splat(0.0));
    let (mut total, vectors) = (zero, a.len().min(b.len()).div_ceil(V::WIDTH));
    for block in 0..vectors.div_ceil(V::SUM_CAPACITY) {
        let mut sum = [zero; 2];
        for i in block * V::SUM_CAPACITY..vectors.min((block + 1) * V::SUM_CAPACITY) {
            let (a, b) = (V::load_bits(&a[i * V::WIDTH..]), V::load_bits(&b[i * V::WIDTH..]));
            sum = V::accumulate(sum, a, b, &modulus);
        }
        total = modulus.reduce(total.add(V::fold(sum, &modulus)));
    }
    modulus.total(total)
}

/// The two factors of term `j` of a sum of products, for the columns `start..start + len`.
trait Summands {
    fn count(&self) -> usize;
    fn row(&self, j: usize, start: usize, len: usize) -> &[u64];
    fn factor<V: Lanes>(&self, j: usize, start: usize, len: usize, vector: usize) -> V;
}

struct Matrix<'a> {
    factors: &'a [u64],
    rows: &'a [u64],
    stride: usize,
}

impl Summands for Matrix<'_> {
    #[inline(always)]
    fn count(&self) -> usize {
        self.factors.len()
    }

    #[inline(always)]
    fn row(&self, j: usize, start: usize, len: usize) -> &[u64] {
        &self.rows[j * self.stride + start..][..len]
    }

    #[inline(always)]
    fn factor<V: Lanes>(&self, j: usize, _: usize, _: usize, _: usize) -> V {
        V::splat(f64::from_bits(self.factors[j]))
    }
}

struct Convolution<'a> {
    a: &'a [u64],
    b: &'a [u64],
    width: usize,
    count: usize,
}

impl Summands for Convolution<'_> {
    #[inline(always)]
    fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    fn row(&self, j: usize, start: usize, len: usize) -> &[u64] {
        &self.a[j * self.width + start..][..len]
    }

    #[inline(always)]
    fn factor<V: Lanes>(&self, j: usize, start: usize, len: usize, vector: usize) -> V {
        let row = &self.b[(self.count - 1 - j) * self.width + start..][..len];
        V::load_bits(&row[vector * V::WIDTH..])
    }
}

/// Adds the sums to the columns `out`, which start at `start` and fill `K` vectors, the last one
/// perhaps in part. A narrow prime lets plain integers add up.
#[inline(always)]
fn add_columns<V: Lanes, const NARROW: bool, const K: usize>(
    prime: &Prime,
    out: &mut [u64],
    start: usize,
    summands: &impl Summands,
) {
    let (modulus, zero, len) = (Modulus::<V>::new(prime), V::splat(0.0), out.len());
    let (mut totals, mut first) = ([zero; K], 0);
    for k in 0..K {
        totals[k] = V::load(&out[k * V::WIDTH..]);
    }
    loop {
        let end =
            summands.count().min(first + if NARROW { prime.room - 1 } else { V::SUM_CAPACITY });
        let mut sums = [[zero; 2]; K];
        for j in first..end {
            let row = summands.row(j, start, len);
            for k in 0..K {
                let (a, b) =
                    (V::load_bits(&row[k * V::WIDTH..]), summands.factor(j, start, len, k));
                sums[k] = if NARROW {
                    [sums[k][0].add_narrow_product(a, b), zero]
                } else {
                    V::accumulate(sums[k], a, b, &modulus)
                };
            }
        }
        for k in 0..K {
            let sum =
                if NARROW { sums[k][0].bits_to_doubles() } else { V::fold(sums[k], &modulus) };
            totals[k] = modulus.reduce(totals[k].add(sum));
        }
        first = end;
        if first == summands.count() {
            break;
        }
    }
    for k in 0..K {
        modulus.residue(totals[k]).doubles_to_bits().store_bits(&mut out[k * V::WIDTH..]);
    }
}

/// Takes `K` vectors at a time, then two, then one.
#[inline(always)]
fn add_sums<V: Lanes, const NARROW: bool, const K: usize>(
    prime: &Prime,
    out: &mut [u64],
    summands: &impl Summands,
) {
    let mut start = 0;
    while out.len() - start >= K * V::WIDTH {
        add_columns::<V, NARROW, K>(prime, &mut out[start..][..K * V::WIDTH], start, summands);
        start += K * V::WIDTH;
    }
    while out.len() - start >= 2 * V::WIDTH {
        add_columns::<V, NARROW, 2>(prime, &mut out[start..][..2 * V::WIDTH], start, summands);
        start += 2 * V::WIDTH;
    }
    while start < out.len() {
        let end = out.len().min(start + V::WIDTH);
        add_columns::<V, NARROW, 1>(prime, &mut out[start..end], start, summands);
        start = end;
    }
}

#[inline(always)]
fn add_narrow<V: Lanes>(prime: &Prime, out: &mut [u64], summands: &impl Summands) {
    add_sums::<V, true, 8>(prime, out, summands);
}

#[inline(always)]
fn add_wide<V: Lanes>(prime: &Prime, out: &mut [u64], summands: &impl Summands) {
    add_sums::<V, false, 4>(prime, out, summands);
}
