use ginac::{declare_function, expr};

declare_function! {
    fn f(x, y) {
        evalff: |x, y, digits| x,
        latex = "f",
        symmetry: symetric,
        remember,
        remember,
    }
}

fn main() {
    let _ = expr!(f(1, 2));
}
