//! Letters that are written with a backslash: `\alpha`, `\mathit{ab}`, `\sin`, and Mathematica's
//! `\[Alpha]`.

use std::borrow::Cow;

use super::name::{continues_name, starts_name};
use crate::sparse::GREEK;

#[rustfmt::skip]
const OPERATORS: [&str; 20] = [
    "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh",
    "coth", "arcsin", "arccos", "arctan", "det", "gcd", "lcm",
];

const FONTS: [&str; 4] = ["mathit", "mathrm", "text", "operatorname"];

/// The plain letters for the command that starts `text`, and the length of that command.
pub(super) fn command(text: &str) -> Option<(&str, usize)> {
    let rest = text.strip_prefix('\\')?;
    if let Some(rest) = rest.strip_prefix('[') {
        let word = prefix(rest, |c| c.is_ascii_alphabetic());
        let letter = named_character(word).filter(|_| rest[word.len()..].starts_with(']'))?;
        return Some((letter, word.len() + 3));
    }
    let word = prefix(rest, |c| c.is_ascii_alphabetic());
    if FONTS.contains(&word) {
        let inside = rest[word.len()..].strip_prefix('{')?;
        let name = prefix(inside, continues_name);
        let is_name = name.starts_with(starts_name) && inside[name.len()..].starts_with('}');
        return is_name.then_some((name, word.len() + name.len() + 3));
    }
    let letters = greek(word).or(OPERATORS.contains(&word).then_some(word))?;
    Some((letters, word.len() + 1))
}

fn prefix(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !wanted(c)).unwrap_or(text.len())]
}

fn greek(command: &str) -> Option<&'static str> {
    GREEK.iter().find(|(_, name)| *name == command).map(|&(letter, _)| letter)
}

fn named_character(word: &str) -> Option<&'static str> {
    match word {
        "ImaginaryI" => Some("ⅈ"),
        "ExponentialE" => Some("ⅇ"),
        "ScriptL" => Some("ℓ"),
        "HBar" => Some("ℏ"),
        _ if !word.starts_with(|c: char| c.is_ascii_uppercase()) => None,
        _ => match word.strip_prefix("Capital") {
            Some(capital) => greek(capital),
            None => greek(&word.replacen("Curly", "var", 1).to_ascii_lowercase()),
        },
    }
}

/// `spelling` without commands, without spaces but those that part two words, and without the
/// braces around a subscript that is one word.
pub(in crate::syntax) fn plain(spelling: &str) -> Cow<'_, str> {
    if !spelling.contains(|c: char| matches!(c, '\\' | '{') || c.is_whitespace()) {
        return spelling.into();
    }
    let (mut tight, mut rest, mut is_parted) = (String::new(), spelling, false);
    while let Some(first) = rest.chars().next() {
        let (letters, length) =
            command(rest).unwrap_or((&rest[..first.len_utf8()], first.len_utf8()));
        if !first.is_whitespace() {
            if is_parted && tight.ends_with(continues_name) && letters.starts_with(continues_name) {
                tight.push(' ');
            }
            tight.push_str(letters);
        }
        (rest, is_parted) = (&rest[length..], first.is_whitespace());
    }
    let subscript =
        tight.split_once("_{").and_then(|(stem, rest)| Some((stem, rest.split_once('}')?)));
    match subscript {
        Some((stem, (index, rest))) if index.chars().all(continues_name) => {
            format!("{stem}_{index}{rest}").into()
        }
        _ => tight.into(),
    }
}
