use ginac::{declare_function, expr};

declare_function! {
    fn pair(a, b);
}

fn main() {
    let _ = expr!(pair(1));
}
