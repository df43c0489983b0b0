//! Names of variables as each format can take them.

use std::collections::HashSet;

use super::Format;
use crate::arith::{Radical, UNIT_NAMES};

/// The Greek letters and their names in LaTeX.
#[rustfmt::skip]
pub(crate) const GREEK: [(&str, &str); 39] = [
    ("α", "alpha"), ("β", "beta"), ("γ", "gamma"), ("δ", "delta"), ("ϵ", "epsilon"),
    ("ε", "varepsilon"), ("ζ", "zeta"), ("η", "eta"), ("θ", "theta"), ("ϑ", "vartheta"),
    ("ι", "iota"), ("κ", "kappa"), ("λ", "lambda"), ("μ", "mu"), ("ν", "nu"), ("ξ", "xi"),
    ("π", "pi"), ("ρ", "rho"), ("ϱ", "varrho"), ("σ", "sigma"), ("ς", "varsigma"), ("τ", "tau"),
    ("υ", "upsilon"), ("ϕ", "phi"), ("φ", "varphi"), ("χ", "chi"), ("ψ", "psi"), ("ω", "omega"),
    ("Γ", "Gamma"), ("Δ", "Delta"), ("Θ", "Theta"), ("Λ", "Lambda"), ("Ξ", "Xi"), ("Π", "Pi"),
    ("Σ", "Sigma"), ("Υ", "Upsilon"), ("Φ", "Phi"), ("Ψ", "Psi"), ("Ω", "Omega"),
];

/// The names in `format`; or as they are, should two of them become the same.
pub(super) fn respell(format: Format, names: Vec<&str>) -> Vec<String> {
    let spell = match format {
        Format::Plain => return names.into_iter().map(String::from).collect(),
        Format::Mathematica => mathematica,
        Format::SymPy => python,
        Format::Latex => latex,
    };
    let respelt: Vec<String> = names
        .iter()
        .map(|name| if is_atom(name) { atom(format, name) } else { spell(name) })
        .collect();
    let distinct = respelt.iter().collect::<HashSet<_>>().len() == names.len();
    if distinct { respelt } else { respell(Format::Plain, names) }
}

/// A generator of a number field, which was given as `name`.
pub(super) fn radical(format: Format, name: &str, Radical { base, index }: &Radical) -> String {
    match (format, index) {
        (Format::Plain, _) => name.into(),
        (Format::Latex, _) if UNIT_NAMES.contains(&name) => "i".into(),
        _ if UNIT_NAMES.contains(&name) => "I".into(),
        (Format::Mathematica, 2) => format!("Sqrt[{base}]"),
        (Format::Mathematica, _) => format!("{base}^(1/{index})"),
        (Format::SymPy, 2) => format!("sqrt({base})"),
        (Format::SymPy, _) => format!("{base}**Rational(1, {index})"),
        (Format::Latex, 2) => format!("\\sqrt{{{base}}}"),
        (Format::Latex, _) => format!("{base}^{{1/{index}}}"),
    }
}

/// Whether `name` is a call such as `sin(x)` or a power such as `2^x`, and no name with indices.
fn is_atom(name: &str) -> bool {
    let Some((stem, inside)) = name.split_once(['(', '[']) else { return is_power(name) };
    let is_lettered = stem.ends_with('_') || stem == "Subscript";
    let is_index = |c: char| c.is_ascii_digit() || " ,()[]".contains(c);
    is_power(name) || !is_lettered && !inside.chars().all(is_index)
}

/// Whether `name` has `^` or `**` outside all brackets.
#[inline]
pub(super) fn is_power(name: &str) -> bool {
    let mut depth = 0;
    name.bytes().any(|byte| {
        depth += i32::from(matches!(byte, b'(' | b'[' | b'{'))
            - i32::from(matches!(byte, b')' | b']' | b'}'));
        depth == 0 && matches!(byte, b'^' | b'*')
    })
}

/// An atom stays as it was written, but for the sign of its powers.
fn atom(format: Format, name: &str) -> String {
    match format {
        Format::SymPy => name.replace('^', "**"),
        _ => name.replace("**", "^"),
    }
}

/// The stem and the indices: `m_(1,2)` has the stem `m`, and Magma's nameless `$.1` gets `x`.
fn parts(name: &str) -> (String, Vec<String>) {
    let plain = |c: char| match c {
        '₀'..='₉' => format!("_{}", c as u32 - '₀' as u32),
        '\'' | '′' => "p".into(),
        '$' => "x".into(),
        _ => c.into(),
    };
    let name = name.strip_prefix("Subscript[").unwrap_or(name);
    let digits_start = name.trim_end_matches(|c| ('₀'..='₉').contains(&c)).len();
    let (head, tail) = name.split_at(digits_start);
    let tail = tail.chars().map(plain).collect::<String>().replace('_', "");
    let name = head.chars().map(plain).collect::<String>() + "_" + &tail;
    let mut words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    (words.next().unwrap_or("x").into(), words.map(String::from).collect())
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

fn mathematica(name: &str) -> String {
    match parts(name) {
        _ if name.ends_with(']') && !name.contains('_') => name.into(),
        (stem, indices) if indices.is_empty() => stem,
        (stem, indices) if indices.iter().all(|index| is_number(index)) => {
            format!("{stem}[{}]", indices.join(","))
        }
        (stem, indices) => stem + &indices.concat(),
    }
}

fn python(name: &str) -> String {
    let (stem, indices) = parts(name);
    match name {
        "lambda" => "lamda".into(),
        _ if name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_') => {
            name.into()
        }
        _ => [vec![stem], indices].concat().join("_"),
    }
}

fn latex(name: &str) -> String {
    let (word, mut indices) = parts(name);
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    if stem.len() < word.len() {
        indices.insert(0, word[stem.len()..].into());
    }
    let stem = match GREEK.iter().find(|(letter, command)| stem == *letter || stem == *command) {
        Some((_, command)) => format!("\\{command}"),
        None if stem.chars().count() > 1 => format!("\\mathit{{{stem}}}"),
        None => stem.into(),
    };
    if indices.is_empty() { stem } else { format!("{stem}_{{{}}}", indices.join(",")) }
}
