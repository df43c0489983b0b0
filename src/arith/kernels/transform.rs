//! Number-theoretic transforms modulo p < 2^50, on words that hold the bits of doubles.
//!
//! Block k of each level is a residue modulo `x^(2h) - w^2` with `w = twiddles[k]`, and splits
//! into those modulo `x^h - w` and `x^h + w`. Twiddles are below `0.6p` in size and all other
//! values below `1.3p`, which keeps every product within the range of [`Modulus::mul`].

use super::dispatch;
use super::lanes::{Lanes, Modulus, Prime};

/// The shortest transform: two of the widest vectors.
pub(crate) const LEAST_LEN: usize = 16;

/// A block this long is finished while it is in the first-level cache.
const TILE: usize = 2048;

dispatch! {
    /// Transforms words below 2^52 and below 8p, in place. The order of the values depends on the
    /// instruction set.
    pub(crate) fn forward(prime: &Prime, data: &mut [u64], twiddles: &[u64]) = forward_in;
    /// `sum += a * b` on transforms. A sum starts as zeros.
    pub(crate) fn add_products(prime: &Prime, sum: &mut [u64], a: &[u64], b: &[u64]) = add_products_in;
    /// The transpose of [`forward`], on a sum of products, times the residue `scale`. It leaves
    /// residues: the length times coefficient i is at index `-i`.
    pub(crate) fn backward(prime: &Prime, data: &mut [u64], twiddles: &[u64], scale: u64) = backward_in;
}

#[inline(always)]
fn butterfly<V: Lanes, const FORWARD: bool>(modulus: &Modulus<V>, [x, y]: [V; 2], w: V) -> [V; 2] {
    if FORWARD {
        let (x, y) = (modulus.reduce(x), modulus.mul(y, w));
        [x.add(y), x.sub(y)]
    } else {
        [modulus.reduce(x.add(y)), modulus.mul(x.sub(y), w)]
    }
}

/// One level on consecutive blocks of `len` words, with one twiddle each.
#[inline(always)]
fn level<V: Lanes, const FORWARD: bool>(
    modulus: &Modulus<V>,
    data: &mut [u64],
    len: usize,
    twiddles: &[u64],
) {
    for (block, &twiddle) in data.chunks_exact_mut(len).zip(twiddles) {
        let ((low, high), w) = (block.split_at_mut(len / 2), V::splat(f64::from_bits(twiddle)));
        for (low, high) in low.chunks_exact_mut(V::WIDTH).zip(high.chunks_exact_mut(V::WIDTH)) {
            let [x, y] =
                butterfly::<V, FORWARD>(modulus, [V::load_bits(low), V::load_bits(high)], w);
            x.store_bits(low);
            y.store_bits(high);
        }
    }
}

/// One of the levels inside a vector, on pairs of vectors from number `first` on. Each shuffle
/// doubles the blocks in a pair, to `blocks`, and lane l then belongs to block `l % blocks`.
#[inline(always)]
fn inner_level<V: Lanes, const FORWARD: bool>(
    modulus: &Modulus<V>,
    data: &mut [u64],
    blocks: usize,
    first: usize,
    twiddles: &[u64],
) {
    let mut pattern = [0; LEAST_LEN / 2];
    for (lane, twiddle) in pattern.iter_mut().enumerate() {
        *twiddle = twiddles[lane & (blocks - 1)];
    }
    let (pattern, twiddles) = (V::load_bits(&pattern), &twiddles[first * blocks..]);
    for (pair, twiddles) in data.chunks_exact_mut(2 * V::WIDTH).zip(twiddles.chunks_exact(blocks)) {
        let w = if blocks == V::WIDTH {
            V::load_bits(twiddles)
        } else {
            modulus.mul(V::splat(f64::from_bits(twiddles[0])), pattern)
        };
        let (low, high) = pair.split_at_mut(V::WIDTH);
        let (x, y) = (V::load_bits(low), V::load_bits(high));
        let [x, y] = if FORWARD {
            butterfly::<V, true>(modulus, x.interleave(y), w)
        } else {
            let [x, y] = butterfly::<V, false>(modulus, [x, y], w);
            x.deinterleave(y)
        };
        x.store_bits(low);
        y.store_bits(high);
    }
}

#[inline(always)]
fn forward_in<V: Lanes>(prime: &Prime, data: &mut [u64], twiddles: &[u64]) {
    let (modulus, tile) = (Modulus::<V>::new(prime), TILE.min(data.len()));
    for words in data.chunks_exact_mut(V::WIDTH) {
        modulus.reduce(V::load(words)).store_bits(words);
    }
    for start in (0..data.len()).step_by(tile) {
        for bits in (V::WIDTH.ilog2() + 1..=(start | data.len()).trailing_zeros()).rev() {
            let span = &mut data[start..][..tile.max(1 << bits)];
            level::<V, true>(&modulus, span, 1 << bits, &twiddles[start >> bits..]);
        }
        for bits in 1..V::WIDTH.ilog2() + 1 {
            let span = &mut data[start..][..tile];
            inner_level::<V, true>(&modulus, span, 1 << bits, start / (2 * V::WIDTH), twiddles);
        }
    }
}

#[inline(always)]
fn add_products_in<V: Lanes>(prime: &Prime, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let modulus = Modulus::<V>::new(prime);
    let operands = a.chunks_exact(V::WIDTH).zip(b.chunks_exact(V::WIDTH));
    for (sum, (a, b)) in sum.chunks_exact_mut(V::WIDTH).zip(operands) {
        let product = modulus.mul(V::load_bits(a), V::load_bits(b));
        modulus.reduce(product.add(V::load_bits(sum))).store_bits(sum);
    }
}

#[inline(always)]
fn backward_in<V: Lanes>(prime: &Prime, data: &mut [u64], twiddles: &[u64], scale: u64) {
    let (modulus, tile) = (Modulus::<V>::new(prime), TILE.min(data.len()));
    for end in (tile..=data.len()).step_by(tile) {
        for bits in (1..V::WIDTH.ilog2() + 1).rev() {
            let (span, first) = (&mut data[end - tile..end], (end - tile) / (2 * V::WIDTH));
            inner_level::<V, false>(&modulus, span, 1 << bits, first, twiddles);
        }
        for bits in V::WIDTH.ilog2() + 1..=end.trailing_zeros() {
            let start = end - tile.max(1 << bits);
            level::<V, false>(
                &modulus,
                &mut data[start..end],
                1 << bits,
                &twiddles[start >> bits..],
            );
        }
    }
    let scale = V::splat(scale as i64 as f64);
    for words in data.chunks_exact_mut(V::WIDTH) {
        modulus.store(modulus.mul(V::load_bits(words), scale), words);
    }
}
