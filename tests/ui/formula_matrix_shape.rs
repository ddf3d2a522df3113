use ginac::{expr, matrix};

fn main() {
    let _ = expr!([[1, 2], [3]]);
    let _ = expr!([1, 2]);
    let _ = matrix![];
}
