//! The terminal and the clock: output, progress, `--timeout` and Ctrl-C.
//!
//! A second thread watches. It cancels the work, which then stops its child processes and returns.
//! If it does not, because it is blocked on a stream, the watcher ends the process.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::failure::{Failure, GAVE_UP, INTERRUPTED, Outcome};
use crate::Control;

const TICK: Duration = Duration::from_millis(50);
const QUIET: Duration = Duration::from_secs(1);
const GRACE: Duration = Duration::from_millis(600);

pub(super) struct Watch(Arc<Shared>);

#[derive(Default)]
struct Shared {
    control: Control,
    signal: Arc<AtomicUsize>,
    /// Why the work was cancelled.
    stop: OnceLock<Failure>,
    working: AtomicBool,
    finished: AtomicBool,
    /// Whether a line of progress is on the screen.
    screen: Mutex<bool>,
}

impl Watch {
    pub fn start(timeout: Option<Duration>) -> Self {
        let (shared, start) = (Arc::new(Shared::default()), Instant::now());
        let watcher = Arc::clone(&shared);
        // Without a watcher, signals must keep their default effect.
        if std::thread::Builder::new().spawn(move || watcher.watch(start, timeout)).is_ok() {
            for signal in [SIGINT, SIGTERM] {
                let _ = signal_hook::flag::register_usize(
                    signal,
                    shared.signal.clone(),
                    signal as usize,
                );
            }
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
        let _screen = self.0.clear_screen();
        let mut out = io::stdout().lock();
        let end = if text.is_empty() { "" } else { "\n" };
        write!(out, "{text}{end}").and_then(|()| out.flush()).map_err(Failure::of_output)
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
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.0.finished.store(true, Ordering::Relaxed);
    }
}

impl Shared {
    fn watch(&self, start: Instant, timeout: Option<Duration>) {
        let is_terminal = io::stderr().is_terminal();
        let stop = loop {
            std::thread::sleep(TICK);
            let signal = self.signal.load(Ordering::Relaxed) as u8;
            match timeout.filter(|&timeout| start.elapsed() >= timeout) {
                _ if self.finished.load(Ordering::Relaxed) => return,
                _ if signal != 0 => {
                    break Failure {
                        status: INTERRUPTED - SIGINT as u8 + signal,
                        message: "interrupted".into(),
                    };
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
            if self.screen.try_lock().is_ok_and(|shown| *shown) {
                tell("\n");
            }
            std::process::exit(report(stop).into());
        }
    }

    fn show_progress(&self, start: Instant) {
        // The lock is held during output, which may block; the watcher must not.
        let Ok(mut shown) = self.screen.try_lock() else { return };
        if !self.working.load(Ordering::Relaxed) {
            return;
        }
        let progress = self.control.progress();
        let stage = if progress.stage.is_empty() { "working" } else { progress.stage };
        let mut line = format!("\r{} s: {stage}", start.elapsed().as_secs());
        for (count, what) in [(progress.probes, "probes"), (progress.factors, "factors")] {
            line.extend((count > 0).then(|| format!(", {count} {what}")));
        }
        tell(&(line + "\x1b[K"));
        *shown = true;
    }

    fn clear_screen(&self) -> MutexGuard<'_, bool> {
        let mut shown = self.screen.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::take(&mut *shown) {
            tell("\r\x1b[K");
        }
        shown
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
