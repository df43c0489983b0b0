//! Long work that Ctrl-C can interrupt.
//!
//! Python handles signals only on its main thread, so the work goes to another thread. The caller
//! waits without the GIL, wakes to handle signals, and runs the Python code that the work needs.
//! A black box thus stays on the thread of its caller, with that thread's state.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sparsefactor::{Control, Error};

use crate::errors::{Raised, TimeLimitError, exception};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// As much as the main thread of the command has.
const STACK_BYTES: usize = 8 << 20;

enum Message {
    Call(Box<dyn FnOnce(Python<'_>) + Send>),
    Done,
}

thread_local! {
    static CALLER: RefCell<Option<Sender<Message>>> = const { RefCell::new(None) };
}

/// A time too long to represent is no limit.
pub fn duration(seconds: Option<f64>) -> Option<Duration> {
    Duration::try_from_secs_f64(seconds?).ok()
}

/// Runs `work`. If a signal handler raises or the time runs out, the work is cancelled and ends on
/// its own.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    timeout: Option<Duration>,
    work: impl FnOnce(Control) -> sparsefactor::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (control, start) = (Control::new(), Instant::now());
    let handle = control.clone();
    let (caller, mut messages) = mpsc::channel();
    let (finish, outcome) = mpsc::channel();
    thread::Builder::new().name("sparsefactor".into()).stack_size(STACK_BYTES).spawn(
        move || {
            CALLER.set(Some(caller.clone()));
            // Sending fails only if the caller was interrupted and has left.
            let _ = finish.send(catch_unwind(AssertUnwindSafe(|| work(handle))));
            let _ = caller.send(Message::Done);
        },
    )?;
    loop {
        let inbox = &mut messages;
        let message = py.detach(move || inbox.recv_timeout(SIGNAL_INTERVAL));
        py.check_signals().inspect_err(|_| control.cancel())?;
        if let Ok(Message::Call(call)) = message {
            call(py);
        } else if let Ok(outcome) = outcome.try_recv() {
            return outcome.unwrap_or_else(|panic| resume_unwind(panic)).map_err(exception);
        } else if timeout.is_some_and(|timeout| start.elapsed() >= timeout) {
            control.cancel();
            return Err(TimeLimitError::new_err("the time allowed ran out"));
        }
    }
}

/// From within the work of [`run`], has its caller make `call`.
pub fn on_caller<T: Send + 'static>(
    call: impl FnOnce(Python<'_>) -> PyResult<T> + Send + 'static,
) -> sparsefactor::Result<T> {
    let (reply, replies) = mpsc::channel();
    let message = Message::Call(Box::new(move |py| drop(reply.send(call(py)))));
    // If the message is not delivered it is dropped, and with it the only sender of a reply.
    CALLER.with_borrow(|caller| caller.as_ref().map(|caller| caller.send(message).is_ok()));
    let result = replies.recv().map_err(|_| Error::black_box("the caller has left"))?;
    result.map_err(|raised| Error::black_box(Raised(raised)))
}
