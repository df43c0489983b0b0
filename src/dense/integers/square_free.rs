//! Yun's square-free decomposition, on a modular GCD.

use super::arithmetic::{div_exact, primitive};
use crate::arith::modular::Crt;
use crate::arith::primes::primes_from;
use crate::arith::{Integer, Integers, Ring};
use crate::base::{Context, Result};
use crate::dense;

/// Coprime square-free parts, with multiplicities, of a primitive `f` that is not constant.
pub(super) fn decompose(f: Vec<Integer>, context: &Context) -> Result<Vec<(Vec<Integer>, u64)>> {
    let derivative = dense::derivative(&Integers, &f);
    let [_, mut rest, mut weighted] = gcd_with_cofactors(f, derivative, context)?;
    let mut parts = Vec::new();
    for multiplicity in 1.. {
        let difference = dense::sub(&Integers, &weighted, &dense::derivative(&Integers, &rest));
        if difference.is_empty() {
            parts.push((rest, multiplicity));
            break;
        }
        let part;
        [part, rest, weighted] = gcd_with_cofactors(rest, difference, context)?;
        parts.extend((part.len() > 1).then_some((part, multiplicity)));
    }
    Ok(parts)
}

/// The primitive GCD of two polynomials that are not zero, and their quotients by it.
///
/// Modulo a prime that keeps the degree of `a`, the GCD has at least its true degree. So a constant
/// image settles the matter at once, and a common divisor of the image's degree is the greatest.
pub(crate) fn gcd_with_cofactors(
    a: Vec<Integer>,
    b: Vec<Integer>,
    context: &Context,
) -> Result<[Vec<Integer>; 3]> {
    const FIRST_PRIME: u64 = (1 << 49) + 69;
    let lead = a[a.len() - 1].gcd_in(&b[b.len() - 1], context)?;
    let mut known: Option<Crt> = None;
    for field in primes_from(FIRST_PRIME).filter(|field| field.reduce(&a[a.len() - 1]) != 0) {
        context.check()?;
        let image = dense::gcd(&field, &dense::reduced(&field, &a), &dense::reduced(&field, &b));
        if image.len() == 1 {
            break;
        }
        known.take_if(|crt| crt.values().len() > image.len());
        let crt = known.get_or_insert_with(|| Crt::new(image.len()));
        if crt.values().len() < image.len()
            || crt.push(&field, &dense::scaled(&field, &image, &field.reduce(&lead)))
        {
            continue;
        }
        let divisor = primitive(crt.values().to_vec(), context)?;
        if let Some(b) = div_exact(&b, &divisor, context)?
            && let Some(a) = div_exact(&a, &divisor, context)?
        {
            return Ok([divisor, a, b]);
        }
    }
    Ok([vec![Integer::ONE], a, b])
}
