//! Number-theoretic transforms modulo p < 2^50, on words that hold the bits of doubles.
//!
//! Block k of each level is a residue modulo `x^(2h) - w^2` with `w = twiddles[k]`, and splits
//! into those modulo `x^h - w` and `x^h + w`. Twiddles are at most `p/2` in size. Two levels are
//! taken in one pass, and values are reduced just often enough for [`Modulus::mul`]: they stay
//! below `2.2p` on the way forward, end below `1.3p`, and stay below p on the way back. Lanes that
//! are not fused reduce in every butterfly, and stay below `1.3p` and p.
//!
//! SAFETY, for the whole file: each loop runs over the whole vectors of its slices, whose number
//! it takes from their lengths.

use super::dispatch;
use super::lanes::{Lanes, Modulus, Prime};

/// The shortest transform: two of the widest vectors.
pub const LEAST_LEN: usize = 16;

/// A block of so many levels above a pair of vectors is finished in the first-level cache.
const TILE_LEVELS: u32 = 8;

/// Where the coefficients of a product go.
pub struct Output<'a> {
    pub words: &'a mut [u64],
    /// A factor for all of them, at most `p/2` in size.
    pub scale: f64,
    /// Their residues are reduced once more, modulo this.
    pub modulus: Option<&'a Prime>,
}

dispatch! {
    /// Fills `data` with the transform of `words`, which are below 2^52 and below 8p. The order of
    /// the values depends on the instruction set. Their first half is the shorter transform.
    pub fn forward(prime: &Prime, data: &mut [u64], words: &[u64], twiddles: &[u64]) = forward_in;
    /// Sets `sum` to a sum of products of transforms.
    pub fn sum_products(prime: &Prime, sum: &mut [u64], pairs: &[[&[u64]; 2]]) = sum_products_in;
    /// With the inverse twiddles, turns a sum of products into the length times its coefficients.
    pub fn backward(prime: &Prime, data: &mut [u64], twiddles: &[u64], output: Output) = backward_in;
}

/// The vector with that number, which must lie within `words`.
#[inline(always)]
unsafe fn read<V: Lanes>(words: &[u64], vector: usize) -> V {
    V::load_bits(unsafe { words.get_unchecked(vector * V::WIDTH..(vector + 1) * V::WIDTH) })
}

/// Likewise.
#[inline(always)]
unsafe fn write<V: Lanes>(words: &mut [u64], vector: usize, value: V) {
    value
        .store_bits(unsafe { words.get_unchecked_mut(vector * V::WIDTH..(vector + 1) * V::WIDTH) });
}

#[inline(always)]
fn split<V: Lanes>(modulus: &Modulus<V>, [x, y]: [V; 2], w: V, reduces: bool) -> [V; 2] {
    let x = if reduces || !V::FUSED { modulus.reduce(x) } else { x };
    let y = modulus.mul(y, w);
    [x.add(y), x.sub(y)]
}

#[inline(always)]
fn merge<V: Lanes>(modulus: &Modulus<V>, [x, y]: [V; 2], w: V, reduces: bool) -> [V; 2] {
    let sum = if reduces || !V::FUSED { modulus.reduce(x.add(y)) } else { x.add(y) };
    [sum, modulus.mul(x.sub(y), w)]
}

/// Two levels on consecutive blocks of `2^bits` words, from block number `first` on.
#[inline(always)]
fn two_levels<V: Lanes, const FORWARD: bool>(
    modulus: &Modulus<V>,
    data: &mut [u64],
    bits: u32,
    first: usize,
    twiddles: &[u64],
) {
    let quarter = (1 << (bits - 2)) / V::WIDTH;
    for block in 0..data.len() >> bits {
        let w = V::splat(f64::from_bits(twiddles[first + block]));
        let low_w = V::splat(f64::from_bits(twiddles[2 * (first + block)]));
        let high_w = V::splat(f64::from_bits(twiddles[2 * (first + block) + 1]));
        for a in 4 * block * quarter..(4 * block + 1) * quarter {
            let (b, c, d) = (a + quarter, a + 2 * quarter, a + 3 * quarter);
            let mut x: [V; 4] =
                unsafe { [read(data, a), read(data, b), read(data, c), read(data, d)] };
            if FORWARD {
                [x[0], x[2]] = split(modulus, [x[0], x[2]], w, true);
                [x[1], x[3]] = split(modulus, [x[1], x[3]], w, false);
                [x[0], x[1]] = split(modulus, [x[0], x[1]], low_w, false);
                [x[2], x[3]] = split(modulus, [x[2], x[3]], high_w, false);
            } else {
                [x[0], x[1]] = merge(modulus, [x[0], x[1]], low_w, false);
                [x[2], x[3]] = merge(modulus, [x[2], x[3]], high_w, false);
                [x[0], x[2]] = merge(modulus, [x[0], x[2]], w, true);
                [x[1], x[3]] = merge(modulus, [x[1], x[3]], w, true);
            }
            unsafe {
                write(data, a, x[0]);
                write(data, b, x[1]);
                write(data, c, x[2]);
                write(data, d, x[3]);
            }
        }
    }
}

/// The level with `BLOCKS` blocks in each pair of vectors, if there is one, from pair number
/// `first` on. A shuffle doubles the blocks, and lane l then belongs to block `l % BLOCKS`.
#[inline(always)]
fn inner_level<V: Lanes, const FORWARD: bool, const BLOCKS: usize>(
    modulus: &Modulus<V>,
    data: &mut [u64],
    first: usize,
    twiddles: &[u64],
) {
    if BLOCKS > V::WIDTH {
        return;
    }
    for pair in 0..data.len() / (2 * V::WIDTH) {
        let (twiddles, mut repeated) =
            (&twiddles[(first + pair) * BLOCKS..][..BLOCKS], [0; LEAST_LEN / 2]);
        for lane in 0..V::WIDTH {
            repeated[lane] = twiddles[lane % BLOCKS];
        }
        let w = V::load_bits(&repeated);
        let mut x: [V; 2] = unsafe { [read(data, 2 * pair), read(data, 2 * pair + 1)] };
        if FORWARD {
            x = if BLOCKS > 1 { x[0].interleave(x[1]) } else { x };
            x = split(modulus, x, w, BLOCKS != 2 || BLOCKS == V::WIDTH);
        } else {
            x = merge(modulus, x, w, true);
            x = if BLOCKS > 1 { x[0].deinterleave(x[1]) } else { x };
        }
        unsafe {
            write(data, 2 * pair, x[0]);
            write(data, 2 * pair + 1, x[1]);
        }
    }
}

/// The bits of the length of a pair of vectors, and the length of a tile.
#[inline(always)]
fn shape<V: Lanes>(len: usize) -> (u32, usize) {
    let pair = V::WIDTH.ilog2() + 1;
    (pair, len.min(1 << (pair + TILE_LEVELS)))
}

#[inline(always)]
fn forward_in<V: Lanes>(prime: &Prime, data: &mut [u64], words: &[u64], twiddles: &[u64]) {
    let (modulus, len) = (Modulus::<V>::new(prime), data.len());
    let (pair, tile) = shape::<V>(len);
    let whole = words.len().min(len) / V::WIDTH;
    for i in 0..whole {
        unsafe { write(data, i, modulus.reduce(read::<V>(words, i).bits_to_doubles())) };
    }
    modulus.reduce(V::load(&words[whole * V::WIDTH..])).store_bits(&mut data[whole * V::WIDTH..]);
    data[words.len()..].fill(0);
    if (len.ilog2() - pair) % 2 == 1 {
        top_level::<V>(data);
    }
    for start in (0..len).step_by(tile) {
        for depth in (1..((start | len).trailing_zeros() - pair) / 2 + 1).rev() {
            let bits = pair + 2 * depth;
            let span = &mut data[start..][..tile.max(1 << bits)];
            two_levels::<V, true>(&modulus, span, bits, start >> bits, twiddles);
        }
        let span = &mut data[start..][..tile];
        inner_level::<V, true, 1>(&modulus, span, start >> pair, twiddles);
        inner_level::<V, true, 2>(&modulus, span, start >> pair, twiddles);
        inner_level::<V, true, 4>(&modulus, span, start >> pair, twiddles);
        inner_level::<V, true, 8>(&modulus, span, start >> pair, twiddles);
    }
}

/// Its twiddle is 1, so it serves both ways when the other levels pair up.
#[inline(always)]
fn top_level<V: Lanes>(data: &mut [u64]) {
    let half = data.len() / (2 * V::WIDTH);
    for i in 0..half {
        unsafe {
            let (x, y) = (read::<V>(data, i), read(data, half + i));
            write(data, i, x.add(y));
            write(data, half + i, x.sub(y));
        }
    }
}

#[inline(always)]
fn sum_products_in<V: Lanes>(prime: &Prime, sum: &mut [u64], pairs: &[[&[u64]; 2]]) {
    let modulus = Modulus::<V>::new(prime);
    for index in 0..pairs.len() {
        // Six products and a reduced sum stay below 8p.
        let ([a, b], reduces) = (pairs[index], index % 6 == 5 || index + 1 == pairs.len());
        for i in 0..sum.len().min(a.len()).min(b.len()) / V::WIDTH {
            unsafe {
                let product = modulus.mul(read(a, i), read(b, i));
                let total = if index == 0 { product } else { product.add(read(sum, i)) };
                write(sum, i, if reduces { modulus.reduce(total) } else { total });
            }
        }
    }
}

#[inline(always)]
fn backward_in<V: Lanes>(prime: &Prime, data: &mut [u64], twiddles: &[u64], output: Output) {
    let (modulus, len) = (Modulus::<V>::new(prime), data.len());
    let (pair, tile) = shape::<V>(len);
    for start in (0..len).step_by(tile) {
        let (span, end) = (&mut data[start..][..tile], start + tile);
        inner_level::<V, false, 8>(&modulus, span, start >> pair, twiddles);
        inner_level::<V, false, 4>(&modulus, span, start >> pair, twiddles);
        inner_level::<V, false, 2>(&modulus, span, start >> pair, twiddles);
        inner_level::<V, false, 1>(&modulus, span, start >> pair, twiddles);
        for depth in 1..(end.trailing_zeros() - pair) / 2 + 1 {
            let bits = pair + 2 * depth;
            let start = end - tile.max(1 << bits);
            two_levels::<V, false>(&modulus, &mut data[start..end], bits, start >> bits, twiddles);
        }
    }
    if (len.ilog2() - pair) % 2 == 1 {
        top_level::<V>(data);
    }
    let (scale, target) = (V::splat(output.scale), Modulus::new(output.modulus.unwrap_or(prime)));
    for i in 0..output.words.len().div_ceil(V::WIDTH).min(len / V::WIDTH) {
        let to = &mut output.words[i * V::WIDTH..];
        let residue = modulus.residue(modulus.mul(unsafe { read(data, i) }, scale));
        if output.modulus.is_some() {
            target.store(residue, to);
        } else {
            residue.doubles_to_bits().store_bits(to);
        }
    }
}
