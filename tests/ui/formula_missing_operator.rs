use ginac::{expr, sym};

fn main() {
    sym!(x, y);
    let _ = expr!(2x + 1.5y);
    let _ = expr!(sin(2 x) + cos(2(x + 1)));
    let _ = expr!(x**2);
    let _ = expr!(x = 1);
    let _ = expr!(x % 2);
}
