use ginac::{expr, sym};

fn main() {
    sym!(x);
    let _ = expr!((x +) * 2);
    let _ = expr!();
    let _ = expr!(#x + 1);
    let _ = expr!($x);
    let _ = expr!("x" + 1);
    let _ = expr!(&x);
}
