//! Whether two threads of a user's own hold each other up: `cargo bench --bench threads`.
//!
//! Each job runs on one thread, and then twice at once with expressions of its own: on two threads,
//! and in two processes. The figures are those times over the first. 1 is perfect and 2 is what one
//! lock would give; the processes share nothing, and show what the machine itself allows.

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, thread};

use ginac::Result;
use ginac::prelude::*;

const ROUNDS: usize = 40;
const RUN: Duration = Duration::from_millis(60);

type Job = fn() -> Result<Ex>;

#[rustfmt::skip]
fn jobs() -> [(&'static str, Job); 9] {
    [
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

fn repeat(job: Job, repeats: u32) {
    (0..repeats).for_each(|_| drop(black_box(job())));
}

/// The time in which `job` is done so many times, while `beside` runs too.
fn time(job: Job, repeats: u32, beside: impl FnOnce() + Send) -> Duration {
    let start = Instant::now();
    thread::scope(|scope| {
        scope.spawn(beside);
        repeat(job, repeats);
    });
    start.elapsed()
}

fn repeat_in_a_process(index: usize, repeats: u32) {
    let arguments = [index.to_string(), repeats.to_string()];
    let status =
        env::current_exe().and_then(|program| Command::new(program).args(arguments).status());
    assert!(status.expect("the benchmark can run itself").success());
}

/// How often `job` can be done in one [`RUN`].
fn repeats(job: Job) -> Result<u32> {
    _ = job()?;
    let scaled =
        |guess: u32| (f64::from(guess) * RUN.div_duration_f64(time(job, guess, || ()))) as u32;
    Ok(scaled(scaled(100)))
}

fn main() -> Result<()> {
    let jobs = jobs();
    let numbers: Vec<u32> = env::args().filter_map(|argument| argument.parse().ok()).collect();
    if let [index, repeats] = numbers[..] {
        repeat(jobs[index as usize].1, repeats);
        return Ok(());
    }
    let repeats = jobs.iter().map(|(_, job)| repeats(*job)).collect::<Result<Vec<_>>>()?;
    // The jobs take turns in changing order and the best round counts, so that load hits all alike.
    let mut least = jobs.map(|_| [Duration::MAX; 3]);
    for round in 0..ROUNDS {
        for index in (0..jobs.len()).map(|turn| (turn + round * round) % jobs.len()) {
            let (job, repeats) = (jobs[index].1, repeats[index]);
            let times = [
                time(job, repeats, || ()),
                time(job, repeats, || repeat(job, repeats)),
                time(job, repeats, || repeat_in_a_process(index, repeats)),
            ];
            least[index].iter_mut().zip(times).for_each(|(least, time)| *least = time.min(*least));
        }
    }
    println!("{:24}{:>10}{:>10}", "two at once", "threads", "processes");
    for ((name, _), [alone, together @ ..]) in jobs.iter().zip(least) {
        let [threads, processes] = together.map(|time| time.div_duration_f64(alone));
        println!("{name:24}{threads:10.2}{processes:10.2}");
    }
    Ok(())
}
