//! The text of one input, made linear, and the way back to its lines and columns.

mod decode;
mod document;
mod planar;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use decode::{Decoded, decode};
pub(super) use document::Document;
pub(super) use planar::flatten;

use crate::base::Error;

/// A part of a document, with its continued lines joined.
pub(super) struct Text<'a> {
    pub document: &'a Document<'a>,
    /// It is an entry of a table, which the program that wrote it is to read again.
    pub is_entry: bool,
    linear: Cow<'a, str>,
    start: usize,
    /// Where a line was joined to the next, and the bytes that were dropped up to there.
    joints: Vec<(usize, usize)>,
}

impl<'a> Text<'a> {
    /// The one input that `document` holds. `is_one_line` saves the search for line ends.
    pub fn whole(document: &'a Document<'a>, is_one_line: bool) -> Self {
        Self::new(document, body(document.text, is_one_line), is_one_line)
    }

    pub fn entry(document: &'a Document<'a>, range: Range<usize>) -> Self {
        Self { is_entry: true, ..Self::new(document, range, false) }
    }

    fn new(document: &'a Document<'a>, range: Range<usize>, is_one_line: bool) -> Self {
        let (start, given) = (range.start, &document.text[range]);
        let mut text =
            Self { document, is_entry: false, linear: given.into(), start, joints: Vec::new() };
        let has_backslash = !is_one_line && memchr::memchr(b'\\', given.as_bytes()).is_some();
        if has_backslash && given.contains("\\\n") {
            text.join_continued_lines(given);
        }
        text
    }

    /// Mathematica, FORM, Maple and Magma wrap a line with a backslash, even inside a number.
    fn join_continued_lines(&mut self, given: &str) {
        let mut joined = String::with_capacity(given.len());
        let (mut continued, mut dropped) = (false, 0);
        for line in given.split_inclusive('\n') {
            let mut kept = line;
            if continued {
                kept = line.trim_start_matches([' ', '\t', '>']);
                dropped += 2 + line.len() - kept.len();
                self.joints.push((joined.len(), dropped));
            }
            continued = is_continued(kept);
            joined.push_str(if continued { &kept[..kept.len() - 2] } else { kept });
        }
        self.linear = joined.into();
    }

    pub fn as_str(&self) -> &str {
        &self.linear
    }

    /// Where the byte at `at` stands in the document.
    pub fn offset(&self, at: usize) -> usize {
        let joints = &self.joints[..self.joints.partition_point(|&(joint, _)| joint <= at)];
        self.start + at + joints.last().map_or(0, |&(_, dropped)| dropped)
    }

    pub fn locate(&self, at: usize, error: Error) -> Error {
        self.document.locate(self.offset(at), error)
    }

    /// `spelling` on one line, as a name for output; `None` if it is no plain text. A table keeps
    /// Mathematica's `\[Alpha]`.
    pub fn printable(&self, spelling: &str) -> Option<String> {
        let is_kept = |(at, _): (usize, &str)| self.is_entry && spelling[at + 1..].starts_with('[');
        let has_comment = ["#", "(*", "/*", "..."].iter().any(|mark| spelling.contains(mark));
        let is_plain = spelling.match_indices('\\').all(is_kept) && !has_comment;
        is_plain.then(|| spelling.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}

/// The part inside what a shell or a session wraps around a polynomial: quotes, the end-of-file
/// mark of DOS, and the line with which Macaulay2 gives the type of a result.
fn body(text: &str, is_one_line: bool) -> Range<usize> {
    let mut text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '\x1a');
    if !is_one_line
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
