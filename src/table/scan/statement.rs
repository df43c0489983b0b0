//! Statements: definitions, substitutions, commands and plain values.

use std::collections::HashSet;
use std::mem::take;
use std::ops::Range;

use super::Scanner;
use crate::base::Result;
use crate::table::cursor::Delimiter;
use crate::table::definitions::Definition;
use crate::table::words::{self, Reach};

/// What is known of the present statement.
#[derive(Default)]
pub(super) struct Statement {
    /// Whether it starts with FORM's `id`.
    pub is_substitution: bool,
    /// The sign after its left side, once that is passed.
    pub sign: Option<Range<usize>>,
    /// The left side, if that is a name that it defines.
    pub name: Option<Range<usize>>,
}

impl Scanner<'_> {
    pub(super) fn statements(&mut self) -> Result<()> {
        let (text, mut ended, mut tables) = (self.cursor.text, 0, HashSet::new());
        while self.next_statement()? {
            self.context.check()?;
            if self.skip_command()? {
                continue;
            }
            let (start, first) = (self.cursor.at, self.frame.len());
            let substitution = words::substitution(self.cursor.rest());
            self.statement =
                Statement { is_substitution: substitution.is_some(), ..Statement::default() };
            self.cursor.at +=
                substitution.or(words::keyword(self.cursor.rest(), self.is_form)).unwrap_or(0);
            let (end, delimiter) = self.elements()?;
            self.ends_by_lines |= delimiter == Delimiter::Line;
            let is_table = take(&mut self.is_table);
            match take(&mut self.statement) {
                Statement { is_substitution: true, sign: Some(_), .. }
                    if delimiter != Delimiter::Semicolon =>
                {
                    self.is_table = true;
                    return Err(self
                        .cursor
                        .fault(start, "this statement has no `;`; is the text cut off?"));
                }
                Statement { name: Some(name), .. } => {
                    let (whole, entries) = (name.start..end, first..self.frame.len());
                    tables.extend(is_table.then(|| &text[name.clone()]));
                    self.definitions.push(Definition { name, whole, entries, is_table });
                }
                // Such a statement only shows a table, or does something else that has no value.
                Statement { sign: None, .. }
                    if !is_table
                        && start < end
                        && (tables.contains(&text[start..end])
                            || words::is_procedure_call(&text[start..end])) =>
                {
                    self.frame.entries.truncate(first);
                    self.frame.is_table = true;
                    continue;
                }
                _ => self.frame.is_table |= is_table,
            }
            let is_result = self.definitions.last().is_none_or(|last| last.entries.end <= first);
            if delimiter == Delimiter::End
                && is_result
                && ended > 1
                && self.cursor.line_of(start) > 1
            {
                let line = self.cursor.line_of(start);
                self.frame
                    .warnings
                    .push(format!("line {line}: the last entry has no `;`; is the text cut off?"));
            }
            ended += usize::from(is_result && delimiter == Delimiter::Semicolon);
        }
        Ok(())
    }

    /// Passes terminators, prompts and comments, and says whether anything follows.
    fn next_statement(&mut self) -> Result<bool> {
        let cursor = &mut self.cursor;
        loop {
            cursor.skip_space()?;
            let is_first = matches!(cursor.byte(cursor.at.wrapping_sub(1)), 0 | b'\n');
            match cursor.rest().as_bytes() {
                [] => return Ok(false),
                [b';' | b'>', ..] | [b':' | b'$', b'\n' | b' ', ..] | [b':'] => cursor.at += 1,
                [b'*', ..] if is_first => cursor.pass_comment(cursor.line_end()),
                [b'(', b'%', b'o' | b'i', b'0'..=b'9', ..] => {
                    cursor.at += cursor.rest().find(')').map_or(1, |close| close + 1);
                }
                _ => return Ok(true),
            }
        }
    }

    /// Passes a statement that has no value, if one starts here.
    pub(super) fn skip_command(&mut self) -> Result<bool> {
        let Some(reach) = words::command(self.cursor.rest(), self.is_form) else {
            return Ok(false);
        };
        self.frame.is_table = true;
        let (start, line_end) = (self.cursor.at, self.cursor.line_end());
        let line = &self.cursor.text[start..line_end];
        if reach == Reach::Line && !line.contains(['(', '[', ';']) {
            self.cursor.at = line_end;
            return Ok(true);
        }
        loop {
            let (delimiter, length) = self.cursor.next_delimiter(reach == Reach::Line)?;
            self.cursor.at += length;
            match delimiter {
                Delimiter::End if reach == Reach::Semicolon => {
                    return Err(self
                        .cursor
                        .fault(start, "this statement has no `;`; is the text cut off?"));
                }
                Delimiter::Colon | Delimiter::Dollar if reach == Reach::Line => return Ok(true),
                Delimiter::Semicolon | Delimiter::Line | Delimiter::End => return Ok(true),
                _ => {}
            }
        }
    }
}
