//! Mapping the terms of a sum on all threads, and merging the images as they come.
//!
//! **Invariant.** The result does not depend on which thread maps which term. Exact coefficients
//! add up alike in any order, so they go straight into tables that all threads share. Floats do
//! not, so they wait until those of all earlier terms have been added.
//!
//! **Cost.** Memory holds the sum so far, without what has cancelled, and one image for each thread.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxBuildHasher;

use crate::budget::{Held, poll, tick};
use crate::compact::{Entry, Gather, Map};
use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::Number;
use crate::{Error, Result, threads};

/// The tables among which the monomials are shared out, so that threads seldom wait for a lock.
const TABLES: usize = 64;
/// A thread takes so small a share of the terms that are left, which evens out their costs.
const SHARE: usize = 256;
/// It takes no more terms than this at once, so that progress is reported often.
const LONGEST_BATCH: usize = 256;

type TermMap<'a> = &'a (dyn Fn(&Ex) -> Result<Ex> + Sync);
type Progress<'a> = &'a mut (dyn FnMut(usize, usize) + Send);

impl Ex {
    /// Applies `map` to each term, on all threads, and returns the sum of the results.
    ///
    /// Like terms of the images are merged as they come, so memory follows the result. A term
    /// includes its coefficient; zero has no terms, and anything else that is no sum has one.
    /// Nothing is expanded. The result is the same on any number of threads, floats included, if
    /// `map` depends on its term alone. A [`Budget`](crate::Budget) holds for all the threads.
    ///
    /// # Errors
    ///
    /// The error of the first term, in the order of the sum, for which `map` fails. Later terms may
    /// have been mapped by then. A panic in `map` goes on in the caller.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x, y);
    /// let cube = expr!((x + y)^3).expand()?;
    /// assert_eq!(cube.map_terms(|term| term.subs(y, 1 - x)?.expand())?, expr!(1));
    /// assert_eq!(expr!(x + 1/y).map_terms(|term| term.subs(y, 0)), Err(Error::DivisionByZero));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn map_terms(&self, map: impl Fn(&Ex) -> Result<Ex> + Sync) -> Result<Ex> {
        map_terms(self, &map, &mut |_, _| {})
    }

    /// As [`Ex::map_terms`], and calls `progress` with the number of terms done and that of all.
    ///
    /// The calls come from any of the threads, one at a time, with a rising count. Unless there is
    /// an error or no term, the last has the two numbers equal.
    ///
    /// # Errors
    ///
    /// As [`Ex::map_terms`].
    pub fn map_terms_with_progress(
        &self,
        map: impl Fn(&Ex) -> Result<Ex> + Sync,
        mut progress: impl FnMut(usize, usize) + Send,
    ) -> Result<Ex> {
        map_terms(self, &map, &mut progress)
    }
}

fn map_terms(sum: &Ex, map: TermMap<'_>, progress: Progress<'_>) -> Result<Ex> {
    let terms: Vec<_> = sum.terms().gather();
    let job = Job {
        map,
        next: AtomicUsize::new(0),
        end: AtomicUsize::new(terms.len()),
        tables: (0..TABLES).map(|_| Mutex::default()).gather(),
        record: Mutex::new(Record {
            progress,
            done: 0,
            waiting: Map::new(),
            floats: SumBuilder::new(),
            floats_until: 0,
            failure: None,
        }),
        terms,
    };
    threads::run(job.terms.len(), &|| job.work());
    let record = job.record.into_inner().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, error)) = record.failure {
        return Err(error);
    }
    let mut total = record.floats;
    for table in job.tables {
        for (monomial, coefficient) in std::mem::take(&mut lock(&table).terms) {
            tick()?;
            total.add_term(monomial, coefficient);
        }
    }
    Ok(total.finish())
}

/// After a panic the job is given up, so what a poisoned lock guards is never used for a result.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Job<'a> {
    terms: Vec<(&'a Ex, &'a Number)>,
    map: TermMap<'a>,
    /// The first term that no thread has taken.
    next: AtomicUsize,
    /// The terms from here on are not wanted, since an earlier one has failed.
    end: AtomicUsize,
    tables: Vec<Mutex<Table>>,
    record: Mutex<Record<'a>>,
}

/// Terms with exact coefficients, none of them zero.
#[derive(Default)]
struct Table {
    terms: Map<Ex, Number>,
    held: Held,
}

/// What the threads note after each batch of terms.
struct Record<'a> {
    progress: Progress<'a>,
    done: usize,
    /// By the start of a batch, its end and the terms of its images that have floats.
    waiting: Map<usize, (usize, Vec<(Ex, Number)>)>,
    /// The sum of those of the terms before `floats_until`.
    floats: SumBuilder,
    floats_until: usize,
    /// The first term that has failed so far.
    failure: Option<(usize, Error)>,
}

/// Stops the other threads when one panics.
struct StopOnPanic<'a>(&'a AtomicUsize);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.store(0, Relaxed);
        }
    }
}

impl Job<'_> {
    fn work(&self) {
        let (_guard, count) = (StopOnPanic(&self.end), self.terms.len());
        let end_of = |start: usize| start + ((count - start) / SHARE).clamp(1, LONGEST_BATCH);
        let take = |start: usize| (start < self.end.load(Relaxed)).then(|| end_of(start));
        while let Ok(start) = self.next.fetch_update(Relaxed, Relaxed, take) {
            let mut floats = Vec::new();
            for place in start..end_of(start) {
                if place >= self.end.load(Relaxed) {
                    return;
                }
                if let Err(error) = self.map_term(place, &mut floats) {
                    self.end.fetch_min(place, Relaxed);
                    let failure = &mut lock(&self.record).failure;
                    if failure.as_ref().is_none_or(|(first, _)| place < *first) {
                        *failure = Some((place, error));
                    }
                    return;
                }
            }
            lock(&self.record).note(start, end_of(start), floats, count);
        }
    }

    fn map_term(&self, place: usize, floats: &mut Vec<(Ex, Number)>) -> Result<()> {
        poll()?;
        let (monomial, coefficient) = self.terms[place];
        let image = (self.map)(&monomial.scale(coefficient)?)?;
        for (monomial, coefficient) in image.terms() {
            tick()?;
            if coefficient.is_exact() {
                self.merge(monomial, coefficient)?;
            } else {
                floats.push((monomial.clone(), coefficient.clone()));
            }
        }
        Ok(())
    }

    fn merge(&self, monomial: &Ex, coefficient: &Number) -> Result<()> {
        // A table finds its entries by the two ends of the hash, so the middle chooses the table.
        let place = (FxBuildHasher.hash_one(monomial) >> 32) as usize % TABLES;
        let Table { terms, held } = &mut *lock(&self.tables[place]);
        match terms.entry(monomial.clone()) {
            Entry::Vacant(entry) => _ = entry.insert(coefficient.clone()),
            Entry::Occupied(mut entry) => match entry.get().try_add(coefficient)? {
                total if total.is_zero() => _ = entry.remove(),
                total => _ = entry.insert(total),
            },
        }
        held.set(terms.capacity() * size_of::<(Ex, Number)>());
        Ok(())
    }
}

impl Record<'_> {
    fn note(&mut self, start: usize, end: usize, floats: Vec<(Ex, Number)>, count: usize) {
        self.waiting.insert(start, (end, floats));
        while let Some((end, floats)) = self.waiting.remove(&self.floats_until) {
            self.floats_until = end;
            floats.into_iter().for_each(|(monomial, float)| self.floats.add_term(monomial, float));
        }
        self.done += end - start;
        (self.progress)(self.done, count);
    }
}
