//! Greatest common divisors. Huge numbers are first shortened by a half-GCD, which can be stopped.

use dashu_int::ops::Gcd;

use super::{Integer, Repr};
use crate::base::{Context, Result};

/// Up to this many bits Lehmer's quadratic method is faster, and takes a tenth of a second.
const QUADRATIC_BITS: usize = 1 << 19;

type Pair = [Integer; 2];

pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl Integer {
    /// Never negative.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0) {
            return gcd(a.unsigned_abs(), b.unsigned_abs()).into();
        }
        if self.bits().min(other.bits()) > QUADRATIC_BITS {
            return self.gcd_in(other, &Context::default()).expect("nothing stops this context");
        }
        Self::from_big((&*self.big()).gcd(&*other.big()).into())
    }

    /// [`gcd`](Self::gcd) for numbers that may be so long that it takes seconds.
    pub(crate) fn gcd_in(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.bits().min(other.bits()) <= QUADRATIC_BITS {
            return Ok(self.gcd(other));
        }
        let mut pair = [self.abs(), other.abs()];
        shorten(&mut pair, &mut [], QUADRATIC_BITS, context)?;
        Ok(pair[0].gcd(&pair[1]))
    }
}

/// Changes a pair that is not negative until its second has at most `floor` bits, and each of
/// `columns` by the same matrix. The leading bits only guess at Euclid's steps, but every matrix
/// has determinant 1 or -1 and so keeps the GCD.
fn shorten(pair: &mut Pair, columns: &mut [Pair], floor: usize, context: &Context) -> Result<()> {
    const LEHMER_BITS: usize = 512;
    put_in_order(pair, columns);
    let stride = (pair[0].bits().saturating_sub(floor) / 2 + 2).min(pair[0].bits() / 4);
    while pair[1].bits() > floor {
        let size = pair[0].bits();
        let gain = stride.min(size - floor).min(size / 2);
        let steps = if gain <= LEHMER_BITS {
            lehmer_steps(pair, 0)
                .map(|[[a, b], [c, d]]| [[a, c], [b, d]].map(|column| column.map(Integer::from)))
        } else if size - pair[1].bits() < gain {
            context.check()?;
            let mut tops = pair.each_ref().map(|n| n >> (size - 2 * gain));
            let mut steps = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];
            shorten(&mut tops, &mut steps, gain, context)?;
            Some(steps)
        } else {
            None
        };
        if let Some([first, second]) = &steps {
            for column in columns.iter_mut().chain([&mut *pair]) {
                *column = [0, 1].map(|i| {
                    let mut sum = &first[i] * &column[0];
                    sum += &(&second[i] * &column[1]);
                    sum
                });
            }
            put_in_order(pair, columns);
        }
        // Where the guess gained nothing, a division does.
        if pair[0].bits() >= size && pair[1].bits() > floor {
            let quotient = &pair[0] / &pair[1];
            for column in columns.iter_mut().chain([&mut *pair]) {
                column[0] -= &(&quotient * &column[1]);
                column.swap(0, 1);
            }
        }
    }
    Ok(())
}

/// Makes the pair falling and not negative.
fn put_in_order(pair: &mut Pair, columns: &mut [Pair]) {
    for i in 0..2 {
        if pair[i].is_negative() {
            columns.iter_mut().chain([&mut *pair]).for_each(|column| column[i] = -&column[i]);
        }
    }
    if pair[0] < pair[1] {
        columns.iter_mut().chain([pair]).for_each(|column| column.swap(0, 1));
    }
}

/// The matrix of those steps of Euclid's algorithm that the leading words decide (Lehmer).
/// They shorten the larger number by under 63 bits, so it stays longer than `floor` bits.
pub(in crate::arith) fn lehmer_steps(pair: &[Integer; 2], floor: usize) -> Option<[[i64; 2]; 2]> {
    let shift = pair[0].bits().checked_sub(62).filter(|&shift| shift > floor)?;
    let (mut x, mut y) = ((&pair[0] >> shift).to_i64()?, (&pair[1] >> shift).to_i64()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let quotient = (x + a) / (y + c);
        (a, b, x, c, d, y) = (c, d, y, a - quotient * c, b - quotient * d, x - quotient * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::{Control, ErrorKind, Rng};

    fn random(bits: usize, rng: &mut Rng) -> Integer {
        &Integer::random_below(&(&Integer::ONE << bits), rng) + &Integer::ONE
    }

    proptest! {
        #![proptest_config(crate::testing::config(40))]

        #[test]
        fn shortening_keeps_the_gcd(sizes in [0..9000usize, 0..9000, 0..9000], seed: u64) {
            let rng = &mut Rng::new(seed);
            let [a, b, common] = sizes.map(|bits| random(bits, rng));
            let mut pair = [&a * &common, &b * &common];
            shorten(&mut pair, &mut [], 0, &Context::default()).unwrap();
            prop_assert_eq!(pair, [&a.gcd(&b) * &common, Integer::ZERO]);
        }
    }

    #[test]
    fn a_huge_gcd_can_be_cancelled() {
        let (control, rng) = (Control::new(), &mut Rng::new(0));
        control.cancel();
        let stopped =
            random(1 << 24, rng).gcd_in(&random(1 << 24, rng), &Context::new(control, None, 1));
        assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
