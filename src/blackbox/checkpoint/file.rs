//! The checkpoint's file: a heading, and then a line `question = answer #checksum` for each probe.
//!
//! It only grows, by whole lines. `docs/reconstruction.md` states the format.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use crate::base::{Context, Error, Result};

const TITLE: &str = "sparsefactor checkpoint ";
const VERSION: &str = "1";
/// A longer line is taken for damage, and never held whole.
const LONGEST_LINE: u64 = 1 << 28;

/// The start and the length of a line.
type Place = (u64, usize);

pub(super) struct Records {
    file: File,
    name: String,
    /// Where the last whole line ends.
    end: u64,
    /// By the checksum of the question.
    places: HashMap<u64, Place>,
}

impl Records {
    /// Creates the file, or reads it if it has this `heading`. Any other file stays untouched.
    pub fn open(path: &Path, heading: &[(&str, String)], context: &Context) -> Result<Self> {
        let name = format!("the checkpoint `{}`", path.display());
        let unusable = |cause: io::Error| Error::input(format!("cannot open {name}: {cause}"));
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.map_err(unusable)?;
        if !file.metadata().map_err(unusable)?.is_file() {
            return Err(Error::input(format!("{name} is not a regular file")));
        }
        // A file system that has no locks is still of use.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(Error::input(format!("{name} is in use by another run")));
        }
        let mut expected = format!("{TITLE}{VERSION}\n");
        expected.extend(heading.iter().map(|(key, value)| format!("{key} {value}\n")));
        let mut found = Vec::new();
        (&file).take(expected.len() as u64).read_to_end(&mut found).map_err(unusable)?;
        let mut records = Self { file, name, end: 0, places: HashMap::new() };
        if found == expected.as_bytes() {
            records.read(found.len() as u64, context)?;
        } else if expected.as_bytes().starts_with(&found) {
            records.write(&expected)?;
        } else {
            return Err(records.foreign(&expected));
        }
        Ok(records)
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn answer(&mut self, question: &str) -> Result<Option<String>> {
        let Some(&place) = self.places.get(&checksum(question)) else { return Ok(None) };
        Ok(self.record(place)?.filter(|(saved, _)| saved == question).map(|(_, answer)| answer))
    }

    /// Their questions and answers.
    pub fn first_and_last(&mut self) -> Result<Vec<(String, String)>> {
        let ends = [self.places.values().min(), self.places.values().max()];
        let ends: Vec<Place> = ends.into_iter().flatten().copied().collect();
        ends.into_iter().filter_map(|place| self.record(place).transpose()).collect()
    }

    /// Saves new questions with their answers. When it returns, they are on the disk.
    pub fn append(&mut self, records: &mut dyn Iterator<Item = (&str, String)>) -> Result<()> {
        let (mut text, mut places) = (String::new(), Vec::new());
        for (question, answer) in records.filter(|(q, _)| !self.places.contains_key(&checksum(q))) {
            let (start, body) = (text.len(), format!("{question} = {answer}"));
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{body} #{:016x}", checksum(&body));
            places.push((checksum(question), (self.end + start as u64, text.len() - start)));
        }
        self.write(&text)?;
        self.places.extend(places);
        Ok(())
    }

    /// Indexes the lines from `start` on. A damaged line loses only itself.
    fn read(&mut self, mut start: u64, context: &Context) -> Result<()> {
        let (mut reader, mut line) = (BufReader::new(&self.file), Vec::new());
        self.end = start;
        loop {
            context.check()?;
            line.clear();
            let len = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line);
            let len = len.map_err(|cause| self.unreadable(&cause))?;
            if len == 0 {
                return Ok(());
            }
            if let Some((question, _)) = parse(&line) {
                self.places.insert(checksum(question), (start, len));
                self.end = start + len as u64;
            }
            start += len as u64;
        }
    }

    fn record(&mut self, (start, len): Place) -> Result<Option<(String, String)>> {
        let mut line = vec![0; len];
        let read = self.file.seek(SeekFrom::Start(start));
        read.and_then(|_| self.file.read_exact(&mut line)).map_err(|e| self.unreadable(&e))?;
        Ok(parse(&line).map(|(question, answer)| (question.into(), answer.into())))
    }

    /// Puts `text` after the last whole line, or leaves the lines as they were.
    fn write(&mut self, text: &str) -> Result<()> {
        let mut write = || {
            self.file.set_len(self.end)?;
            self.file.seek(SeekFrom::Start(self.end))?;
            self.file.write_all(text.as_bytes())?;
            self.file.sync_data()
        };
        if let Err(cause) = write() {
            // If this fails too, the next run passes over the broken line.
            let _ = self.file.set_len(self.end);
            return Err(Error::limit(format!(
                "cannot write {}: {cause}; it keeps the {} probes saved so far",
                self.name,
                self.len()
            )));
        }
        self.end += text.len() as u64;
        Ok(())
    }

    fn unreadable(&self, cause: &io::Error) -> Error {
        Error::input(format!("cannot read {}: {cause}", self.name))
    }

    /// Names the first line in which the heading is not the `expected` one.
    fn foreign(&mut self, expected: &str) -> Error {
        let mut found = Vec::new();
        let mut start = (&self.file).take(expected.len() as u64 + 200);
        if let Err(cause) = (&self.file).rewind().and_then(|()| start.read_to_end(&mut found)) {
            return self.unreadable(&cause);
        }
        let found = String::from_utf8_lossy(&found).replace(|c: char| c < ' ' && c != '\n', "?");
        let (has, wants) = found.lines().zip(expected.lines()).find(|(a, b)| a != b).unzip();
        let (has, wants) = (has.unwrap_or_default(), wants.unwrap_or_default());
        Error::input(match has.strip_prefix(TITLE) {
            _ if !found.starts_with(TITLE) => format!("{} is some other kind of file", self.name),
            Some(version) => {
                format!("{} has format {version}, and this release reads {VERSION}", self.name)
            }
            None => {
                format!("{} is from another question: it has `{has}`, not `{wants}`", self.name)
            }
        })
    }
}

/// The question and the answer on a line that is whole and undamaged.
fn parse(line: &[u8]) -> Option<(&str, &str)> {
    let (body, sum) = std::str::from_utf8(line).ok()?.strip_suffix('\n')?.rsplit_once(" #")?;
    body.split_once(" = ").filter(|_| u64::from_str_radix(sum, 16) == Ok(checksum(body)))
}

/// The 64-bit FNV-1a hash. It is written out because it is a part of the format.
fn checksum(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
