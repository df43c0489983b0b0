//! The words for what a program has printed.

use crate::blackbox::Batch;
use crate::blackbox::protocol::Fault;

/// What is wrong with the line that follows so many good `answers`.
pub(super) fn misprinted(fault: &Fault, batch: &Batch, answers: u64) -> String {
    let what = match (fault, batch.degree()) {
        (Fault::Count(count), _) => format!(
            "printed {count} value{} after {answers} answers, and each line should have {}",
            if *count == 1 { "" } else { "s" },
            batch.outputs()
        ),
        (Fault::NoValue(word), 1) => {
            format!("printed `{}`, which is neither an integer nor `?`", excerpt(word))
        }
        (Fault::NoValue(word), degree) => format!(
            "printed `{}`, which is neither {degree} integers with commas between nor `?`",
            excerpt(word)
        ),
    };
    what + &second_form_hint(batch)
}

pub(super) fn excerpt(output: &[u8]) -> String {
    const SHOWN: usize = 60;
    let text = String::from_utf8_lossy(output);
    let line = text.lines().next().unwrap_or_default();
    let shown = line.chars().take(SHOWN).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(line.chars().nth(SHOWN).map(|_| '…')).collect()
}

pub(super) fn second_form_hint(batch: &Batch) -> String {
    match batch.prime() {
        Some(_) => String::new(),
        None => format!(
            "; it was asked for values in {}, on lines that start with `GF`",
            batch.field_name()
        ),
    }
}
