//! The text of one input, made linear, and the way back to its lines and columns.

mod decode;
mod planar;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use decode::{Decoded, decode};

use crate::base::{Error, Result, excerpt};

pub(super) struct Text<'a> {
    linear: Cow<'a, str>,
    first_line: usize,
    is_one_line: bool,
    /// Where a continued line was joined to the next, and the indentation that this dropped.
    joints: Vec<(usize, usize)>,
}

impl<'a> Text<'a> {
    /// `is_one_line` saves the search for line ends.
    pub fn new(given: &'a str, first_line: usize, is_one_line: bool) -> Result<Self> {
        let mut text = Self { linear: given.into(), first_line, is_one_line, joints: Vec::new() };
        if is_one_line && !given.starts_with(' ') {
            return Ok(text);
        }
        if memchr::memchr(b'\\', given.as_bytes()).is_some() && given.contains("\\\n") {
            text.join_continued_lines(given);
        }
        match planar::flatten(&text.linear) {
            Ok(None) => Ok(text),
            Ok(Some(flat)) => Ok(Self { linear: flat.into(), joints: Vec::new(), ..text }),
            Err(at) => Err(text.locate(at, Error::input(planar::REFUSAL))),
        }
    }

    /// Mathematica, FORM, Maple and Magma wrap a line with a backslash, even inside a number.
    fn join_continued_lines(&mut self, given: &str) {
        let mut joined = String::with_capacity(given.len());
        let mut continued = false;
        for line in given.split_inclusive('\n') {
            let mut kept = line;
            if continued {
                kept = line.trim_start_matches([' ', '\t', '>']);
                self.joints.push((joined.len(), line.len() - kept.len()));
            }
            continued = is_continued(kept);
            joined.push_str(if continued { &kept[..kept.len() - 2] } else { kept });
        }
        self.linear = joined.into();
    }

    pub fn as_str(&self) -> &str {
        &self.linear
    }

    /// The part inside what a shell or a session wraps around a polynomial: quotes, the
    /// end-of-file mark of DOS, and the line with which Macaulay2 gives the type of a result.
    pub fn body(&self) -> Range<usize> {
        let mut text = self.linear.trim_end_matches(|c: char| c.is_whitespace() || c == '\x1a');
        if !self.is_one_line
            && let Some(end) = memchr::memrchr(b'\n', text.as_bytes())
            && let (before, last) = text.split_at(end)
            && let Some(label) = last.trim_start().strip_prefix('o')
            && label.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(" : ")
        {
            text = before;
        }
        let inner = text.trim_start();
        let unquoted = |quote| inner.strip_prefix(quote)?.strip_suffix(quote);
        match ['"', '\'', '`'].into_iter().find_map(unquoted) {
            Some(unquoted) => text.len() - 1 - unquoted.len()..text.len() - 1,
            None => 0..text.len(),
        }
    }

    /// The line and column of the byte at `at`, and where that line starts.
    fn place(&self, at: usize) -> (usize, usize, usize) {
        let before = &self.linear[..at];
        let joints = &self.joints[..self.joints.partition_point(|&(joint, _)| joint <= at)];
        let line = self.first_line + before.bytes().filter(|&b| b == b'\n').count() + joints.len();
        let after_newline = (before.rfind('\n').map_or(0, |end| end + 1), 0);
        let (start, indent) =
            joints.last().map_or(after_newline, |&joint| joint.max(after_newline));
        (line, indent + before[start..].chars().count() + 1, start)
    }

    pub fn line_of(&self, at: usize) -> usize {
        self.place(at).0
    }

    /// `error` with the position of the byte at `at`, and an excerpt that points at it.
    pub fn locate(&self, at: usize, error: Error) -> Error {
        let (line, column, start) = self.place(at);
        let excerpt = excerpt(line, &self.linear[start..at], &self.linear[at..]);
        Error::new(error.kind(), format!("{error}{excerpt}")).at(line, column)
    }
}

/// Two backslashes end a row in LaTeX and continue nothing.
fn is_continued(line: &str) -> bool {
    line.ends_with("\\\n") && !line.ends_with("\\\\\n")
}

/// The length of the first line of `text` with its continuations, and how many lines that is.
pub(crate) fn first_line(text: &str) -> (usize, usize) {
    let mut ends = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1).zip(1..);
    ends.find(|&(end, _)| !is_continued(&text[..end])).unwrap_or((text.len(), 1))
}

/// Whether `line` holds nothing, or only a comment.
pub(crate) fn is_blank(line: &str) -> bool {
    let line =
        line.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\x1a'));
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}

/// A piece of the input, short enough to quote in a message.
pub(super) fn quoted(piece: &str) -> String {
    match piece.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", &piece[..end]),
        None => format!("`{piece}`"),
    }
}
