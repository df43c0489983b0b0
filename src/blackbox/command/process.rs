//! One running copy of a program.
//!
//! A thread serves each of its three pipes, so the caller never blocks on one: no full pipe can
//! deadlock, and the caller sees a cancellation while it waits.

use std::io::{ErrorKind as IoKind, Read, Write};
use std::process::{Child, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::messages::{excerpt, misprinted, second_form_hint};
use crate::arith::Integer;
use crate::base::{Error, ErrorKind, Result};
use crate::blackbox::Batch;
use crate::blackbox::protocol::{self, Fault};

const POLL: Duration = Duration::from_millis(20);
/// How long a program has to finish by itself.
const GRACE: Duration = Duration::from_millis(200);
const LINES_AT_ONCE: usize = 128;
const LINES_AHEAD: usize = 4096;
/// In bytes, for every 256 outputs.
const LONGEST_LINE: usize = 1 << 20;
const TAIL_BYTES: usize = 2000;
const TAIL_LINES: usize = 10;

#[derive(Debug)]
pub(super) struct Process {
    name: String,
    child: Child,
    /// Dropping it closes the program's input.
    input: Option<Sender<String>>,
    output: Receiver<Vec<u8>>,
    /// Output that is not yet a whole line.
    unread: Vec<u8>,
    errors: Arc<Mutex<Vec<u8>>>,
    error_reader: Option<JoinHandle<()>>,
    answered: u64,
}

impl Process {
    pub fn start(words: &[String]) -> Result<Self> {
        let name = words[0].clone();
        let failure = |error: std::io::Error| {
            let cause = match error.kind() {
                IoKind::NotFound => "it was not found".into(),
                _ => error.to_string(),
            };
            Error::black_box(format!("cannot start the program `{}`: {cause}", words[0]))
        };
        let mut command = std::process::Command::new(&name);
        command
            .args(&words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        // In a group of its own, the program can be ended together with what it starts.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn().map_err(failure)?;
        let (stdin, stdout, stderr) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let ((input, questions), (answers, output)) =
            (mpsc::channel::<String>(), mpsc::sync_channel(256));
        let errors = Arc::new(Mutex::new(Vec::new()));
        let (input, unread, tail) = (Some(input), Vec::new(), errors.clone());
        let mut process =
            Self { name, child, input, output, unread, errors, error_reader: None, answered: 0 };
        let write = move || {
            stdin.map(|mut pipe| {
                questions.iter().try_for_each(|lines| pipe.write_all(lines.as_bytes()))
            })
        };
        let read = move || drain(stdout, |bytes| answers.send(bytes.to_vec()).is_ok());
        let keep_tail = move || {
            drain(stderr, |bytes| {
                let mut tail = tail.lock().unwrap_or_else(PoisonError::into_inner);
                tail.extend_from_slice(bytes);
                let surplus = tail.len().saturating_sub(TAIL_BYTES);
                tail.drain(..surplus);
                true
            });
        };
        thread::Builder::new().spawn(write).map_err(failure)?;
        thread::Builder::new().spawn(read).map_err(failure)?;
        process.error_reader = Some(thread::Builder::new().spawn(keep_tail).map_err(failure)?);
        Ok(process)
    }

    /// The program's answers to a batch. Once `abandoned` is set, those that have come so far.
    pub fn ask(
        &mut self,
        batch: &Batch,
        patience: Duration,
        abandoned: &AtomicBool,
    ) -> Result<Vec<Option<Integer>>> {
        let (mut values, mut sent, mut last_answer) = (Vec::new(), 0, Instant::now());
        if let Ok(unasked) = self.output.try_recv() {
            return Err(self.unasked(&unasked));
        }
        while values.len() < batch.len() * batch.outputs() && !abandoned.load(Ordering::Relaxed) {
            while sent < batch.len().min(values.len() / batch.outputs() + LINES_AHEAD) {
                let lines = batch.part(sent..batch.len().min(sent + LINES_AT_ONCE));
                // A program that has closed its input is noticed by its output.
                self.input.as_ref().map(|input| input.send(protocol::questions(&lines)));
                sent += lines.len();
            }
            let before = values.len();
            match self.output.recv_timeout(POLL) {
                Ok(bytes) => self.read_answers(&bytes, batch, &mut values)?,
                Err(RecvTimeoutError::Disconnected) => return Err(self.ended(batch)),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if values.len() > before {
                last_answer = Instant::now();
            }
            self.check_patience(batch, last_answer.elapsed(), patience)?;
        }
        Ok(values)
    }

    fn read_answers(
        &mut self,
        bytes: &[u8],
        batch: &Batch,
        values: &mut Vec<Option<Integer>>,
    ) -> Result<()> {
        let mut text = std::mem::take(&mut self.unread);
        text.extend_from_slice(bytes);
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            if values.len() == batch.len() * batch.outputs() {
                return Err(self.unasked(line));
            }
            let whole = line.ends_with(b"\n");
            if !whole && line.len() / batch.outputs().div_ceil(256) < LONGEST_LINE {
                self.unread = line.to_vec();
                continue;
            }
            let row = if whole { protocol::answer(batch, line) } else { Err(Fault::NoValue(line)) };
            values.extend(
                row.map_err(|fault| self.failure(&misprinted(&fault, batch, self.answered)))?,
            );
            self.answered += 1;
        }
        Ok(())
    }

    fn check_patience(
        &mut self,
        batch: &Batch,
        silence: Duration,
        patience: Duration,
    ) -> Result<()> {
        // What a dead program has started may hold its output open. One that ended well may have
        // left a worker behind on purpose, which gets the usual patience.
        if silence > GRACE
            && let Ok(Some(status)) = self.child.try_wait()
            && (!status.success() || silence > patience)
        {
            return Err(self.ended(batch));
        }
        let stalled = || {
            let seconds = silence.as_secs_f64();
            format!(
                "stalled: no answer for {seconds:.1} s (does it flush its output after each line?)"
            )
        };
        match batch.check() {
            Err(error) if error.kind() == ErrorKind::Timeout && silence > GRACE => Err(Error::new(
                ErrorKind::Timeout,
                format!("{error}; {}", self.failure(&stalled())),
            )),
            Ok(()) if silence > patience => Err(self.failure(&stalled())),
            other => other,
        }
    }

    fn unasked(&mut self, output: &[u8]) -> Error {
        self.failure(&format!("printed more than one line for a point: `{}`", excerpt(output)))
    }

    fn ended(&mut self, batch: &Batch) -> Error {
        let how = match wait_for(|| self.child.try_wait().ok().flatten()) {
            Some(status) => format!("ended ({status})"),
            None => "closed its output".into(),
        };
        let (answered, hint) = (self.answered, second_form_hint(batch));
        self.failure(&format!("{how} after {answered} answers{hint}"))
    }

    /// Ends the program, and tells what it did and the last that it wrote to its standard error.
    fn failure(&mut self, what: &str) -> Error {
        self.kill();
        wait_for(|| self.error_reader.take_if(|reader| reader.is_finished()));
        let mut message = format!("the program `{}` {what}", self.name);
        let errors = self.errors.lock().unwrap_or_else(PoisonError::into_inner);
        let errors = String::from_utf8_lossy(&errors);
        let lines: Vec<&str> = errors.trim_end().lines().collect();
        if !lines.is_empty() {
            message += "\nits standard error ends with:\n  ";
            message += &lines[lines.len().saturating_sub(TAIL_LINES)..].join("\n  ");
        }
        Error::black_box(message)
    }

    fn kill(&mut self) {
        if self.input.take().is_none() {
            return;
        }
        // These fail only for what has ended already.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.child),
            rustix::process::Signal::KILL,
        );
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Drop for Process {
    /// A program in good order sees the end of its input first, and may finish by itself.
    fn drop(&mut self) {
        if self.input.is_some() {
            self.input = Some(mpsc::channel().0);
            let _ = self.output.recv_timeout(GRACE);
            self.kill();
        }
    }
}

/// Passes what comes from `pipe` to `take`, until the pipe closes or `take` returns false.
fn drain(pipe: Option<impl Read>, mut take: impl FnMut(&[u8]) -> bool) {
    let (Some(mut pipe), mut buffer) = (pipe, vec![0; 1 << 16]) else { return };
    loop {
        match pipe.read(&mut buffer) {
            Ok(len) if len > 0 && take(&buffer[..len]) => {}
            Err(error) if error.kind() == IoKind::Interrupted => {}
            _ => return,
        }
    }
}

fn wait_for<T>(mut poll: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        match poll() {
            None if start.elapsed() < GRACE => thread::sleep(Duration::from_millis(1)),
            outcome => return outcome,
        }
    }
}
