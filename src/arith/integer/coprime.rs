//! Products of powers of integers, on coprime bases.

use super::Integer;

/// The same product of powers of positive integers, on pairwise coprime bases.
pub(crate) fn coprime_powers(mut pending: Vec<(Integer, Integer)>) -> Vec<(Integer, Integer)> {
    let mut settled: Vec<(Integer, Integer)> = Vec::new();
    while let Some((base, power)) = pending.pop() {
        if base.is_one() || power.is_zero() {
            continue;
        }
        let Some(index) = settled.iter().position(|(other, _)| !other.gcd(&base).is_one()) else {
            settled.push((base, power));
            continue;
        };
        let (other, other_power) = settled.swap_remove(index);
        let common = other.gcd(&base);
        let mut total = Integer::ZERO;
        for (mut base, power) in [(base, power), (other, other_power)] {
            total += &(&power * &divide_out(&mut base, &common).into());
            pending.push((base, power));
        }
        pending.push((common, total));
    }
    settled
}

/// Divides by the largest power of `divisor` that can be, and returns its exponent.
fn divide_out(n: &mut Integer, divisor: &Integer) -> u64 {
    let Some(once) = n.div_exact(divisor) else { return 0 };
    *n = once;
    let squares = divide_out(n, &(divisor * divisor));
    let last = n.div_exact(divisor).map(|quotient| *n = quotient);
    1 + 2 * squares + u64::from(last.is_some())
}
