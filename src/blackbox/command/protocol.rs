//! The lines that a program reads and writes.

use std::fmt::Write;

use crate::arith::Integer;
use crate::blackbox::Batch;

/// `p v1 ... vn` for a prime below 2^64, and `GF p modulus generator v1 ... vn` for other fields.
pub(super) fn questions(batch: &Batch) -> String {
    let mut start = batch.characteristic().to_string();
    if batch.prime().is_none() {
        start.insert_str(0, "GF ");
        write_list(&mut start, batch.modulus());
        write_element(&mut start, batch, batch.generator().unwrap_or(&Integer::ZERO));
    }
    let mut lines = String::new();
    for point in batch.points() {
        lines.push_str(&start);
        point.iter().for_each(|code| write_element(&mut lines, batch, code));
        lines.push('\n');
    }
    lines
}

fn write_element(line: &mut String, batch: &Batch, code: &Integer) {
    if batch.degree() == 1 {
        return write_list(line, std::slice::from_ref(code));
    }
    let mut coordinates = code.digits(batch.characteristic());
    coordinates.resize(batch.degree(), Integer::ZERO);
    write_list(line, &coordinates);
}

fn write_list(line: &mut String, numbers: &[Integer]) {
    for (index, number) in numbers.iter().enumerate() {
        line.push(if index == 0 { ' ' } else { ',' });
        // Writing to a string cannot fail.
        let _ = write!(line, "{number}");
    }
}

/// The value on a line, which is `None` at a pole. The outer `None` is for nonsense.
pub(super) fn answer(batch: &Batch, line: &[u8]) -> Option<Option<Integer>> {
    let line = std::str::from_utf8(line).ok()?.trim();
    if line == "?" {
        return Some(None);
    }
    let number = |text: &str| text.parse::<u64>().map(Integer::from).or_else(|_| text.parse()).ok();
    let coordinates = line.split(',').map(|text| Some(batch.integer(number(text.trim())?)));
    let coordinates: Vec<Integer> = coordinates.collect::<Option<_>>()?;
    let fits = coordinates.len() == batch.degree();
    fits.then(|| Some(Integer::from_digits(&coordinates, batch.characteristic())))
}
