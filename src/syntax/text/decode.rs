//! From the bytes of a file to UTF-8 with one kind of line end.

use std::borrow::Cow;

use crate::arith::text::printable_ascii;
use crate::base::{Error, Result, limits};

/// A decoded file.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The bytes were in a legacy code page, so letters beyond ASCII are a guess.
    pub legacy: bool,
    /// It is known to hold no line end.
    pub is_one_line: bool,
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>> {
    limits::TEXT_BYTES.check(bytes.len() as u64)?;
    if let Some(line) = printable_line(bytes) {
        return Ok(Decoded { text: line.into(), legacy: false, is_one_line: true });
    }
    let (mut text, legacy) = match bytes {
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err(Error::input("the input is compressed; unpack it first"));
        }
        [0xff, 0xfe, 0, 0, rest @ ..] => (utf32(rest, u32::from_le_bytes)?.into(), false),
        [0, 0, 0xfe, 0xff, rest @ ..] => (utf32(rest, u32::from_be_bytes)?.into(), false),
        [0xff, 0xfe, rest @ ..] => (utf16(rest, u16::from_le_bytes)?.into(), false),
        [0xfe, 0xff, rest @ ..] => (utf16(rest, u16::from_be_bytes)?.into(), false),
        _ if has_zero_halves(bytes, 1) => (utf16(bytes, u16::from_le_bytes)?.into(), false),
        _ if has_zero_halves(bytes, 0) => (utf16(bytes, u16::from_be_bytes)?.into(), false),
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            match std::str::from_utf8(bytes) {
                Ok(text) => (Cow::Borrowed(text), false),
                Err(_) => (bytes.iter().copied().map(western).collect(), true),
            }
        }
    };
    // These bytes start all the other line ends.
    if memchr::memchr3(b'\r', 0xc2, 0xe2, text.as_bytes()).is_some() {
        let ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
        text = text.replace("\r\n", "\n").replace(ends, "\n").into();
    }
    Ok(Decoded { text, legacy, is_one_line: false })
}

/// The text without its line end, if that is printable ASCII. Most large inputs are, and each pass
/// over them that this saves takes a tenth of the whole time.
fn printable_line(bytes: &[u8]) -> Option<&str> {
    let line =
        bytes.strip_suffix(b"\n").map_or(bytes, |line| line.strip_suffix(b"\r").unwrap_or(line));
    printable_ascii(line).filter(|line| !line.is_empty())
}

/// UTF-16 without a byte-order mark shows in the zero halves of its ASCII characters.
fn has_zero_halves(bytes: &[u8], half: usize) -> bool {
    let units = bytes.chunks_exact(2).take(256);
    let ascii = units.clone().filter(|unit| unit[half] == 0 && unit[1 - half] != 0).count();
    3 * ascii > units.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok());
    whole(text.collect(), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    whole(units.iter().copied().map(unit).map(char::from_u32).collect(), rest, "UTF-32")
}

fn whole(text: Option<String>, rest: &[u8], encoding: &str) -> Result<String> {
    let damaged = || Error::input(format!("the input starts as {encoding} text but is damaged"));
    text.filter(|_| rest.is_empty()).ok_or_else(damaged)
}

/// A byte of Windows-1252 or Latin-1. What is an operator in another common code page becomes the
/// replacement character, which only a comment may hold: as a letter it would join a name.
fn western(byte: u8) -> char {
    const DOS_SIGNS: [u8; 4] = [0xf9, 0xfa, 0xfd, 0xff];
    match byte {
        0x95 => '•',
        0x96 => '–',
        0x97 => '—',
        0x80..0xa0 | 0xca | 0xd0 => char::REPLACEMENT_CHARACTER,
        _ if DOS_SIGNS.contains(&byte) => char::REPLACEMENT_CHARACTER,
        _ => byte.into(),
    }
}
