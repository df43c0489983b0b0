//! Names: `x`, `x_1`, `x₁`, `x[-1]`, `x(1)(2)`, `m_(1,2)`, `$.1`, `Subscript[x, 1]`, `t_{k-1}`.

use std::borrow::Cow;

use super::{Scanner, bracket_length, latex};
use crate::base::{Error, Result};
use crate::syntax::text::quoted;

/// The most bytes of one subscript.
const LONGEST_SUBSCRIPT: usize = 1 << 12;

pub(in crate::syntax) struct Name<'a> {
    pub start: usize,
    /// The name as it was written.
    pub spelling: &'a str,
    /// The spelling up to its first bracket.
    pub stem: &'a str,
    /// What all spellings of this name share: no spaces and no LaTeX.
    pub key: Cow<'a, str>,
    /// The exponent that stands before the subscript in `x^{2}_{1}`, or else 1.
    pub exponent: u32,
}

impl<'a> Name<'a> {
    pub fn plain_stem(&self) -> Cow<'a, str> {
        latex::plain(self.stem)
    }

    /// Whether the stem is followed by integers in brackets, and by nothing else.
    pub fn is_indexed(&self) -> bool {
        let is_lettered = self.stem.ends_with('_') || self.stem == "Subscript";
        !is_lettered && self.spelling[self.stem.len()..].starts_with(['(', '['])
    }
}

pub(super) fn starts_name(c: char) -> bool {
    let is_raised = matches!(c, 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    c == '_' || c.is_alphabetic() && !is_raised
}

pub(super) fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || starts_name(c) || matches!(c, '\u{300}'..='\u{36f}')
}

pub(super) fn maxima_constant(text: &str) -> Option<&'static str> {
    let is_next =
        |name: &&str| text.strip_prefix(name).is_some_and(|rest| !rest.starts_with(continues_name));
    ["%i", "%e", "%pi", "%phi", "%gamma"].into_iter().find(is_next)
}

impl<'a> Scanner<'a> {
    pub fn name(&mut self) -> Result<Name<'a>> {
        let start = self.at;
        self.first_word()?;
        let stem = &self.source[start..self.at];
        let exponent = self.exponent_before_subscript();
        let tail = self.at;
        while self.index(stem)? || self.subscript() {}
        let spelling = &self.source[start..self.at];
        let key = match exponent {
            Some(_) => {
                latex::plain(&[stem, &self.source[tail..self.at]].concat()).into_owned().into()
            }
            None => latex::plain(spelling),
        };
        Ok(Name { start, spelling, stem, key, exponent: exponent.unwrap_or(1) })
    }

    fn first_word(&mut self) -> Result<()> {
        let rest = self.rest();
        if let Some(constant) = maxima_constant(rest) {
            self.at += constant.len();
        } else if rest.starts_with('\\') && !rest.starts_with("\\[") {
            let (letters, length) = latex::command(rest).ok_or_else(|| self.unknown_command())?;
            self.at += length;
            // `\alpha2` is a name, but `\sqrt2` is not.
            if !letters.is_ascii() {
                self.digits();
            }
            self.marks();
            self.subscript();
        } else {
            self.word();
            if self.rest().starts_with("\\[") {
                return Err(self.unknown_command());
            }
        }
        Ok(())
    }

    fn unknown_command(&self) -> Error {
        let mut ahead = self.clone();
        ahead.at += 1;
        ahead.eat("[");
        ahead.eat_while(|c| c.is_ascii_alphabetic());
        ahead.eat("]");
        self.fault(
            self.at,
            format!("{} has no meaning here", quoted(&self.source[self.at..ahead.at])),
        )
    }

    fn word(&mut self) {
        let start = self.at;
        if !self.eat("$") {
            self.eat_while(continues_name);
        }
        while self.rest().starts_with("\\[") || self.source[start..self.at].ends_with('_') {
            let Some((_, length)) = latex::command(self.rest()) else { break };
            let is_latex = !self.rest().starts_with("\\[");
            self.at += length;
            if !is_latex {
                self.eat_while(continues_name);
            }
        }
        match self.rest().as_bytes() {
            // Magma numbers generators with a dot, and Mathematica local names with a dollar.
            [b'.' | b'$', b'0'..=b'9', ..] => {
                self.at += 1;
                self.digits();
            }
            // FORM's scalar product `p1.p2`, in a text that could be FORM's.
            [b'.', next, ..] if next.is_ascii_alphabetic() => {
                let mut ahead = self.clone();
                ahead.at += 1;
                ahead.eat_while(continues_name);
                let is_form = self.text.is_entry || self.source.ends_with(';');
                if is_form && !ahead.rest().starts_with('(') {
                    *self = ahead;
                }
            }
            _ => {}
        }
        self.marks();
    }

    /// Passes lowered digits and primes.
    fn marks(&mut self) {
        if !self.eat_while(|c| matches!(c, '₀'..='₎')).is_empty() {
            self.eat_while(|c| matches!(c, '₀'..='ₜ'));
        }
        self.eat_while(|c| matches!(c, '\'' | '′'));
    }

    /// Passes a `_` and its word, after something that ended the word before.
    fn subscript(&mut self) -> bool {
        let found = self.rest().starts_with('_');
        if found {
            self.word();
        }
        found
    }

    fn exponent_before_subscript(&mut self) -> Option<u32> {
        let mut ahead = self.clone();
        let is_braced = ahead.eat("^").then(|| ahead.eat("{"))?;
        let digits = ahead.digits();
        let exponent = ((!is_braced || ahead.eat("}")) && ahead.rest().starts_with('_'))
            .then(|| digits.parse().ok())??;
        *self = ahead;
        Some(exponent)
    }

    /// Passes one index in brackets. After `_` or `Subscript` it may hold anything, and elsewhere
    /// integers: with more than those it is the argument of a call.
    fn index(&mut self, stem: &str) -> Result<bool> {
        let (before, rest) = self.source.split_at(self.at);
        if !rest.starts_with(['(', '[', '{']) || rest.starts_with("(*") {
            return Ok(false);
        }
        if before.ends_with('_') && stem != "_" || stem == "Subscript" && !before.ends_with(']') {
            let unclosed = || self.fault(self.at, "this subscript is never closed");
            self.at += bracket_length(rest.as_bytes(), LONGEST_SUBSCRIPT).ok_or_else(unclosed)?;
            self.marks();
            return Ok(true);
        }
        let mut ahead = self.clone();
        let Some((_, close)) = [("(", ")"), ("[", "]")].iter().find(|(open, _)| ahead.eat(open))
        else {
            return Ok(false);
        };
        loop {
            ahead.eat_while(char::is_whitespace);
            if ahead.eat("-") {
                ahead.eat_while(char::is_whitespace);
            }
            if ahead.digits().is_empty() {
                return Ok(false);
            }
            ahead.eat_while(char::is_whitespace);
            if ahead.eat(close) {
                *self = ahead;
                self.marks();
                return Ok(true);
            }
            if !ahead.eat(",") {
                return Ok(false);
            }
        }
    }
}
