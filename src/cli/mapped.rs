//! Large files that hold one function, read where they lie. A copy would take a third of the time.
#![expect(unsafe_code, reason = "another program may change a file while it is mapped")]

use std::fs::File;
use std::path::Path;

use memmap2::MmapOptions;
use signal_hook::consts::SIGBUS;
use signal_hook::low_level;

use super::failure::{BAD_INPUT, Failure, Outcome};
use crate::base::limits;
use crate::{Input, Reader, table};

const LEAST_BYTES: u64 = 1 << 20;

/// `None` if `path` is no such file. A table is not, since it stays in use for the whole run.
pub(super) fn read(path: &Path, reader: &Reader) -> Option<Outcome<Input>> {
    let sizes = LEAST_BYTES..=limits::TEXT_BYTES.most;
    path.metadata().ok().filter(|found| found.is_file() && sizes.contains(&found.len()))?;
    let file = File::open(path).ok()?;
    let version = || file.metadata().and_then(|found| Ok((found.len(), found.modified()?))).ok();
    let (before, changed) = (version()?, "the file changed while it was read");
    let message = format!("error: {}: {changed}\n", path.display());
    // SAFETY: the action makes only calls that a signal handler may make.
    let on_truncation = unsafe {
        low_level::register(SIGBUS, move || {
            libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
            low_level::exit(BAD_INPUT.into())
        })
    };
    let on_truncation = on_truncation.ok()?;
    // SAFETY: no program can rule out a writer. If there is one, what was read is discarded.
    let text = unsafe { MmapOptions::new().populate().map(&file) }.ok();
    let input = text.filter(|text| !table::may_be_one(text)).map(|text| reader.read(&text[..]));
    low_level::unregister(on_truncation);
    let input = input?.map_err(Failure::from);
    let input = if version() == Some(before) { input } else { Err(Failure::usage(changed)) };
    Some(input.map_err(|failure| failure.within(path.display())))
}
