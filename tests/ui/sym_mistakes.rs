use ginac::{expr, sym};

fn main() {
    sym!(x: reel, y, y, I, 2, z w);
    let _ = expr!(x + y + z);
}
