//! The slice methods of GF(p), for p < 2^50. All inputs and outputs are residues in `0..p`.

use super::dispatch;
use super::lanes::{Lanes, Modulus, Prime};

dispatch! {
    pub(crate) fn dot(prime: &Prime, a: &[u64], b: &[u64]) -> u64 = dot_in;
    pub(crate) fn scale(prime: &Prime, out: &mut [u64], factor: u64) = scale_in;
    pub(crate) fn add_scaled(prime: &Prime, out: &mut [u64], factor: u64, row: &[u64]) = add_scaled_in;
    pub(crate) fn mul_each(prime: &Prime, out: &mut [u64], row: &[u64]) = mul_each_in;
    pub(crate) fn add_products(prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) = add_products_in;
    pub(crate) fn add_rows(prime: &Prime, out: &mut [u64], factors: &[u64], rows: &[u64], stride: usize) = add_rows_in;
    pub(crate) fn add_convolution(prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) = add_convolution_in;
    pub(crate) fn add_power_sums(prime: &Prime, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) = add_power_sums_in;
    pub(crate) fn horner(prime: &Prime, out: &mut [u64], coefficients: &[u64], points: &[u64]) = horner_in;
}

/// Chains of dependent products that run side by side, to hide their latency.
const CHAINS: usize = 8;

/// What is left of `words` from vector `index` on.
#[inline(always)]
fn from_vector<V: Lanes>(words: &[u64], index: usize) -> &[u64] {
    &words[words.len().min(index * V::WIDTH)..]
}

#[inline(always)]
fn dot_in<V: Lanes>(prime: &Prime, a: &[u64], b: &[u64]) -> u64 {
    let (modulus, zero) = (Modulus::<V>::new(prime), V::splat(0.0));
    let (mut total, block) = (zero, V::WIDTH * V::SUM_CAPACITY);
    for (a, b) in a.chunks(block).zip(b.chunks(block)) {
        let mut sum = [zero; 2];
        for (a, b) in a.chunks(V::WIDTH).zip(b.chunks(V::WIDTH)) {
            sum = V::accumulate(sum, V::load_bits(a), V::load_bits(b), &modulus);
        }
        total = modulus.reduce(total.add(V::fold(sum, &modulus)));
    }
    modulus.total(total)
}

#[inline(always)]
fn scale_in<V: Lanes>(prime: &Prime, out: &mut [u64], factor: u64) {
    let (modulus, factor) = (Modulus::<V>::new(prime), V::splat(factor as i64 as f64));
    for out in out.chunks_mut(V::WIDTH) {
        modulus.store(modulus.mul(V::load(out), factor), out);
    }
}

#[inline(always)]
fn add_scaled_in<V: Lanes>(prime: &Prime, out: &mut [u64], factor: u64, row: &[u64]) {
    let (modulus, factor) = (Modulus::<V>::new(prime), V::splat(factor as i64 as f64));
    for (out, row) in out.chunks_mut(V::WIDTH).zip(row.chunks(V::WIDTH)) {
        modulus.store(modulus.mul(V::load(row), factor).add(V::load(out)), out);
    }
}

#[inline(always)]
fn mul_each_in<V: Lanes>(prime: &Prime, out: &mut [u64], row: &[u64]) {
    let (modulus, len) = (Modulus::<V>::new(prime), out.len().min(row.len()));
    for (out, row) in out[..len].chunks_mut(V::WIDTH).zip(row.chunks(V::WIDTH)) {
        modulus.store(modulus.mul(V::load(out), V::load(row)), out);
    }
}

#[inline(always)]
fn add_products_in<V: Lanes>(prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) {
    let modulus = Modulus::<V>::new(prime);
    for ((out, a), b) in out.chunks_mut(V::WIDTH).zip(a.chunks(V::WIDTH)).zip(b.chunks(V::WIDTH)) {
        modulus.store(modulus.mul(V::load(a), V::load(b)).add(V::load(out)), out);
    }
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

/// Adds the sums to the columns `out`, which start at `start` and reach into vector `K - 1`.
#[inline(always)]
fn add_columns<V: Lanes, const K: usize>(
    modulus: &Modulus<V>,
    out: &mut [u64],
    start: usize,
    summands: &impl Summands,
) {
    let (len, zero) = (out.len(), V::splat(0.0));
    assert!(len > (K - 1) * V::WIDTH);
    let mut totals = [zero; K];
    for (k, total) in totals.iter_mut().enumerate() {
        *total = V::load(&out[k * V::WIDTH..]);
    }
    let mut first = 0;
    while first < summands.count() {
        let mut sums = [[zero; 2]; K];
        for j in first..summands.count().min(first + V::SUM_CAPACITY) {
            let row = summands.row(j, start, len);
            for (k, sum) in sums.iter_mut().enumerate() {
                let factor = summands.factor(j, start, len, k);
                *sum = V::accumulate(*sum, V::load_bits(&row[k * V::WIDTH..]), factor, modulus);
            }
        }
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = modulus.reduce(total.add(V::fold(sum, modulus)));
        }
        first += V::SUM_CAPACITY;
    }
    for (k, total) in totals.into_iter().enumerate() {
        modulus.store(total, &mut out[k * V::WIDTH..]);
    }
}

#[inline(always)]
fn add_sums<V: Lanes>(prime: &Prime, out: &mut [u64], summands: &impl Summands) {
    let modulus = Modulus::<V>::new(prime);
    let mut blocks = out.chunks_exact_mut(4 * V::WIDTH);
    let mut start = 0;
    for block in &mut blocks {
        add_columns::<V, 4>(&modulus, block, start, summands);
        start += block.len();
    }
    let rest = blocks.into_remainder();
    match rest.len().div_ceil(V::WIDTH) {
        0 => {}
        1 => add_columns::<V, 1>(&modulus, rest, start, summands),
        2 => add_columns::<V, 2>(&modulus, rest, start, summands),
        3 => add_columns::<V, 3>(&modulus, rest, start, summands),
        _ => add_columns::<V, 4>(&modulus, rest, start, summands),
    }
}

#[inline(always)]
fn add_rows_in<V: Lanes>(
    prime: &Prime,
    out: &mut [u64],
    factors: &[u64],
    rows: &[u64],
    stride: usize,
) {
    add_sums::<V>(prime, out, &Matrix { factors, rows, stride });
}

#[inline(always)]
fn add_convolution_in<V: Lanes>(prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) {
    let width = out.len();
    add_sums::<V>(prime, out, &Convolution { a, b, width, count: a.len() / width.max(1) });
}

#[inline(always)]
fn load_chains<V: Lanes>(modulus: &Modulus<V>, words: &[u64]) -> [V; CHAINS] {
    let mut chains = [V::splat(0.0); CHAINS];
    for (k, chain) in chains.iter_mut().enumerate() {
        *chain = modulus.reduce(V::load(from_vector::<V>(words, k)));
    }
    chains
}

#[inline(always)]
fn store_chains<V: Lanes>(modulus: &Modulus<V>, chains: [V; CHAINS], words: &mut [u64]) {
    for (k, chain) in chains.into_iter().enumerate() {
        let start = words.len().min(k * V::WIDTH);
        modulus.store(chain, &mut words[start..]);
    }
}

/// Nodes are at most `p/2 + 1` in size, so values stay below `0.6p` and eight of them, with the
/// running total, below `8p`.
#[inline(always)]
fn add_power_sums_in<V: Lanes>(prime: &Prime, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
    const ORDERS: usize = 64;
    let (modulus, block) = (Modulus::<V>::new(prime), CHAINS * V::WIDTH);
    for sums in sums.chunks_mut(ORDERS) {
        let mut totals = [V::splat(0.0); ORDERS];
        let totals = &mut totals[..sums.len()];
        for (total, sum) in totals.iter_mut().zip(sums.chunks(1)) {
            *total = V::load(sum);
        }
        for (values, nodes) in values.chunks_mut(block).zip(nodes.chunks(block)) {
            let (mut v, nodes) = (load_chains(&modulus, values), load_chains(&modulus, nodes));
            for total in totals.iter_mut() {
                let sum =
                    v[0].add(v[1]).add(v[2].add(v[3])).add(v[4].add(v[5]).add(v[6].add(v[7])));
                *total = modulus.reduce(total.add(sum));
                for k in 0..CHAINS {
                    v[k] = modulus.mul(v[k], nodes[k]);
                }
            }
            store_chains(&modulus, v, values);
        }
        for (sum, total) in sums.iter_mut().zip(totals) {
            *sum = modulus.total(*total);
        }
    }
}

/// Points are at most `p/2 + 1` in size, so a value below `1.8p` gives another.
#[inline(always)]
fn horner_in<V: Lanes>(prime: &Prime, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
    let (modulus, block) = (Modulus::<V>::new(prime), CHAINS * V::WIDTH);
    for (out, points) in out.chunks_mut(block).zip(points.chunks(block)) {
        let (mut values, points) = ([V::splat(0.0); CHAINS], load_chains(&modulus, points));
        for &coefficient in coefficients.iter().rev() {
            let coefficient = V::splat(coefficient as i64 as f64);
            for k in 0..CHAINS {
                values[k] = modulus.mul(values[k], points[k]).add(coefficient);
            }
        }
        store_chains(&modulus, values, out);
    }
}
