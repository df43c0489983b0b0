//! The lines of a pipe, each as soon as it has ended.

use std::io::{self, BufRead, BufReader, Read};

use super::failure::{Failure, Outcome};
use crate::base::limits;

pub(super) struct Lines {
    stream: BufReader<Box<dyn Read>>,
    ended: usize,
    /// Whether a line feed would only complete the last line's end.
    after_return: bool,
    /// Whether the text is in UTF-16 or UTF-32, where a byte ends no line. It is then read whole.
    is_wide: bool,
}

impl Lines {
    pub fn new(stream: Box<dyn Read>) -> Self {
        let stream = BufReader::with_capacity(1 << 16, stream);
        Self { stream, ended: 0, after_return: false, is_wide: false }
    }

    /// The next line with those that continue it, and its number.
    pub fn next(&mut self) -> Outcome<Option<(usize, Vec<u8>)>> {
        let (number, mut text) = (self.ended + 1, Vec::new());
        loop {
            let block = match self.stream.fill_buf() {
                Ok([]) => return Ok((!text.is_empty()).then_some((number, text))),
                Ok(block) => block,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(Failure::usage(format!("cannot read on: {error}"))),
            };
            if std::mem::take(&mut self.after_return) && block[0] == b'\n' {
                self.stream.consume(1);
                continue;
            }
            if number == 1 && text.is_empty() {
                self.is_wide = block[0] >= 0xfe || block.iter().take(8).any(|&byte| byte == 0);
            }
            let end = memchr::memchr2(b'\n', b'\r', block).filter(|_| !self.is_wide);
            let length = end.unwrap_or(block.len());
            limits::TEXT_BYTES.check((text.len() + length) as u64)?;
            text.extend_from_slice(&block[..length]);
            self.after_return = end.is_some_and(|end| block[end] == b'\r');
            self.stream.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                self.ended += 1;
                let is_continued = text.ends_with(b"\\");
                text.push(b'\n');
                if !is_continued {
                    return Ok(Some((number, text)));
                }
            }
        }
    }
}
