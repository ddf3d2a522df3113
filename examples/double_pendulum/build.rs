//! Writes the equations of motion where `main.rs` includes them from.

mod equations;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    fs::write(Path::new(&env::var("OUT_DIR")?).join("motion.rs"), equations::source()?)?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
