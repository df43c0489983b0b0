//! Programs as black boxes.

mod messages;
mod process;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use process::Process;

use super::{Batch, BlackBox};
use crate::arith::Integer;
use crate::base::{Error, Result};

/// A program that serves as a [`BlackBox`].
///
/// It reads lines `p v1 ... vn` and answers each, in order, with one line: its value modulo the
/// prime p, or `?` at a pole. Several outputs stand on that line with spaces between.
/// `docs/black-boxes.md` has the whole protocol.
///
/// One copy runs for each thread. The copies start when they are first needed. When the command is
/// dropped their input closes, and each has 0.2 s to finish before it is killed.
///
/// ```
/// use std::time::Duration;
/// let command = sparsefactor::Command::new("python3 'my box.py'")?;
/// let command = command.patience(Duration::from_secs(600));
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Debug)]
pub struct Command {
    words: Vec<String>,
    patience: Duration,
    idle: Mutex<Vec<Process>>,
}

impl Command {
    /// Splits `line` into words as a POSIX shell would. No shell runs, and nothing is expanded.
    pub fn new(line: &str) -> Result<Self> {
        let unclosed =
            || Error::input(format!("the command `{line}` has an unclosed quote or escape"));
        Self::from_words(shlex::split(line).ok_or_else(unclosed)?)
    }

    /// The program and then its arguments.
    pub fn from_words(words: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let words: Vec<String> = words.into_iter().map(Into::into).collect();
        if words.is_empty() {
            return Err(Error::input("the command is empty"));
        }
        Ok(Self { words, patience: Duration::from_secs(30), idle: Mutex::default() })
    }

    /// How long the program may take over one answer before it counts as stalled: 30 s by default.
    #[must_use]
    pub fn patience(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl BlackBox for Command {
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        let failed = AtomicBool::new(false);
        let ask = |part: &Batch| {
            let idle = self.idle().pop();
            let mut process = idle.map_or_else(|| Process::start(&self.words), Ok)?;
            let values = process.ask(part, self.patience, &failed)?;
            self.idle().push(process);
            Ok(values)
        };
        let values = batch.in_parts(batch.threads().min(batch.len()), |part| {
            ask(part).inspect_err(|_| failed.store(true, Ordering::Relaxed))
        });
        values.inspect_err(|_| self.idle().clear())
    }
}
