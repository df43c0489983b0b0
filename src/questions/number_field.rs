//! Number fields from their names and their moduli.

use super::{Reader, Solver};
use crate::arith::{Field, NumberField, Radical, UNIT_NAMES};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::Source;
use crate::sparse::Polynomial;

/// The generators that a name such as `Q(i, sqrt(3))` lists, if it is of that kind.
pub(super) fn generators_in(name: &str) -> Option<Vec<&str>> {
    let list = name.trim().strip_prefix(['Q', 'q'])?;
    let list = list.strip_prefix(['Q', 'q']).unwrap_or(list).trim_start();
    let list = list.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
    let mut depth = 0;
    let items = list.split(|c: char| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth == 0 && c == ','
    });
    Some(items.map(str::trim).collect())
}

/// Q with `i` and with roots of rational numbers.
pub(super) fn of_radicals(generators: &[&str], context: &Context) -> Result<Field> {
    let mut named = Vec::new();
    for &text in generators {
        if UNIT_NAMES.contains(&text) {
            named.insert(0, (text.into(), Radical::unit()));
            continue;
        }
        let number = Reader::new().polynomial_in(text.as_bytes(), context)?;
        if !number.variables().is_empty() {
            return Err(Error::input(format!("the generator `{text}` needs a modulus")));
        }
        // A rational multiple of a root, plus a rational, generates what that root does.
        if number.numerator().total_degree() > 1 || number.field().generators().len() > 1 {
            return Err(Error::input(format!(
                "`{text}` is not one root of a rational number; list its roots, or give a modulus"
            )));
        }
        named.extend(number.field().named_radicals());
    }
    if named.is_empty() {
        return Ok(Field::rationals());
    }
    Ok(Field::of_numbers(NumberField::of_radicals(&named, context)?.0))
}

/// Q with a root of `modulus`, which has one variable.
pub(super) fn of_modulus(modulus: &Polynomial, context: &Context) -> Result<Field> {
    let primitive = modulus.numerator().normalized(modulus.field()).1;
    limits::NUMBER_FIELD_DEGREE.check(primitive.total_degree())?;
    if primitive.total_degree() < 2 {
        return Err(Error::input("the modulus needs degree 2 or more"));
    }
    let found = Solver::new().factor_source(
        &Source::Expanded(modulus.clone()),
        &mut Rng::new(0),
        context,
    )?;
    if !matches!(found.factors(), [(_, 1)]) {
        return Err(Error::input(format!("the modulus is reducible: it is {found}")));
    }
    let coefficients = primitive.dense_coefficients();
    Ok(Field::of_numbers(NumberField::of_modulus(&modulus.variables()[0], coefficients)))
}
