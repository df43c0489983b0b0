//! From factors over an extension to factors over the field that was asked for.

use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Result};
use crate::dense::Extension;
use crate::interpolation::projected;
use crate::sparse::Poly;

/// The monic product of the conjugates of each factor, once for each orbit under Frobenius.
/// The product of the conjugates of an irreducible polynomial is irreducible over `base`.
/// `field` is the extension's own; `factors` may hold any part of each orbit.
pub(crate) fn recombine<F: FiniteField>(
    base: &Field,
    extension: &Extension,
    field: &F,
    factors: &[(Poly<F::Elem>, u64)],
    context: &Context,
) -> Result<Vec<(Poly<Integer>, u64)>> {
    let order = base.characteristic().pow(base.degree());
    let (mut products, mut conjugates) = (Vec::new(), Vec::new());
    for (g, multiplicity) in factors {
        let g = g.scale(field, &field.inv(&g.coefficients()[0]));
        if conjugates.contains(&g) {
            continue;
        }
        let (mut product, mut conjugate) = (g.clone(), g);
        // A part of the orbit is never fixed by Frobenius, and the whole of it always is.
        let whole = loop {
            if let Some(whole) = projected(extension, field, &product) {
                break whole;
            }
            conjugate = conjugate.map(field, |c| field.pow_big(c, &order));
            product = product.mul(field, &conjugate, context)?;
            conjugates.push(conjugate.clone());
        };
        products.push((whole, *multiplicity));
    }
    Ok(products)
}
