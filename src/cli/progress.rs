//! The line of progress on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::Progress;

/// Standard error shows it if that is a terminal.
#[derive(Default)]
pub(super) struct ProgressLine(Option<ProgressBar>);

impl ProgressLine {
    pub fn show(&mut self, progress: Progress, elapsed: Duration) {
        let bar = self.0.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_msg}");
            ProgressBar::no_length().with_style(style.unwrap_or(ProgressStyle::default_spinner()))
        });
        bar.set_message(describe(progress, elapsed));
    }

    pub fn clear(&mut self) {
        self.0.take().inspect(ProgressBar::finish_and_clear);
    }
}

fn describe(progress: Progress, elapsed: Duration) -> String {
    if let Progress { entries, total_entries: total @ 2.., .. } = progress {
        return format!("{} s: {entries} of {total} entries", elapsed.as_secs());
    }
    let stage = if progress.stage.is_empty() { "working" } else { progress.stage };
    let mut line = format!("{} s: {stage}", elapsed.as_secs());
    let Progress { probes, remaining_probes, factors, .. } = progress;
    line.extend((probes > 0).then(|| format!(", {probes} probes")));
    line.extend((remaining_probes > 0).then(|| format!(", about {remaining_probes} to go")));
    line.extend((factors > 0).then(|| format!(", {factors} factors")));
    line
}
