use ginac::prelude::*;

fn main() {
    sym!(x);
    let k = matrix![[1, 2], [3, 4]];
    let _ = (x * &k).determinant();
    let _ = &k - x * &k;
}
