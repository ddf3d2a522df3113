//! What it takes for `cargo test` to run every example.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_main_of_every_example_is_a_test() {
    let manifest = include_str!("../Cargo.toml").replace('\r', "");
    for entry in fs::read_dir(Path::new(ROOT).join("examples")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.file_stem().unwrap().display();
            let target = format!("[[example]]\nname = \"{name}\"\ntest = true");
            assert!(manifest.contains(&target), "Cargo.toml lacks\n{target}");
            let attribute = "#[cfg_attr(test, test)]";
            let source = fs::read_to_string(&path).unwrap();
            assert!(source.contains(attribute), "the `main` of {name} lacks {attribute}");
        }
    }
}

#[path = "../examples/double_pendulum/equations.rs"]
mod equations;

/// Does what Cargo does for that crate, without a second build of the library for its script.
#[test]
fn the_double_pendulum_keeps_its_energy() {
    let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join("double_pendulum");
    fs::create_dir_all(&out).unwrap();
    fs::write(out.join("motion.rs"), equations::source().unwrap()).unwrap();
    let program = out.join("swing").with_extension(env::consts::EXE_EXTENSION);
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.arg(Path::new(ROOT).join("examples/double_pendulum/src/main.rs"));
    rustc.args(["--edition=2024", "-o"]).arg(&program).env("OUT_DIR", &out);
    for mut command in [rustc, Command::new(program)] {
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
