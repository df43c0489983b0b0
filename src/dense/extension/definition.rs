//! Finite fields from their names and their moduli.

use crate::arith::primes::{is_prime, primes_from};
use crate::arith::{AnyField, Field, FiniteField, Integer, with_field};
use crate::base::{Context, Error, Result, limits};
use crate::dense::{self, Modulus};

impl Field {
    /// GF(p^degree), for a prime `p`, with the default modulus.
    pub(crate) fn of_order(p: &Integer, degree: usize, context: &Context) -> Result<Self> {
        if degree == 1 {
            return Ok(Self::prime(p));
        }
        Ok(Self::extension(p, default_modulus(p, degree, context)?, "a"))
    }

    /// The characteristic and the degree that a field's name states; `None` for the rationals.
    pub(crate) fn parse_order(text: &str) -> Result<Option<(Integer, usize)>> {
        let name = text.trim().to_ascii_uppercase().replace("**", "^");
        if name == "Q" || name == "QQ" {
            return Ok(None);
        }
        let unknown = || {
            Error::input(format!(
                "`{text}` is not a field: write Q, GF(p), GF(p^k) or the like of Q(i)"
            ))
        };
        let number = |digits: &str| {
            let digits = digits.trim();
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(unknown());
            }
            limits::FIELD_BITS.check(digits.len() as u64)?;
            digits.parse::<Integer>()
        };
        let inside = name.strip_prefix("GF").and_then(|rest| rest.trim().strip_prefix('('));
        let inside = inside.and_then(|rest| rest.strip_suffix(')')).ok_or_else(unknown)?;
        let (base, exponent) = inside.split_once('^').unwrap_or((inside, "1"));
        let (base, exponent) = (number(base)?, number(exponent)?.to_u64().unwrap_or(u64::MAX));
        limits::FIELD_BITS.check(base.bits() as u64)?;
        let (p, power) = as_prime_power(base).filter(|_| exponent > 0).ok_or_else(|| {
            let order = inside.trim();
            Error::input(format!("no field has {order} elements: that is not a power of a prime"))
        })?;
        let degree = exponent.saturating_mul(power);
        check_size(&p, degree)?;
        Ok(Some((p, degree as usize)))
    }

    pub(crate) fn with_modulus(p: &Integer, modulus: &[Integer], generator: &str) -> Result<Self> {
        Self::adjoin(p, modulus, generator, &Context::default())
    }

    /// GF(p), for a prime `p`, with a root of `modulus`, whose lowest coefficient comes first.
    pub(crate) fn adjoin(
        p: &Integer,
        modulus: &[Integer],
        generator: &str,
        context: &Context,
    ) -> Result<Self> {
        let prime_field = AnyField::prime(p);
        let modulus: Vec<Integer> = with_field!(&prime_field, field => {
            let reduced = dense::reduced(field, modulus);
            dense::monic(field, &reduced).iter().map(|c| field.encode(c)).collect()
        });
        if modulus.len() < 3 {
            return Err(Error::input(format!("the modulus needs degree 2 or more over GF({p})")));
        }
        check_size(p, modulus.len() as u64 - 1)?;
        if !with_field!(&prime_field, field => is_irreducible(field, &modulus, context))? {
            return Err(Error::input(format!("the modulus is not irreducible over GF({p})")));
        }
        Ok(Self::extension(p, modulus, generator))
    }
}

fn check_size(p: &Integer, degree: u64) -> Result<()> {
    limits::FIELD_DEGREE.check(degree)?;
    limits::FIELD_BITS.check(p.pow(degree as usize).bits() as u64)
}

fn as_prime_power(mut n: Integer) -> Option<(Integer, u64)> {
    let mut power = 1;
    for degree in primes_from(2).map(|field| field.prime() as usize) {
        if degree >= n.bits() {
            break;
        }
        while let Some(root) = n.exact_root(degree) {
            (n, power) = (root, power * degree as u64);
        }
    }
    is_prime(&n).then_some((n, power))
}

/// The modulus that the parsing of a [`Field`] promises. Ordering by value alone would, for some
/// degrees, start with p reducible binomials.
pub(super) fn default_modulus(
    p: &Integer,
    degree: usize,
    context: &Context,
) -> Result<Vec<Integer>> {
    let prime_field = AnyField::prime(p);
    let (mut digits, mut height) = (vec![0u64; degree], 1);
    loop {
        let Some(place) = digits.iter().position(|&digit| digit < height) else {
            digits.fill(0);
            height += 1;
            continue;
        };
        digits[..place].fill(0);
        digits[place] += 1;
        if digits[0] != 0 && digits.contains(&height) {
            let modulus: Vec<Integer> = digits.iter().chain(&[1]).map(|&c| c.into()).collect();
            if with_field!(&prime_field, field => is_irreducible(field, &modulus, context))? {
                return Ok(modulus);
            }
        }
    }
}

/// A reducible polynomial has a factor of some degree d up to half its own, which it shares with
/// `x^(p^d) - x`. Most have a very small one, so those degrees are tried one by one first.
fn is_irreducible<F: FiniteField>(field: &F, monic: &[Integer], context: &Context) -> Result<bool> {
    const SMALL: usize = 12;
    let (f, x) = (dense::reduced(field, monic), [field.zero(), field.one()]);
    let (half, mut modulus, mut power) = ((f.len() - 1) / 2, Modulus::new(field, &f), x.to_vec());
    for _ in 0..half.min(SMALL) {
        context.check()?;
        power = modulus.pow(&power, &field.order(), context)?;
        if dense::gcd(field, &f, &dense::sub(field, &power, &x)).len() > 1 {
            return Ok(false);
        }
    }
    Ok(half <= SMALL
        || dense::gcd(field, &f, &dense::derivative(field, &f)).len() == 1
            && dense::factor_degrees(field, &f, context)?.len() == 1)
}
