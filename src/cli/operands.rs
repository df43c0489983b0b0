//! Where the text of an operand comes from: the word itself, a file, or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use super::failure::{Failure, Outcome};
use crate::base::{Context, Control, limits, thread_count};
use crate::{Error, Input, Reader};

pub(super) struct Operand {
    /// The file's name, for messages.
    name: Option<String>,
    pub text: Vec<u8>,
}

impl Operand {
    pub fn load(word: &OsStr, threads: usize) -> Outcome<Self> {
        if word == "-" {
            return Self::from_stream(
                "standard input".into(),
                Ok((io::stdin().lock(), Vec::new())),
            );
        }
        let path = Path::new(word);
        // A folder called `x` must not keep anyone from factoring x.
        let exists = path.metadata().is_ok_and(|found| !found.is_dir() || word.len() > 1);
        if !exists && !looks_like_a_path(path) {
            // A space hid a leading minus from the parser of options.
            let text = word.as_encoded_bytes();
            let text = if text.starts_with(b" -") { &text[1..] } else { text };
            return Ok(Self { name: None, text: text.into() });
        }
        limits::TEXT_BYTES.check(path.metadata().map_or(0, |found| found.len()))?;
        Self::from_stream(path.display().to_string(), open(path, threads))
    }

    /// Standard input or a named pipe, which may never end, with an operand to blame.
    pub fn pipe(word: &OsStr) -> Option<(Self, Box<dyn Read>)> {
        let path = Path::new(word);
        let (name, stream): (_, Box<dyn Read>) = if word == "-" {
            ("standard input".into(), Box::new(io::stdin()))
        } else {
            path.metadata().ok().filter(|found| !found.is_file() && !found.is_dir())?;
            (path.display().to_string(), Box::new(File::open(path).ok()?))
        };
        Some((Self { name: Some(name), text: Vec::new() }, stream))
    }

    /// `stream` holds what is left to read, and the text so far.
    fn from_stream(name: String, stream: io::Result<(impl Read, Vec<u8>)>) -> Outcome<Self> {
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => Failure::usage(format!("there is no file {name}")),
            _ => Failure::usage(format!("cannot read {name}: {error}")),
        };
        let (stream, mut text) = stream.map_err(unreadable)?;
        stream.take(limits::TEXT_BYTES.most + 1).read_to_end(&mut text).map_err(unreadable)?;
        Ok(Self { name: Some(name), text })
    }

    /// Reads the whole text as one input, and frees it.
    pub fn read(self, reader: &Reader) -> Outcome<Input> {
        reader.read(&self.text).map_err(|error| self.blame(error, None))
    }

    /// `error` with the name of the file, and with `line` unless it gives its own position.
    pub fn blame(&self, error: Error, line: Option<usize>) -> Failure {
        let line = line.filter(|_| error.position().is_none());
        self.place(error.into(), line)
    }

    pub fn place(&self, failure: Failure, line: Option<usize>) -> Failure {
        let failure =
            line.iter().fold(failure, |failure, line| failure.within(format!("line {line}")));
        self.name.iter().fold(failure, Failure::within)
    }
}

/// Opens a file. A large one is read at once, a share for each thread, up to its present length.
fn open(path: &Path, threads: usize) -> io::Result<(File, Vec<u8>)> {
    const LARGE: usize = 1 << 20;
    let mut file = File::open(path)?;
    let length = file.metadata()?.len() as usize;
    if length < LARGE {
        return Ok((file, Vec::new()));
    }
    let mut text = vec![0; length];
    let context = Context::new(Control::new(), None, thread_count(threads));
    let outcomes = context.map(context.split_slice(&mut text, length / 4), |(place, share)| {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(place.start as u64))?;
        file.read_exact(share)
    });
    outcomes.into_iter().collect::<io::Result<()>>()?;
    file.seek(SeekFrom::Start(length as u64))?;
    Ok((file, text))
}

/// `data/f.txt` and `./f` do; `x/2`, `x/y` and `1.e5` do not.
fn looks_like_a_path(path: &Path) -> bool {
    let word = path.to_string_lossy();
    let is_extension = |extension: &str| {
        extension.starts_with(char::is_alphabetic) && extension.chars().all(char::is_alphanumeric)
    };
    let has_extension = word.rsplit_once('.').is_some_and(|(stem, extension)| {
        is_extension(extension)
            && !stem.contains(['*', '^', '+'])
            && stem.contains(char::is_alphabetic)
    });
    let is_rooted = ["/", "./", "../", "~/"].iter().any(|root| word.starts_with(root));
    let is_in_a_folder =
        path.parent().is_some_and(|folder| folder.as_os_str().len() > 1 && folder.is_dir());
    has_extension
        || is_in_a_folder
        || is_rooted && !word.starts_with("/*") && !word.starts_with("//")
}
