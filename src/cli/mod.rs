//! The `sparsefactor` command. It stands in the library so that the Python package can run it too.

mod answer;
mod arguments;
mod dispatch;
mod failure;
mod json;
mod lines;
#[cfg(unix)]
mod mapped;
mod operands;
mod options;
mod output_file;
mod outputs;
mod progress;
mod questions;
mod quotient;
mod session;
mod signals;
mod table;
mod watch;

use std::ffi::OsString;

use self::failure::Failure;
use self::session::Session;
use self::watch::Watch;

/// Runs the command with `arguments`, the first of which is its name, and gives its exit status.
///
/// It handles Ctrl-C and like signals itself: it stops the work, and then ends the process by them.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let (question, matches) = match arguments::parse(arguments.into_iter().map(Into::into)) {
        Ok(parsed) => parsed,
        Err(usage) => {
            // Help into a closed pipe ends quietly.
            let _ = usage.print();
            return if usage.use_stderr() { failure::BAD_INPUT } else { 0 };
        }
    };
    let watch = Watch::start(matches.get_one("timeout").copied());
    let status =
        Session::new(&matches, &watch).and_then(|session| dispatch::run(question, &session));
    let status = status.unwrap_or_else(|failure: Failure| watch.report(&failure));
    watch.finish();
    status
}
