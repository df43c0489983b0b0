//! The pass over a table that finds its variables and its field.
//!
//! Most entries hold only integers, operators and names. Of those, just the spellings that are new
//! are parsed, each alone. Any other entry is parsed whole.

use std::collections::HashSet;
use std::ops::Range;

use super::{Entry, Source};
use crate::arith::Field;
use crate::base::{Context, ErrorKind, Result};
use crate::syntax::parse::is_function;
use crate::syntax::scan::{IN_NAME, Scanner, count_digits, spelling_length};
use crate::syntax::symbols::{KnownNames, Symbols};
use crate::syntax::text::Text;

const FIRST_BLOCK_BYTES: usize = 1 << 16;
const LAST_BLOCK_BYTES: usize = 1 << 23;

pub(super) struct Survey<'a> {
    source: &'a Source<'a>,
    context: &'a Context,
    symbols: Symbols,
    field: Option<Field>,
    /// For each symbol, whether it stands outside the arguments of atoms.
    is_used: Vec<bool>,
}

impl<'a> Survey<'a> {
    pub fn new(
        source: &'a Source<'a>,
        symbols: Symbols,
        field: Option<Field>,
        context: &'a Context,
    ) -> Self {
        Self { source, context, symbols, field, is_used: Vec::new() }
    }

    /// The symbols, the numbers of those that are used, and the field.
    pub fn finish(self) -> (Symbols, Vec<u32>, Option<Field>) {
        let used =
            (0..).zip(self.is_used).filter_map(|(number, is_used)| is_used.then_some(number));
        (self.symbols, used.collect(), self.field)
    }

    /// Takes growing blocks, since most names turn up early. All threads sift a block for the
    /// entries that may bring something new, and those are added in their order.
    pub fn add_all(&mut self, entries: &mut dyn Iterator<Item = Entry>) -> Result<()> {
        let (mut block, mut bytes, mut full) = (Vec::new(), 0, FIRST_BLOCK_BYTES);
        for entry in entries {
            bytes += entry.range.len() + size_of::<Entry>() * (1 + entry.definitions.len());
            block.push(entry);
            if bytes >= full {
                self.add_block(&std::mem::take(&mut block), bytes)?;
                (bytes, full) = (0, LAST_BLOCK_BYTES.min(2 * full));
            }
        }
        self.add_block(&block, bytes)
    }

    fn add_block(&mut self, block: &[Entry], bytes: usize) -> Result<()> {
        if bytes < 2 * FIRST_BLOCK_BYTES || block.len().min(self.context.threads()) < 2 {
            return block.iter().try_for_each(|entry| self.add(entry));
        }
        let shares = block.chunks(block.len().div_ceil(self.context.threads())).collect();
        let open = self.context.map(shares, |share: &[Entry]| {
            let known = &mut self.symbols.known.clone();
            let mut sieve = Sieve { source: self.source, known, is_used: &self.is_used };
            let is_open = |entry: &&Entry| sieve.new_spellings(entry).is_none_or(|s| !s.is_empty());
            share.iter().filter(is_open).collect::<Vec<_>>()
        });
        self.context.check()?;
        open.into_iter().flatten().try_for_each(|entry| self.add(entry))
    }

    fn add(&mut self, entry: &Entry) -> Result<()> {
        self.context.check()?;
        let known = &mut self.symbols.known;
        let mut sieve = Sieve { source: self.source, known, is_used: &self.is_used };
        if let Some(spellings) = sieve.new_spellings(entry) {
            let mut all_read = true;
            for range in spellings {
                all_read = all_read && self.parse(&range.into())?;
            }
            if all_read {
                return Ok(());
            }
        }
        self.parse(entry).map(drop)
    }

    /// Marks the names of `entry`, and says whether it could be read.
    fn parse(&mut self, entry: &Entry) -> Result<bool> {
        let parsed =
            match self.source.parse(entry, &mut self.symbols, self.field.clone(), self.context) {
                Ok(parsed) => parsed,
                Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => {
                    return Ok(false);
                }
                Err(error) => return Err(error),
            };
        self.field = parsed.field;
        self.is_used.resize(self.symbols.count(), false);
        for number in parsed.program.names() {
            self.is_used[number as usize] = self.symbols.may_be_variable(number);
        }
        Ok(true)
    }
}

/// What is needed to see, without parsing, what an entry brings.
struct Sieve<'a> {
    source: &'a Source<'a>,
    known: &'a mut KnownNames,
    is_used: &'a [bool],
}

impl Sieve<'_> {
    /// The names and calls in `entry` that are not yet known to be used; `None` if their meaning
    /// could depend on what stands around them.
    fn new_spellings(&mut self, entry: &Entry) -> Option<Vec<Range<usize>>> {
        let range = entry.definitions.is_empty().then_some(&entry.range)?;
        let text = &self.source.document.text[..range.end];
        let (bytes, mut at) = (text.as_bytes(), range.start);
        let (mut found, mut seen) = (Vec::new(), None);
        while let Some(&byte) = bytes.get(at) {
            let rest = &bytes[at..];
            at += match (byte, rest.get(1)) {
                (b'0'..=b'9', _) => integer_length(rest)?,
                (b'(' | b'/', Some(b'*' | b'/')) => return None,
                (b'^', _) => 1 + exponent_length(&rest[1..])?,
                (b'*', Some(b'*')) => 2 + exponent_length(&rest[2..])?,
                (b' ' | b'\n' | b'\t' | b'+' | b'-' | b'*' | b'/' | b'(' | b')' | b',', _) => 1,
                _ if matches!(rest.first_chunk(), Some(b"num(" | b"den(" | b"rat(")) => 4,
                _ => {
                    let spelling = &text[at..at + spelling_length(rest)?];
                    let number = self.known.get(spelling.as_bytes());
                    let is_used = number
                        .is_some_and(|number| self.is_used.get(number as usize) == Some(&true));
                    if !is_used
                        && !self.is_integral(spelling)
                        && seen.get_or_insert_with(HashSet::new).insert(spelling)
                    {
                        found.push(self.stands_alone(at..at + spelling.len())?);
                    }
                    spelling.len()
                }
            };
        }
        Some(found)
    }

    fn is_integral(&self, spelling: &str) -> bool {
        let Some((head, _)) = spelling.split_once(['(', '[']) else { return false };
        let is_one_call = spelling.ends_with(']') || spelling.find(')') == Some(spelling.len() - 1);
        is_one_call && self.source.heads.contains(head)
    }

    /// `range`, unless it holds the name of a function whose arguments are still to come.
    fn stands_alone(&self, range: Range<usize>) -> Option<Range<usize>> {
        let text = Text::entry(&self.source.document, range.clone());
        let name = Scanner::new(&text).name().ok()?;
        let is_whole = name.spelling.len() == range.len();
        (!(is_whole && is_function(&name)) || name.is_indexed() && name.stem != "S")
            .then_some(range)
    }
}

/// The length of the digits that start `bytes`, unless a name or a decimal point is glued to them.
fn integer_length(bytes: &[u8]) -> Option<usize> {
    let length = count_digits(bytes);
    (length > 0 && bytes.get(length).is_none_or(|&next| !IN_NAME[usize::from(next)]))
        .then_some(length)
}

/// The length of the exponent that starts `bytes`, if it is `2`, `-2` or `(-2)`.
fn exponent_length(bytes: &[u8]) -> Option<usize> {
    let start = bytes.iter().take_while(|byte| matches!(byte, b' ' | b'\n' | b'(' | b'-')).count();
    let end = start + integer_length(&bytes[start..])?;
    let brackets = bytes[..start].iter().filter(|&&byte| byte == b'(').count();
    let end = match brackets {
        0 => end,
        1 if bytes.get(end) == Some(&b')') => end + 1,
        _ => return None,
    };
    let next = bytes[end..].trim_ascii_start();
    (!next.starts_with(b"^") && !next.starts_with(b"**")).then_some(end)
}
