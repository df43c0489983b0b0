//! The state of one computation: its deadline, its threads and its counters.

use std::num::NonZero;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::pool::Pool;
use super::{Control, Error, ErrorKind, Instant, Methods, Result, Rng};

/// Passed to everything that can run long. The default has one thread, no deadline, and seeded tests.
#[derive(Debug, Default)]
pub(crate) struct Context {
    control: Control,
    deadline: Option<Instant>,
    threads: usize,
    /// Started on demand. A pool shared between questions would not survive a fork of the process.
    pool: OnceLock<Option<Pool>>,
    /// Whether the final tests draw on the system's entropy, and not on the seed.
    draws_entropy: bool,
    probes: AtomicU64,
    rounds: AtomicU64,
    methods: Mutex<Methods>,
    generator_size: Option<u64>,
}

impl Context {
    pub fn new(control: Control, timeout: Option<Duration>, threads: usize) -> Self {
        let deadline = timeout.and_then(|allowed| Instant::now().checked_add(allowed));
        Self { control, deadline, threads, draws_entropy: true, ..Self::default() }
    }

    /// Makes the final tests follow the seed too, as they do if the user gave one.
    pub fn seeded(self, is_seeded: bool) -> Self {
        Self { draws_entropy: !is_seeded, ..self }
    }

    /// The generator for one trial of a test that an error bound rests on. The bound holds only
    /// if the input cannot foresee the trial, so without a seed this draws on the system's entropy.
    pub fn test_rng(&self, rng: &mut Rng) -> Result<Rng> {
        // Forking in both cases keeps the later choices of the search the same.
        let fork = rng.fork();
        if !self.draws_entropy {
            return Ok(fork);
        }
        getrandom::u64().map(Rng::new).map_err(|cause| {
            Error::input(format!("the system gives no random numbers ({cause}): give a seed"))
        })
    }

    pub fn with_generator_size(self, generator_size: Option<u64>) -> Self {
        Self { generator_size, ..self }
    }

    /// The size m of the paper's generator, if it is not left to grow.
    pub fn generator_size(&self) -> Option<u64> {
        self.generator_size
    }

    /// Fails once the work should stop. Long loops call it many times a second.
    pub fn check(&self) -> Result<()> {
        if self.control.is_cancelled() {
            return Err(Error::new(ErrorKind::Cancelled, "interrupted"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Timeout, "the time allowed ran out"));
        }
        Ok(())
    }

    pub fn threads(&self) -> usize {
        self.threads.max(1)
    }

    pub fn stage(&self, stage: &'static str) {
        self.control.update(|progress| progress.stage = stage);
    }

    /// Notes for the statistics that the method of this name runs.
    pub fn record_method(&self, name: &'static str) {
        self.methods.lock().unwrap_or_else(PoisonError::into_inner).insert(name);
    }

    pub fn methods(&self) -> Methods {
        *self.methods.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn count_factors(&self, found: usize) {
        self.control.update(|progress| progress.factors += found as u64);
    }

    pub fn count_entries(&self, done: usize, all: usize) {
        self.control.update(|progress| {
            (progress.entries, progress.total_entries) = (done as u64, all as u64)
        });
    }

    /// Records one batch of probes, which is one sequential round.
    pub fn count_probes(&self, probes: usize) {
        self.probes.fetch_add(probes as u64, Ordering::Relaxed);
        self.rounds.fetch_add(1, Ordering::Relaxed);
        self.control.update(|progress| {
            progress.probes += probes as u64;
            progress.remaining_probes = progress.remaining_probes.saturating_sub(probes as u64);
        });
    }

    /// Guesses how many more probes are needed.
    pub fn expect_probes(&self, probes: u64) {
        self.control.update(|progress| progress.remaining_probes = probes);
    }

    pub fn probes(&self) -> u64 {
        self.probes.load(Ordering::Relaxed)
    }

    pub fn rounds(&self) -> u64 {
        self.rounds.load(Ordering::Relaxed)
    }

    /// Into how many jobs to cut work of about `nanoseconds`, so that each repays its thread.
    pub fn jobs_for(&self, nanoseconds: usize) -> usize {
        const WORTH_A_THREAD: usize = 150_000;
        (nanoseconds / WORTH_A_THREAD).clamp(1, self.threads())
    }

    /// Cuts `0..len` into as many ranges as [`jobs_for`](Self::jobs_for) advises.
    pub fn split(&self, len: usize, nanoseconds: usize) -> Vec<Range<usize>> {
        let jobs = self.jobs_for(nanoseconds);
        (0..jobs).map(|job| len * job / jobs..len * (job + 1) / jobs).collect()
    }

    /// Cuts `items` as [`split`](Self::split) cuts their indices.
    pub fn split_slice<'a, T>(
        &self,
        mut items: &'a mut [T],
        nanoseconds: usize,
    ) -> Vec<(Range<usize>, &'a mut [T])> {
        let ranges = self.split(items.len(), nanoseconds).into_iter();
        ranges
            .filter_map(|range| Some((range.clone(), items.split_off_mut(..range.len())?)))
            .collect()
    }

    /// Runs `work` on every job, on several threads if there are several jobs, and keeps the order.
    pub fn map<J: Send, T: Send>(&self, jobs: Vec<J>, work: impl Fn(J) -> T + Sync) -> Vec<T> {
        let slots: Vec<_> = jobs.into_iter().map(|job| Mutex::new((Some(job), None))).collect();
        self.run_all(slots.len(), &|index| {
            let mut slot = slots[index].lock().unwrap_or_else(PoisonError::into_inner);
            slot.1 = slot.0.take().map(&work);
        });
        slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
    }

    /// Not generic, so that the scheduler is compiled once.
    fn run_all(&self, jobs: usize, run: &(dyn Fn(usize) + Sync)) {
        let is_parallel = jobs > 1 && self.threads > 1;
        match is_parallel.then(|| self.pool.get_or_init(|| Pool::start(self.threads))) {
            Some(Some(pool)) => pool.run(jobs, run),
            // If the system refuses threads, this one does the work.
            _ => (0..jobs).for_each(run),
        }
    }
}

/// The threads to use when `asked` are; 0 asks for one on each core.
pub(crate) fn thread_count(asked: usize) -> usize {
    const MOST: usize = 1024;
    // Asking the system takes longer than factoring a small polynomial, so it is done once.
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));
    if asked == 0 { *CORES } else { asked.min(MOST) }
}
