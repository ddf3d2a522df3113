use ginac::prelude::*;

fn main() {
    let x = sym!(x);
    let _ = expr!(x + 1);
}
