//! What the answers about one quotient and about the entries of a table have in common.

use super::json::Json;
use crate::{Format, Input, Polynomial};

/// `unit`, and `factors` with a negative multiplicity for those of the denominator.
pub(super) fn quotient_json(
    unit: Option<&Polynomial>,
    powers: &[(Polynomial, i64)],
    format: Format,
) -> Vec<(&'static str, Json)> {
    let power = |(base, exponent): &(Polynomial, i64)| {
        Json::object([
            ("poly", format.polynomial(base).into()),
            ("multiplicity", (*exponent).into()),
        ])
    };
    let unit = unit.map(|unit| ("unit", format.polynomial(unit).into()));
    unit.into_iter().chain([("factors", Json::list(powers.iter().map(power)))]).collect()
}

pub(super) fn cancelled_json(
    numerator: &Polynomial,
    denominator: &Polynomial,
    format: Format,
) -> Vec<(&'static str, Json)> {
    let sides = [("numerator", numerator), ("denominator", denominator)];
    sides.map(|(key, side)| (key, format.polynomial(side).into())).into()
}

/// `text`, which shows the value of `input`, as an equation if that was one.
pub(super) fn as_given(input: &Input, text: String, format: Format) -> String {
    match format {
        _ if !input.is_equation() => text,
        Format::Mathematica => text + " == 0",
        Format::SymPy => format!("Eq({text}, 0)"),
        _ => text + " = 0",
    }
}
