//! What every layer needs: errors, limits, cancellation, threads and seeded choices.

mod context;
mod control;
mod error;
mod excerpt;
pub(crate) mod limits;
mod methods;
mod random;

pub(crate) use context::{Context, thread_count};
pub use control::{Control, Progress};
pub(crate) use error::within_limits;
pub use error::{Error, ErrorKind, Result};
pub(crate) use excerpt::excerpt;
pub(crate) use methods::Methods;
pub(crate) use random::Rng;
