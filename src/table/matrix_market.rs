//! The MatrixMarket format, as Fuchsia writes it: a header, the size, and an entry on each line.

use super::{Frame, Span};
use crate::base::{Error, Result};
use crate::syntax;

pub(super) fn is_one(text: &str) -> bool {
    text.trim_start().get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket"))
}

pub(super) fn frame(text: &str) -> Result<Frame> {
    let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    let fault = |at: usize, message: String| syntax::locate(text, at, Error::input(message));
    let header = text.trim_start().lines().next().unwrap_or_default().to_lowercase();
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let (size, end) = (lines.next(), text.trim_end().len());
    let numbers: Option<Vec<u64>> =
        size.and_then(|size| size.split_whitespace().map(|n| n.parse().ok()).collect());
    let is_sparse = header.contains("coordinate");
    let expected = match numbers.as_deref() {
        Some(&[_, _, count]) if is_sparse => count,
        Some(&[n, _]) if header.contains("skew") => n.saturating_mul(n.saturating_sub(1)) / 2,
        Some(&[n, _]) if header.contains("symmetric") => n.saturating_mul(n.saturating_add(1)) / 2,
        Some(&[rows, columns]) if !is_sparse => rows.saturating_mul(columns),
        _ => {
            return Err(fault(
                size.map_or(end, offset),
                "the size of the matrix should stand here".into(),
            ));
        }
    };
    let mut entries = Vec::new();
    for line in lines {
        if entries.len() as u64 == expected {
            return Err(fault(
                offset(line),
                format!("the matrix has only {expected} entries by its size"),
            ));
        }
        // A row and a column stand before each entry of a sparse matrix.
        let after_index =
            |rest| str::trim_start_matches(rest, |c: char| c.is_ascii_digit()).trim_start();
        let entry = if is_sparse { after_index(after_index(line)) } else { line };
        entries.push(Span::new(offset(entry)..offset(entry) + entry.len()));
    }
    if (entries.len() as u64) < expected {
        return Err(fault(
            end,
            format!("the text is cut off after {} of {expected} entries", entries.len()),
        ));
    }
    Ok(Frame { entries, is_table: true, ..Frame::default() })
}
