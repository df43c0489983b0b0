//! What the property tests share.

use std::cell::Cell;

use proptest::test_runner::{Config, RngSeed};

use crate::base::limits::Limit;

/// The same `cases` in every run, so that a failure needs no file to come back.
pub(crate) fn config(cases: u32) -> Config {
    let rng_seed = RngSeed::Fixed(0);
    Config { cases, rng_seed, failure_persistence: None, max_shrink_iters: 64, ..Config::default() }
}

thread_local!(static LOWERED: Cell<Option<Limit>> = const { Cell::new(None) });

/// Runs `work` with `limit` in place of the one of that name, on this thread.
pub(crate) fn with_lowered<T>(limit: Limit, work: impl FnOnce() -> T) -> T {
    let before = LOWERED.replace(Some(limit));
    let outcome = work();
    LOWERED.set(before);
    outcome
}

pub(crate) fn is_past_lowered(limit: Limit, value: u64) -> bool {
    LOWERED.get().is_some_and(|lowered| value > lowered.most && lowered.what == limit.what)
}
