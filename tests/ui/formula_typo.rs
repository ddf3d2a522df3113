use ginac::{expr, sym};

fn main() {
    sym!(alpha);
    let _ = expr!(alpah + 1);
    let _ = expr!(wobble(alpha));
}
