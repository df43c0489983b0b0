//! The terminal and the clock: output, progress, `--timeout` and signals.
//!
//! A second thread watches. It cancels the work, which then stops its child processes and returns.
//! If it does not, because it is blocked on a stream, the watcher ends the process.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::failure::{Failure, GAVE_UP, INTERRUPTED, Outcome};
use super::output_file::OutputFile;
use super::progress::ProgressLine;
use super::signals::Signals;
use crate::Control;

const TICK: Duration = Duration::from_millis(50);
const QUIET: Duration = Duration::from_secs(1);
const GRACE: Duration = Duration::from_millis(600);

pub(super) struct Watch(Arc<Shared>);

#[derive(Default)]
struct Shared {
    control: Control,
    signals: Signals,
    /// Why the work was cancelled.
    stop: OnceLock<Failure>,
    working: AtomicBool,
    finished: AtomicBool,
    screen: Mutex<ProgressLine>,
    output_file: Mutex<Option<OutputFile>>,
}

impl Watch {
    pub fn start(timeout: Option<Duration>) -> Self {
        let (shared, start) = (Arc::new(Shared::default()), Instant::now());
        let watcher = Arc::clone(&shared);
        // Without a watcher, signals must keep their default effect.
        if std::thread::Builder::new().spawn(move || watcher.watch(start, timeout)).is_ok() {
            shared.signals.catch();
        }
        Self(shared)
    }

    pub fn control(&self) -> Control {
        self.0.control.clone()
    }

    /// Shows progress while `work` runs.
    pub fn working<T>(&self, work: impl FnOnce() -> T) -> T {
        self.0.working.store(true, Ordering::Relaxed);
        let result = work();
        self.0.working.store(false, Ordering::Relaxed);
        result
    }

    pub fn print(&self, text: &str) -> Outcome<()> {
        self.write(&[text, if text.is_empty() { "" } else { "\n" }])
    }

    /// Writes to standard output, or to the output file if there is one.
    pub fn write(&self, texts: &[&str]) -> Outcome<()> {
        if let Some(output_file) = &mut *self.output_file() {
            return texts.iter().try_for_each(|text| output_file.write(text));
        }
        let _screen = self.0.clear_screen();
        let mut out = io::stdout().lock();
        let written = texts.iter().try_for_each(|text| out.write_all(text.as_bytes()));
        written.and_then(|()| out.flush()).map_err(Failure::of_output)
    }

    /// The file of `--output`, until it is saved.
    pub fn output_file(&self) -> MutexGuard<'_, Option<OutputFile>> {
        self.0.output_file.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn note(&self, note: &str) {
        let _screen = self.0.clear_screen();
        tell(&format!("note: {note}\n"));
    }

    /// Prints `failure`, or the reason for the cancellation behind it, and gives the exit status.
    pub fn report(&self, failure: &Failure) -> u8 {
        let _screen = self.0.clear_screen();
        report(self.0.stop.get().unwrap_or(failure))
    }

    /// Ends the process here if a signal has come.
    pub fn finish(self) {
        self.0.finished.store(true, Ordering::Relaxed);
        drop(self.0.clear_screen());
        self.0.signals.raise_again();
    }
}

impl Shared {
    fn watch(&self, start: Instant, timeout: Option<Duration>) {
        let is_terminal = io::stderr().is_terminal();
        let stop = loop {
            std::thread::sleep(TICK);
            match timeout.filter(|&timeout| start.elapsed() >= timeout) {
                _ if self.finished.load(Ordering::Relaxed) => return,
                _ if self.signals.have_come() => {
                    break Failure { status: INTERRUPTED, message: "interrupted".into() };
                }
                Some(timeout) => {
                    let message =
                        format!("no answer within the timeout of {} s", timeout.as_secs_f64());
                    break Failure { status: GAVE_UP, message };
                }
                None if is_terminal && start.elapsed() >= QUIET => self.show_progress(start),
                None => {}
            }
        };
        let stop = self.stop.get_or_init(|| stop);
        self.control.cancel();
        std::thread::sleep(GRACE);
        if !self.finished.load(Ordering::Relaxed) {
            if let Ok(mut screen) = self.screen.try_lock() {
                screen.clear();
            }
            let status = report(stop);
            self.signals.raise_again();
            std::process::exit(status.into());
        }
    }

    fn show_progress(&self, start: Instant) {
        // The lock is held during output, which may block; the watcher must not.
        if self.working.load(Ordering::Relaxed)
            && let Ok(mut screen) = self.screen.try_lock()
        {
            screen.show(self.control.progress(), start.elapsed());
        }
    }

    fn clear_screen(&self) -> MutexGuard<'_, ProgressLine> {
        let mut screen = self.screen.lock().unwrap_or_else(PoisonError::into_inner);
        screen.clear();
        screen
    }
}

fn report(failure: &Failure) -> u8 {
    if !failure.message.is_empty() {
        tell(&format!("error: {}\n", failure.message));
    }
    failure.status
}

/// If standard error is closed, there is nobody to tell.
fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
