//! The `sparsefactor` command. It stands in the library so that the Python package can run it too.

mod answer;
mod failure;
mod json;
mod operands;
mod options;
mod questions;
mod session;
mod watch;

use std::ffi::OsString;

use self::failure::Failure;
use self::session::Session;
use self::watch::Watch;

/// Runs the command with `arguments`, the first of which is its name, and gives its exit status.
///
/// It handles Ctrl-C itself, and ends the process if the work does not stop when it is told to.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let (question, matches) = match options::parse(arguments.into_iter().map(Into::into)) {
        Ok(parsed) => parsed,
        Err(usage) => {
            // Help into a closed pipe ends quietly.
            let _ = usage.print();
            return if usage.use_stderr() { failure::BAD_INPUT } else { 0 };
        }
    };
    let watch = Watch::start(matches.get_one("timeout").copied());
    let status = Session::new(question, &matches, &watch).and_then(|session| session.run());
    status.unwrap_or_else(|failure: Failure| watch.report(&failure))
}
