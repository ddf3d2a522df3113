#![deny(deprecated)]

use ginac::prelude::*;

fn main() {
    let _ = expr!(sqrt(2)).max(expr!(100));
}
