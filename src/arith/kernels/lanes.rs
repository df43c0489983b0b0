//! Exact arithmetic modulo p < 2^50 on vectors of doubles.

/// The primes below this bound have vector kernels.
pub(crate) const PRIME_BOUND: u64 = 1 << 50;

/// Adding this to a double below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// A vector of doubles that hold integers. Loads and stores touch at most `WIDTH` words of their
/// slice; lanes past its end load as zero.
pub(crate) trait Lanes: Copy {
    const WIDTH: usize;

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
    /// `self * b + c`, rounded once.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// `self * b - c`, rounded once.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// `c - self * b`, rounded once.
    fn neg_mul_add(self, b: Self, c: Self) -> Self;
    /// Adds `p` to the lanes below zero.
    fn add_if_negative(self, p: Self) -> Self;
    fn total(self) -> f64;
    /// On the bits as integers, modulo 2^64: `self + (words >> shift & mask) * weight`, for a
    /// mask below 2^32.
    fn add_field_times(self, words: Self, shift: u32, mask: u64, weight: u64) -> Self;
    /// The lanes of the two vectors, taken in turn.
    fn interleave(self, other: Self) -> [Self; 2];
    /// The even and the odd lanes of the two vectors.
    fn deinterleave(self, other: Self) -> [Self; 2];

    /// Loads residues.
    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        Self::load_bits(words).bits_to_doubles()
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
pub(crate) struct Prime {
    value: f64,
    inverse: f64,
    /// 2^52 modulo p.
    radix: f64,
}

impl Prime {
    pub fn new(p: u64) -> Self {
        Self { value: p as f64, inverse: 1.0 / p as f64, radix: ((1 << 52) % p) as f64 }
    }
}

/// A prime in every lane.
pub(crate) struct Modulus<V> {
    p: V,
    inverse: V,
    pub(super) radix: V,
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

    /// The integer nearest to `a / p`, give or take a relative 2^-53, for `|a / p| < 2^51`.
    #[inline(always)]
    fn quotient(&self, a: V) -> V {
        a.mul_add(self.inverse, V::splat(ROUNDER)).sub(V::splat(ROUNDER))
    }

    /// For `|a| <= 8p`, a congruent value of size at most `p/2 + 1`.
    /// For `|a| < 2^53` with `|a / p| < 2^51`, one of size at most `3p/4`.
    #[inline(always)]
    pub fn reduce(&self, a: V) -> V {
        self.quotient(a).neg_mul_add(self.p, a)
    }

    /// For `|a * b| <= k p^2` with `k < 2`, a congruent value of size at most `(1/2 + k/4) p`.
    ///
    /// The product is `high + low` exactly. The quotient is off by two relative roundings of 2^-53
    /// on a value below `k 2^50`, and by 1/2. Both sums are integers below 2^53, hence exact.
    #[inline(always)]
    pub fn mul(&self, a: V, b: V) -> V {
        let high = a.mul(b);
        self.quotient(high).neg_mul_add(self.p, high).add(a.mul_sub(b, high))
    }

    /// Stores the residues of values with `|a| <= 8p`.
    #[inline(always)]
    pub fn store(&self, a: V, words: &mut [u64]) {
        self.reduce(a).add_if_negative(self.p).doubles_to_bits().store_bits(words);
    }

    /// The residue of the sum of the lanes, for `|a| <= 8p`.
    #[inline(always)]
    pub fn total(&self, a: V) -> u64 {
        let mut residue = [0];
        self.store(V::splat(self.reduce(a).total()), &mut residue);
        residue[0]
    }
}
