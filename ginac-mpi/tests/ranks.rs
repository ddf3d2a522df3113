//! Jobs on 1, 2 and 3 ranks of this machine.
//!
//! Started by `cargo test`, this program launches itself through `mpiexec`. With `JOB` in its
//! environment it is one rank of such a job.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;
use std::{env, fs};

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::{Budget, CancelToken, Function};
use ginac_mpi::{Cause, Cluster, Error, Result};

const JOB: &str = "GINAC_MPI_TEST_JOB";
/// A job that hangs is ended by `mpiexec` after so many seconds.
const TIMEOUT: &str = "300";

declare_function! {
    fn propagator(k) {}
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "<{left}|{right}>")]
struct Braket {
    left: Ex,
    right: Ex,
}

#[rustfmt::skip::macros(expr)]
fn polynomial() -> ginac::Result<Ex> {
    sym!(x, y, z);
    expr!((1 + x/2 - 3*y + I*z)^9).expand()
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(
    outcome: Result<T>,
    on: Option<usize>,
    why: Cause,
    words: &str,
) {
    let Err(Error::Rank { rank, cause, message, .. }) = outcome else { panic!("{outcome:?}") };
    assert_eq!((rank, cause), (on.unwrap_or(rank), why), "{message}");
    assert!(message.contains(words), "{message}");
}

#[rustfmt::skip::macros(expr)]
fn sums_are_those_of_one_process(cluster: &Cluster) -> Result<()> {
    sym!(x, y, z);
    let (whole, sum) = (polynomial()?, cluster.scatter(polynomial)?);
    assert_eq!(sum.count(), 220);
    assert_eq!(sum.counts()[cluster.rank()], sum.local_terms().len() as u64);
    let fair = 220 / cluster.size() as u64;
    assert!(sum.counts().iter().all(|count| count.abs_diff(fair) < fair / 3), "{sum:?}");
    assert_eq!(sum.gather()?, (cluster.rank() == 0).then(|| whole.clone()));

    let shift = |ex: &Ex| ex.subs(x, expr!(6*y - z))?.expand();
    let shifted = sum.map_terms(shift)?;
    assert_eq!((shifted.count(), shifted.gather_all()?), (10, shift(&whole)?));
    assert_eq!(sum.add(&shifted)?.gather_all()?, &whole + shift(&whole)?);
    let nothing = sum.add(&sum.map_terms(|term| Ok(-term))?)?;
    assert_eq!((nothing.count(), nothing.gather_all()?), (0, Ex::ZERO));

    let term = |k: usize| try_expr!(x ^ (k / 2) / (k + 1) + 2 * y);
    assert_eq!(
        cluster.generate(7, term)?.gather_all()?,
        (0..7).map(term).sum::<ginac::Result<Ex>>()?
    );
    for lone in [expr!(0), expr!(5), expr!(x), expr!(2*x^2), expr!(-3*x*(y + 1))] {
        assert_eq!(cluster.scatter(|| Ok(lone.clone()))?.gather_all()?, lone);
    }
    Ok(())
}

#[rustfmt::skip::macros(expr)]
fn functions_and_classes_travel_and_meet_their_like(cluster: &Cluster) -> Result<()> {
    // The ranks make their symbols in different orders, which gives them different hashes.
    let mut names = ["alpha", "beta", "gamma", "delta"];
    names.rotate_left(cluster.rank() % 4);
    _ = names.map(Symbol::named);
    sym!(alpha, beta, gamma: positive);
    varidx!(mu: 4);
    let dirac = Dirac::new(4);
    let made = Function::named("made_at_run_time", 1)?;
    let whole = expr!(
        propagator(alpha + beta)^2/gamma + #(Braket { left: alpha.into(), right: expr!(sin(beta)) })
            + dirac[mu]*dirac.slash(alpha)*dirac[-mu] + Pi*sqrt(2)*alpha^beta + exp(0.5*alpha)
            + #(made.call([alpha])) + 7^100
    );
    let copies = cluster.generate(2 * cluster.size(), |_| Ok(whole.clone()))?;
    assert_eq!(copies.count(), 7);
    assert_eq!(copies.gather_all()?, whole * (2 * cluster.size()));
    Ok(())
}

/// Each of the three symbols takes more than one message.
fn a_long_term_travels_in_pieces(cluster: &Cluster) -> Result<()> {
    let long = |number: usize| Ok(Symbol::named(&"x".repeat(1_100_000 + number)).into());
    let expected = (0..3).map(long).sum::<ginac::Result<Ex>>()?;
    assert!(cluster.generate(3, long)?.gather_all()? == expected);
    Ok(())
}

#[rustfmt::skip::macros(expr, try_expr)]
fn an_error_on_one_rank_comes_back_on_all(cluster: &Cluster) -> Result<()> {
    sym!(x);
    let (last, sum) = (cluster.size() - 1, cluster.scatter(polynomial)?);
    let is_last = cluster.rank() == last;
    let divide = |term: &Ex| term.try_div(i64::from(!is_last));
    assert_fails(sum.map_terms(divide), Some(last), Cause::Algebra, "division by zero");
    assert_fails(sum.map_terms(|_| try_expr!(1/0)), Some(0), Cause::Algebra, "division by zero");
    assert_fails(cluster.scatter(|| try_expr!(1/0)), Some(0), Cause::Algebra, "division by zero");
    assert_fails(
        cluster.agree(|| divide(&Ex::ONE)),
        Some(last),
        Cause::Algebra,
        "division by zero",
    );
    let panics = |term: &Ex| if is_last { panic!("on purpose") } else { Ok(term.clone()) };
    assert_fails(sum.map_terms(panics), Some(last), Cause::Panic, "on purpose");
    assert_fails(sum.map_terms(|term| Ok(term * 0.5)), None, Cause::NotPortable, "is a float");
    let unique = cluster.generate(1, |_| Ok(expr!(sin(#(Symbol::unique("t"))))));
    assert_fails(unique, Some(0), Cause::NotPortable, "unique symbol `t`");

    // The others would take years over their part.
    let endless = cluster.generate(usize::MAX, |_| {
        std::thread::sleep(Duration::from_millis(1));
        divide(&x.into())
    });
    assert_fails(endless, Some(last), Cause::Algebra, "division by zero");

    let token = CancelToken::new();
    let cancel = |term: &Ex| {
        is_last.then(|| token.cancel());
        Ok(term.clone())
    };
    _ = Budget::new().cancel_by(&token).run(|| {
        assert_fails(sum.map_terms(cancel), Some(last), Cause::Interrupted, "");
        Ok(())
    });
    if last > 0 {
        let different = if is_last { sum.gather_all().map(drop) } else { sum.add(&sum).map(drop) };
        assert_eq!(different, Err(Error::OutOfStep));
    }
    assert_eq!(sum.gather_all()?, polynomial()?);
    assert!(matches!(Cluster::start(), Err(Error::Start)));
    Ok(())
}

fn a_bad_checkpoint_is_refused(cluster: &Cluster, folder: &Path) -> Result<()> {
    assert!(cluster.resume(folder)?.is_none());
    let sum = cluster.scatter(polynomial)?;
    sum.checkpoint(folder, 1)?;
    let blocked = folder.join("manifest").join("below");
    assert_fails(sum.checkpoint(blocked, 1), Some(0), Cause::Checkpoint, "cannot make");
    let spoil = |name: &str| {
        cluster.agree(|| {
            if cluster.rank() == 0 {
                let bytes = fs::read(folder.join(name)).unwrap();
                fs::write(folder.join(name), &bytes[..bytes.len() - 2]).unwrap();
            }
            Ok(())
        })
    };
    let last = cluster.size() - 1;
    spoil(&format!("sum-1-{last}.gar"))?;
    assert_fails(cluster.resume(folder), Some(last), Cause::Checkpoint, "gar is damaged");
    spoil("manifest")?;
    assert_fails(cluster.resume(folder), Some(0), Cause::Checkpoint, "manifest is damaged");
    Ok(())
}

/// Its `archive` hook ends the process, as a kill in the middle of a checkpoint would.
#[derive(Clone, Debug)]
struct Fatal;

impl ginac::Algebraic for Fatal {
    const NAME: &'static str = "fatal";

    fn compare(&self, _: &Self) -> std::cmp::Ordering {
        std::cmp::Ordering::Equal
    }

    fn hash_into<H: std::hash::Hasher>(&self, _: &mut H) {}

    fn archive(&self, _: &mut ginac::archive::NodeWriter<'_>) -> ginac::Result<()> {
        // By then the other ranks have written their files.
        std::thread::sleep(Duration::from_millis(200));
        std::process::exit(9)
    }
}

fn be_killed(cluster: &Cluster, folder: &Path) -> Result<()> {
    let sum = cluster.scatter(polynomial)?;
    sum.checkpoint(folder, 1)?;
    sum.add(&sum)?.checkpoint(folder, 2)?;
    // A symbol that prints alike has the same owner, so the object never has to travel.
    let twin = cluster.generate(1, |_| Ok(Symbol::named("fatal").into()))?;
    let fatal = twin.map_terms(|_| Ok(Fatal.into()))?;
    sum.add(&fatal)?.checkpoint(folder, 3)
}

fn resume(cluster: &Cluster, folder: &Path) -> Result<()> {
    let (stage, sum) = cluster.resume(folder)?.expect("there is a checkpoint");
    assert_eq!((stage, sum.gather_all()?), (2, 2 * polynomial()?));
    sum.checkpoint(folder, 2)?;
    assert_eq!(fs::read_dir(folder).unwrap().count(), cluster.size() + 1);
    Ok(())
}

fn run_rank(job: &str, folder: &Path) -> Result<()> {
    // The small buffer makes every exchange take several rounds.
    let cluster = Cluster::start()?.with_buffer(40);
    match job {
        "killed" => be_killed(&cluster, folder),
        "resume" => resume(&cluster, folder),
        _ => {
            sums_are_those_of_one_process(&cluster)?;
            functions_and_classes_travel_and_meet_their_like(&cluster)?;
            a_long_term_travels_in_pieces(&cluster)?;
            an_error_on_one_rank_comes_back_on_all(&cluster)?;
            a_bad_checkpoint_is_refused(&cluster, folder)?;
            // The root leaves, which the others are told at each further call.
            for _ in (0..2).filter(|_| cluster.rank() > 0) {
                assert_eq!(cluster.agree(|| Ok(())), Err(Error::OutOfStep));
            }
            Ok(())
        }
    }
}

fn launch(ranks: usize, job: &str, folder: &Path) -> Output {
    let mut command = Command::new("mpiexec");
    command.args(["-n", &ranks.to_string()]).arg(env::current_exe().unwrap()).arg(folder);
    command.env(JOB, job).env("MPIEXEC_TIMEOUT", TIMEOUT).output().expect("mpiexec is installed")
}

fn assert_passes(ranks: usize, job: &str, folder: &Path) {
    let Output { status, stdout, stderr } = launch(ranks, job, folder);
    let output = String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned();
    assert!(status.success(), "`{job}` failed on {ranks} ranks:\n{output}");
    println!("test {job} on {ranks} ranks ... ok");
}

fn main() -> Result<()> {
    if let Ok(job) = env::var(JOB) {
        return run_rank(&job, &PathBuf::from(env::args().nth(1).unwrap()));
    }
    let scratch =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("ranks-{}", std::process::id()));
    for ranks in 1..=3 {
        assert_passes(ranks, "sums, errors and checkpoints", &scratch.join(ranks.to_string()));
    }
    let folder = scratch.join("killed");
    assert!(!launch(3, "killed", &folder).status.success());
    assert!(fs::read_dir(&folder).unwrap().count() > 4, "the third checkpoint was begun");
    for ranks in [2, 1, 3] {
        assert_passes(ranks, "resume", &folder);
    }
    fs::remove_dir_all(scratch).unwrap();
    Ok(())
}
