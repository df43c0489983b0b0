//! What stands between tokens: spaces, comments, and marks that only lay out.

use super::Scanner;
use crate::base::Result;

/// LaTeX that only sizes and spaces.
#[rustfmt::skip]
const LATEX_SPACES: [&str; 13] = [
    "\\left", "\\right", "\\displaystyle", "\\bigl", "\\bigr", "\\Bigl", "\\Bigr", "\\quad", "\\,",
    "\\;", "\\:", "\\!", "\\ ",
];

impl Scanner<'_> {
    #[inline]
    pub fn skip_space(&mut self) -> Result<()> {
        match self.source.as_bytes()[self.at..] {
            [b'0'..=b'9' | b'a'..=b'z' | b'*' | b'+' | b'-' | b'^' | b')', ..] => Ok(()),
            _ => self.skip_any_space(),
        }
    }

    fn skip_any_space(&mut self) -> Result<()> {
        loop {
            self.eat_while(|c| {
                c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
            });
            let (start, rest) = (self.at, self.rest());
            let end = match rest.as_bytes() {
                [b'#', b'0'..=b'9' | b'^', ..] if !self.follows_statement() => {
                    return Err(self.fault(start, "this `#` could start a comment or be a slot"));
                }
                [b'#', ..] => "\n",
                // Elsewhere `//` is an operator.
                [b'/', b'/', ..] if self.follows_statement() => "\n",
                [b'.', b'.', b'.', ..] if self.continues_line() => "\n",
                [b'(', b'*', ..] => "*)",
                [b'/', b'*', ..] => "*/",
                [b'\\' | b'&', ..] if self.eat_latex_space() => continue,
                _ => return Ok(()),
            };
            self.at += match rest[1..].find(end) {
                Some(inside) => 1 + inside + end.len(),
                None if end == "\n" => rest.len(),
                None => return Err(self.fault(start, "this comment is never closed")),
            };
        }
    }

    /// The `&` and `\\` that align rows stand beside a sign or a line end. Between two operands
    /// they are another system's operator or comment.
    fn eat_latex_space(&mut self) -> bool {
        let mut ahead = self.clone();
        if !(ahead.eat("\\\\") || ahead.eat("&")) {
            return LATEX_SPACES.iter().any(|space| self.eat(space));
        }
        let before = self.source[..self.at].trim_end_matches(' ');
        let after = ahead.rest().trim_start_matches(' ');
        let is_comment = self.rest().starts_with('\\') && before.ends_with('\n');
        let is_layout = after.is_empty()
            || after.starts_with(['\n', '+', '-', '=', '\\'])
            || self.rest().starts_with('\\') && after.starts_with('&')
            || before.is_empty() && self.rest().starts_with('&')
            || before.ends_with(['\n', '+', '-', '=', '\\']) && !is_comment;
        if is_layout {
            self.at = ahead.at;
        }
        is_layout
    }

    fn follows_statement(&self) -> bool {
        let before = self.source[..self.at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(['\n', ';'])
    }

    /// Whether `...` is MATLAB's, at the end of a line. Between two signs it stands for terms.
    fn continues_line(&self) -> bool {
        let after = self.rest()[3..].trim_start_matches([' ', '\t']);
        let (before, next) = (self.source[..self.at].trim_end(), after.trim_start());
        let is_between_signs = before.ends_with(['+', '-']) && next.starts_with(['+', '-']);
        after.starts_with('\n') && !next.is_empty() && !is_between_signs
    }
}
