//! A program that takes names which `ginac::math` has too.

use ginac::math::*;
use ginac::{Archive, Function, Result};

declare_function! { fn ceil(x); }

/// Stands for the crate `log`, which an import of lower priority than a glob brings in.
mod logging {
    pub mod log {
        pub const LEVEL: u8 = 3;
    }
}

#[test]
fn the_glob_has_the_function_log_but_no_type_of_that_name() {
    use ginac::math::*;
    use logging::*;
    assert_eq!((log(1), log::LEVEL), (expr!(0), 3));
}

#[test]
fn an_own_function_wins_and_an_archive_tells_it_from_the_built_in_one() -> Result<()> {
    sym!(x);
    let made = Function::named("erfc", 1)?.call([x]);
    assert_eq!("ceil(x) + erfc(x) + erf(x)".parse::<Ex>()?, ceil(x) + &made + erf(x));
    assert_eq!(expr!(ceil(1 / 2)).to_string(), "ceil(1/2)");

    let all = Ex::list([ceil(x), ginac::math::ceil(x), made, erfc(x)]);
    let mut archive = Archive::new();
    archive.insert("all", &all)?;
    assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("all")?, all);
    assert_eq!(serde_json::from_str::<Ex>(&serde_json::to_string(&all).unwrap()).unwrap(), all);
    Ok(())
}
