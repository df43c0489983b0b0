//! The lines that a program reads and writes.

use std::fmt::Write;

use super::Batch;
use crate::arith::{Field, Integer, primes};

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

/// The line that answers a point with `row`, without its end.
pub(super) fn answer_line(batch: &Batch, row: &[Option<Integer>]) -> String {
    let mut line = String::new();
    for value in row {
        match value {
            Some(code) => write_element(&mut line, batch, code),
            None => line.push_str(" ?"),
        }
    }
    line.split_off(1)
}

/// Why a line is no answer.
pub(super) enum Fault<'a> {
    /// It has this many values.
    Count(usize),
    NoValue(&'a [u8]),
}

/// The values on a line, with `None` at a pole. A lone `?` is a pole of every output.
pub(super) fn answer<'a>(batch: &Batch, line: &'a [u8]) -> Result<Vec<Option<Integer>>, Fault<'a>> {
    let line = std::str::from_utf8(line).map_err(|_| Fault::NoValue(line))?.trim();
    if line == "?" {
        return Ok(vec![None; batch.outputs()]);
    }
    // A single value may have spaces beside its commas.
    if batch.outputs() == 1
        && let Some(value) = element(batch, line)
    {
        return Ok(vec![Some(value)]);
    }
    let value = |word: &'a str| match word {
        "?" => Ok(None),
        _ => element(batch, word).map(Some).ok_or(Fault::NoValue(word.as_bytes())),
    };
    let row = line.split_whitespace().map(value).collect::<Result<Vec<_>, _>>();
    match row {
        Ok(row) if row.len() != batch.outputs() => Err(Fault::Count(row.len())),
        Err(_) if batch.outputs() == 1 => Err(Fault::NoValue(line.as_bytes())),
        row => row,
    }
}

fn element(batch: &Batch, word: &str) -> Option<Integer> {
    if batch.degree() == 1 {
        return number(word).map(|n| batch.integer(n));
    }
    let coordinates: Vec<Integer> = list(word)?.into_iter().map(|n| batch.integer(n)).collect();
    let fits = coordinates.len() == batch.degree();
    fits.then(|| Integer::from_digits(&coordinates, batch.characteristic()))
}

fn number(text: &str) -> Option<Integer> {
    text.parse::<u64>().map(Integer::from).or_else(|_| text.parse()).ok()
}

fn list(word: &str) -> Option<Vec<Integer>> {
    word.split(',').map(|text| number(text.trim())).collect()
}

/// A line of [`questions`], read back.
pub(super) struct Question {
    pub field: Field,
    pub generator: Integer,
    pub point: Vec<Integer>,
}

impl Question {
    pub fn read(line: &str) -> Option<Self> {
        let mut words = line.split(' ').peekable();
        let has_modulus = words.next_if_eq(&"GF").is_some();
        let p = number(words.next()?).filter(primes::is_prime)?;
        let code = |word: &str| {
            let digits: Vec<Integer> = list(word)?.iter().map(|n| n.modulo(&p)).collect();
            Some(Integer::from_digits(&digits, &p))
        };
        let (mut field, mut generator) = (Field::prime(&p), Integer::ZERO);
        if has_modulus {
            let modulus = list(words.next()?)?;
            generator = code(words.next()?)?;
            if modulus.len() > 2 {
                field = Field::with_modulus(&p, &modulus, "t").ok()?;
            }
        }
        let (point, order) = (words.map(code).collect::<Option<Vec<_>>>()?, p.pow(field.degree()));
        let is_reduced = point.iter().chain([&generator]).all(|code| *code < order);
        is_reduced.then_some(Self { field, generator, point })
    }
}
