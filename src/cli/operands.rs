//! Where the text of an operand comes from: the word itself, a file, or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::failure::{Failure, Outcome};
use crate::base::limits;
use crate::{Error, Input, Reader};

pub(super) struct Operand {
    /// The file's name, for messages.
    name: Option<String>,
    pub text: Vec<u8>,
}

impl Operand {
    pub fn load(word: &OsStr) -> Outcome<Self> {
        if word == "-" {
            return Self::from_stream("standard input".into(), Ok((io::stdin().lock(), 0)));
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
        let file =
            File::open(path).and_then(|file| file.metadata().map(|found| (file, found.len())));
        Self::from_stream(path.display().to_string(), file)
    }

    fn from_stream(name: String, stream: io::Result<(impl Read, u64)>) -> Outcome<Self> {
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => Failure::usage(format!("there is no file {name}")),
            _ => Failure::usage(format!("cannot read {name}: {error}")),
        };
        let (stream, length) = stream.map_err(unreadable)?;
        limits::TEXT_BYTES.check(length)?;
        let mut text = Vec::with_capacity(length as usize + 1);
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
