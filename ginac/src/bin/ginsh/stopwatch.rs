//! The elapsed time of a long statement, shown on the terminal while it runs.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{mem, thread};

/// A statement counts as long after this time, and the display then changes at this interval.
const INTERVAL: Duration = Duration::from_secs(1);

/// By default it shows nothing.
#[derive(Default)]
pub struct Stopwatch(Option<Arc<Shared>>);

#[derive(Default)]
struct Shared {
    dial: Mutex<Dial>,
    started: Condvar,
}

#[derive(Default)]
struct Dial {
    start: Option<Instant>,
    /// The columns that the running time takes on the current line.
    shown: usize,
}

impl Stopwatch {
    /// Returns one that shows the time on standard error, if that is a terminal.
    pub fn on_terminal() -> io::Result<Self> {
        if !io::stderr().is_terminal() {
            return Ok(Self::default());
        }
        let shared = Arc::new(Shared::default());
        let stopwatch = Self(Some(shared.clone()));
        thread::Builder::new().name("stopwatch".into()).spawn(move || shared.keep_showing())?;
        Ok(stopwatch)
    }

    pub fn start(&self) {
        if let Some(shared) = &self.0 {
            shared.lock().start = Some(Instant::now());
            shared.started.notify_one();
        }
    }

    /// Wipes the running time from the screen. Returns the time taken, if it was long.
    pub fn stop(&self) -> Option<Duration> {
        let Dial { start, shown } = mem::take(&mut *self.0.as_ref()?.lock());
        if shown > 0 {
            // Two columns more cover the `^C` that the terminal may have echoed.
            write_to_screen(&format!("\r{}\r", " ".repeat(shown + 2)));
        }
        Some(start?.elapsed()).filter(|elapsed| *elapsed >= INTERVAL)
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Dial> {
        self.dial.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn keep_showing(&self) {
        let mut dial = self.lock();
        loop {
            let Some(elapsed) = dial.start.map(|start| start.elapsed()) else {
                dial = self.started.wait(dial).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            if elapsed >= INTERVAL {
                let text = format!("{} s, Ctrl-C stops it", elapsed.as_secs());
                write_to_screen(&format!("\r{text}"));
                dial.shown = text.len();
            }
            let rest = INTERVAL - Duration::from_nanos(elapsed.subsec_nanos().into());
            dial = self.started.wait_timeout(dial, rest).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}

fn write_to_screen(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}
