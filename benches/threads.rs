//! Whether two threads of a user's own hold each other up: `cargo bench --bench threads`.
//!
//! Each job runs on one thread, and then on two at once, each with expressions of its own. The
//! figure is the second time over the first: 1 is perfect, and 2 is what one lock would give. The
//! first row uses no algebra, and shows what the machine itself allows.

use std::hint::black_box;
use std::thread;
use std::time::{Duration, Instant};

use ginac::Result;
use ginac::prelude::*;

const ROUNDS: usize = 30;
const RUN: Duration = Duration::from_millis(40);

type Job = fn() -> Result<Ex>;

#[rustfmt::skip]
fn jobs() -> [(&'static str, Job); 10] {
    [
        ("allocating, no algebra", || Ok((0..16).map(|n| black_box(vec![n; 8])[0]).sum::<i64>().into())),
        ("formulas", || { sym!(x, y); Ok(expr!(2.5*x^2 + I*sin(x*y) + cos(Pi/5))) }),
        ("symbols by name", || Ok(Symbol::named("x") + Symbol::named("y"))),
        ("unique symbols", || Ok(Symbol::unique("x") + Symbol::unique("x"))),
        ("parsing", || "2*x^2 + sin(x*y)/3".parse()),
        ("diff and subs", || { sym!(x, y); expr!(exp(x*y)/cosh(x)).diff_n(x, 3)?.subs(y, 2) }),
        ("expand and factor", || { sym!(x, y); expr!((x + y)^6 - 1).expand()?.factor() }),
        ("normal", || { sym!(x, y); expr!(1/(x + y) + x/(x^2 - y^2)).normal() }),
        ("series", || { sym!(x); Ok(expr!(tan(x)*tgamma(x)).series(x, 0, 6)?.into()) }),
        ("evalf", || expr!(sin(1/3)*zeta(3) + tgamma(Pi)).evalf_digits(40)),
    ]
}

/// The time in which each of `threads` does `job` so many times.
fn time(job: Job, threads: usize, repeats: u32) -> Duration {
    let start = Instant::now();
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| (0..repeats).for_each(|_| drop(black_box(job()))));
        }
    });
    start.elapsed()
}

/// How often `job` can be done in one [`RUN`].
fn repeats(job: Job) -> Result<u32> {
    _ = job()?;
    let scaled = |guess: u32| (f64::from(guess) * RUN.div_duration_f64(time(job, 1, guess))) as u32;
    Ok(scaled(scaled(100)))
}

fn main() -> Result<()> {
    let jobs = jobs();
    let repeats = jobs.iter().map(|(_, job)| repeats(*job)).collect::<Result<Vec<_>>>()?;
    // The jobs take turns and the best round counts, so that other load hits all alike.
    let mut least = jobs.map(|_| [Duration::MAX; 2]);
    for _ in 0..ROUNDS {
        for (((_, job), repeats), least) in jobs.iter().zip(&repeats).zip(&mut least) {
            *least = [1, 2].map(|threads| time(*job, threads, *repeats).min(least[threads - 1]));
        }
    }
    for ((name, _), [alone, together]) in jobs.iter().zip(least) {
        println!("{name:24}{:6.2}", together.div_duration_f64(alone));
    }
    Ok(())
}
