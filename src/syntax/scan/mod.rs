//! Tokens, in all the spellings that other systems and typeset text give them.

mod digits;
mod latex;
mod name;
mod number;
mod space;
mod words;

pub(super) use digits::{count_digits, signed_integer};
pub(super) use latex::plain;
pub(super) use name::Name;
pub(super) use words::{IN_NAME, bracket_length, spelling_length, top_level_commas};

use super::text::{Text, quoted};
use crate::base::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Plus,
    Minus,
    Times,
    Divide,
    /// Julia's exact division, or Mathematica's call of what follows.
    DoubleSlash,
    Power,
    Superscript,
    /// With the character that closes it.
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    /// Ends a statement in Maple and starts a definition in Maxima.
    Colon,
    Equals,
    /// `==`, which never defines.
    DoubleEquals,
    /// The dot of `f.expand()`.
    Method,
    Number,
    Name,
    /// LaTeX's `\frac`.
    Fraction,
    End,
}

impl Token {
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Open(_) | Self::Fraction)
    }
}

/// Spellings of several characters, longest first where one starts another.
const WORDS: [(&str, Token); 16] = [
    ("**", Token::Power),
    (".*", Token::Times),
    ("./", Token::Divide),
    (".^", Token::Power),
    ("//", Token::DoubleSlash),
    ("==", Token::DoubleEquals),
    (":=", Token::Equals),
    ("$.", Token::Name),
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("\\div", Token::Divide),
    ("\\frac", Token::Fraction),
    ("\\dfrac", Token::Fraction),
    ("\\tfrac", Token::Fraction),
    ("\\{", Token::Open('}')),
    ("\\}", Token::Close('}')),
];

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    pub text: &'a Text<'a>,
    pub source: &'a str,
    pub at: usize,
    /// The length of the token last peeked at, unless it was a name or a number.
    length: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a Text<'a>) -> Self {
        Self { text, source: text.as_str(), at: 0, length: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub fn fault(&self, at: usize, message: impl Into<String>) -> Error {
        self.text.locate(at, Error::input(message))
    }

    /// Moves to the next token and says what it is.
    pub fn peek(&mut self) -> Result<Token> {
        self.skip_space()?;
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Ok(Token::End) };
        if matches!(
            rest.as_bytes(),
            [b'*', b'*', ..] | [b'/', b'/', ..] | [b'.' | b':' | b'=' | b'$' | b'\\', ..]
        ) && let Some((word, token)) = WORDS.iter().find(|(word, _)| rest.starts_with(word))
        {
            self.length = word.len();
            return Ok(*token);
        }
        self.length = first.len_utf8();
        Ok(match first {
            '0'..='9' => Token::Number,
            '.' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => Token::Number,
            '.' if rest[1..].starts_with(|c: char| c.is_ascii_alphabetic()) => Token::Method,
            '%' if name::maxima_constant(rest).is_some() => Token::Name,
            '-' if rest.starts_with("---") => return Err(self.unexpected('─')),
            '+' | '＋' => Token::Plus,
            '-' | '−' | '‐'..='—' | '－' => Token::Minus,
            '*' | '·' | '×' | '⋅' | '∙' | '∗' | '•' | '＊' | '\u{2062}' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Divide,
            '^' | 'ˆ' | '＾' => Token::Power,
            '(' | '（' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            '）' => Token::Close(')'),
            ')' | ']' | '}' => Token::Close(first),
            ',' => Token::Comma,
            ';' | '$' => Token::Semicolon,
            ':' => Token::Colon,
            '=' => Token::Equals,
            '\\' => Token::Name,
            _ if name::starts_name(first) => Token::Name,
            _ if number::vulgar_fraction(first).is_some() => Token::Number,
            _ if first == '⁻' || number::superscript_digit(first).is_some() => Token::Superscript,
            _ => return Err(self.unexpected(first)),
        })
    }

    /// What [`peek`](Self::peek) would find, without moving.
    pub fn next_token(&self) -> Result<Token> {
        self.clone().peek()
    }

    /// Passes the operator or bracket just peeked at.
    pub fn advance(&mut self) {
        self.at += self.length;
    }

    /// Passes `literal` if it comes next.
    pub fn eat(&mut self, literal: &str) -> bool {
        let found = self.rest().starts_with(literal);
        self.at += if found { literal.len() } else { 0 };
        found
    }

    pub fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let eaten = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += eaten.len();
        eaten
    }

    fn unexpected(&self, found: char) -> Error {
        let shown = quoted(found.encode_utf8(&mut [0; 4]));
        let message = match found {
            char::REPLACEMENT_CHARACTER => {
                "a character of an unknown encoding; save the input as UTF-8".into()
            }
            _ if found.is_control() => format!("the byte {:#04x} is not text", found as u32),
            '─' => "a fraction bar; print the polynomial in one line".into(),
            '.' | '…' | '<' | '«' if self.rest().starts_with(['…', '«']) || self.is_doubled() => {
                "terms were left out here; paste the full output".into()
            }
            '%' => "`%` stands for a comment or an earlier result of another system".into(),
            '√' => "write a root as sqrt(..)".into(),
            _ if found.is_ascii() => format!("unexpected {shown}"),
            _ => format!("unexpected {shown} (U+{:04X})", found as u32),
        };
        self.fault(self.at, message)
    }

    fn is_doubled(&self) -> bool {
        matches!(self.rest().as_bytes(), [first, second, ..] if first == second)
    }
}
