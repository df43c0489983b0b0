//! Exact arithmetic modulo p < 2^50 on vectors of doubles.

/// The primes below this bound have vector kernels.
pub const PRIME_BOUND: u64 = 1 << 50;

/// Adding this to a double below 2^51 in size rounds it to an integer.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// The double whose low bits are the integer added to it.
pub(crate) const TWO_52: f64 = (1u64 << 52) as f64;

/// A vector of doubles that hold integers. Loads and stores touch at most `WIDTH` words of their
/// slice; lanes past its end load as zero.
pub(crate) trait Lanes: Copy {
    const WIDTH: usize;

    /// Whether a product and a sum are rounded once.
    const FUSED: bool = true;

    /// How many products [`accumulate`](Self::accumulate) takes before it must be folded.
    const SUM_CAPACITY: usize = 7;

    fn splat(value: f64) -> Self;
    /// Reads words as the bit patterns of doubles.
    fn load_bits(words: &[u64]) -> Self;
    fn store_bits(self, words: &mut [u64]);
    /// Turns the bits of integers below 2^52 into doubles.
    fn bits_to_doubles(self) -> Self;
    /// Turns doubles in `0..2^52` into the bits of integers.
    fn doubles_to_bits(self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self * b + c`, rounded once if the CPU can.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// `self * b - c`, likewise.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// `c - self * b`, likewise.
    fn neg_mul_add(self, b: Self, c: Self) -> Self;
    /// Adds `p` to the lanes below zero.
    fn add_if_negative(self, p: Self) -> Self;
    fn total(self) -> f64;
    /// On the bits as integers, modulo 2^64: `self + (words >> shift & mask) * weight`, for a
    /// mask below 2^32.
    fn add_field_times(self, words: Self, shift: u32, mask: u64, weight: u64) -> Self;
    /// On the bits as integers: `self + a * b`, for `a` and `b` below 2^32.
    fn add_narrow_product(self, a: Self, b: Self) -> Self;
    /// The lanes of the two vectors, taken in turn.
    fn interleave(self, other: Self) -> [Self; 2];
    /// The even and the odd lanes of the two vectors.
    fn deinterleave(self, other: Self) -> [Self; 2];

    /// Loads residues.
    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        Self::load_bits(words).bits_to_doubles()
    }

    /// `self * b - quotient * p`, where `high` is the rounded product and the result is below
    /// 2^51 in size. The product is `high + low` exactly, and both sums are integers below 2^53.
    #[inline(always)]
    fn remainder(self, b: Self, high: Self, quotient: Self, p: Self) -> Self {
        quotient.neg_mul_add(p, high).add(self.mul_sub(b, high))
    }

    /// Adds the product of two vectors of residues, given as integer bits, to a lazy sum that
    /// starts as zeros.
    #[inline(always)]
    fn accumulate(sum: [Self; 2], a: Self, b: Self, modulus: &Modulus<Self>) -> [Self; 2] {
        [sum[0].add(modulus.mul(a.bits_to_doubles(), b.bits_to_doubles())), sum[1]]
    }

    /// A value congruent to a lazy sum, at most 7p in size.
    #[inline(always)]
    fn fold(sum: [Self; 2], _modulus: &Modulus<Self>) -> Self {
        sum[0]
    }
}

/// What the kernels need to know of a prime, worked out once.
#[derive(Clone, Copy, Debug)]
pub struct Prime {
    pub(crate) value: f64,
    pub(crate) inverse: f64,
    /// 2^52 modulo p.
    radix: f64,
    /// How many products of residues have a sum below 2^50.
    pub(crate) room: usize,
}

impl Prime {
    #[inline]
    pub fn new(p: u64) -> Self {
        let room = (PRIME_BOUND / p / p).min(1 << 30) as usize;
        Self { value: p as f64, inverse: 1.0 / p as f64, radix: ((1 << 52) % p) as f64, room }
    }

    /// Whether many products can be added as plain integers before one reduction.
    #[inline]
    pub fn is_narrow(&self) -> bool {
        self.room >= 8
    }
}

/// A prime in every lane.
pub(crate) struct Modulus<V> {
    pub(crate) p: V,
    pub(crate) inverse: V,
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    pub(crate) radix: V,
}

impl<V: Lanes> Modulus<V> {
    #[inline(always)]
    pub fn new(prime: &Prime) -> Self {
        Self {
            p: V::splat(prime.value),
            inverse: V::splat(prime.inverse),
            radix: V::splat(prime.radix),
        }
    }

    /// The integer nearest to `a / p`, give or take a relative 2^-52, for `|a / p| < 2^51`.
    #[inline(always)]
    fn quotient(&self, a: V) -> V {
        a.mul_add(self.inverse, V::splat(ROUNDER)).sub(V::splat(ROUNDER))
    }

    /// For `|a| <= 8p`, a congruent value of size at most `p/2 + 1`.
    /// For `|a| < 2^53` with `|a / p| < 2^50`, one of size at most `3p/4`.
    #[inline(always)]
    pub fn reduce(&self, a: V) -> V {
        self.quotient(a).neg_mul_add(self.p, a)
    }

    /// For `|a * b| <= k p^2` with `k < 2`, a congruent value of size at most `(1/2 + k/4) p`. The
    /// quotient is off by 1/2, and by two relative roundings of 2^-53 on a value below `k 2^50`.
    /// Lanes that are not fused round once more, to `(1/2 + 3k/8) p`, and need factors below 2p.
    #[inline(always)]
    pub fn mul(&self, a: V, b: V) -> V {
        let high = a.mul(b);
        a.remainder(b, high, self.quotient(high), self.p)
    }

    /// The residues, as doubles, of values below p in size.
    #[inline(always)]
    pub fn residue(&self, a: V) -> V {
        a.add_if_negative(self.p)
    }

    /// Stores the residues of values that [`reduce`](Self::reduce) takes.
    #[inline(always)]
    pub fn store(&self, a: V, words: &mut [u64]) {
        self.residue(self.reduce(a)).doubles_to_bits().store_bits(words);
    }

    /// The residue of the sum of the lanes, for `|a| <= 8p`.
    #[inline(always)]
    pub fn total(&self, a: V) -> u64 {
        let mut residue = [0];
        self.store(V::splat(self.reduce(a).total()), &mut residue);
        residue[0]
    }
}

/// Evaluates `$body` for each range `$at` of one vector in `0..$len`. The whole vectors have a loop
/// of their own, which is then free of tests for the end.
macro_rules! for_vectors {
    ($at:ident in $len:expr => $body:expr) => {
        let (mut start, len) = (0, $len);
        while start + V::WIDTH <= len {
            let $at = || start..start + V::WIDTH;
            $body;
            start += V::WIDTH;
        }
        if start < len {
            let $at = || start..len;
            $body;
        }
    };
}
pub(crate) use for_vectors;
