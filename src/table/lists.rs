//! The elements and the rows of one list.

use super::Span;
use super::cursor::{ends_operand, starts_operand};
use super::words::Arguments;

/// How much had been found at some point. A bracket is taken for a list until what follows it shows
/// it to be a group or a left side, and then all that was found within it is taken back.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub entries: usize,
    pub strings: usize,
    pub is_table: bool,
    pub is_ragged: bool,
}

/// What stands between two commas, or after a left side.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub start: usize,
    pub shape: Shape,
    pub mark: Mark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Expression,
    String,
    /// A list of so many expressions, and of nothing else.
    Row(usize),
    List,
}

/// A row whose length is not that of the first.
#[derive(Clone, Copy)]
pub(super) struct Ragged {
    pub start: usize,
    pub length: usize,
    pub expected: usize,
}

/// A list that is open.
pub(super) struct List {
    /// The element that it is, if it is a list.
    pub element: Element,
    pub open: usize,
    pub head: Option<Arguments>,
    pub has_comma: bool,
    /// Whether the present element has had a left side.
    pub has_left_side: bool,
    /// The first entry of the present row, if semicolons or line ends part the rows.
    row_start: usize,
    pub has_rows: bool,
    expressions: usize,
    others: usize,
    lists: usize,
    width: Option<usize>,
    ragged: Option<Ragged>,
}

impl List {
    pub fn new(element: Element, open: usize, head: Option<Arguments>) -> Self {
        let (has_comma, has_left_side, has_rows) = Default::default();
        let (expressions, others, lists, width, ragged) = Default::default();
        let row_start = element.mark.entries;
        Self {
            element,
            open,
            head,
            has_comma,
            has_left_side,
            row_start,
            has_rows,
            expressions,
            others,
            lists,
            width,
            ragged,
        }
    }

    /// Whether an element of this shape is a size or an option, and so a part of the frame.
    pub fn is_option(&self, shape: Shape) -> bool {
        let is_list = matches!(shape, Shape::Row(_) | Shape::List);
        match self.head {
            None | Some(Arguments::Elements) => false,
            Some(Arguments::Lists) => !is_list || self.has_left_side,
            Some(Arguments::FirstList) => !is_list || self.lists > 0,
        }
    }

    /// Whether it has a head that needs a list, and got none.
    pub fn is_plain_call(&self) -> bool {
        self.head.is_some_and(|head| head != Arguments::Elements) && self.lists == 0
    }

    pub fn add(&mut self, element: Element) {
        self.lists += usize::from(matches!(element.shape, Shape::Row(_) | Shape::List));
        match element.shape {
            _ if self.has_left_side => self.others += 1,
            Shape::Expression => self.expressions += 1,
            Shape::Row(length) => self.add_row(element.start, length),
            Shape::String | Shape::List => self.others += 1,
        }
    }

    /// Ends the present row. As in MATLAB and Julia, spaces part its `entries` too.
    pub fn end_row(&mut self, text: &str, entries: &mut Vec<Span>) {
        let first = self.row_start;
        let row = entries.split_off(first);
        let has_commas = row.len() > 1;
        row.iter().for_each(|entry| split_at_spaces(text, *entry, has_commas, entries));
        if !row.is_empty() {
            self.add_row(row[0].range().start, entries.len() - first);
        }
        (self.row_start, self.has_rows, self.expressions) = (entries.len(), true, 0);
    }

    fn add_row(&mut self, start: usize, length: usize) {
        let expected = *self.width.get_or_insert(length);
        if length != expected && self.ragged.is_none() {
            self.ragged = Some(Ragged { start, length, expected });
        }
    }

    /// Only a list of nothing but rows is a matrix, and can be ragged.
    pub fn ragged(&self) -> Option<Ragged> {
        self.ragged.filter(|_| self.expressions + self.others == 0)
    }

    pub fn shape(&self) -> Shape {
        match self.head.is_none() && self.others == 0 && self.width.is_none() {
            true => Shape::Row(self.expressions),
            false => Shape::List,
        }
    }
}

/// Without commas, a sign that has a space before it and none after it starts an element too.
fn split_at_spaces(text: &str, entry: Span, has_commas: bool, entries: &mut Vec<Span>) {
    let (bytes, range) = (text.as_bytes(), entry.range());
    let (mut start, mut end, mut depth) = (range.start, range.start, 0);
    for at in range.clone().filter(|&at| !bytes[at].is_ascii_whitespace()) {
        let is_sign = matches!(bytes[at], b'+' | b'-') && bytes.get(at + 1) != Some(&b' ');
        let is_next = starts_operand(bytes[at]) || is_sign && !has_commas;
        if depth == 0 && end < at && ends_operand(bytes[end - 1]) && is_next {
            entries.push(Span::new(start..end));
            start = at;
        }
        depth += i32::from(b"([{".contains(&bytes[at])) - i32::from(b")]}".contains(&bytes[at]));
        end = at + 1;
    }
    entries.push(Span::new(start..range.end));
}
