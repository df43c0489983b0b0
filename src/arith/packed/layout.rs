//! Coordinates side by side in a word, added all at once.

/// Coordinate `i` fills the `i`-th run of `width` bits, just enough for a residue.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub p: u64,
    pub degree: usize,
    pub width: usize,
    /// The top bit of every lane.
    tops: u64,
    /// `p` in every lane.
    primes: u64,
}

impl Layout {
    /// `None` if the coordinates do not fit a word, or the order does not.
    pub fn new(p: u64, degree: usize) -> Option<Self> {
        let width = (p - 1).ilog2() as usize + 1;
        if degree < 2 || width * degree > 64 || degree == 64 {
            return None;
        }
        let ones = (0..degree).fold(0u64, |ones, _| ones << width | 1);
        Some(Self { p, degree, width, tops: ones << (width - 1), primes: ones * p })
    }

    pub fn order(&self) -> u64 {
        self.p.pow(self.degree as u32)
    }

    #[inline]
    pub fn coordinate(&self, a: u64, index: usize) -> u64 {
        a >> (index * self.width) & ((1 << self.width) - 1)
    }

    #[inline]
    pub fn pack(&self, coordinates: &[u64]) -> u64 {
        coordinates.iter().rfold(0, |word, c| word << self.width | c)
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 { a ^ b } else { self.sub_odd(a, self.primes - b) }
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 { a ^ b } else { self.sub_odd(a, b) }
    }

    /// The lanes of `b` may reach `p`. With the top bits set aside no borrow leaves a lane, which
    /// shows in which lanes `a` is the smaller.
    #[inline]
    fn sub_odd(&self, a: u64, b: u64) -> u64 {
        let low_difference = (a | self.tops) - (b & !self.tops);
        let borrows = (!a & b | !(a ^ b | low_difference)) & self.tops;
        a.wrapping_sub(b).wrapping_add((borrows >> (self.width - 1)) * self.p)
    }

    #[inline]
    pub fn encode(&self, a: u64) -> u64 {
        if self.p == 2 || a < self.p {
            return a;
        }
        (0..self.degree).rfold(0, |code, index| code * self.p + self.coordinate(a, index))
    }

    #[inline]
    pub fn decode(&self, mut code: u64) -> u64 {
        let (mut a, mut shift) = (0, 0);
        while self.p != 2 && code >= self.p {
            a |= (code % self.p) << shift;
            (code, shift) = (code / self.p, shift + self.width);
        }
        a | code << shift
    }
}
