//! The library's threads beside the user's.

use std::sync::LazyLock;
use std::time::Duration;

use ginac::prelude::*;
use ginac::{Budget, Error, Limit};
use rayon::prelude::*;

/// Enough products of terms to be shared among threads.
fn large_product() -> ginac::Result<Ex> {
    sym!(x, y, z, t);
    let factor = expr!((1 + x + y + z + t) ^ 13).expand()?;
    (&factor * (&factor + 1)).expand()
}

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

/// It is the only test here that uses the global pool.
#[test]
fn the_global_pool_is_left_to_the_user() {
    static PRODUCT: LazyLock<Ex> = LazyLock::new(|| large_product().unwrap());
    let terms = large_product().unwrap().nops();
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global().unwrap();

    // Every thread of the pool waits for the value that this one is building.
    let (started, start) = std::sync::mpsc::channel();
    let gate = LazyLock::new(|| {
        started.send(()).unwrap();
        PRODUCT.nops()
    });
    std::thread::scope(|scope| {
        scope.spawn(|| *gate);
        start.recv().unwrap();
        assert!((0..8).into_par_iter().all(|_| *gate == terms));
    });
}

#[test]
fn any_number_of_threads_gives_one_result() {
    assert_eq!(pool(1).install(large_product), pool(5).install(large_product));
}

#[test]
fn a_budget_reaches_the_helping_threads() -> ginac::Result<()> {
    sym!(x, y, z, t, u);
    let factor = expr!((1 + x + y + 2 * z ^ 2 + 3 * t ^ 3 + 5 * u ^ 5) ^ 17).expand()?;
    let other = factor.subs_all([(x, u), (u, x), (y, t), (t, y)])?;
    let brief = Budget::new().time(Duration::from_millis(300));
    let outcome = pool(4).install(|| brief.run(|| (&factor * &other).expand()));
    assert_eq!(outcome, Err(Error::Limit(Limit::Time)));
    Ok(())
}

#[cfg(target_os = "linux")]
#[test]
#[expect(unsafe_code, reason = "there is no safe way to fork")]
fn a_forked_child_computes_a_large_product() {
    use nix::sys::wait::{WaitStatus, waitpid};
    use nix::unistd::{ForkResult, fork};

    const ALONE: &str = "GINAC_TEST_RUNS_ALONE";
    if std::env::var_os(ALONE).is_none() {
        // Another test's thread could hold a lock as the process forks.
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        let name = "threads::a_forked_child_computes_a_large_product";
        again.args(["--exact", name]).envs([(ALONE, "1"), ("RAYON_NUM_THREADS", "3")]);
        return assert!(again.output().unwrap().status.success());
    }
    let expected = large_product();
    // SAFETY: the only other thread is the test harness, which waits and holds no lock.
    match unsafe { fork() }.unwrap() {
        ForkResult::Child => std::process::exit(i32::from(large_product() != expected)),
        ForkResult::Parent { child } => {
            assert_eq!(waitpid(child, None), Ok(WaitStatus::Exited(child, 0)));
        }
    }
}
