//! The threads of one computation.

use std::thread::{self, JoinHandle};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// Its threads have ended once it is dropped, so a host may then fork, or unload the library.
#[derive(Debug)]
pub(super) struct Pool {
    // Fields drop in order: the first tells the threads to end, and the second waits for that.
    pool: ThreadPool,
    _threads: Joined,
}

#[derive(Debug, Default)]
struct Joined(Vec<JoinHandle<()>>);

impl Pool {
    /// `None` if the system refuses the threads.
    pub fn start(count: usize) -> Option<Self> {
        let mut threads = Joined::default();
        let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            threads.0.push(thread::Builder::new().spawn(|| worker.run())?);
            Ok(())
        });
        Some(Self { pool: builder.build().ok()?, _threads: threads })
    }

    /// Starts the jobs in order, and waits for all.
    pub fn run(&self, jobs: usize, run: &(dyn Fn(usize) + Sync)) {
        self.pool.scope_fifo(|scope| (0..jobs).for_each(|job| scope.spawn_fifo(move |_| run(job))));
    }
}

impl Drop for Joined {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|thread| drop(thread.join()));
    }
}
