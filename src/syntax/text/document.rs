//! A whole text, and the way from its bytes to lines and columns.

use std::sync::OnceLock;

use crate::base::{Error, excerpt};

/// The bytes from one known position to the next. A table may have many errors.
const STRIDE: usize = 1 << 14;

pub(in crate::syntax) struct Document<'a> {
    pub text: &'a str,
    first_line: usize,
    /// The line and column at each multiple of [`STRIDE`].
    positions: OnceLock<Vec<(usize, usize)>>,
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str, first_line: usize) -> Self {
        Self { text, first_line, positions: OnceLock::new() }
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        let positions = self.positions.get_or_init(|| {
            let mut positions = vec![(self.first_line, 1)];
            for (index, block) in bytes.chunks_exact(STRIDE).enumerate() {
                positions.push(position_after(positions[index], block));
            }
            positions
        });
        position_after(positions[offset / STRIDE], &bytes[offset / STRIDE * STRIDE..offset])
    }

    /// `error` with the position of the byte at `offset`, and an excerpt that points at it.
    pub fn locate(&self, offset: usize, error: Error) -> Error {
        let (line, column) = self.position(offset);
        let (before, after) = self.text.split_at(offset);
        let near = before.char_indices().rev().take(200).take_while(|&(_, c)| c != '\n').last();
        let excerpt = excerpt(line, &before[near.map_or(offset, |(start, _)| start)..], after);
        Error::new(error.kind(), format!("{error}{excerpt}")).at(line, column)
    }

    pub fn fault(&self, offset: usize, message: impl Into<String>) -> Error {
        self.locate(offset, Error::input(message))
    }
}

fn position_after((line, column): (usize, usize), bytes: &[u8]) -> (usize, usize) {
    let characters = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
    match memchr::memrchr(b'\n', bytes) {
        None => (line, column + characters(bytes)),
        Some(end) => (line + memchr::memchr_iter(b'\n', bytes).count(), characters(&bytes[end..])),
    }
}
