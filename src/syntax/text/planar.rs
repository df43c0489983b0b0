//! Two-dimensional output, with exponents on the line above and subscripts on the line below,
//! as Macaulay2, Maple, Maxima and Mathematica print it on a terminal.

use std::ops::Range;

use super::Document;
use crate::base::{Result, StableSort};

const REFUSAL: &str = "this is two-dimensional output with more than exponents and \
    subscripts; print it in one line (toString, lprint, string or InputForm)";

/// A line of raised or lowered numbers, as their columns.
type Scripts = Vec<Range<usize>>;

/// The text with `^` and `_` in place of the layout, on the same lines; `None` if it has no such
/// layout.
pub(in crate::syntax) fn flatten(document: &Document<'_>) -> Result<Option<String>> {
    let text = document.text;
    if let Some(offset) = fraction_bar(text) {
        return Err(document.fault(offset, REFUSAL));
    }
    let starts = memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1);
    let rests = [0].into_iter().chain(starts).map(|start| &text[start..]);
    let mut indented =
        rests.filter(|rest| rest.starts_with(' ')).flat_map(|rest| rest.lines().next());
    if indented.all(|line| scripts(line).is_empty()) {
        return Ok(None);
    }
    let lines: Vec<&str> = text.split('\n').collect();
    let line = |row: usize| lines.get(row).copied().unwrap_or_default();
    // For each line: the rows of its subscripts and of its exponents.
    let mut attached = vec![[None; 2]; lines.len()];
    let mut consumed = vec![false; lines.len()];
    let mut offset = 0;
    for (row, numbers) in lines.iter().map(|line| scripts(line)).enumerate() {
        let fitting = |base: usize| numbers.iter().filter(|run| fits(run, line(base))).count();
        let neighbours = [(row + 1, 1), (row.wrapping_sub(1), 0)];
        let is_fraction = |run: &Range<usize>| {
            let at = |row: usize| line(row).as_bytes().get(run.start).copied().unwrap_or(b' ');
            at(row + 1) == b'-' && at(row + 2).is_ascii_digit()
        };
        // A wrapped sum may leave its last number alone on a line, under any column.
        let before = line(row.wrapping_sub(1)).trim_end();
        let is_operand = numbers.len() == 1
            && before.ends_with(['+', '-', '*', '/', '^', '=', ',', '(', '[', '\\']);
        match neighbours.into_iter().find(|&(base, _)| fitting(base) > 0) {
            _ if is_operand && !is_wrap_rule(before) => {}
            Some((base, side)) if fitting(base) == numbers.len() => {
                attached[base][side] = Some(row);
                consumed[row] = true;
            }
            None if numbers.len() < 2 && !numbers.iter().any(is_fraction) => {}
            _ => return Err(document.fault(offset + numbers[0].start, REFUSAL)),
        }
        offset += lines[row].len() + 1;
    }
    let flat = (0..lines.len()).map(|row| match attached[row] {
        _ if consumed[row] || is_wrap_rule(lines[row]) => String::new(),
        rows => merge(lines[row], rows.map(|row| row.map_or("", line))),
    });
    Ok(consumed.contains(&true).then(|| flat.collect::<Vec<_>>().join("\n")))
}

/// The offset of the first bar of a fraction. One or two dashes could be signs, but then the lines
/// above and below would not keep to the columns that the middle line leaves to them.
fn fraction_bar(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut start, mut above, mut middle) = (0, &bytes[..0], &bytes[..0]);
    for end in memchr::memchr_iter(b'\n', bytes).chain([bytes.len()]) {
        let below = &bytes[start..end];
        let at = |line: &[u8], column: usize| line.get(column).copied().unwrap_or(b' ');
        let is_aligned = |line: &[u8]| {
            let is_free = |column| matches!(at(middle, column), b' ' | b'-');
            (0..line.len()).all(|column| line[column] == b' ' || is_free(column))
        };
        if above.starts_with(b" ") && is_aligned(above) && is_aligned(below) {
            let is_covered = |line: &[u8], column: usize| {
                let is_bar = |column: &usize| at(middle, *column) == b'-';
                (column..column + 2).take_while(is_bar).any(|column| at(line, column) > b'-')
            };
            let is_bar = |&column: &usize| is_covered(above, column) && is_covered(below, column);
            if let Some(column) = (0..middle.len()).find(is_bar) {
                return Some(start - 1 - middle.len() + column);
            }
        }
        (start, above, middle) = (end + 1, middle, below);
    }
    None
}

/// The numbers of an indented line that holds nothing else.
fn scripts(line: &str) -> Scripts {
    let mut runs = Scripts::new();
    let is_numeric = line.bytes().all(|b| matches!(b, b'0'..=b'9' | b' ' | b','));
    if line.starts_with(' ') && is_numeric && !line.contains(", ") && !line.ends_with(',') {
        let mut start = 0;
        for word in line.split(' ') {
            if word.starts_with(|c: char| c.is_ascii_digit()) {
                runs.push(start..start + word.len());
            }
            start += word.len() + 1;
        }
    }
    runs
}

/// Whether `base` leaves the columns of `run` blank, right after a name or a bracket.
fn fits(run: &Range<usize>, base: &str) -> bool {
    let base = base.as_bytes();
    let follows_operand =
        base.get(run.start - 1).is_some_and(|&b| b.is_ascii_alphanumeric() || b == b')');
    follows_operand && run.clone().all(|column| base.get(column).is_none_or(|&b| b == b' '))
}

/// Macaulay2 draws a rule across the screen where it wraps a result.
fn is_wrap_rule(line: &str) -> bool {
    line.trim().len() >= 60 && line.trim().bytes().all(|b| b == b'-')
}

fn merge(base: &str, [below, above]: [&str; 2]) -> String {
    let lowered = scripts(below).into_iter().map(|run| match &below[run.clone()] {
        index if index.contains(',') => (run.start, format!("_({index})")),
        index => (run.start, format!("_{index}")),
    });
    let raised = scripts(above).into_iter().map(|run| (run.start, format!("^{}", &above[run])));
    let mut insertions: Vec<(usize, String)> = lowered.chain(raised).collect();
    insertions.stable_sort_by_key(|&(column, _)| column);
    let (mut merged, mut copied) = (String::new(), 0);
    for (column, script) in insertions {
        merged.extend([&base[copied..column], &script]);
        copied = column;
    }
    merged + &base[copied..]
}
