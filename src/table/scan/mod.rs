//! Finds the entries of a text, in one pass and without recursion.

mod element;
mod statement;

use super::cursor::Cursor;
use super::definitions::{Definition, Definitions};
use super::lists::{List, Mark, Ragged};
use super::{Frame, Span, words};
use crate::base::{Context, ErrorKind, Result};

struct Scanner<'a> {
    cursor: Cursor<'a>,
    context: &'a Context,
    /// What is found so far. Its entries are the expressions outside quotes.
    frame: Frame,
    /// What stands within quotes, as an element of a list.
    strings: Vec<Span>,
    /// Whether the present statement could only stand in a table.
    is_table: bool,
    lists: Vec<List>,
    ragged: Option<Ragged>,
    statement: statement::Statement,
    definitions: Vec<Definition>,
    /// Whether a line end has ended a statement, as in Mathematica and Python.
    ends_by_lines: bool,
    is_form: bool,
}

pub(super) fn frame(text: &str, context: &Context) -> Result<Frame> {
    let (frame, strings, is_table, lists, ragged, statement, definitions) = Default::default();
    let (cursor, ends_by_lines, is_form) = (Cursor::new(text), false, words::is_form_program(text));
    let mut scanner = Scanner {
        cursor,
        context,
        frame,
        strings,
        is_table,
        lists,
        ragged,
        statement,
        definitions,
        ends_by_lines,
        is_form,
    };
    match scanner.statements() {
        Ok(()) => scanner.finish(),
        // The parser of expressions tells better what is wrong with one.
        Err(error) if error.kind() == ErrorKind::Input && !scanner.looks_like_a_table() => {
            Ok(Frame { entries: vec![Span::new(0..text.len())], ..Frame::default() })
        }
        Err(error) => Err(error),
    }
}

impl Scanner<'_> {
    fn mark(&self) -> Mark {
        let (entries, strings) = (self.frame.entries.len(), self.strings.len());
        Mark { entries, strings, is_table: self.is_table, is_ragged: self.ragged.is_some() }
    }

    fn take_back(&mut self, mark: Mark) {
        self.frame.entries.truncate(mark.entries);
        self.strings.truncate(mark.strings);
        self.is_table = mark.is_table;
        self.ragged = self.ragged.filter(|_| mark.is_ragged);
    }

    fn looks_like_a_table(&self) -> bool {
        let before = self.lists.first().map_or(self.mark(), |list| list.element.mark).entries;
        self.frame.is_table || self.is_table || before > self.definitions.len()
    }

    fn finish(self) -> Result<Frame> {
        let Self { cursor, context, mut frame, strings, ragged, definitions, .. } = self;
        let text = cursor.text;
        let is_integer =
            |span: &Span| text[span.range()].bytes().all(|b| matches!(b, b'0'..=b'9' | b'-'));
        // FIRE quotes its functions and numbers its integrals. Elsewhere a string is a label.
        if frame.entries.iter().all(is_integer)
            && strings.iter().any(|span| is_formula(&text[span.range()]))
        {
            let entries =
                strings.into_iter().filter(|span| is_formula(&text[span.range()])).collect();
            return Ok(Frame {
                entries,
                is_table: true,
                warnings: frame.warnings,
                ..Frame::default()
            });
        }
        if let Some(Ragged { start, length, expected }) = ragged {
            let message = format!(
                "the table is ragged: this row has length {length}, but the first has {expected}"
            );
            return Err(cursor.fault(start, message));
        }
        let has_lists;
        (frame.definitions, has_lists) =
            Definitions::resolve(text, definitions, &mut frame.entries, context)?;
        frame.is_table = frame.is_table && frame.len() > 0 || frame.len() > 1 || has_lists;
        if !frame.is_table && frame.entries.is_empty() {
            frame.entries.push(Span::new(0..text.len()));
        }
        let is_within = |comment: &Span| {
            let after = frame.entries.partition_point(|entry| entry.0 <= comment.0);
            after > 0 && comment.1 <= frame.entries[after - 1].1
        };
        frame.comments = cursor.comments.into_iter().filter(is_within).collect();
        Ok(frame)
    }
}

/// Whether a string could be an expression. One with two words side by side is prose.
fn is_formula(string: &str) -> bool {
    let is_prose = |bytes: &[u8]| {
        bytes[1] == b' ' && bytes[0].is_ascii_alphabetic() && bytes[2].is_ascii_alphabetic()
    };
    !string.trim().is_empty() && !string.as_bytes().windows(3).any(is_prose)
}
