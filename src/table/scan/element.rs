//! The elements of one statement: lists, left sides, strings and expressions.

use std::ops::Range;

use super::Scanner;
use crate::base::{Result, limits};
use crate::syntax;
use crate::table::cursor::{Delimiter, starts_operand};
use crate::table::lists::{Element, List, Shape};
use crate::table::{Span, words};

impl Scanner<'_> {
    /// Reads the rest of a statement. Gives where that ends, and by what.
    pub(super) fn elements(&mut self) -> Result<(usize, Delimiter)> {
        let mut element = self.begin()?;
        loop {
            let (delimiter, length) = self.reach_delimiter(&mut element)?;
            let (at, end) = (self.cursor.at, self.cursor.end_of(element.start));
            self.cursor.at += length;
            match delimiter {
                _ if self.lists.is_empty()
                    && self.ends_statement(delimiter, element.start..end) =>
                {
                    self.finish_element(element, end);
                    return Ok((end, delimiter));
                }
                Delimiter::Equals if self.lists.is_empty() && self.skip_assigned_command()? => {
                    self.take_back(element.mark);
                    return Ok((end, Delimiter::Semicolon));
                }
                Delimiter::Arrow | Delimiter::Equals | Delimiter::Colon
                    if self.is_left_side(delimiter, element, end) =>
                {
                    self.take_back(element.mark);
                    self.note_left_side(element.start..end, at..at + length);
                    element = self.begin()?;
                }
                Delimiter::Close(closer) => element = self.close(element, end, at, closer)?,
                _ if self.parts_elements(delimiter, at)? => {
                    if delimiter == Delimiter::Comma && element.start == end {
                        return Err(self.cursor.fault(at, "an entry is missing before this comma"));
                    }
                    self.finish_element(element, end);
                    if delimiter != Delimiter::Comma {
                        self.end_row();
                    }
                    self.context.check()?;
                    element = self.begin()?;
                }
                _ => self.demote(&mut element),
            }
        }
    }

    /// Opens the lists that start here, and gives the first element of the innermost.
    fn begin(&mut self) -> Result<Element> {
        loop {
            self.cursor.skip_space()?;
            let start = self.cursor.at;
            let element = Element { start, shape: Shape::Expression, mark: self.mark() };
            let (length, head) = match self.cursor.byte(start) {
                b'"' => {
                    self.cursor.skip_string()?;
                    return Ok(Element { shape: Shape::String, ..element });
                }
                b'(' | b'[' | b'{' => (0, None),
                // Mathematica's associations stand in `<|` and `|>`.
                b'<' if self.cursor.byte(start + 1) == b'|' => (1, None),
                b'0'..=b'9' | b'+' | b'-' => return Ok(element),
                _ => match words::list_head(self.cursor.rest()) {
                    Some((length, head)) => (length, Some(head)),
                    None => return Ok(element),
                },
            };
            limits::NESTING.check(self.lists.len() as u64 + 1)?;
            self.lists.push(List::new(element, start + length, head));
            self.cursor.at += length + 1;
        }
    }

    /// A list or a string is one only if a delimiter follows at once.
    fn reach_delimiter(&mut self, element: &mut Element) -> Result<(Delimiter, usize)> {
        if element.shape != Shape::Expression {
            let end = self.cursor.at;
            self.cursor.skip_space()?;
            if let Some(found) = self.cursor.delimiter() {
                return Ok(found);
            }
            let is_on_a_new_line = self.cursor.text[end..self.cursor.at].contains('\n');
            let is_next =
                starts_operand(self.cursor.byte(self.cursor.at)) || self.starts_statement();
            if self.lists.is_empty() && self.is_table && is_on_a_new_line && is_next {
                self.ends_by_lines = true;
                return Ok((Delimiter::Line, 0));
            }
            self.demote(element);
        }
        let has_rows = |list: &List| {
            list.has_comma && list.head.is_none() && self.cursor.byte(list.open) == b'['
        };
        self.cursor.next_delimiter(self.lists.last().is_none_or(has_rows))
    }

    fn starts_statement(&self) -> bool {
        words::starts_statement(self.cursor.rest().trim_start())
    }

    /// What looked like a list or a string is the start of an expression.
    fn demote(&mut self, element: &mut Element) {
        self.take_back(element.mark);
        element.shape = Shape::Expression;
    }

    fn ends_statement(&self, delimiter: Delimiter, element: Range<usize>) -> bool {
        let sign = self.statement.sign.clone().map(|sign| &self.cursor.text[sign]);
        match delimiter {
            Delimiter::Semicolon | Delimiter::End => true,
            Delimiter::Line if self.statement.is_substitution => false,
            Delimiter::Line => self.ends_by_lines || self.starts_statement(),
            Delimiter::Dollar => sign == Some(":") || self.is_table,
            Delimiter::Colon => {
                let ends_line = matches!(self.cursor.byte(self.cursor.at), 0 | b'\n');
                sign == Some(":=") || ends_line && !self.is_name(element)
            }
            _ => false,
        }
    }

    fn is_name(&self, range: Range<usize>) -> bool {
        words::after_name(&self.cursor.text[range]) == Some("")
    }

    /// Python's `x, y = symbols("x y")` defines nothing.
    fn skip_assigned_command(&mut self) -> Result<bool> {
        self.cursor.skip_space()?;
        let rest = self.cursor.rest();
        let is_declaration =
            ["symbols(", "Symbol(", "Function(", "var("].iter().any(|call| rest.starts_with(call));
        Ok(is_declaration && self.skip_command()?)
    }

    fn is_left_side(&self, delimiter: Delimiter, element: Element, end: usize) -> bool {
        let is_name = || self.is_name(element.start..end);
        match (delimiter, self.lists.last()) {
            (Delimiter::Arrow, _) => true,
            (_, None) if self.statement.sign.is_some() => false,
            (Delimiter::Equals, None) => self.statement.is_substitution || is_name(),
            (_, None) => is_name(),
            // Maple's `(1, 2) = x` names a place, and Python's `{key: x}` may have any key.
            (Delimiter::Equals, Some(_)) => matches!(element.shape, Shape::Row(2..)) || is_name(),
            (_, Some(list)) => self.cursor.byte(list.open) == b'{',
        }
    }

    fn note_left_side(&mut self, left: Range<usize>, sign: Range<usize>) {
        let text = self.cursor.text;
        let last = self.frame.heads.first().filter(|head| {
            text[left.clone()].strip_prefix(*head).is_some_and(|rest| rest.starts_with(['(', '[']))
        });
        if last.is_none()
            && let Some(head) = syntax::head(&text[left.clone()].replace("\\\n", ""))
        {
            self.frame.heads.insert(head.into());
        }
        let is_definition =
            matches!(&text[sign.clone()], "=" | ":=" | ":") && !self.statement.is_substitution;
        match self.lists.last_mut() {
            Some(list) => list.has_left_side = true,
            None => {
                self.statement.name = is_definition.then_some(left);
                self.statement.sign = Some(sign.clone());
            }
        }
        self.is_table |= !self.lists.is_empty() || !is_definition && &text[sign] != "==";
    }

    /// Whether `delimiter` parts two elements of the open list, if there is one.
    fn parts_elements(&mut self, delimiter: Delimiter, at: usize) -> Result<bool> {
        let is_outermost = self.lists.len() == 1;
        let Some(list) = self.lists.last_mut() else { return Ok(false) };
        let (open, cursor) = (self.cursor.byte(list.open), &self.cursor);
        let is_decimal = || [at - 1, at + 1].iter().all(|&near| cursor.byte(near).is_ascii_digit());
        match delimiter {
            Delimiter::Comma if is_outermost && open == b'(' && is_decimal() => return Ok(false),
            Delimiter::Comma => list.has_comma = true,
            Delimiter::Line => {}
            Delimiter::Semicolon if open == b'[' && list.head.is_none() => {}
            Delimiter::Semicolon | Delimiter::End => {
                self.cursor.at = at;
                return Err(self.cursor.unclosed(list.open));
            }
            _ => return Ok(false),
        }
        self.is_table = true;
        Ok(true)
    }

    fn end_row(&mut self) {
        if let Some(list) = self.lists.last_mut() {
            list.end_row(self.cursor.text, &mut self.frame.entries);
        }
    }

    fn finish_element(&mut self, element: Element, end: usize) {
        let list = self.lists.last();
        if list.is_some_and(|list| list.is_option(element.shape)) {
            self.take_back(element.mark);
        } else if element.start < end {
            match element.shape {
                Shape::Expression => self.frame.entries.push(Span::new(element.start..end)),
                Shape::String if list.is_some() => {
                    self.strings.push(Span::new(element.start + 1..end - 1))
                }
                _ => {}
            }
            self.lists.last_mut().into_iter().for_each(|list| list.add(element));
        }
        self.lists.last_mut().into_iter().for_each(|list| list.has_left_side = false);
    }

    /// Ends the open list with its `last` element, and gives the element that the list is.
    fn close(&mut self, last: Element, end: usize, at: usize, closer: u8) -> Result<Element> {
        self.finish_element(last, end);
        if self.lists.last().is_some_and(|list| list.has_rows) {
            self.end_row();
        }
        let Some(list) = self.lists.pop() else {
            return Err(self.cursor.fault(at, "this bracket was never opened"));
        };
        let after = std::mem::replace(&mut self.cursor.at, at);
        self.cursor.check_closer(list.open, closer)?;
        self.cursor.at = after;
        let mut element = Element { shape: list.shape(), ..list.element };
        let is_group = closer == b')' && list.head.is_none() && !list.has_comma;
        if is_group && !matches!(last.shape, Shape::Row(2..) | Shape::List) || list.is_plain_call()
        {
            self.demote(&mut element);
            return Ok(element);
        }
        self.ragged = self.ragged.or(list.ragged());
        self.is_table |= list.head.is_some();
        self.frame.has_matrix_head |=
            self.cursor.text[element.start..list.open].ends_with("Matrix");
        // The transposes of PARI and MATLAB.
        let transpose = ["~", ".'"].iter().find(|sign| self.cursor.rest().starts_with(*sign));
        self.cursor.at += transpose.map_or(0, |sign| sign.len());
        Ok(element)
    }
}
