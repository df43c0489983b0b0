//! The handle through which another thread watches or stops a computation.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// Cancels a computation and reads its progress. Clones share one state.
///
/// ```
/// let control = sparsefactor::Control::new();
/// control.clone().cancel();
/// assert!(control.is_cancelled());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: Mutex<Progress>,
}

/// How far a computation has come.
///
/// ```
/// assert_eq!(sparsefactor::Control::new().progress().probes, 0);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// A few words on the current step, meant for people.
    pub stage: &'static str,
    /// Points at which a black box has been evaluated.
    pub probes: u64,
    /// A guess at how many more probes are needed; over Q, for the current prime. It is zero where
    /// there is no guess.
    pub remaining_probes: u64,
    /// Factors found.
    pub factors: u64,
    /// The entries of a table that are done.
    pub entries: u64,
    /// All its entries; 0 if the input is no table.
    pub total_entries: u64,
}

impl Control {
    /// A handle that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every computation that holds this handle end soon with
    /// [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
    }

    /// The progress at this moment.
    pub fn progress(&self) -> Progress {
        *self.0.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn update(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.0.progress.lock().unwrap_or_else(PoisonError::into_inner));
    }
}
