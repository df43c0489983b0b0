//! What the property tests share.

use proptest::test_runner::{Config, RngSeed};

/// The same `cases` in every run, so that a failure needs no file to come back.
pub(crate) fn config(cases: u32) -> Config {
    let rng_seed = RngSeed::Fixed(0);
    Config { cases, rng_seed, failure_persistence: None, max_shrink_iters: 64, ..Config::default() }
}
