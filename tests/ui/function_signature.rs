use ginac::declare_function;

declare_function! {
    fn sin(x);
    fn typed(x: Ex) -> Ex;
    fn repeated(x, x);
    fn late(rest.., last);
    fn twice(x);
    fn twice(y);
    fn twice(many..);
    struct Other;
    fn fine(x);
}

fn main() {
    let _ = (typed(1), fine(1));
}
