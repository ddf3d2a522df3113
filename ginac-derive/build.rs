//! `src/support` is a symbolic link, which a checkout on Windows may hold as a plain file.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(without_links)");
    if !std::path::Path::new("src/support/mod.rs").exists() {
        println!("cargo::rustc-cfg=without_links");
    }
}
