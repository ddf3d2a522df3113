use ginac::{Ex, declare_function};

fn by_value(x: Ex) -> Ex {
    x
}

declare_function! {
    fn f(x) {
        eval: |x| x.is_zero(),
        derivative: by_value,
        info: |x, _| x.clone(),
    }
}

fn main() {}
