//! The constant that completes a factorization, and the test of the whole product.

use super::Factors;
use crate::base::{Context, Result, Rng};
use crate::blackbox::{ErrorBound, Source, check};
use crate::dense::Extension;
use crate::interpolation::sparse_within;
use crate::sparse::{Poly, Polynomial};

/// The constant that times `factors` gives `source`, or `None` if there seems to be none. The bound
/// is `None` if the product was checked exactly. Over a finite field a black box is probed in
/// `extension`.
pub(super) fn checked_unit(
    source: &Source,
    factors: &[(Polynomial, u64)],
    extension: Option<&Extension>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<(Polynomial, Option<ErrorBound>)>> {
    let (field, variables) = (source.field(), source.variables());
    let fraction = |above, below| Polynomial::new(field.clone(), variables.clone(), above, below);
    if let Source::Expanded(f) = source {
        let powers: Factors = factors.iter().map(|(g, e)| (g.numerator().clone(), *e)).collect();
        let product = Poly::product(field, variables.len(), &powers, context)?;
        let unit = f.numerator().div_exact(field, &product, context)?.filter(Poly::is_constant);
        return Ok(unit.map(|unit| (fraction(unit, f.denominator().clone()), None)));
    }
    let (quotient, flat) = (source.times(&[], &check::powers(factors)), vec![0; variables.len()]);
    let unit = sparse_within(&quotient, &flat, extension, rng, context)?;
    let Some(unit) = unit.map(|(above, below)| fraction(above, below)) else { return Ok(None) };
    let all = [factors, &[(unit.clone(), 1)]].concat();
    Ok(check::agrees(source, &all, &[], rng, context)?.map(|bound| (unit, Some(bound))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;

    #[test]
    fn a_wrong_factor_is_seen_after_a_few_probes() {
        let source = "det([[x, y], [y, x]])".parse::<Input>().unwrap().source;
        let context = &Context::default();
        let unit = |texts: [&str; 2]| {
            let factors = texts.map(|text| (text.parse().unwrap(), 1));
            let checked = checked_unit(&source, &factors, None, &mut Rng::new(0), context).unwrap();
            checked.map(|(unit, _)| unit.to_string())
        };
        assert_eq!(unit(["x + y", "2*x - 2*y"]).as_deref(), Some("1/2"));
        assert_eq!(unit(["x + y", "x - 2*y"]), None);
        assert!(context.probes() < 200, "{}", context.probes());
    }
}
