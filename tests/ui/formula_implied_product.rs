use ginac::prelude::*;

fn main() {
    sym!(x, theta, speed);
    let _ = expr!(x(x + 1));
    let _ = expr!(theta(x));
    let _ = expr!(speed(x));
}
