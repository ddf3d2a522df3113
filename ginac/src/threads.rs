//! The threads that share a large job.
//!
//! They are started for the job and end with it. A pool would wake some 50 µs sooner, but a job
//! that waits for rayon's global pool can deadlock with the user's own tasks, and any pool leaves a
//! forked child waiting for threads that it does not have.
//!
//! **Invariant.** The caller takes part and waits only for threads that are running, so a job
//! never depends on anything else to get on.

/// Returns how many threads a job may use, the caller included.
///
/// That is the size of the rayon pool in which the caller runs, if it runs in one. Otherwise it is
/// `RAYON_NUM_THREADS`, or else the number of cores. Without the feature `parallel` it is 1.
#[cfg(feature = "parallel")]
pub(crate) fn count() -> usize {
    static DEFAULT: std::sync::LazyLock<usize> = std::sync::LazyLock::new(|| {
        let wanted = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        wanted.filter(|&count| count > 0).unwrap_or_else(cores)
    });
    // Outside a pool, asking rayon for the size would start the global one.
    match rayon_core::current_thread_index() {
        Some(_) => rayon_core::current_num_threads(),
        None => *DEFAULT,
    }
}

/// Calls `work` once on each of up to `most` threads, of which the caller is one, and waits for all.
///
/// The calls must take their parts from a common queue, since there may be only one call. Each runs
/// under the caller's budget, and a panic in any of them continues in the caller.
pub(crate) fn run(most: usize, work: &(dyn Fn() + Sync)) {
    #[cfg(feature = "parallel")]
    if let Some(helpers) = helpers::Helpers::hire(most) {
        return helpers.run(work);
    }
    _ = most;
    work();
}

#[cfg(feature = "parallel")]
mod helpers {
    use std::panic::resume_unwind;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::thread;

    use crate::budget::Delegation;

    /// The helping threads of all jobs. A server whose cores are busy with jobs starts no more.
    static AT_WORK: AtomicUsize = AtomicUsize::new(0);

    /// The right to start so many threads.
    pub(super) struct Helpers(usize);

    impl Helpers {
        pub(super) fn hire(most: usize) -> Option<Self> {
            let (allowed, mut hired) = (super::count() - 1, 0);
            let take = |busy: usize| {
                hired = allowed.saturating_sub(busy).min(most.saturating_sub(1));
                (hired > 0).then_some(busy + hired)
            };
            AT_WORK.fetch_update(Relaxed, Relaxed, take).ok().map(|_| Self(hired))
        }

        pub(super) fn run(self, work: &(dyn Fn() + Sync)) {
            let budget = Delegation::of_this_thread();
            thread::scope(|scope| {
                // A thread that the system refuses leaves its share to the others.
                let start = |_| {
                    let builder = thread::Builder::new().name("ginac".into());
                    builder.spawn_scoped(scope, || budget.run(work)).ok()
                };
                let started: Vec<_> = (0..self.0).map_while(start).collect();
                work();
                let panics: Vec<_> =
                    started.into_iter().filter_map(|one| one.join().err()).collect();
                if let Some(payload) = panics.into_iter().next() {
                    resume_unwind(payload);
                }
            });
        }
    }

    impl Drop for Helpers {
        fn drop(&mut self) {
            AT_WORK.fetch_sub(self.0, Relaxed);
        }
    }
}
