//! Roots of expanded polynomials.

use super::constant::{is_power_in, primes_with_roots_of_unity};
use crate::arith::{AnyField, Field, FiniteField, Integer, Ring, gcd, primes, with_field};
use crate::base::{Context, Result, Rng};
use crate::blackbox::trial::random_point;
use crate::blackbox::{EXPANSION_BUDGET, Meter};
use crate::dense::Extension;
use crate::engine::roots::root;
use crate::sparse::{Poly, Polynomial};

type P = Poly<Integer>;

/// The largest divisor e of `wanted` for which `f`, which is not constant, is a constant times an
/// e-th power. It refuses if extracting a root takes far longer than reading `f`.
pub(super) fn largest_exponent(
    f: &Polynomial,
    wanted: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<u64> {
    context.stage("extracting roots");
    let (field, mut f) = (f.field(), f.numerator().normalized(f.field()).1.into_owned());
    let budget = 8 * EXPANSION_BUDGET + 1024 * f.monomials().len() as u64;
    let meter = Meter::new(field, f.variables(), budget as f64, context);
    // The vertices of the Newton polytope of a power are multiples of the exponent.
    let (lowest, highest) = f.degree_ranges();
    let extremes =
        lowest.into_iter().chain(highest).chain(f.exponents(0)).chain(f.exponents(f.len() - 1));
    let possible = extremes.map(u64::from).fold(wanted, gcd);
    if f.len() == 1 {
        return Ok(possible);
    }
    let mut exponent = 1;
    for prime in primes::prime_divisors(possible as usize).into_iter().map(|prime| prime as u64) {
        while possible % (exponent * prime) == 0 {
            let found = if field.characteristic() == prime.into() {
                f.frobenius_root(field)?.map(|(root, _)| root)
            } else if has_a_value_that_is_no_power(field, &f, prime, rng, context)? {
                None
            } else {
                root(&f, prime as u32, &meter)?
            };
            let Some(root) = found else { break };
            (f, exponent) = (root, exponent * prime);
        }
    }
    Ok(exponent)
}

/// A quick proof, at any degree, that `f` has no root. It needs a field with elements that have none.
fn has_a_value_that_is_no_power(
    field: &Field,
    f: &P,
    prime: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    const POINTS: usize = 12;
    const FIELD_BITS: std::ops::Range<usize> = 40..256;
    let (large, extension) = if let Some(finite) = field.finite() {
        let orders = (1..).map(|degree| (degree, finite.order().pow(degree)));
        let mut small =
            orders.take_while(|(degree, order)| *degree == 1 || order.bits() < FIELD_BITS.end);
        let suits = |(_, order): &(usize, Integer)| {
            order.bits() > FIELD_BITS.start && order.modulo(&prime.into()).is_one()
        };
        let Some((degree, _)) = small.find(suits) else { return Ok(false) };
        let extension = Extension::of_degree(field, degree, context)?;
        (extension.field().clone(), Some(extension))
    } else {
        let mut primes = primes_with_roots_of_unity(prime, rng.below(1 << 28));
        let Some(field) = primes.next() else { return Ok(false) };
        (AnyField::Word(field), None)
    };
    with_field!(&large, field => {
        let image = f.map(field, |c| extension.as_ref().map_or_else(|| field.reduce(c), |e| field.decode(&e.embed(c))));
        for _ in 0..POINTS {
            context.check()?;
            let value = image.evaluate(field, &random_point(field, f.variables(), rng));
            if !is_power_in(field, &value, prime) {
                return Ok(true);
            }
        }
    });
    Ok(false)
}
