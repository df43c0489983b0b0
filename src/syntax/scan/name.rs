//! Names: `x`, `x_1`, `x₁`, `x[1]`, `x(1)(2)`, `m_(1,2)`, `$.1`, `Subscript[x, 1]`, `\alpha_{1}`.

use std::borrow::Cow;

use super::Scanner;
use crate::base::Result;
use crate::sparse::GREEK;
use crate::syntax::text::quoted;

pub(in crate::syntax) struct Name<'a> {
    pub start: usize,
    /// The name as it was written.
    pub spelling: &'a str,
    /// The spelling without its indices in brackets.
    pub stem: &'a str,
    /// What all spellings of this name share: no spaces and no LaTeX.
    pub key: Cow<'a, str>,
}

impl Name<'_> {
    /// The name for output: as it was written, unless that would be no plain text.
    pub fn shown(&self) -> &str {
        let is_plain = !self.spelling.contains(['\\', '{', '\n', '\t']);
        if is_plain { self.spelling } else { &self.key }
    }
}

pub(super) fn starts_name(c: char) -> bool {
    let is_raised = matches!(c, 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    c == '_' || c.is_alphabetic() && !is_raised
}

fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || matches!(c, '\u{300}'..='\u{36f}')
}

impl<'a> Scanner<'a> {
    pub fn name(&mut self) -> Result<Name<'a>> {
        let start = self.at;
        let command = self.latex_name()?;
        let after_command = self.at;
        if command.is_none() || self.rest().starts_with('_') {
            self.word();
        }
        let stem = &self.source[start..self.at];
        while self.index(stem) {}
        let tail = &self.source[after_command..self.at];
        let key = match command {
            None if tail.len() == stem.len() => tail.into(),
            _ => (command.unwrap_or("").to_owned() + &plain_indices(tail)).into(),
        };
        Ok(Name { start, spelling: &self.source[start..self.at], stem, key })
    }

    fn word(&mut self) {
        if !self.eat("$") {
            self.eat_while(continues_name);
        }
        // Magma numbers generators with a dot, and Mathematica local names with a dollar.
        if let [b'.' | b'$', b'0'..=b'9', ..] = self.rest().as_bytes() {
            self.at += 1;
            self.digits();
        }
        self.eat_while(|c| matches!(c, '₀'..='₉'));
        self.eat_while(|c| matches!(c, '\'' | '′'));
    }

    /// Passes one index in brackets. Only after `_` or `Subscript` may it hold more than numbers.
    fn index(&mut self, stem: &str) -> bool {
        let lettered = self.source[..self.at].ends_with('_') || stem == "Subscript";
        let mut ahead = self.clone();
        let brackets = [("(", ")"), ("[", "]"), ("{", "}")];
        let brackets = &brackets[..if lettered { 3 } else { 2 }];
        let Some((_, close)) = brackets.iter().find(|(open, _)| ahead.eat(open)) else {
            return false;
        };
        loop {
            ahead.eat_while(char::is_whitespace);
            let entry = if lettered { ahead.eat_while(continues_name) } else { ahead.digits() };
            ahead.eat_while(char::is_whitespace);
            if entry.is_empty() {
                return false;
            }
            if ahead.eat(close) {
                *self = ahead;
                return true;
            }
            if !ahead.eat(",") {
                return false;
            }
        }
    }

    /// Passes `\alpha`, `\mathit{ab}` or Mathematica's `\[Alpha]`, and gives the plain name.
    fn latex_name(&mut self) -> Result<Option<&'a str>> {
        let start = self.at;
        if !self.eat("\\") {
            return Ok(None);
        }
        let bracketed = self.eat("[");
        let command = self.eat_while(|c| c.is_ascii_alphabetic());
        let greek = |name: &str| GREEK.iter().find(|greek| greek.1 == name).map(|greek| greek.0);
        let name = match command {
            _ if bracketed => {
                let name =
                    command.strip_prefix("Capital").map_or(command.to_lowercase(), From::from);
                greek(&name).filter(|_| self.eat("]"))
            }
            "mathit" | "mathrm" | "text" if self.eat("{") => Some(self.eat_while(continues_name))
                .filter(|name| name.starts_with(starts_name) && self.eat("}")),
            _ => greek(command),
        };
        let unknown = || format!("{} has no meaning here", quoted(&self.source[start..self.at]));
        name.map(Some).ok_or_else(|| self.fault(start, unknown()))
    }
}

/// Drops spaces, and the braces around a single subscript.
fn plain_indices(spelling: &str) -> String {
    let tight: String = spelling.split_whitespace().collect();
    match tight.split_once("_{").and_then(|(stem, rest)| Some((stem, rest.strip_suffix('}')?))) {
        Some((stem, index)) if index.chars().all(continues_name) => format!("{stem}_{index}"),
        _ => tight,
    }
}
