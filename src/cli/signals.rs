//! The signals that end a run. They are caught, so that child processes can be stopped first.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::signal;

#[cfg(unix)]
const ENDING: [c_int; 4] = [signal::SIGHUP, signal::SIGINT, signal::SIGQUIT, signal::SIGTERM];
#[cfg(not(unix))]
const ENDING: [c_int; 2] = [signal::SIGINT, signal::SIGTERM];

/// Remembers the last signal caught.
#[derive(Default)]
pub(super) struct Signals(Arc<AtomicUsize>);

impl Signals {
    /// A signal that is ignored, as under `nohup`, stays so.
    pub fn catch(&self) {
        for signal in ENDING.into_iter().filter(|&signal| !is_ignored(signal)) {
            let _ = signal_hook::flag::register_usize(signal, self.0.clone(), signal as usize);
        }
    }

    pub fn have_come(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    /// Ends the process by the signal that has come, if any. A shell breaks its loop only for a
    /// command that ends so, and not for an exit status.
    pub fn raise_again(&self) {
        if cfg!(unix) && self.have_come() {
            let signal = self.0.load(Ordering::Relaxed) as c_int;
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    }
}

#[cfg(unix)]
#[expect(unsafe_code, reason = "no crate reads a signal's action without setting it")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with a null new action the call only fills it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
