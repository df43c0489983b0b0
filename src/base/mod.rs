//! What every layer needs: errors, limits, cancellation, threads and seeded choices.

mod context;
mod control;
mod error;
mod excerpt;
pub(crate) mod limits;
mod methods;
mod pool;
mod random;
mod sort;

pub(crate) use context::{Context, thread_count};
pub use control::{Control, Progress};
pub(crate) use error::within_limits;
pub use error::{Error, ErrorKind, Result};
pub(crate) use excerpt::excerpt;
pub(crate) use methods::Methods;
pub(crate) use random::Rng;
pub(crate) use sort::StableSort;
#[cfg(not(all(target_arch = "wasm32", target_os = "unknown")))]
pub(crate) use std::time::Instant;
// The standard library has no clock in a browser.
#[cfg(all(target_arch = "wasm32", target_os = "unknown"))]
pub(crate) use web_time::Instant;
