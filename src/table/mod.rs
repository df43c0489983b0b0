//! Tables: texts that hold several functions, the *entries*, within a *frame* of brackets, commas,
//! left sides, quotes and comments. Only entries are ever replaced, so the frame cannot be harmed.

mod cursor;
mod definitions;
mod lists;
mod matrix_market;
mod scan;
#[cfg(test)]
mod tests;
mod words;
mod write;

use std::collections::BTreeSet;
use std::ops::Range;

pub(crate) use write::{Summand, Writer};

use self::definitions::Definitions;
use crate::base::{Context, Result};
use crate::syntax;

/// A range of bytes. A text is within 2^32 of them, and may hold 10^8 entries.
#[derive(Clone, Copy, Debug)]
struct Span(u32, u32);

impl Span {
    fn new(range: Range<usize>) -> Self {
        Self(range.start as u32, range.end as u32)
    }

    fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

/// Where the entries of a text stand, and what its frame tells about them.
#[derive(Debug, Default)]
pub(crate) struct Frame {
    entries: Vec<Span>,
    /// The comments that stand within entries.
    comments: Vec<Span>,
    definitions: Definitions,
    /// The heads of the calls that stand on a left side.
    pub heads: BTreeSet<String>,
    /// False for one function with no more around it than a name and definitions.
    pub is_table: bool,
    /// Whether a matrix has a head that SymPy writes, or Maple, which also reads `**`.
    has_matrix_head: bool,
    pub warnings: Vec<String>,
}

impl Frame {
    pub fn of(text: &str, context: &Context) -> Result<Self> {
        // A text of exactly the limit would have an end that does not fit a span.
        crate::base::limits::TEXT_BYTES.check(text.len() as u64 + 1)?;
        match matrix_market::is_one(text) {
            true => matrix_market::frame(text),
            false => scan::frame(text, context),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn range(&self, index: usize) -> Range<usize> {
        self.entries[index].range()
    }

    /// Whether the entry is a plain zero, as most are in the usual table.
    pub fn is_zero(&self, text: &str, index: usize) -> bool {
        matches!(&text[self.range(index)], "0" | "+ 0")
    }

    /// The entry with the definitions on which it rests.
    pub fn entry(&self, text: &str, index: usize) -> syntax::Entry {
        let range = self.range(index);
        syntax::Entry { definitions: self.definitions.behind(text, range.clone()), range }
    }

    /// The frame between an entry and the one before it. Past the last entry it is the rest.
    pub fn before<'a>(&self, text: &'a str, index: usize) -> &'a str {
        let start = index.checked_sub(1).map_or(0, |previous| self.range(previous).end);
        &text[start..self.entries.get(index).map_or(text.len(), |span| span.range().start)]
    }
}

/// False only for a text that is no table, in whatever encoding. It spares the usual large input,
/// which is one expanded polynomial, all but one quick pass.
#[cfg(any(test, feature = "cli"))]
pub(crate) fn may_be_one(bytes: &[u8]) -> bool {
    let (body, start) = (bytes.trim_ascii(), &bytes[..bytes.len().min(256)]);
    let starts_with_frame = start.iter().any(|byte| b":%\"#\0M".contains(byte))
        || body.starts_with(b"/")
        || body.len() < 1 << 16;
    starts_with_frame
        || memchr::memchr3(b';', b'=', b'>', &body[..body.len() - 1]).is_some()
        || body[..256].iter().any(|byte| b"{[(".contains(byte))
            && memchr::memchr(b',', body).is_some()
}
