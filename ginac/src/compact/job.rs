//! Handing a closure with any result to a function that is compiled once.

/// Work that keeps its own result. A `dyn FnMut` would have the closure compiled twice.
pub(crate) trait Job {
    fn run(&mut self);
}

pub(crate) struct Pending<F, T> {
    work: Option<F>,
    result: Option<T>,
}

impl<F: FnOnce() -> T, T> Pending<F, T> {
    #[inline]
    pub fn new(work: F) -> Self {
        Self { work: Some(work), result: None }
    }

    #[inline]
    pub fn result(self) -> T {
        self.result.expect("the job has run")
    }
}

impl<F: FnOnce() -> T, T> Job for Pending<F, T> {
    fn run(&mut self) {
        if let Some(work) = self.work.take() {
            // There was no result, so there is none to drop.
            std::mem::forget(self.result.replace(work()));
        }
    }
}
