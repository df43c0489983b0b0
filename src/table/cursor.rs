//! The way through a text: past space, comments, strings and expressions, up to the next delimiter.

use memchr::{memchr, memchr2};

use super::Span;
use crate::base::{Error, Result, limits};
use crate::syntax;

/// The bytes at which an expression could end, or within which brackets do not count.
const NOTABLE: [bool; 256] = {
    let (mut table, bytes, mut index) = ([false; 256], b"()[]{},;:=>|$\"#%/\\\n\xe2", 0);
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};

/// What stands after an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    /// `->` and its like.
    Arrow,
    /// `=`, `:=` or `==`.
    Equals,
    Colon,
    Comma,
    Semicolon,
    Dollar,
    /// A line end between two operands.
    Line,
    Close(u8),
    End,
}

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    /// The comments that were passed, until someone takes them.
    pub comments: Vec<Span>,
    /// The brackets that are open within the expression.
    brackets: Vec<usize>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, comments: Vec::new(), brackets: Vec::new() }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The byte at `at`; zero beyond either end.
    pub fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    pub fn fault(&self, at: usize, message: impl Into<String>) -> Error {
        syntax::locate(self.text, at, Error::input(message))
    }

    pub fn line_end(&self) -> usize {
        memchr(b'\n', self.rest().as_bytes()).map_or(self.text.len(), |ahead| self.at + ahead)
    }

    /// Passes space, comments, and the signs that continue a line.
    pub fn skip_space(&mut self) -> Result<()> {
        loop {
            match &self.text.as_bytes()[self.at..] {
                [b' ' | b'\n' | b'\t' | b'\x0c' | b'\x1a', ..] => self.at += 1,
                [b'\\', b'\n', ..] | [0xc2, 0xa0, ..] => self.at += 2,
                [b'.', b'.', b'.', b' ' | b'\n', ..]
                | [b'/', b'/', ..]
                | [b'\\', b'\\', b' ', ..] => {
                    self.pass_comment(self.line_end());
                }
                [b'(' | b'/' | b'#' | b'%', ..] if self.skip_comment()? => {}
                _ => return Ok(()),
            }
        }
    }

    pub fn pass_comment(&mut self, end: usize) {
        self.comments.push(Span::new(self.at..end));
        self.at = end;
    }

    fn skip_comment(&mut self) -> Result<bool> {
        let is_first = matches!(self.byte(self.at.wrapping_sub(1)), 0 | b'\n');
        let end = match &self.text.as_bytes()[self.at..] {
            [b'(', b'*', ..] => self.nested_comment_end(),
            [b'/', b'*', ..] => self.rest()[2..].find("*/").map(|ahead| self.at + ahead + 4),
            [b'#', ..] | [b'%', b' ' | b'%' | b'\n' | b'\t', ..] => Some(self.line_end()),
            // PARI numbers its results so, and Maxima names its constants.
            [b'%', a, b, c, ..]
                if is_first && [a, b, c].iter().all(|c| c.is_ascii_alphabetic()) =>
            {
                Some(self.line_end())
            }
            _ => return Ok(false),
        };
        self.pass_comment(end.ok_or_else(|| self.fault(self.at, "this comment is never closed"))?);
        Ok(true)
    }

    fn nested_comment_end(&self) -> Option<usize> {
        let (mut at, mut depth) = (self.at + 2, 1);
        while depth > 0 {
            at += memchr2(b'(', b'*', &self.text.as_bytes()[at..])?;
            match &self.text.as_bytes()[at..] {
                [b'(', b'*', ..] => (at, depth) = (at + 2, depth + 1),
                [b'*', b')', ..] => (at, depth) = (at + 2, depth - 1),
                _ => at += 1,
            }
        }
        Some(at)
    }

    /// Passes the string that starts here.
    pub fn skip_string(&mut self) -> Result<()> {
        let (bytes, mut at) = (self.text.as_bytes(), self.at + 1);
        while let Some(ahead) = bytes.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
            if bytes[at + ahead] == b'"' {
                self.at = at + ahead + 1;
                return Ok(());
            }
            at += ahead + 2;
        }
        Err(self.fault(self.at, "this string is never closed; is the text cut off?"))
    }

    /// The delimiter that stands here, other than a line end, and its length.
    pub fn delimiter(&self) -> Option<(Delimiter, usize)> {
        Some(match &self.text.as_bytes()[self.at..] {
            [] => (Delimiter::End, 0),
            [b'-' | b':' | b'=', b'>', ..] => (Delimiter::Arrow, 2),
            [0xe2, 0x86, 0x92, ..] => (Delimiter::Arrow, 3),
            [b':' | b'=', b'=', ..] => (Delimiter::Equals, 2),
            [b'=', ..] => (Delimiter::Equals, 1),
            [b':', ..] => (Delimiter::Colon, 1),
            [b',', ..] => (Delimiter::Comma, 1),
            [b';', ..] => (Delimiter::Semicolon, 1),
            [b'$'] | [b'$', b' ' | b'\n', ..] => (Delimiter::Dollar, 1),
            [closer @ (b')' | b']' | b'}'), ..] => (Delimiter::Close(*closer), 1),
            [b'|', b'>', ..] => (Delimiter::Close(b'|'), 2),
            _ => return None,
        })
    }

    /// Goes on to the next delimiter outside brackets. A line end is one only with `lines`.
    pub fn next_delimiter(&mut self, lines: bool) -> Result<(Delimiter, usize)> {
        let (bytes, from) = (self.text.as_bytes(), self.at);
        loop {
            let ahead = bytes[self.at..].iter().position(|&byte| NOTABLE[usize::from(byte)]);
            self.at = ahead.map_or(bytes.len(), |ahead| self.at + ahead);
            let (at, is_outside) = (self.at, self.brackets.is_empty());
            let (before, after) = (self.byte(at.wrapping_sub(1)), self.byte(at + 1));
            match (bytes.get(at), self.brackets.last().copied()) {
                (Some(b'(' | b'/' | b'#' | b'%'), _) if self.skip_comment()? => continue,
                (Some(b'(' | b'[' | b'{'), _) => {
                    limits::NESTING.check(self.brackets.len() as u64 + 1)?;
                    self.brackets.push(at);
                }
                (Some(&closer @ (b')' | b']' | b'}')), Some(open)) => {
                    self.check_closer(open, closer)?;
                    self.brackets.pop();
                }
                // PARI and MATLAB end the rows of a matrix with a semicolon.
                (Some(b';'), Some(open)) if bytes[open] == b'[' => {}
                (None | Some(b';'), Some(open)) if before != b'/' => {
                    return Err(self.unclosed(open));
                }
                (None, _) => return Ok((Delimiter::End, 0)),
                (Some(b'"'), _) => {
                    self.skip_string()?;
                    continue;
                }
                // LaTeX's spaces, and a line that is continued.
                (Some(b'\\'), _) if b",;:\n".contains(&after) => self.at += 1,
                (Some(b'\n'), None) if lines && self.is_between_operands() => {
                    return Ok((Delimiter::Line, 1));
                }
                (Some(b'>'), None) if before == b'-' && at > from => {
                    self.at -= 1;
                    return Ok((Delimiter::Arrow, 2));
                }
                // Mathematica's `/;`, and comparisons.
                (Some(b';' | b'='), _) if b"/<>!".contains(&before) => {}
                _ if is_outside => {
                    if let Some(found) = self.delimiter() {
                        return Ok(found);
                    }
                }
                _ => {}
            }
            self.at += 1;
        }
    }

    /// Whether the line end here has an operand before it, and one at the start of the next line.
    fn is_between_operands(&self) -> bool {
        let next = self.text.as_bytes()[self.at + 1..].iter().find(|b| !matches!(b, b' ' | b'\t'));
        next.is_some_and(|&next| starts_operand(next) || next == b'.')
            && ends_operand(self.byte(self.end_of(0).wrapping_sub(1)))
    }

    /// Where the text from `start` up to here ends, without the space and the comments after it.
    pub fn end_of(&self, start: usize) -> usize {
        let (mut end, mut comments) = (self.at, self.comments.iter().rev().peekable());
        while end > start {
            match comments.next_if(|comment| comment.range().end == end) {
                Some(comment) => end = comment.range().start,
                None if self.text.as_bytes()[..end].ends_with(b"\\\n") => end -= 2,
                None if matches!(self.byte(end - 1), b' ' | b'\n' | b'\t' | b'\x1a') => end -= 1,
                None => break,
            }
        }
        end.max(start)
    }

    /// For the closing bracket that stands here.
    pub fn check_closer(&self, open: usize, closer: u8) -> Result<()> {
        let needed = match self.byte(open) {
            b'(' => b')',
            b'[' => b']',
            b'|' => b'|',
            _ => b'}',
        };
        if closer == needed {
            return Ok(());
        }
        let (line, needed) = (self.line_of(open), char::from(needed));
        Err(self
            .fault(self.at, format!("the bracket that opens on line {line} needs `{needed}` here")))
    }

    pub fn unclosed(&self, open: usize) -> Error {
        if self.at < self.text.len() {
            return self.fault(open, "this bracket is never closed");
        }
        let line = self.line_of(open);
        let message =
            format!("the text is cut off: the bracket that opens on line {line} is never closed");
        self.fault(self.text.trim_end().len(), message)
    }

    pub fn line_of(&self, at: usize) -> usize {
        1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..at]).count()
    }
}

pub(super) fn starts_operand(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_([{".contains(&byte) || byte >= 0x80
}

pub(super) fn ends_operand(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_)]}'\"".contains(&byte) || byte >= 0x80
}
