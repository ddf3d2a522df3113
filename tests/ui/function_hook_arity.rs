use ginac::{declare_function, expr};

declare_function! {
    fn f(a, b) {
        eval: |a| a,
        evalf: |a, b| a,
        derivative: |a, b| a,
        derivative(c): |a, b| a,
        conjugate: expr!(a),
    }
}

fn main() {
    let _ = expr!(f(1, 2));
}
