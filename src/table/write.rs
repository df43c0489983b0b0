//! Entries as text that the program which wrote the table can read.

use std::iter::{once, repeat_n};

use memchr::memmem;

use super::Frame;
use crate::sparse::{Bar, Format, Polynomial, Printer};

/// `times * unit * powers`
pub(crate) struct Summand<'a> {
    pub times: Option<&'a str>,
    pub unit: &'a Polynomial,
    pub powers: &'a [(Polynomial, i64)],
}

/// Writes a table, entry by entry.
pub(crate) struct Writer<'a> {
    text: &'a str,
    frame: &'a Frame,
    printer: Printer,
}

impl Frame {
    /// Whether powers take `**`, as they do in Python.
    pub fn has_stars(&self, text: &str) -> bool {
        let first_power = |entry: &super::Span| {
            let bytes = text[entry.range()].as_bytes();
            let caret = memchr::memchr(b'^', bytes);
            match memmem::find(&bytes[..caret.unwrap_or(bytes.len())], b"**") {
                Some(_) => Some(true),
                None => caret.map(|_| false),
            }
        };
        self.entries
            .iter()
            .filter(|entry| entry.range().len() > 2)
            .find_map(first_power)
            .unwrap_or(self.has_matrix_head)
    }
}

impl<'a> Writer<'a> {
    pub fn new(text: &'a str, frame: &'a Frame, printer: Printer) -> Self {
        Self { text, frame, printer }
    }

    /// What was written since the last call.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.printer.out)
    }

    /// Writes the frame before an entry, and the entry as it was.
    pub fn keep(&mut self, index: usize) {
        self.printer.out.push_str(self.frame.before(self.text, index));
        self.printer.out.push_str(&self.text[self.frame.range(index)]);
    }

    /// Writes the frame before an entry, and a sum of one or more `summands` in its place.
    pub fn replace<'s>(
        &mut self,
        index: usize,
        summands: impl Iterator<Item = Summand<'s>>,
        is_equation: bool,
    ) {
        let old = &self.text[self.frame.range(index)];
        self.printer.out.push_str(self.frame.before(self.text, index));
        self.comments(index);
        let [before, after] = match old {
            _ if !is_equation => ["", ""],
            _ if old.starts_with("Eq(") => ["Eq(", ", 0)"],
            _ if old.contains("==") => ["", " == 0"],
            _ => ["", " = 0"],
        };
        self.printer.out.push_str(before);
        // Kira starts each summand on a line of its own. Elsewhere a line end could end the entry.
        let unindented = self.printer.out.trim_end_matches(' ').len();
        let is_in_lines = old.starts_with("+ ") && self.printer.out[..unindented].ends_with('\n');
        let (bar, indent) = (bar_of(old), self.printer.out.len() - unindented);
        for (place, Summand { times, unit, powers }) in summands.enumerate() {
            match (place, is_in_lines) {
                (0, _) => {}
                (_, true) => self.printer.out.extend(once('\n').chain(repeat_n(' ', indent))),
                (_, false) => self.printer.out.push(' '),
            }
            self.printer.out.push_str(if place > 0 || is_in_lines { "+ " } else { "" });
            if let Some(times) =
                times.filter(|_| unit.is_one() && powers.iter().all(|power| power.0.is_one()))
            {
                self.printer.out.push_str(times);
                continue;
            }
            let is_bracketed = times.is_some() || place > 0 || is_in_lines;
            self.printer.out.extend(times.into_iter().flat_map(|times| [times, "*"]));
            self.printer.out.push_str(if is_bracketed { "(" } else { "" });
            match powers.is_empty() && (old.contains("Rational(") || old.contains("S(")) {
                true => self.printer.out.push_str(&Format::SymPy.polynomial(unit)),
                false => self.printer.quotient(Some(unit), powers, bar),
            }
            self.printer.out.push_str(if is_bracketed { ")" } else { "" });
        }
        self.printer.out.push_str(after);
    }

    /// The comments within an entry move before it.
    fn comments(&mut self, index: usize) {
        let (range, comments) = (self.frame.range(index), &self.frame.comments);
        let first = comments.partition_point(|comment| comment.range().start < range.start);
        for comment in
            comments[first..].iter().take_while(|comment| comment.range().end <= range.end)
        {
            let comment = &self.text[comment.range()];
            let is_closed = comment.starts_with("(*") || comment.starts_with("/*");
            // MATLAB needs `...` to go on with the next line.
            let before = if comment.starts_with('%') { "... " } else { "" };
            self.printer.out.extend([before, comment, if is_closed { " " } else { "\n" }]);
        }
    }
}

/// An entry keeps the functions with which it writes quotients.
fn bar_of(entry: &str) -> Bar {
    let (mut num, mut den) = (false, false);
    for open in memchr::memchr_iter(b'(', entry.as_bytes()) {
        let before = &entry.as_bytes()[..open];
        let Some((rest, word)) = before.split_last_chunk::<3>() else { continue };
        match word {
            _ if rest.last().is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') => {}
            b"rat" => return Bar::Rat,
            b"num" => num = true,
            b"den" => den = true,
            _ => {}
        }
    }
    if num || den { Bar::Functions { num, den } } else { Bar::Slash }
}
